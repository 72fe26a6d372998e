import { KEY_LIMITS } from '@tutti/protocol';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { KeyPlayers } from './key-players.ts';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

function setUp() {
  const played = [];
  const now = () => Date.now() / 1000;
  const players = new KeyPlayers({ now, check: () => {}, play: (_, presses) => played.push(...presses) });
  const press = (key, down, t = now()) => players.press('socket', {}, 'part', [{ t, key, down }]);
  return { played, players, press };
}

test('a key is let go when its browser falls silent, and not while it pings', () => {
  const { played, players, press } = setUp();
  press(60, true);
  for (let second = 0; second < 10; second++) {
    vi.advanceTimersByTime(1000);
    players.heardFrom('socket');
  }
  vi.advanceTimersByTime(60_000);
  expect(played.slice(1)).toEqual([{ t: 13.5, key: 60, down: false }]);
});

test('presses past the rate are refused, and letting go never is', () => {
  const { played, press } = setUp();
  for (let count = 0; count < KEY_LIMITS.burst; count++) press(60, true);
  expect(() => press(62, true)).toThrow('too many keys');
  press(62, false);
  press(60, false);
  vi.advanceTimersByTime(100);
  press(64, true);
  expect(played.slice(KEY_LIMITS.burst)).toMatchObject([
    { key: 60, down: false },
    { key: 64, down: true },
  ]);
});

test('a time far from the present is not believed', () => {
  const { played, press } = setUp();
  press(60, true, 1e300);
  press(62, true, -1e300);
  expect(played.map(({ t }) => t)).toEqual([0.05, -1]);
});
