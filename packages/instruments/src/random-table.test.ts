import { expect, test } from 'vitest';
import { RANDOM_TABLE_LENGTH, randomTableAt } from './index.ts';

test("the table is Sonic Pi's random stream", () => {
  const integers = Array.from({ length: 44_100 }, (_, index) => randomTableAt(index) * 32768);
  expect(integers[0]).toBe(18889);
  expect(integers.at(-1)).toBe(15489);
  expect(integers.reduce((sum, value) => sum + value)).toBe(720146104);
  expect(randomTableAt(1)).toBe(0.75006103515625);
});

test('an index wraps round in both directions', () => {
  expect(randomTableAt(RANDOM_TABLE_LENGTH + 1)).toBe(randomTableAt(1));
  expect(randomTableAt(-1)).toBe(randomTableAt(RANDOM_TABLE_LENGTH - 1));
});
