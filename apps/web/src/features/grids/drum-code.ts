// The drum grid's code: a line for each drum, and in it a 1 or a 0 for each step.
//
// A tap replaces one digit and leaves the commas alone, so taps by two pupils merge without moving any other step.
// When both tap the same step at once it reads 11 or 00, which plays the same as 1 or 0.
import type { Fix, TextRange } from '@tutti/protocol';
import {
  appendLoop,
  beatsIn,
  itemsOf,
  loopsIn,
  MOST_STEPS,
  resizeList,
  type CodeLine,
  type Item,
} from './code-lines.ts';

export interface DrumRow {
  sample: Item;
  line: CodeLine;
  steps: Item[];
  /** How the line picks its step, such as `[step]` or `.look`. */
  picker: string;
}

export interface DrumLoop {
  name: string | undefined;
  rows: [DrumRow, ...DrumRow[]];
  /** The 8 of `8.times`. */
  count: Item | undefined;
  stepBeats: number | undefined;
}

/** In the order in which they are added. */
export const KIT = [
  'bd_haus',
  'sn_dolf',
  'hat_bdu',
  'perc_snap',
  'drum_cowbell',
  'drum_tom_lo_hard',
  'drum_cymbal_open',
  'elec_blip',
];
const FIRST_ROWS = 3;
const FIRST_STEPS = 8;

const ROW = /^(\s*sample[ (]+:)(\w+)(.*?\bif\s+\(?bools[ (])([^()]*)\)(\[\w+\]|\.look|\.tick)\s*$/;
const STEP = /^(\d+|true|false|nil)$/;

export const isOn = ({ code }: Item): boolean => !/^(0+|false|nil)$/.test(code);

function rowIn(line: CodeLine): DrumRow[] {
  const [, start = '', name, middle = '', list = '', picker = ''] = ROW.exec(line.code) ?? [];
  if (!name) return [];
  const [sample] = itemsOf(name, line.from + start.length) as [Item];
  const steps = itemsOf(list, sample.to + middle.length);
  const fits = steps.length > 0 && steps.length <= MOST_STEPS && steps.every(({ code }) => STEP.test(code));
  return fits ? [{ sample, line, steps, picker }] : [];
}

function countIn({ code, from }: CodeLine): Item[] {
  const [, indent = '', count = ''] = /^(\s*)(\d+)\.times\b/.exec(code) ?? [];
  return itemsOf(count, from + indent.length);
}

export function drumLoopsIn(text: string): DrumLoop[] {
  return loopsIn(text).flatMap(({ name, lines }): DrumLoop[] => {
    const [first, ...others] = lines.flatMap(rowIn);
    if (!first) return [];
    const above = lines.filter(({ to }) => to < first.line.from);
    const sleep = lines.find(({ from, code }) => from > first.line.from && /^\s*sleep\b/.test(code));
    const stepBeats = beatsIn(sleep?.code.replace(/sleep\(?/, ''));
    return [{ name, rows: [first, ...others], count: above.flatMap(countIn).at(-1), stepBeats }];
  });
}

export const stepsOf = ({ rows }: DrumLoop): number => Math.max(...rows.map(({ steps }) => steps.length));

const rowCode = (sample: string, steps: boolean[], picker: string): string =>
  // eslint-disable-next-line lingui/no-unlocalized-strings -- code
  `sample :${sample} if bools(${steps.map(Number).join(', ')})${picker}`;

/** Writes the first loop, with one step on if `tapped` is given. */
export function newDrumLoop(text: string, tapped?: { row: number; step: number }): Fix {
  const rows = KIT.slice(0, FIRST_ROWS).map((sample, row) => {
    const steps = Array.from({ length: FIRST_STEPS }, (_, step) => row === tapped?.row && step === tapped.step);
    return `  ${rowCode(sample, steps, '[step]')}`;
  });
  // eslint-disable-next-line lingui/no-unlocalized-strings -- code
  return appendLoop(text, 'drums', [`${FIRST_STEPS}.times do |step|`, ...rows, '  sleep 0.25', 'end']);
}

export const toggleStep = (step: Item): Fix => ({ from: step.from, to: step.to, insert: isOn(step) ? '0' : '1' });

/** The first drum of the kit that the loop lacks. */
export const nextDrum = ({ rows }: DrumLoop): string | undefined =>
  KIT.find((name) => rows.every(({ sample }) => sample.code !== name));

export function addRow(loop: DrumLoop, sample: string): Fix {
  const { line, picker } = loop.rows.at(-1) ?? loop.rows[0];
  const silence = Array.from({ length: stepsOf(loop) }, () => false);
  // A second tick would make every row skip steps.
  const code = rowCode(sample, silence, picker === '.tick' ? '.look' : picker);
  return { from: line.to, to: line.to, insert: `\n${/^\s*/.exec(line.code)?.[0]}${code}` };
}

/** The other rows follow the one that ticks, so that one stays. */
export const mayRemove = (loop: DrumLoop, row: DrumRow): boolean => loop.rows.length > 1 && row.picker !== '.tick';

export const removeRow = ({ line }: DrumRow): TextRange =>
  line.from > 0 ? { from: line.from - 1, to: line.to } : { from: 0, to: line.to + 1 };

export function resizeDrums(loop: DrumLoop, factor: 2 | 0.5): Fix[] {
  const steps = stepsOf(loop);
  const lists = loop.rows.filter((row) => row.steps.length === steps).flatMap((row) => resizeList(row.steps, factor));
  const { count } = loop;
  if (Number(count?.code) !== steps || !count) return lists;
  return [{ from: count.from, to: count.to, insert: String(Math.ceil(steps * factor)) }, ...lists];
}
