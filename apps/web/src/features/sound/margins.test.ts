import { expect, test } from 'vitest';
import { Margins } from './margins.ts';

const PATH = { latency: 0.1, delivery: 0.01, isDirect: false };
const slackOf = (margins, timeInHand) => timeInHand - PATH.latency - margins.lookAhead(PATH, timeInHand);

test('with the time that it asks for, a device rides out a stall of 0.3 s and an event that is 0.25 s late', () => {
  const margins = new Margins();
  const needed = margins.needed(PATH);
  expect(margins.lookAhead(PATH, needed)).toBeGreaterThan(0.3 + 0.056);
  expect(slackOf(margins, needed)).toBeGreaterThan(0.25);
  // A direct output plays on through a stall, in which its events wait.
  expect(needed - PATH.latency - margins.lookAhead({ ...PATH, isDirect: true }, needed)).toBeGreaterThan(0.4);
});

test('with less time, the reserve gives way before the wait for events does', () => {
  const margins = new Margins();
  expect(slackOf(margins, 0.5)).toBeCloseTo(slackOf(margins, margins.needed(PATH)));
});

test('gaps and late events make it ask for more, one freeze counts once, and calm gives it back', () => {
  const margins = new Margins();
  const usual = margins.needed(PATH);
  for (let chunk = 0; chunk < 50; chunk++) margins.noteGap();
  expect(margins.needed(PATH)).toBeCloseTo(usual + 0.1);
  margins.noteLateEvents(0.1);
  margins.noteLateEvents(20);
  expect(margins.needed(PATH)).toBeCloseTo(usual + 0.24);
  margins.notePlayed(600);
  expect(margins.needed(PATH)).toBe(usual);
});
