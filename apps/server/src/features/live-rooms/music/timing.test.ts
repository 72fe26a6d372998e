import { expect, onTestFinished, test, vi } from 'vitest';
import { machineSeconds, roomClock } from './room-clock.ts';
import { TimeInHand } from './time-in-hand.ts';

test("a step of the server's wall clock does not move a room's", () => {
  const now = roomClock(machineSeconds());
  onTestFinished(() => void vi.useRealTimers());
  for (const year of [2000, 2100]) {
    vi.setSystemTime(new Date(year, 0));
    expect(now()).toBeGreaterThanOrEqual(0);
    expect(now()).toBeLessThan(24 * 3600);
  }
});

test.each([
  ['nobody has said', [], 0.5],
  ['all are quick', [0.01, 0.02], 0.1],
  ['one of two is slower', [0.2, 0.31], 0.32],
  ['one of ten is very slow', [...Array(9).fill(0.2), 9], 0.2],
  ['two of ten are very slow', [...Array(8).fill(0.2), 9, 9], 1.5],
])("the network's lead when %s", (_, needs, lead) => {
  expect(new TimeInHand().review(needs, 0.5, false)).toBeCloseTo(lead, 9);
});

test('a silent room takes what its listeners need; a playing one takes only a big step, and gives nothing back', () => {
  const room = new TimeInHand();
  const after = (need, isPlaying, setting = 0.5) => {
    const lead = room.review([need], setting, isPlaying);
    return [lead, room.ahead(setting)].map((seconds) => Number(seconds.toFixed(2)));
  };
  expect(after(0.6, true)).toEqual([0.5, 0.5]);
  expect(after(0.6, false)).toEqual([0.6, 0.6]);
  expect(after(0.7, true)).toEqual([0.6, 0.6]);
  expect(after(0.9, true)).toEqual([0.9, 0.9]);
  expect(after(0.3, true)).toEqual([0.9, 0.9]);
  expect(after(0.3, true, 2)).toEqual([0.3, 2]);
  expect(after(0.3, false)).toEqual([0.3, 0.5]);
});
