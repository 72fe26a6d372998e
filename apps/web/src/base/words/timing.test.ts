import { expect, test } from 'vitest';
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
  expect(loopWords({ periodBeats: span(1), entersBeats: span(0) })).toBe('1 beat a pass');
  expect(loopWords({ periodBeats: span(2, 3), entersBeats: span(4) })).toBe(
    '2–3 beats a pass · comes in after 4 beats',
  );
  expect(loopWords({ periodBeats: null, entersBeats: span(null) })).toBeUndefined();
});

test('a length is told in beats and seconds', () => {
  expect(lengthWords({ length: span(1), lengthBeats: span(2) })).toBe('It lasts 2 beats (1 second).');
  expect(lengthWords({ length: span(null), lengthBeats: span(null) })).toBe('It goes on for ever.');
  expect(lengthWords({ length: span(0, null), lengthBeats: span(0, null) })).toBe(
    'Tutti cannot tell how long it lasts.',
  );
});
