// The names that a program can use without defining them.
import { Core } from '../ruby/index.ts';
import { chordNames, fxNames, isNoteName, library, sampleNames, scaleNames, synthNames } from '../sonic/index.ts';
import { GROUPS } from '../sonic/library.ts';

export const ENTRIES = new Map(
  Object.values(GROUPS)
    .flat()
    .map((entry) => [entry.name, entry]),
);

/** Tried first as suggestions, because they are what beginners mean. */
const COMMON = [
  'sleep',
  'play',
  'sample',
  'live_loop',
  'use_synth',
  'use_bpm',
  'with_fx',
  'chord',
  'scale',
  'synth',
  'define',
  'sync',
  'cue',
  'stop',
  'loop',
];

export const FUNCTION_NAMES: ReadonlySet<string> = new Set([
  ...COMMON,
  ...library.functions.keys(),
  ...library.methods.get(Core.Object)!.keys(),
]);

export const METHOD_NAMES: ReadonlySet<string> = new Set([
  'times',
  'tick',
  'choose',
  'each',
  ...[...library.methods.values()].flatMap((table) => [...table.keys()]),
]);

export const CONSTANT_NAMES: ReadonlySet<string> = new Set(
  [...library.constants.values()].flatMap((table) => [...table.keys()]),
);

export const SAMPLE_NAMES: ReadonlySet<string> = new Set(sampleNames);

const SYMBOLS = new Set([...sampleNames, ...synthNames, ...fxNames, ...scaleNames, ...chordNames]);

/** Whether a word would mean something with a colon before it. */
export const isKnownSymbol = (word: string): boolean => SYMBOLS.has(word) || (isNoteName(word) && /\d$/.test(word));

export const wantsBlock = (name: string): boolean => ENTRIES.get(name)?.block === true;

/** A name as a program must write it: `:major`, but `'7'`. */
export const asLiteral = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? `:${name}` : `'${name}'`);
