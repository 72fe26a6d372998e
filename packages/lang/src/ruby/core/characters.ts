// Ruby counts a string in characters, and JavaScript in UTF-16 units.
import type { Call } from '../model/native.ts';
import type { RString } from '../model/values.ts';

export function charactersOf(call: Call, text: string): string[] {
  call.spend(8 * text.length);
  return [...text];
}

/** Something to index by character: the text itself unless it has an emoji or the like. */
export function indexable(call: Call, string: RString): string | string[] {
  const { text } = string;
  if (string.narrow === text) return text;
  call.spend(4 + (text.length >> 5));
  if (/[\ud800-\udfff]/.test(text)) return charactersOf(call, text);
  return (string.narrow = text);
}

export function between(characters: string | string[], from: number, to?: number): string {
  const part = characters.slice(from, to);
  return typeof part === 'string' ? part : part.join('');
}

export const toUnits = (characters: string | string[], index: number): number =>
  typeof characters === 'string' ? index : between(characters, 0, index).length;

export const toCharacters = (call: Call, text: string, units: number): number => {
  const before = text.slice(0, units);
  call.spend(units >> 5);
  return /[\ud800-\udfff]/.test(before) ? charactersOf(call, before).length : units;
};

/** The characters that `"a-f"` stands for in `tr`, `count` and `delete`. */
export function expandSet(call: Call, set: string): { negated: boolean; members: string[] } {
  const negated = set.length > 1 && set.startsWith('^');
  const members: string[] = [];
  for (const [, low, high] of set.slice(Number(negated)).matchAll(/(\\[-^\\]|.)(?:-(.))?/gsu)) {
    const first = low!.codePointAt(low!.startsWith('\\') ? low!.length - 1 : 0)!;
    const last = high?.codePointAt(0) ?? first;
    call.spend(20 + 20 * Math.max(0, last - first));
    for (let point = first; point <= last; point++) members.push(String.fromCodePoint(point));
  }
  return { negated, members };
}

/** Whether a character is in every one of the sets. */
export function inSets(call: Call, sets: readonly string[]): (character: string) => boolean {
  const tests = sets
    .map((set) => expandSet(call, set))
    .map(({ negated, members }) => ({ negated, members: new Set(members) }));
  return (character) => {
    call.spend(3 * tests.length);
    return tests.every(({ negated, members }) => members.has(character) !== negated);
  };
}
