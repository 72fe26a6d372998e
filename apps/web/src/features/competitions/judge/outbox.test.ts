import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ApiError } from '../../../base/api/api.ts';
import { merged, Outbox } from './outbox.ts';

beforeEach(() => void vi.useFakeTimers({ now: 1000 }));
afterEach(() => void vi.useRealTimers());

function desk(revision = 0) {
  const world = { sheet: { scores: {}, feedback: '', revision }, stored: null, trouble: undefined };
  const arrive = (change) =>
    (world.sheet = change.revision < world.sheet.revision ? world.sheet : merged(world.sheet, change));
  const open = () =>
    new Outbox({
      send: async (_, change) => (world.trouble ? world.trouble(() => arrive(change)) : arrive(change)),
      storage: { read: () => world.stored, write: (text) => (world.stored = text) },
    });
  return { world, open };
}

test('scores given without a network arrive later, even after the page was closed', async () => {
  const { world, open } = desk();
  world.trouble = () => Promise.reject(new ApiError(0, { message: 'Unreachable' }));
  const outbox = open();
  outbox.put('e', { scores: { sound: 7 } });
  outbox.put('e', { feedback: 'Good' });
  await vi.advanceTimersByTimeAsync(5000);
  expect(outbox.saving.get().state).toBe('offline');
  vi.clearAllTimers();
  world.trouble = undefined;
  const reopened = open();
  await vi.runAllTimersAsync();
  expect([world.sheet, reopened.saving.get(), world.stored]).toMatchObject([
    { scores: { sound: 7 }, feedback: 'Good' },
    { state: 'saved' },
    '[]',
  ]);
});

test('a request that hangs and then arrives undoes nothing', async () => {
  const { world, open } = desk();
  const late = [];
  world.trouble = (arrive) => new Promise(() => late.push(arrive));
  const outbox = open();
  outbox.put('e', { scores: { sound: 3 } });
  await vi.advanceTimersByTimeAsync(1);
  world.trouble = undefined;
  outbox.put('e', { scores: { sound: 9 } });
  await vi.runAllTimersAsync();
  expect(late.map((arrive) => arrive().scores)).toEqual([{ sound: 9 }]);
});

test('a device whose clock is behind still saves, and a refusal is shown', async () => {
  const { world, open } = desk(9e12);
  const outbox = open();
  outbox.put('e', { scores: { sound: 5 } });
  await vi.runAllTimersAsync();
  expect(world.sheet.scores).toEqual({ sound: 5 });
  world.trouble = () => Promise.reject(new ApiError(409, { message: 'Published.' }));
  outbox.put('e', { scores: { sound: 6 } });
  await vi.runAllTimersAsync();
  expect(outbox.saving.get()).toEqual({ state: 'refused', problem: 'Published.' });
});
