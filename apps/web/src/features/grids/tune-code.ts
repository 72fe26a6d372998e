// The piano roll's code: one `play_pattern_timed`, with a note or a rest for each step.
import type { Fix } from '@tutti/protocol';
import { isBlackKey, readNote, writeNote } from '../../base/music/notes.ts';
import { appendLoop, beatsIn, itemsOf, loopsIn, MOST_STEPS, type CodeLine, type Item } from './code-lines.ts';

export interface Tune {
  /** Of its loop. */
  name: string | undefined;
  steps: Item[];
  stepBeats: number | undefined;
  /** The name after the nearest `use_synth` above. */
  synth: Item | undefined;
  /** No other pattern shares its loop, so it starts with each pass. */
  fillsLoop: boolean;
}

const FIRST_STEPS = 8;
const MIDDLE_C = 60;
const REST = ':r';

const PATTERN = /^(\s*play_pattern(_timed)?[ (]+(?:\[|\(?ring[ (]))([^[\]()]*)[\])]+\s*(?:,(.*))?$/;
/** One note or rest. Two pupils who tap one step at once leave two of these, with nothing between them. */
const ONE_STEP = /^(?::rest|:r|nil|:[a-g][sbf]?\d?|1[01]\d|12[0-7]|\d\d?)/i;
const STEPS = new RegExp(`^(?:${ONE_STEP.source.slice(1)}){1,4}$`, 'i');

/** The step's own code, without any that was written there at the same moment. */
export const firstIn = ({ code }: Item): string => ONE_STEP.exec(code)?.[0] ?? code;

/** Undefined for a rest. */
export const noteAt = (step: Item): number | undefined => readNote(firstIn(step));

function synthIn({ code, from }: CodeLine): Item[] {
  const [, start = '', name = ''] = /^(\s*(?:use|with)_synth[ (]+:)(\w+)/.exec(code) ?? [];
  return itemsOf(name, from + start.length);
}

export function tunesIn(text: string): Tune[] {
  const loops = loopsIn(text);
  const outerSynth = loops[0]?.lines.flatMap(synthIn).at(-1);
  return loops.flatMap(({ name, lines }) => {
    let synth = name === undefined ? undefined : outerSynth;
    const tunes = lines.flatMap((line) => {
      synth = synthIn(line)[0] ?? synth;
      const [, start = '', timed, list = '', rest] = PATTERN.exec(line.code) ?? [];
      const steps = itemsOf(list, line.from + start.length);
      const fits = steps.length > 0 && steps.length <= MOST_STEPS && steps.every(({ code }) => STEPS.test(code));
      return fits ? [{ name, steps, synth, stepBeats: timed ? beatsIn(rest) : 1 }] : [];
    });
    return tunes.map((tune) => ({ ...tune, fillsLoop: tunes.length === 1 }));
  });
}

/** Writes the first loop, with one note in it if `tapped` is given. */
export function newTune(text: string, tapped?: { note: number; step: number }): Fix {
  const steps = Array.from({ length: FIRST_STEPS }, (_, step) =>
    step === tapped?.step ? writeNote(tapped.note, REST) : REST,
  );
  return appendLoop(text, 'tune', ['use_synth :pluck', `play_pattern_timed [${steps.join(', ')}], 0.25`]);
}

/** Puts a note at a step, as a name or a number like the tune's others, or takes it away if it is there. */
export function toggleNote({ steps }: Tune, step: Item, note: number): Fix {
  const like = steps.find((other) => noteAt(other) !== undefined)?.code ?? REST;
  return { from: step.from, to: step.to, insert: noteAt(step) === note ? REST : writeNote(note, like) };
}

/** The C from which the roll first shows an octave: that below the tune's lowest note. */
export function lowestRow({ steps }: Tune): number {
  const notes = steps.flatMap((step) => noteAt(step) ?? []);
  const fitsMiddle = notes.every((note) => note >= MIDDLE_C && note <= MIDDLE_C + 12);
  return fitsMiddle ? MIDDLE_C : Math.floor(Math.min(...notes) / 12) * 12;
}

/** From the top: the white keys of an octave, and the other notes that are asked for. */
export function rowsFrom(lowest: number, others: number[]): number[] {
  const octave = Array.from({ length: 13 }, (_, index) => lowest + index).filter((note) => !isBlackKey(note));
  return [...new Set([...octave, ...others])].filter((note) => note <= 127).sort((a, b) => b - a);
}
