import { expect, test } from 'vitest';
import { TextHistory } from './versions.ts';

/** Each step is [seconds, author, text, characters lost] or 'seal'. */
function versionsOf(...steps) {
  let now = 0;
  const versions = new TextHistory(() => now);
  for (const step of steps) {
    if (step === 'seal') versions.seal();
    else {
      now = step[0] * 1000;
      versions.note(0, step[1], step[2], step[3] ?? 0);
    }
  }
  return versions.take().map(({ authorIds, text }) => `${authorIds.join('+')}:${text}`);
}

test("one person's typing makes a version a minute", () => {
  expect(versionsOf([0, 'a', '1'], [59, 'a', '2'], [61, 'a', '3'])).toEqual(['a:2', 'a:3']);
});

test('someone else starts a new one, unless the two are typing together', () => {
  expect(versionsOf([0, 'a', '1'], [5, 'b', '2'], [6, 'a', '3'], [20, 'b', '4'])).toEqual(['a:1', 'b+a:4']);
});

test('the text that was run, and the text before a wipe, can be gone back to', () => {
  expect(versionsOf([0, 'a', '1'], 'seal', [1, 'a', '2'], [2, 'a', '', 50], [3, 'a', '3'])).toEqual([
    'a:1',
    'a:2',
    'a:',
    'a:3',
  ]);
});
