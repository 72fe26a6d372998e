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
import { messageFor, type Message } from '@tutti/words';
import type { Rules } from './settings.ts';

export interface RuleCheck {
  rule: 'plays' | 'longest' | 'shortest' | 'lines' | 'sounds' | 'samples' | 'group';
  passes: boolean;
  /** What the rule asks, and what the piece does, in English. */
  asks: string;
  found: string;
  /** The same for any reader. */
  asksWords: Message;
  foundWords: Message;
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
export const rulesInWords = (rules: Rules): Partial<Record<RuleCheck['rule'], Message>> =>
  Object.fromEntries(checksOf(rules).map(([rule, { asks }]) => [rule, asks]));

export function checkRules(rules: Rules, facts: Facts): RuleCheck[] {
  const checks: [RuleCheck['rule'], Check][] = [['plays', plays], ...checksOf(rules)];
  return checks.map(([rule, { asks, test }]) => {
    const { passes, found = messageFor('') } = test(facts);
    return { rule, passes, asks: asks.message, found: found.message, asksWords: asks, foundWords: found };
  });
}
