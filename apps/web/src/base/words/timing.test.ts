import { analyse } from '@tutti/sessions';
import { expect, test } from 'vitest';
import { parser } from '../../../../../packages/lang/src/room/test/harness.ts';
import { lengthWords, loopWords, spanFigure } from './timing.ts';

const span = (min, max = min) => ({ min, max });

test.each([
  [span(1 / 3), '0.33'],
  [span(1, 3), '1–3'],
  [span(2, null), '2+'],
  [span(0, null), undefined],
  [span(null), undefined],
])('%j is written %j', (given, figure) => {
  expect(spanFigure(given)).toBe(figure);
});

test("a loop's note gives its period, and its wait if it has one", () => {
  expect(loopWords({ periodBeats: span(1), entersBeats: span(0) })).toBe('repeats every beat');
  expect(loopWords({ periodBeats: span(2, 3), entersBeats: span(4) })).toBe(
    'repeats every 2–3 beats · comes in after 4 beats',
  );
  expect(loopWords({ periodBeats: null, entersBeats: span(null) })).toBeUndefined();
});

test.each([
  ['play 60\nsleep 2', 'It lasts 2 beats (2 seconds).'],
  ['loop { sleep 1 }', 'It goes on for ever.'],
  ['play 69', 'It all starts at once.'],
  ['play 69, sustain: 15', 'It all starts at once, and sounds for 16 seconds.'],
  ['use_bpm 120\nplay 69, attack: 1, release: 5', 'It all starts at once, and sounds for 3 seconds.'],
  ['sleep 1\nplay 69, release: 4', 'It takes 1 beat, and sounds for 5 seconds.'],
  ['play 69, release: 0.5\nsleep 1', 'It lasts 1 beat (1 second).'],
  ['play 69, sustain: rrand(1, 9), release: 2', 'It all starts at once.'],
])('the length of %j is told as: %s', (source, words) => {
  expect(lengthWords(analyse(parser, source, {}))).toBe(words);
});

test('a length that is not known is not guessed', () => {
  const unknown = { length: span(0, null), lengthBeats: span(0, null), main: { moments: [] }, threads: [] };
  expect(lengthWords(unknown)).toBe('Tutti cannot tell how long it lasts.');
});
