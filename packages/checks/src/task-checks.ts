// The checks that a teacher can pick for a task.
import { TONICS, type TaskCheck, type TaskScale } from '@tutti/protocol';
import { messageFor, msg, phrase, type Message } from '@tutti/words';
import type { Check, Finding } from './check.ts';
import type { Heard, ProgramFacts } from './facts.ts';
import { leastSounds, noLongerThan, noShorterThan, ofReadableCode, plays } from './piece-checks.ts';

/** Each scale's name, and its semitones above the tonic. */
export const SCALES: Record<TaskScale, { name: string; steps: number[] }> = {
  major: { name: phrase('major'), steps: [0, 2, 4, 5, 7, 9, 11] },
  minor: { name: phrase('minor'), steps: [0, 2, 3, 5, 7, 8, 10] },
  major_pentatonic: { name: phrase('major pentatonic'), steps: [0, 2, 4, 7, 9] },
  minor_pentatonic: { name: phrase('minor pentatonic'), steps: [0, 3, 5, 7, 10] },
  blues_minor: { name: phrase('blues'), steps: [0, 3, 5, 6, 7, 10] },
  dorian: { name: phrase('Dorian'), steps: [0, 2, 3, 5, 7, 9, 10] },
};

const DEFAULT_NOTE = 52;
/** Drums and noise have no pitch to be in a scale. */
const UNPITCHED = /^sc808_|noise$/;

function inScale({ notes }: Heard, tonic: number, steps: number[]): Finding {
  const pitched = notes.filter(({ name, opts }) => !UNPITCHED.test(name) && opts.amp !== 0);
  if (pitched.length === 0) return { passes: false, found: msg('It plays no notes yet.') };
  const stray = pitched.find(({ opts }) => !steps.includes(((opts.note ?? DEFAULT_NOTE) - tonic + 120) % 12));
  if (!stray) return { passes: true };
  return {
    passes: false,
    found: msg('Line {line} plays {note}, which is not in it.', {
      line: stray.line ?? 0,
      note: stray.opts.note ?? DEFAULT_NOTE,
    }),
  };
}

function neverWaits({ waitsForEver }: ProgramFacts): Finding {
  if (waitsForEver === null) return { passes: true };
  const found =
    waitsForEver === 'unknown'
      ? msg('Tutti cannot be sure. Mend any mistake, or make it simpler.')
      : msg('Line {line} can wait for ever.', { line: waitsForEver });
  return { passes: false, found };
}

const uses = (asks: Message, fact: 'needsLoop' | 'needsFunction' | 'needsChance', hint: Message): Check<ProgramFacts> =>
  ofReadableCode(asks, (facts) => {
    const passes = facts[fact];
    return { passes, found: passes ? undefined : hint };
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
      return uses(msg('A loop that plays something again'), 'needsLoop', msg('Try live_loop, or 4.times.'));
    case 'function':
      return uses(msg('A function of your own'), 'needsFunction', msg('Make one with define, and then use its name.'));
    case 'chance':
      return uses(msg('Something left to chance'), 'needsChance', msg('Try choose, rrand or one_in.'));
    case 'scale': {
      const { name, steps } = SCALES[check.scale];
      const asks = msg('Every note is in {tonic} {scale}', { tonic: check.tonic, scale: messageFor(name) });
      return ofReadableCode(asks, ({ heard }) => inScale(heard, TONICS.indexOf(check.tonic), steps));
    }
    case 'noDeadlock':
      return ofReadableCode(msg('No deadlock'), neverWaits);
  }
}

/** Every task must also play. */
export const checksOfTask = (checks: readonly TaskCheck[]): Check<ProgramFacts>[] => [plays, ...checks.map(checkFor)];
