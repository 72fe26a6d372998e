// Finds the number, note or sound at the cursor. It goes by the line's look, since half-typed code does not parse.
import type { Text } from '@codemirror/state';
import { INSTRUMENTS } from '@tutti/instruments';
import type { TextRange } from '@tutti/protocol';
import { readNote, writeNote } from '../../base/music/notes.ts';
import { instrumentFor } from '../editor/index.ts';
import { BEATS, COUNTS, rangeOf, TEMPOS } from './number-ranges.ts';

export type SoundKind = 'sample' | 'synth' | 'fx';
export type SoundNames = Record<SoundKind, readonly string[]>;

/** `choices` is the code of each value that can take its place, in order. `index` is its own, or the nearest. */
export type Value = TextRange & { code: string; choices: string[]; index: number } & (
    { kind: 'number'; label: string } | { kind: 'note'; note: number; synth: string } | { kind: SoundKind }
  );

export const NOTES = { lowest: 24, highest: 108 };
const LONGEST_LINE = 1000;

const TOKEN = /(?<![\w:.])(?::\w+|-?\d+(?:\.\d+)?(?![\w]|\.\d))/g;
const SOUNDS: [RegExp, SoundKind][] = [
  [/\bsample[ (]+$/, 'sample'],
  [/\b(use_synth|with_synth|synth)[ (]+$/, 'synth'],
  [/\bwith_fx[ (]+$/, 'fx'],
];
const TAKES_NOTES = /\b(play|play_chord|play_pattern|play_pattern_timed|chord|scale|note|tile)\b/;
const BEFORE_NOTE = new RegExp(`(${TAKES_NOTES.source}[ (]+((\\[|ring[ (])[^\\])]*)?|\\bnote: *)$`);
const NUMBERS: [before: RegExp, after: RegExp, label: string, range: number[]][] = [
  [/\bsleep[ (]+$/, /^/, 'sleep', BEATS],
  [/\bplay_pattern_timed\b.*[\])], *$/, /^/, 'beats', BEATS],
  [/\b(use|with)_bpm[ (]+$/, /^/, 'bpm', TEMPOS],
  [/\bone_in[ (]+$/, /^/, 'one_in', COUNTS],
  [/^\s*$/, /^\.times\b/, 'times', COUNTS],
];

const nearest = (range: number[], value: number): number =>
  range.reduce((best, each, index) => (Math.abs(each - value) < Math.abs(range[best]! - value) ? index : best), 0);

function numberAfter(before: string, after: string, earlier: string): { label: string; range: number[] } {
  const opt = /\b(\w+): *$/.exec(before)?.[1];
  if (opt) {
    const instrument = /\bsample\b|_sample_/.test(before) ? 'stereo_player' : instrumentFor(before, earlier);
    return { label: `${opt}:`, range: rangeOf(opt, INSTRUMENTS.get(instrument ?? 'beep')?.opts[opt]) };
  }
  const [, , label = '', range = []] = NUMBERS.find(([left, right]) => left.test(before) && right.test(after)) ?? [];
  return { label, range };
}

export function valueAt(doc: Text, cursor: number, names: SoundNames): Value | undefined {
  const line = doc.lineAt(cursor);
  if (line.length > LONGEST_LINE) return undefined;
  const bare = line.text.replace(/"[^"]*"?|'[^']*'?|#.*/g, (words) => ' '.repeat(words.length));
  const column = cursor - line.from;
  const token = [...bare.matchAll(TOKEN)].find(
    ({ 0: code, index }) => index <= column && column <= index + code.length,
  );
  if (!token) return undefined;
  const [code] = token;
  const place = { code, from: line.from + token.index, to: line.from + token.index + code.length };
  const [before, after] = [bare.slice(0, token.index), bare.slice(token.index + code.length)];
  const earlier = doc.sliceString(0, line.from);

  const kind = SOUNDS.find(([pattern]) => pattern.test(before))?.[1];
  if (kind) {
    const index = names[kind].indexOf(code.slice(1));
    return index < 0 ? undefined : { ...place, kind, index, choices: names[kind].map((name) => `:${name}`) };
  }

  const note = readNote(code);
  const isSurelyNote = /^:.*\d$/.test(code) && !/\b(live_loop|cue|sync|set|get|define)\b[ (:[]*$/.test(before);
  if (note !== undefined && (isSurelyNote || BEFORE_NOTE.test(before))) {
    const range = Array.from({ length: NOTES.highest - NOTES.lowest + 1 }, (_, index) => NOTES.lowest + index);
    const choices = range.map((each) => writeNote(each, code));
    const synth = instrumentFor(/^\s*synth\b/.test(before) ? before : 'play', earlier) ?? 'beep';
    return { ...place, kind: 'note', note, synth, choices, index: nearest(range, note) };
  }

  // Part of a sum, such as the 1.0 of 1.0/3, has no range of its own.
  if (code.startsWith(':') || /^\s*[-+*/%]/.test(after)) return undefined;
  const { label, range } = numberAfter(before, after, earlier);
  if (range.length < 2) return undefined;
  return { ...place, kind: 'number', label, choices: range.map(String), index: nearest(range, Number(code)) };
}

/** The choice `by` places on. Sounds go round, and numbers and notes end at their ends. */
export function choiceAfter({ kind, code, choices, index }: Value, by: number): string {
  const count = choices.length;
  if (kind !== 'number' && kind !== 'note') return choices[(((index + by) % count) + count) % count] ?? code;
  // From between two choices, the first step is to the one on that side.
  const isOnTheWay = kind === 'number' && (Number(choices[index]) - Number(code)) * by > 0;
  const choice = choices[Math.max(0, Math.min(count - 1, index + by - (isOnTheWay ? Math.sign(by) : 0)))] ?? code;
  // A number that was typed beyond the range is not pulled back by a step outwards.
  return (Number(choice) - Number(code)) * by < 0 ? code : choice;
}
