import type { Rules } from './settings.ts';

/** What the rules are held against. */
export interface Facts {
  /** Why it does not play through, if it does not. */
  mistake: string | null;
  /** By the time system, in seconds. No end is both null, and unknown is `max` null. */
  expected: { min: number | null; max: number | null };
  /** By running it. Null if it was still going when the run ended. */
  seconds: number | null;
  /** Null if the code cannot be read. */
  lines: number | null;
  /** Different synths and samples heard before the longest length is up. */
  sounds: number;
  /** Those of them that are the class's own. */
  ownSamples: string[];
  pupils: number;
}

export interface RuleCheck {
  rule: 'plays' | 'longest' | 'shortest' | 'lines' | 'sounds' | 'samples' | 'group';
  passes: boolean;
  /** What the rule asks. */
  asks: string;
  /** What the piece does. */
  found: string;
}

/** Sums of seconds are floats here, so a piece of exactly the limit must not miss it by a rounding. */
const SLACK = 1e-6;

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

/** "2 minutes", "1 minute 4.5 seconds". */
export function lengthInWords(seconds: number): string {
  const hundredths = Math.round(seconds * 100);
  const [minutes, rest] = [Math.floor(hundredths / 6000), (hundredths % 6000) / 100];
  return [minutes > 0 && count(minutes, 'minute'), (rest > 0 || minutes === 0) && count(rest, 'second')]
    .filter(Boolean)
    .join(' ');
}

/** The run decides, since chance is seeded. The time system tells a very long piece from an endless one. */
function lengthOf({ seconds, expected }: Facts): number {
  return seconds ?? (expected.min !== null && expected.max !== null ? expected.max : Infinity);
}

/** Whether the piece is to be faded out at the longest length. */
export const isFaded = (rules: Rules, facts: Facts): boolean => rules.fadeEndless && lengthOf(facts) === Infinity;

/** What each rule that is in force asks, in a child's words. */
export function rulesInWords(rules: Rules): Partial<Record<RuleCheck['rule'], string>> {
  const { longest, shortest, mostLines, leastSounds, builtInOnly, groupSize } = rules;
  return {
    longest: `No longer than ${lengthInWords(longest)}`,
    ...(shortest !== null && { shortest: `At least ${lengthInWords(shortest)} long` }),
    ...(mostLines !== null && { lines: `At most ${count(mostLines, 'line')} of code` }),
    ...(leastSounds !== null && { sounds: `At least ${count(leastSounds, 'different sound')}` }),
    ...(builtInOnly && { samples: 'Built-in samples only' }),
    group: groupSize === 1 ? 'Made by one pupil' : `Made by up to ${groupSize} pupils`,
  };
}

export function checkRules(rules: Rules, facts: Facts): RuleCheck[] {
  const { mistake, lines, sounds, ownSamples, pupils } = facts;
  const length = lengthOf(facts);
  const faded = isFaded(rules, facts);
  const endless = faded ? 'It goes on for ever, so it will be faded out then.' : 'It goes on for ever. Give it an end.';
  const { min, max } = facts.expected;
  const range =
    min !== null && max !== null && max - min > SLACK
      ? ` With other random choices it could last ${lengthInWords(min)} to ${lengthInWords(max)}.`
      : '';
  const lasts = length === Infinity ? undefined : `It lasts ${lengthInWords(length)}.${range}`;
  const findings: Record<RuleCheck['rule'], [passes: boolean, found: string]> = {
    plays: [mistake === null && sounds > 0, mistake ?? (sounds > 0 ? 'It does.' : 'It makes no sound yet.')],
    longest: [faded || length <= rules.longest + SLACK, lasts ?? endless],
    shortest: [length >= (rules.shortest ?? 0) - SLACK, lasts ?? 'It is long enough.'],
    lines: [(lines ?? 0) <= (rules.mostLines ?? Infinity), `It has ${lines}. Comments and empty lines do not count.`],
    sounds: [sounds >= (rules.leastSounds ?? 0), `It has ${sounds}. Each synth and each sample counts once.`],
    samples: [
      ownSamples.length === 0,
      ownSamples.length === 0 ? 'It uses no others.' : `It uses ${ownSamples.map((name) => `:${name}`).join(', ')}.`,
    ],
    group: [pupils <= rules.groupSize, `It is by ${count(pupils, 'pupil')}.`],
  };
  const asked = Object.entries({ plays: 'Plays without a mistake', ...rulesInWords(rules) });
  return (asked as [RuleCheck['rule'], string][]).map(([rule, asks]) => {
    const unreadable = lines === null && rule !== 'plays' && rule !== 'group';
    const [passes, found] = unreadable ? [false, 'Mend the mistake first.'] : findings[rule];
    return { rule, passes, asks, found };
  });
}
