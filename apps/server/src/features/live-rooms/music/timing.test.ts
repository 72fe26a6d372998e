import { expect, onTestFinished, test, vi } from 'vitest';
import { networkLead } from './network-lead.ts';
import { machineSeconds, roomClock } from './room-clock.ts';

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
  ['two of ten are very slow', [...Array(8).fill(0.2), 9, 9], 0.5],
])("the network's lead when %s", (_, needs, lead) => {
  expect(networkLead(needs, 0.5)).toBeCloseTo(lead, 9);
});
