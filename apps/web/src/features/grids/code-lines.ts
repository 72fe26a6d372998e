// What both grids need of a text. They go by the look of lines, so that they keep working while other code is half typed.
import type { Fix, TextRange } from '@tutti/protocol';

export const MOST_STEPS = 32;

export interface CodeLine extends TextRange {
  /** Without its comment. */
  code: string;
}

/** The lines from one `live_loop` to the next. Those above the first have no name. */
export interface Loop {
  name: string | undefined;
  lines: CodeLine[];
}

/** One item of a list, without the spaces around it. */
export interface Item extends TextRange {
  code: string;
}

export function loopsIn(text: string): Loop[] {
  let loop: Loop = { name: undefined, lines: [] };
  const loops = [loop];
  let from = 0;
  for (const line of text.split('\n')) {
    const code = line.length > 1000 ? '' : line.replace(/#.*/, '');
    const name = /^\s*live_loop[ (]+:(\w+)/.exec(code)?.[1];
    if (name) loops.push((loop = { name, lines: [] }));
    loop.lines.push({ from, to: from + line.length, code });
    from += line.length + 1;
  }
  return loops;
}

/** The items of `list`, which stands at `from`. */
export const itemsOf = (list: string, from: number): Item[] =>
  Array.from(list.matchAll(/[^,\s]+/g), ({ 0: code, index }) => ({
    code,
    from: from + index,
    to: from + index + code.length,
  }));

/** Repeats a list's items after its last, or with `factor` 0.5 drops its second half. */
export function resizeList(items: Item[], factor: 2 | 0.5): Fix[] {
  const end = items.at(-1)?.to;
  if (end === undefined) return [];
  if (factor === 2) return [{ from: end, to: end, insert: items.map(({ code }) => `, ${code}`).join('') }];
  return [{ from: items[Math.ceil(items.length / 2) - 1]?.to ?? end, to: end, insert: '' }];
}

/** Puts a loop at the end of a text, under a name that the text does not use yet. */
export function appendLoop(text: string, name: string, body: string[]): Fix {
  const taken = new Set(loopsIn(text).map((loop) => loop.name));
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}${count}`;
  const gap = text.trim() === '' ? '' : '\n\n'.slice(/\n{0,2}$/.exec(text)?.[0].length);
  const lines = [`live_loop :${free} do`, ...body.map((line) => `  ${line}`), 'end'];
  return { from: text.length, to: text.length, insert: `${gap}${lines.join('\n')}\n` };
}

/** A number of beats such as `0.25` or `1.0/3`. */
export function beatsIn(code: string | undefined): number | undefined {
  const [, top, bottom = '1'] = /^\s*(\d+(?:\.\d+)?)(?:\s*\/\s*(\d+(?:\.\d+)?))?\s*(?:[,)]|$)/.exec(code ?? '') ?? [];
  const beats = Number(top) / Number(bottom);
  return beats > 0 && Number.isFinite(beats) ? beats : undefined;
}
