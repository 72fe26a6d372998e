import { expect, test } from 'vitest';
import { networkOf } from '../../base/network/network-of.ts';
import { GUESS_LIMITS, Guesses } from './guesses.ts';

function setUp() {
  const clock = { now: 0 };
  const guesses = new Guesses(
    () => clock.now,
    async (seconds) => (clock.now += seconds),
  );
  return {
    clock,
    guesses,
    guess: (place, code) => guesses.try(place, code, async () => (code.startsWith('right') ? code : undefined)),
  };
}

test('one guess after another is slowed to the stated rate, and right codes still get in', async () => {
  const { clock, guess } = setUp();
  for (let count = 0; count < GUESS_LIMITS.burst + 200; count++) await guess('school', `${count}`);
  expect(clock.now).toBe(200 / GUESS_LIMITS.perSecond);
  for (let count = 0; count < 120; count++) expect(await guess('school', 'right')).toBe('right');
  expect(await guess('elsewhere', 'wrong')).toBeUndefined();
  expect(clock.now).toBe(201 / GUESS_LIMITS.perSecond);
});

test('right answers cost nothing, and nor do tries while the database is away', async () => {
  const { clock, guess, guesses } = setUp();
  for (let count = 0; count < 400; count++)
    await expect(guesses.try('school', 'code', () => Promise.reject(new Error('away')))).rejects.toThrow('away');
  for (let count = 0; count < 2000; count++) await guess('school', `right ${count}`);
  expect(clock.now).toBe(0);
});

test('an IPv6 network is one place', () => {
  expect(['2001:db8:0:1::1', '2001:0DB8::1:a:b:c:d', '::1', '::ffff:192.0.2.1', '192.0.2.1'].map(networkOf)).toEqual([
    '8193:3512:0:1',
    '8193:3512:0:1',
    '0:0:0:0',
    '192.0.2.1',
    '192.0.2.1',
  ]);
});
