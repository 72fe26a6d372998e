import { expect, test } from 'vitest';
import { cut, withEnd } from './stretch.ts';

const song = { channels: [new Float32Array(200 * 4000).fill(0.5)], rate: 4000 };

test.each([
  ['from', 15, { from: 15, to: 20 }],
  ['from', 100, { from: 100, to: 110 }],
  ['from', 999, { from: 199.99, to: 200 }],
  ['to', 150, { from: 90, to: 150 }],
  ['to', 5, { from: 0, to: 5 }],
  ['from', -1, { from: 0, to: 20 }],
])('moving %s of 10 to 20 s to %d', (end, seconds, expected) => {
  expect(withEnd(song, { from: 10, to: 20 }, end, seconds)).toEqual(expected);
});

test('a cut fades only where it cuts, and never passes full scale', () => {
  const [middle] = cut(song, { from: 1, to: 2 }).channels;
  expect([middle.length, middle[0], middle[2000], middle.at(-1)]).toEqual([4000, 0.0625, 0.5, 0.0625]);
  const loud = { channels: [Float32Array.of(4, NaN, -2)], rate: 4000 };
  expect([...cut(loud, { from: 0, to: 1 }).channels[0]]).toEqual([1, 0, -0.5]);
});
