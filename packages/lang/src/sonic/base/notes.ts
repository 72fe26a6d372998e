import { msg } from '@tutti/words';
import tunings from '../../../data/tunings.json';
import {
  argumentError,
  isNumeric,
  kindOf,
  nameOf,
  RHash,
  RProc,
  toFloat,
  typeError,
  type Call,
  type Numeric,
  type Value,
} from '../../ruby/index.ts';
import type { SonicCall } from './sonic-thread.ts';
import { rangeOfName, shortened, unknownName } from './unknown-name.ts';
import { listItems } from '../values/ring.ts';

const SPELLING = /^:?([a-g])([sbf]?)(-?\d{0,4})$/i;
const LETTER_STEPS = new Map(Object.entries({ c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 }));
// eslint-disable-next-line lingui/no-unlocalized-strings -- names of notes in code
export const PITCH_CLASSES = ['C', 'Cs', 'D', 'Eb', 'E', 'F', 'Fs', 'G', 'Ab', 'A', 'Bb', 'B'];

export interface Spelling {
  pitchClass: string;
  /** Semitones above the octave's C. */
  interval: number;
  octave: number;
}

export const wrap = (value: number, size: number): number => ((value % size) + size) % size;

export const midiOf = ({ interval, octave }: Spelling): number => 12 * (octave + 1) + interval;

const ACCIDENTAL_STEPS = new Map([
  ['s', 1],
  ['b', -1],
]);

function spell(name: string): Spelling | undefined {
  const [, letter, sign, octave] = SPELLING.exec(name) ?? [];
  if (letter === undefined) return undefined;
  const accidental = sign!.toLowerCase().replace('f', 'b');
  return {
    pitchClass: letter.toUpperCase() + accidental,
    interval: LETTER_STEPS.get(letter.toLowerCase())! + (ACCIDENTAL_STEPS.get(accidental) ?? 0),
    octave: octave ? parseInt(octave, 10) || 0 : 4,
  };
}

/** Spares most notes a regular expression. */
const COMMON_NOTES = new Map(
  [...LETTER_STEPS.keys()]
    .flatMap((letter) => ['', 's', 'b'].flatMap((sign) => [...'1234567'].map((octave) => letter + sign + octave)))
    .map((name) => [name, midiOf(spell(name)!)]),
);

export const isRestName = (value: Value | undefined): boolean => value === 'r' || value === 'rest';

export const isRest = (value: Value | undefined): boolean => value === null || isRestName(value);

/** Whether `:name` stands for a note or a rest. */
export const isNoteName = (name: string): boolean => isRestName(name) || SPELLING.test(name);

export function spelling(call: Call, name: string): Spelling {
  const spelt = spell(name);
  if (spelt) return spelt;
  throw argumentError(
    msg(
      ':{name} is not a note. A note is a letter from a to g, then s for sharp or b for flat, then its octave, like :c4 or :fs3.',
      { name: shortened(name) },
    ),
    { code: 'unknown-note', range: rangeOfName(call, name) },
  );
}

/** A note's number. A rest has none, and nor does a list. */
export function noteOf(call: Call, value: Value): Numeric | null {
  if (isNumeric(value)) return value;
  if (isRest(value)) return null;
  const name = nameOf(value);
  if (name !== undefined) return COMMON_NOTES.get(name) ?? midiOf(spelling(call, name));
  if (value instanceof RProc) return noteOf(call, resultOf(call, value));
  if (value instanceof RHash)
    throw typeError(msg('{name} needs a note here, such as 60 or :c4, before its opts.', { name: call.name }));
  return null;
}

/** What a lambda gives, through any lambdas that it gives. */
export function resultOf(call: Call, value: Value): Value {
  while (value instanceof RProc) {
    call.spend(100);
    value = call.invokeNow(value);
  }
  return value;
}

export function requireNote(call: Call, value: Value): Numeric {
  const note = noteOf(call, value);
  if (note !== null) return note;
  throw typeError(
    msg('{name} needs a note or a number here, not {kind}.', {
      name: call.name,
      kind: isRestName(value) ? msg('a rest', undefined, 'in music') : kindOf(value),
    }),
  );
}

export const midiToHz = (note: number): number => 440 * 2 ** ((note - 69) / 12);

/** Sonic Pi's rounded 1/440, which shows in what programs print. */
export const hzToMidi = (hz: number): number => 12 * (Math.log(hz * 0.0022727272727) / Math.log(2)) + 69;

const TUNINGS = new Map<string, number[]>(Object.entries(tunings));
export const tuningNames: readonly string[] = ['equal', ...TUNINGS.keys()];

function retuned(call: Call, note: number, system: string, fundamental: number): number {
  const ratios = TUNINGS.get(system);
  if (!ratios) throw unknownName(call, 'tuning', system, tuningNames);
  const hz = (key: number): number => {
    const step = Math.floor(wrap(key - fundamental, 12));
    return midiToHz(key - step) * ratios[step]!;
  };
  const below = Math.floor(note);
  return hzToMidi(hz(below) + (hz(below + 1) - hz(below)) * (note - below));
}

/** The note that sounds for a value, after the thread's transposition and tuning. */
export function soundingNote(call: SonicCall, value: Value, pitch: number): number | undefined {
  const plain = resultOf(call, value);
  const items = listItems(plain);
  const written = noteOf(call, items?.length === 1 ? items[0]! : plain);
  if (written === null) return undefined;
  const { transpose, octave, cents, tuning } = call.host.settings;
  const shift = toFloat(transpose) + 12 * toFloat(octave);
  const note = toFloat(written) + shift + (toFloat(cents) + call.host.services.settings.cents) / 100 + pitch;
  return tuning && tuning.system !== 'equal' ? retuned(call, note, tuning.system, tuning.fundamental) : note;
}
