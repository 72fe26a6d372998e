import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fraction } from './index.ts';

const whole = fc.oneof(fc.bigInt(-50n, 50n), fc.bigInt(-(2n ** 54n), 2n ** 54n), fc.bigInt(-(2n ** 90n), 2n ** 90n));
const ratio = fc.tuple(
  whole,
  whole.filter((d) => d !== 0n),
);
const isRatio = (fraction, n, d) => fraction.numerator * d === n * fraction.denominator;

test.each([
  [1 / 3, '1/3'],
  [0.1 + 0.2, '3/10'],
  [-2.75, '-11/4'],
  [1 / 9999, '1/9999'],
  [0.333333333, '1/3'],
  [0.33333333, '33333333/100000000'],
  [1 / 10007, '9993/100000000'],
  [1e-12, '0'],
  [1 - 1e-12, '1'],
  [2 ** 60, '1152921504606846976'],
])('the float %d counts as %s', (float, text) => {
  expect(String(Fraction.from(float))).toBe(text);
});

test('every simple fraction comes back from its float', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e6, max: 1e6 }), fc.integer({ min: 1, max: 10_000 }), (n, d) =>
      Fraction.from(n / d).equals(Fraction.of(n, d)),
    ),
    { seed: 1, numRuns: 3000 },
  );
});

test('arithmetic agrees with big integers, on either side of the size where doubles stop being exact', () => {
  fc.assert(
    fc.property(ratio, ratio, ([a, b], [c, d]) => {
      const [x, y] = [Fraction.of(a, b), Fraction.of(c, d)];
      expect(isRatio(x.plus(y), a * d + c * b, b * d)).toBe(true);
      expect(isRatio(x.minus(y), a * d - c * b, b * d)).toBe(true);
      expect(isRatio(x.times(y), a * c, b * d)).toBe(true);
      if (c !== 0n) expect(isRatio(x.over(y), a * d, b * c)).toBe(true);
      expect(Math.sign(x.compare(y))).toBe(x.minus(y).sign);
      expect(String(x.plus(y).minus(y))).toBe(String(x));
      expect(x.floor().denominator).toBe(1n);
      expect(x.floor().compare(x) <= 0 && x.floor().plus(Fraction.ONE).compare(x) > 0).toBe(true);
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test('fractions closer than a double can tell are still told apart', () => {
  const third = Fraction.of(1, 3);
  expect(third.plus(Fraction.of(1n, 10n ** 400n)).compare(third)).toBeGreaterThan(0);
});

test('what is no number is refused', () => {
  expect(() => Fraction.from(NaN)).toThrow(RangeError);
  expect(() => Fraction.ONE.over(Fraction.ZERO)).toThrow(RangeError);
});
