import type { Diagnostic } from '@tutti/protocol';
import type { Message } from '@tutti/words';
import type { Facts, ProgramFacts } from './facts.ts';

export interface Finding {
  passes: boolean;
  /** What the music does, where there is more to say than yes or no. */
  found?: Message;
}

/** One thing that a lesson, a teacher's task or a competition asks for, in words that a pupil can tick off. */
export interface Check<Known = Facts> {
  asks: Message;
  test: (facts: Known) => Finding;
}

export interface Marks {
  done: boolean;
  /** For each check. */
  met: boolean[];
  /** In English, and empty where a check has no more to say. */
  found?: string[];
  /** The same for any reader. Marks from earlier releases have none. */
  foundWords?: (Message | null)[];
  error?: Diagnostic;
}

/** A program that meets every check and then fails is not done. */
export function marksFor(checks: Check<ProgramFacts>[], facts: ProgramFacts): Marks {
  const findings = checks.map(({ test }) => test(facts));
  const met = findings.map(({ passes }) => passes);
  const foundWords = findings.map(({ found }) => found ?? null);
  const told = foundWords.some(Boolean) && { found: foundWords.map((words) => words?.message ?? ''), foundWords };
  const { error } = facts;
  return { done: !error && met.every(Boolean), met, ...told, error };
}
