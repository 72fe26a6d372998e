// The checks that a teacher can pick for a task.
import { TONICS, type TaskCheck, type TaskScale } from '@tutti/protocol';
import type { Check, Finding } from './check.ts';
import type { Heard, ProgramFacts } from './facts.ts';
import { leastSounds, noLongerThan, noShorterThan, ofReadableCode, plays } from './piece-checks.ts';

/** Each scale's name, and its semitones above the tonic. */
export const SCALES: Record<TaskScale, { name: string; steps: number[] }> = {
  major: { name: 'major', steps: [0, 2, 4, 5, 7, 9, 11] },
  minor: { name: 'minor', steps: [0, 2, 3, 5, 7, 8, 10] },
  major_pentatonic: { name: 'major pentatonic', steps: [0, 2, 4, 7, 9] },
  minor_pentatonic: { name: 'minor pentatonic', steps: [0, 3, 5, 7, 10] },
  blues_minor: { name: 'blues', steps: [0, 3, 5, 6, 7, 10] },
  dorian: { name: 'Dorian', steps: [0, 2, 3, 5, 7, 9, 10] },
};

const DEFAULT_NOTE = 52;
/** Drums and noise have no pitch to be in a scale. */
const UNPITCHED = /^sc808_|noise$/;

function inScale({ notes }: Heard, tonic: number, steps: number[]): Finding {
  const pitched = notes.filter(({ name, opts }) => !UNPITCHED.test(name) && opts.amp !== 0);
  if (pitched.length === 0) return { passes: false, found: 'It plays no notes yet.' };
  const stray = pitched.find(({ opts }) => !steps.includes(((opts.note ?? DEFAULT_NOTE) - tonic + 120) % 12));
  if (!stray) return { passes: true, found: '' };
  return { passes: false, found: `Line ${stray.line} plays ${stray.opts.note ?? DEFAULT_NOTE}, which is not in it.` };
}

function neverWaits({ waitsForEver }: ProgramFacts): Finding {
  if (waitsForEver === null) return { passes: true, found: '' };
  const found =
    waitsForEver === 'unknown'
      ? 'Tutti cannot be sure. Mend any mistake, or make it simpler.'
      : `Line ${waitsForEver} can wait for ever.`;
  return { passes: false, found };
}

const uses = (asks: string, fact: 'needsLoop' | 'needsFunction' | 'needsChance', hint: string): Check<ProgramFacts> =>
  ofReadableCode(asks, (facts) => {
    const passes = facts[fact];
    return { passes, found: passes ? '' : hint };
  });

function checkFor(check: TaskCheck): Check<ProgramFacts> {
  switch (check.kind) {
    case 'shortest':
      return noShorterThan(check.seconds);
    case 'longest':
      return noLongerThan(check.seconds);
    case 'sounds':
      return leastSounds(check.count);
    case 'loop':
      return uses('A loop that plays something again', 'needsLoop', 'Try live_loop, or 4.times.');
    case 'function':
      return uses('A function of your own', 'needsFunction', 'Make one with define, and then use its name.');
    case 'chance':
      return uses('Something left to chance', 'needsChance', 'Try choose, rrand or one_in.');
    case 'scale': {
      const { name, steps } = SCALES[check.scale];
      return ofReadableCode(`Every note is in ${check.tonic} ${name}`, ({ heard }) =>
        inScale(heard, TONICS.indexOf(check.tonic), steps),
      );
    }
    case 'noDeadlock':
      return ofReadableCode('No deadlock', neverWaits);
  }
}

/** Every task must also play. */
export const checksOfTask = (checks: readonly TaskCheck[]): Check<ProgramFacts>[] => [plays, ...checks.map(checkFor)];
