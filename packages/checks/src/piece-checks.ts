// The checks that hold for any piece of music, however many parts it has.
import { msg, sentences, type Message } from '@tutti/words';
import type { Check, Finding } from './check.ts';
import type { Facts } from './facts.ts';
import { lengthInWords } from './words.ts';

/** Sums of seconds are floats here, so a piece of exactly the limit must not miss it by a rounding. */
const SLACK = 1e-6;

/** The run decides, since chance is seeded. The time system tells a very long piece from an endless one. */
export function lengthOf({ seconds, expected }: Facts): number {
  return seconds ?? (expected.min !== null && expected.max !== null ? expected.max : Infinity);
}

/** Undefined for an endless piece. */
function describeLength(facts: Facts): Message | undefined {
  const length = lengthOf(facts);
  if (length === Infinity) return undefined;
  const { min, max } = facts.expected;
  const lasts = msg('It lasts {length}.', { length: lengthInWords(length) });
  if (min === null || max === null || max - min <= SLACK) return lasts;
  const [shortest, longest] = [lengthInWords(min), lengthInWords(max)];
  return sentences(
    lasts,
    msg('With other random choices it could last {shortest} to {longest}.', { shortest, longest }),
  );
}

/** A check that says nothing of code that cannot be read. */
export const ofReadableCode = <Known extends Facts>(asks: Message, test: (facts: Known) => Finding): Check<Known> => ({
  asks,
  test: (facts) => (facts.lines === null ? { passes: false, found: msg('Mend the mistake first.') } : test(facts)),
});

export const plays: Check = {
  asks: msg('Plays without a mistake'),
  test: ({ mistake, sounds }) => ({
    passes: mistake === null && sounds > 0,
    found:
      mistake ??
      (sounds > 0 ? msg('It does.', undefined, 'answers "Plays without a mistake"') : msg('It makes no sound yet.')),
  }),
};

export const noLongerThan = (seconds: number, fadeEndless = false): Check =>
  ofReadableCode(msg('No longer than {length}', { length: lengthInWords(seconds) }), (facts) => {
    const found = describeLength(facts);
    if (found) return { passes: lengthOf(facts) <= seconds + SLACK, found };
    return fadeEndless
      ? { passes: true, found: msg('It goes on for ever, so it will be faded out then.') }
      : { passes: false, found: msg('It goes on for ever. Give it an end.') };
  });

export const noShorterThan = (seconds: number): Check =>
  ofReadableCode(msg('At least {length} long', { length: lengthInWords(seconds) }), (facts) => ({
    passes: lengthOf(facts) >= seconds - SLACK,
    found: describeLength(facts) ?? msg('It is long enough.'),
  }));

export const mostLines = (most: number): Check =>
  ofReadableCode(msg('At most {most, plural, one {# line} other {# lines}} of code', { most }), ({ lines }) => ({
    passes: (lines ?? 0) <= most,
    found: msg('It has {count, number}. Comments and empty lines do not count.', { count: lines ?? 0 }),
  }));

export const leastSounds = (least: number): Check =>
  ofReadableCode(
    msg('At least {least, plural, one {# different sound} other {# different sounds}}', { least }),
    ({ sounds }) => ({
      passes: sounds >= least,
      found: msg('It has {count, number}. Each synth and each sample counts once.', { count: sounds }),
    }),
  );

export const builtInSamplesOnly: Check = ofReadableCode(msg('Built-in samples only'), ({ ownSamples }) => ({
  passes: ownSamples.length === 0,
  found:
    ownSamples.length === 0
      ? msg('It uses no others.')
      : msg('It uses {samples}.', { samples: ownSamples.map((name) => `:${name}`) }),
}));

export const mostPupils = (most: number): Check => ({
  asks: msg('{most, plural, =1 {Made by one pupil} other {Made by up to # pupils}}', { most }),
  test: ({ pupils }) => ({
    passes: pupils <= most,
    found: msg('It is by {pupils, plural, one {# pupil} other {# pupils}}.', { pupils }),
  }),
});
