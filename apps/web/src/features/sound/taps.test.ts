import { expect, test } from 'vitest';
import { TICK_SECONDS } from './metronome.ts';
import { delayFromTaps } from './taps.ts';

/** A child's: the first two are wild, and the rest stray by some 30 ms. */
const STRAYS = [0.25, -0.18, 0.03, -0.02, 0.01, -0.035, 0.04, -0.01];
const tapsAfter = (seconds, strays = STRAYS) =>
  strays.map((stray, tick) => (90 + tick) * TICK_SECONDS + seconds + stray);

test.each([
  [0.18, 0, 180],
  [0.38, 0, 380],
  [0.06, 120, 180],
  [-0.3, 300, 0],
  [0.03, 0, 0],
  [-0.06, 0, 0],
])('taps %d s after the ticks, with %d ms set, give %d ms', (after, set, delay) => {
  expect(delayFromTaps(tapsAfter(after), set)).toBe(delay);
});

test('taps that do not follow the ticks give nothing', () => {
  expect(delayFromTaps(tapsAfter(0, [0, 0, -0.15, 0.1, 0.3, -0.05, 0.4, 0.2]), 0)).toBeUndefined();
});
