import type { Diagnostic } from '@tutti/protocol';
import type { Facts, ProgramFacts } from './facts.ts';

export interface Finding {
  passes: boolean;
  /** What the music does, where there is more to say than yes or no. */
  found: string;
}

/** One thing that a lesson, a teacher's task or a competition asks for, in words that a pupil can tick off. */
export interface Check<Known = Facts> {
  asks: string;
  test: (facts: Known) => Finding;
}

export interface Marks {
  done: boolean;
  /** For each check. */
  met: boolean[];
  found?: string[];
  error?: Diagnostic;
}

/** A program that meets every check and then fails is not done. */
export function marksFor(checks: Check<ProgramFacts>[], facts: ProgramFacts): Marks {
  const findings = checks.map(({ test }) => test(facts));
  const met = findings.map(({ passes }) => passes);
  const found = findings.map((finding) => finding.found);
  const { error } = facts;
  return { done: !error && met.every(Boolean), met, found: found.some(Boolean) ? found : undefined, error };
}
