import { expect, test } from 'vitest';
import { FramePace } from './frame-pace.ts';

function paceAfter(cost, isAccelerated) {
  const pace = new FramePace(() => isAccelerated);
  for (let frame = 0; frame < 100; frame++) pace.noteCost(cost);
  pace.noteMovement(10_000);
  return pace;
}

test('drawing is smooth where it is cheap, and slower where it is dear', () => {
  expect(paceAfter(3, true).waitAfter(10_000)).toBeLessThan(33);
  expect(paceAfter(15, true).waitAfter(10_000)).toBeGreaterThan(80);
  expect(paceAfter(3, false).waitAfter(10_000)).toBeGreaterThan(100);
});

test('it rests when nothing moves, and when the sound is short of time', () => {
  const pace = paceAfter(1, true);
  expect(pace.waitAfter(14_000)).toBe(250);
  pace.givesWay = true;
  expect(pace.waitAfter(10_000)).toBe(250);
});
