// What Prism is given in place of the text as typed. Every change keeps the length, so that positions hold.

/** Sonic Pi reads `(ring 1, 2)` as `ring(1, 2)` for these, and refuses them as variables. */
export const LIST_FUNCTIONS: ReadonlySet<string> = new Set(
  // eslint-disable-next-line lingui/no-unlocalized-strings -- names of functions
  `bools chord chord_degree chord_invert doubles halves knit line midi_notes note_range octs ramp range ring
   sample_names sample_paths scale spread stretch vector`.split(/\s+/),
);

// eslint-disable-next-line no-control-regex -- Ruby would take NUL, ^D and ^Z for the end of the text
const ODD_SPACES = /[\0\x04\x1a\u0085\u00a0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u2060\u3000\ufeff]/g;

/** Turns the spaces that web pages use into plain ones, and old Mac line ends into newlines. */
export const withPlainSpaces = (text: string): string => text.replace(ODD_SPACES, ' ').replace(/\r(?!\n)/g, '\n');

/** A bracket that moves from before a list function's name to after it. */
export interface MovedBracket {
  from: number;
  name: number;
  to: number;
  /** The end of the commas and spaces after the name. */
  end: number;
}

export function findListCalls(text: string): MovedBracket[] {
  const found: MovedBracket[] = [];
  for (const { index, 0: whole, 1: gap, 2: name } of text.matchAll(/\((\s*)([a-z_]+)[,\s]+/g)) {
    const start = index + 1 + gap!.length;
    if (LIST_FUNCTIONS.has(name!))
      found.push({ from: index, name: start, to: start + name!.length, end: index + whole.length });
  }
  return found;
}

export function withMovedBrackets(text: string, brackets: readonly MovedBracket[]): string {
  let result = '';
  let done = 0;
  for (const { from, to, end } of brackets) {
    result += `${text.slice(done, from)} ${text.slice(from + 1, to)}(${text.slice(to + 1, end).replaceAll(',', ' ')}`;
    done = end;
  }
  return result + text.slice(done);
}

function utf8Length(codePoint: number): number {
  if (codePoint < 0x80) return 1;
  if (codePoint < 0x800) return 2;
  return codePoint < 0x10000 ? 3 : 4;
}

/** Turns Prism's UTF-8 offsets into UTF-16 ones. */
export function offsetsOf(text: string): (byte: number) => number {
  if (!/[^\0-\x7f]/.test(text)) return (byte) => Math.min(byte, text.length);
  const units = new Uint32Array(text.length * 3 + 1).fill(text.length);
  let byte = 0;
  for (let unit = 0; unit < text.length;) {
    const point = text.codePointAt(unit)!;
    const length = utf8Length(point);
    for (let n = 0; n < length; n++) units[byte++] = unit;
    unit += length === 4 ? 2 : 1;
  }
  return (offset) => units[offset] ?? text.length;
}
