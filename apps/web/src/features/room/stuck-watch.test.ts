import { expect, test } from 'vitest';
import { StuckWatch } from './stuck-watch.ts';

/** Each letter is the error of five seconds, and a dot is none. */
function stuckAfter(history) {
  const watch = new StuckWatch();
  return [...history]
    .map((letter, step) => watch.note(letter === '.' ? undefined : { line: 1, message: letter }, 5 * step))
    .at(-1)?.message;
}

test.each([
  ['one error for under two minutes', 'a'.repeat(24), undefined],
  ['one error for two minutes', 'a'.repeat(25), 'a'],
  ['one that comes back after each try', 'aa.ab'.repeat(5) + 'a', 'a'],
  ['one error after another', 'a'.repeat(20) + 'b'.repeat(20), undefined],
  ['one that has been mended', 'a'.repeat(30) + '...', undefined],
])('%s', (_, history, expected) => expect(stuckAfter(history)).toBe(expected));
