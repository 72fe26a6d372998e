import { expect, test } from 'vitest';
import { networkOf } from './network-of.ts';

test.each([
  ['192.0.2.1:50123', '192.0.2.1'],
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['[2001:db8::1]:50123', '2001:db8::2'],
  ['[2001:db8::1]', '2001:db8::2'],
])('%s shares its allowance of guesses with %s', (one, other) => {
  expect(networkOf(one)).toBe(networkOf(other));
  expect(networkOf(one)).not.toBe(networkOf('192.0.2.2'));
});
