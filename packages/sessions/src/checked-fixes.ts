// No fix is offered until its result has been analysed and found to be no worse.
import type { Diagnostic } from '@tutti/protocol';
import { BUDGET } from './model/budget.ts';
import type { Analysis, Verdict } from './model/results.ts';

const GRAVITY: Record<Verdict, number> = { ok: 0, unknown: 0, 'may-deadlock': 1, deadlock: 2, error: 3 };

const errorsIn = ({ diagnostics }: Analysis): number =>
  diagnostics.filter(({ severity }) => severity === 'error').length;

function isWorse(before: Analysis, after: Analysis): boolean {
  // Mending one error may well bring the next to light, but it must leave a text that parses.
  if (before.verdict === 'error') return after.verdict === 'error' && after.lines.length === 0;
  return (
    GRAVITY[after.verdict] > GRAVITY[before.verdict] ||
    (after.verdict === before.verdict && errorsIn(after) > errorsIn(before))
  );
}

export function withCheckedFixes(analysis: Analysis, text: string, analyse: (text: string) => Analysis): Analysis {
  // Nothing is worse than a text that does not parse.
  if (analysis.verdict === 'error' && analysis.lines.length === 0) return analysis;
  const results = new Map<string, boolean>();
  const checked = (diagnostic: Diagnostic): Diagnostic => {
    const { fix, ...rest } = diagnostic;
    // The analysis under the other rule has been made already, and chose a fix that keeps an `ok`.
    if (!fix || (diagnostic.code === 'rule-differs' && analysis.verdict === 'ok')) return diagnostic;
    const mended = text.slice(0, fix.from) + fix.insert + text.slice(fix.to);
    if (!results.has(mended) && results.size < BUDGET.fixes) results.set(mended, !isWorse(analysis, analyse(mended)));
    return results.get(mended) ? diagnostic : rest;
  };
  return { ...analysis, diagnostics: analysis.diagnostics.map(checked) };
}
