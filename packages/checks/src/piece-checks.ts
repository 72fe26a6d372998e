// The checks that hold for any piece of music, however many parts it has.
import type { Check, Finding } from './check.ts';
import type { Facts } from './facts.ts';
import { count, lengthInWords } from './words.ts';

/** Sums of seconds are floats here, so a piece of exactly the limit must not miss it by a rounding. */
const SLACK = 1e-6;

/** The run decides, since chance is seeded. The time system tells a very long piece from an endless one. */
export function lengthOf({ seconds, expected }: Facts): number {
  return seconds ?? (expected.min !== null && expected.max !== null ? expected.max : Infinity);
}

/** Undefined for an endless piece. */
function describeLength(facts: Facts): string | undefined {
  const length = lengthOf(facts);
  if (length === Infinity) return undefined;
  const { min, max } = facts.expected;
  const lasts = `It lasts ${lengthInWords(length)}.`;
  if (min === null || max === null || max - min <= SLACK) return lasts;
  return `${lasts} With other random choices it could last ${lengthInWords(min)} to ${lengthInWords(max)}.`;
}

/** A check that says nothing of code that cannot be read. */
export const ofReadableCode = <Known extends Facts>(asks: string, test: (facts: Known) => Finding): Check<Known> => ({
  asks,
  test: (facts) => (facts.lines === null ? { passes: false, found: 'Mend the mistake first.' } : test(facts)),
});

export const plays: Check = {
  asks: 'Plays without a mistake',
  test: ({ mistake, sounds }) => ({
    passes: mistake === null && sounds > 0,
    found: mistake ?? (sounds > 0 ? 'It does.' : 'It makes no sound yet.'),
  }),
};

export const noLongerThan = (seconds: number, fadeEndless = false): Check =>
  ofReadableCode(`No longer than ${lengthInWords(seconds)}`, (facts) => {
    const found = describeLength(facts);
    if (found) return { passes: lengthOf(facts) <= seconds + SLACK, found };
    return fadeEndless
      ? { passes: true, found: 'It goes on for ever, so it will be faded out then.' }
      : { passes: false, found: 'It goes on for ever. Give it an end.' };
  });

export const noShorterThan = (seconds: number): Check =>
  ofReadableCode(`At least ${lengthInWords(seconds)} long`, (facts) => ({
    passes: lengthOf(facts) >= seconds - SLACK,
    found: describeLength(facts) ?? 'It is long enough.',
  }));

export const mostLines = (most: number): Check =>
  ofReadableCode(`At most ${count(most, 'line')} of code`, ({ lines }) => ({
    passes: (lines ?? 0) <= most,
    found: `It has ${lines}. Comments and empty lines do not count.`,
  }));

export const leastSounds = (least: number): Check =>
  ofReadableCode(`At least ${count(least, 'different sound')}`, ({ sounds }) => ({
    passes: sounds >= least,
    found: `It has ${sounds}. Each synth and each sample counts once.`,
  }));

export const builtInSamplesOnly: Check = ofReadableCode('Built-in samples only', ({ ownSamples }) => ({
  passes: ownSamples.length === 0,
  found: ownSamples.length === 0 ? 'It uses no others.' : `It uses ${ownSamples.map((name) => `:${name}`).join(', ')}.`,
}));

export const mostPupils = (most: number): Check => ({
  asks: most === 1 ? 'Made by one pupil' : `Made by up to ${most} pupils`,
  test: ({ pupils }) => ({ passes: pupils <= most, found: `It is by ${count(pupils, 'pupil')}.` }),
});
