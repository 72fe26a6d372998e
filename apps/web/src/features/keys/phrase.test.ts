import { expect, test } from 'vitest';
import { codeOf, withNote } from './phrase.ts';

const played = (...strikes) => strikes.reduce((phrase, [at, note]) => withNote(phrase, { at, note }), []);

test('uneven playing is written in quarters of a beat, with keys struck together as a chord', () => {
  const phrase = played([10, 60], [10.53, 64], [10.76, 67], [10.79, 60], [14, 72]);
  expect(codeOf(phrase, 60)).toBe('play 60\nsleep 0.5\nplay 64\nsleep 0.25\nplay [60, 67]\nsleep 2\nplay 72\nsleep 1');
  expect(codeOf(phrase, 120)).toMatch(/^play 60\nsleep 1\nplay 64\nsleep 0.5\n/);
});

test('a long pause starts afresh, and a long phrase keeps its end', () => {
  expect(played([0, 60], [6, 62])).toEqual([{ at: 6, note: 62 }]);
  const long = played(...Array.from({ length: 100 }, (_, index) => [index, index]));
  expect([long.length, long.at(-1).note]).toEqual([48, 99]);
});
