import { msg } from '@tutti/words';
import chords from '../../../data/chords.json';
import newer from '../../../data/newer-theory.json';
import scales from '../../../data/scales.json';
import {
  add,
  argumentError,
  Core,
  float,
  RArray,
  RClass,
  RHash,
  isNumeric,
  kindOf,
  nameOf,
  toFloat,
  type Call,
  type Numeric,
  type Value,
} from '../../ruby/index.ts';
import { PITCH_CLASSES, requireNote, wrap } from './notes.ts';
import { rounded } from './opts.ts';
import { shortened, unknownName } from './unknown-name.ts';
import { makeRing, Ring } from '../values/ring.ts';

/** The steps of Turkish scales are whole commas, 53 to the octave, which the table gives rounded. */
const COMMA = 12 / 53;

function exactStep(step: number): Numeric {
  if (Number.isInteger(step)) return step;
  const commas = Math.round(step / COMMA) * COMMA;
  return float(Math.abs(commas - step) < 1e-9 ? commas : step);
}

const SCALES = new Map(
  Object.entries({ ...newer.scales, ...scales }).map(([name, steps]) => [name, steps.map(exactStep)]),
);
const CHORDS = new Map<string, number[]>(Object.entries({ ...newer.chords, ...chords }));

export const scaleNames: readonly string[] = [...SCALES.keys()].sort();
export const chordNames: readonly string[] = [...CHORDS.keys()].sort();

/** What a program is told: only Sonic Pi 4.5.1's names, so that `scale_names.choose` plays what it always did. */
export const listedScaleNames: readonly string[] = Object.keys(scales).sort();
export const listedChordNames: readonly string[] = Object.keys(chords).sort();

export const ScaleClass = new RClass('SonicPi::Scale', Core.Object);

/** `SonicPi::Scale::SCALE`. Every part sees the same one, so none may change it. */
export const scaleTable = RHash.from(
  listedScaleNames.map((name) => [name, Object.assign(new RArray(SCALES.get(name)!), { frozen: true })]),
);
scaleTable.frozen = true;

function lookUp<Found>(
  call: Call,
  kind: 'scale' | 'chord',
  table: Map<string, Found>,
  names: readonly string[],
  key: Value,
): [string, Found] {
  const name = nameOf(key);
  if (name === undefined)
    throw argumentError(
      kind === 'scale'
        ? msg('{name} needs the name of a scale, such as :major, not {kind}.', { name: call.name, kind: kindOf(key) })
        : msg('{name} needs the name of a chord, such as :major, not {kind}.', { name: call.name, kind: kindOf(key) }),
    );
  const found = table.get(name);
  if (!found) throw unknownName(call, kind, name, names);
  return [name, found];
}

const SCALE_RUBY = 'Scale';
const CHORD_RUBY = 'Chord';

export const pitchClassOf = (note: Numeric): string => PITCH_CLASSES[wrap(Math.trunc(toFloat(note)), 12)] ?? 'C';

export function scaleOf(call: Call, tonic: Value, key: Value, octaves: number): Ring {
  const [name, steps] = lookUp(call, 'scale', SCALES, scaleNames, key);
  const root = requireNote(call, tonic);
  const length = steps.length * Math.max(0, Math.trunc(octaves));
  call.reserve(length);
  call.spend(100 + 10 * length);
  const notes = [root];
  for (let index = 0; index < length; index++) notes.push(add(call, notes[index]!, steps[index % steps.length]!));
  return new Ring(notes, 'ring', `${SCALE_RUBY} :${pitchClassOf(root)} :${name}`);
}

export function chordOf(call: Call, tonic: Value, key: Value, octaves: number): Ring {
  const [name, intervals] = lookUp(call, 'chord', CHORDS, chordNames, key);
  const root = requireNote(call, tonic);
  call.reserve(intervals.length * Math.max(0, Math.trunc(octaves)));
  const notes: Numeric[] = [];
  for (let octave = 0; octave + 1 <= octaves; octave++) {
    for (const interval of intervals) notes.push(add(call, root, interval + 12 * octave));
  }
  call.spend(100 + 10 * notes.length);
  return new Ring(notes, 'ring', `${CHORD_RUBY} :${pitchClassOf(root)} :${name}`);
}

/** Each turn up lifts the first note by an octave; each turn down drops the last. */
export function inverted(call: Call, items: readonly Value[], shift: number): Ring {
  const turns = items.length > 0 ? rounded(shift) : 0;
  call.spend(20 * items.length * (1 + Math.abs(turns)));
  if (turns === 0 && items.every((item) => typeof item === 'string')) return makeRing(call, items.toSorted());
  const notes = items.map((item) => requireNote(call, item));
  const sort = (): Numeric[] => notes.sort((a, b) => toFloat(a) - toFloat(b));
  for (let turn = 0; turn < turns; turn++) notes.push(add(call, notes.shift()!, 12));
  for (let turn = 0; turn > turns; turn--) {
    notes.push(add(call, notes.pop()!, -12));
    sort();
  }
  return makeRing(call, sort());
}

const ROMAN = new Map(Object.entries({ i: 1, v: 5, x: 10, l: 50, c: 100 }));
const ALTERATIONS = new Map(Object.entries({ p: 0, a: 1, aa: 2, d: -1, dd: -2 }));

function fromRoman(numeral: string): number {
  const digits = Array.from(numeral, (letter) => ROMAN.get(letter)!);
  return digits.reduce((sum, digit, index) => sum + (digit < (digits[index + 1] ?? 0) ? -digit : digit), 0);
}

/** A degree such as 3, :iv or "a4": its place from 0, and the semitones by which it is altered. */
export function readDegree(call: Call, degree: Value): { index: number; alteration: number } {
  const text = isNumeric(degree) ? String(Math.trunc(toFloat(degree))) : shortened(nameOf(degree) ?? '');
  const [, prefix = 'p', digits, numeral] = /^(p|aa?|dd?)?(?:(\d+)|([ivxlc]+))$/.exec(text.toLowerCase()) ?? [];
  const number = numeral ? fromRoman(numeral) : Number(digits);
  if (number >= 1 && Number.isSafeInteger(number)) return { index: number - 1, alteration: ALTERATIONS.get(prefix)! };
  throw argumentError(
    msg('A degree counts from 1, or from :i, so it cannot be {value}.', {
      value: isNumeric(degree) || nameOf(degree) !== undefined ? text : kindOf(degree),
    }),
    {
      range: call.site.argumentRanges[0],
    },
  );
}
