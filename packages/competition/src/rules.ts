import {
  builtInSamplesOnly,
  leastSounds,
  lengthOf,
  mostLines,
  mostPupils,
  noLongerThan,
  noShorterThan,
  plays,
  type Check,
  type Facts,
} from '@tutti/checks';
import type { Rules } from './settings.ts';

export interface RuleCheck {
  rule: 'plays' | 'longest' | 'shortest' | 'lines' | 'sounds' | 'samples' | 'group';
  passes: boolean;
  /** What the rule asks. */
  asks: string;
  /** What the piece does. */
  found: string;
}

/** Whether the piece is to be faded out at the longest length. */
export const isFaded = (rules: Rules, facts: Facts): boolean => rules.fadeEndless && lengthOf(facts) === Infinity;

/** The check of each rule that is in force. */
function checksOf(rules: Rules): [RuleCheck['rule'], Check][] {
  const checks: [RuleCheck['rule'], Check][] = [['longest', noLongerThan(rules.longest, rules.fadeEndless)]];
  if (rules.shortest !== null) checks.push(['shortest', noShorterThan(rules.shortest)]);
  if (rules.mostLines !== null) checks.push(['lines', mostLines(rules.mostLines)]);
  if (rules.leastSounds !== null) checks.push(['sounds', leastSounds(rules.leastSounds)]);
  if (rules.builtInOnly) checks.push(['samples', builtInSamplesOnly]);
  checks.push(['group', mostPupils(rules.groupSize)]);
  return checks;
}

/** What each rule that is in force asks, in a child's words. */
export const rulesInWords = (rules: Rules): Partial<Record<RuleCheck['rule'], string>> =>
  Object.fromEntries(checksOf(rules).map(([rule, { asks }]) => [rule, asks]));

export function checkRules(rules: Rules, facts: Facts): RuleCheck[] {
  const checks: [RuleCheck['rule'], Check][] = [['plays', plays], ...checksOf(rules)];
  return checks.map(([rule, { asks, test }]) => ({ rule, asks, ...test(facts) }));
}
