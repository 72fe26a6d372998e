// Ruby's arithmetic on any two numbers: Integers stay whole, a Rational wins over an Integer, and a Float over both.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RubyError } from '../model/errors.ts';
import { limitError, LIMITS, type Meter } from '../model/limits.ts';
import {
  bitLength,
  integer,
  rational,
  toFloat,
  toRational,
  truncated,
  wordsIn,
  zeroDivision,
} from '../model/numbers.ts';
import { float, RFloat, RRational, type Integer, type Numeric } from '../model/values.ts';

export function big(meter: Meter, value: Integer): bigint {
  meter.spend(typeof value === 'number' ? 10 : 10 + wordsIn(value));
  return BigInt(value);
}

/** Multiplying or dividing costs about the product of the two lengths. */
export function chargeProduct(meter: Meter, a: bigint, b: bigint): void {
  meter.spend(10 + ((wordsIn(a) * wordsIn(b)) >> 2));
}

export const floorDivide = (a: bigint, b: bigint): bigint => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);

interface Cases {
  /** May give any number that is not a safe integer, to have the sum done again in bigints. */
  small: (a: number, b: number) => number;
  float: (a: number, b: number) => number;
  big: (a: bigint, b: bigint) => bigint;
  /** a/b with c/d. */
  fraction: (a: bigint, b: bigint, c: bigint, d: bigint) => [bigint, bigint];
  isProduct?: boolean;
  divides?: boolean;
}

const operation =
  (cases: Cases) =>
  (meter: Meter, x: Numeric, y: Numeric): Numeric => {
    if (x instanceof RFloat || y instanceof RFloat) return float(cases.float(toFloat(x), toFloat(y)));
    if (cases.divides && (y === 0 || (y instanceof RRational && y.numerator === 0n))) throw zeroDivision();
    if (typeof x === 'number' && typeof y === 'number') {
      const result = cases.small(x, y) + 0;
      if (Number.isSafeInteger(result)) return result;
    }
    if (x instanceof RRational || y instanceof RRational) {
      const [p, q] = [toRational(x), toRational(y)];
      chargeProduct(meter, p.numerator * q.denominator, p.denominator);
      meter.spend(60);
      return rational(...cases.fraction(p.numerator, p.denominator, q.numerator, q.denominator), meter);
    }
    const [a, b] = [big(meter, x), big(meter, y)];
    if (cases.isProduct) chargeProduct(meter, a, b);
    return integer(cases.big(a, b));
  };

function floorModulo(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

const plus = (a: number, b: number): number => a + b;
const minus = (a: number, b: number): number => a - b;
const times = (a: number, b: number): number => a * b;

export const add = operation({
  small: plus,
  float: plus,
  big: (a, b) => a + b,
  fraction: (a, b, c, d) => [a * d + c * b, b * d],
});

export const subtract = operation({
  small: minus,
  float: minus,
  big: (a, b) => a - b,
  fraction: (a, b, c, d) => [a * d - c * b, b * d],
});

export const multiply = operation({
  small: times,
  float: times,
  big: (a, b) => a * b,
  fraction: (a, b, c, d) => [a * c, b * d],
  isProduct: true,
});

export const divide = operation({
  small: (a, b) => Math.floor(a / b),
  float: (a, b) => a / b,
  big: floorDivide,
  fraction: (a, b, c, d) => [a * d, b * c],
  isProduct: true,
  divides: true,
});

export const modulo = operation({
  small: floorModulo,
  float: (a, b) => {
    if (b === 0) throw zeroDivision();
    return floorModulo(a, b);
  },
  big: (a, b) => a - floorDivide(a, b) * b,
  fraction: (a, b, c, d) => [a * d - floorDivide(a * d, b * c) * b * c, b * d],
  isProduct: true,
  divides: true,
});

function bigPower(meter: Meter, base: bigint, exponent: bigint): bigint {
  if (base >= -1n && base <= 1n) return base ** (exponent === 0n ? 0n : 2n - (exponent & 1n));
  const bits = (bitLength(base < 0n ? -base : base) - 1) * Number(exponent);
  if (bits > LIMITS.bits) throw limitError('bits');
  meter.spend(40 + 8 * wordsIn(base) + (bits / 64) ** 2 / 4);
  return base ** exponent;
}

export function power(meter: Meter, x: Numeric, y: Numeric): Numeric {
  const whole = y instanceof RRational && y.denominator === 1n ? y.numerator : y;
  if (x instanceof RFloat || typeof whole === 'object') {
    const [base, exponent] = [toFloat(x), toFloat(y)];
    if (base < 0 && Number.isFinite(exponent) && !Number.isInteger(exponent))
      throw new RubyError(
        Core.DomainError,
        msg('A negative number to this power is an imaginary number, which Tutti does not have.'),
      );
    meter.spend(8);
    return float(base === 1 ? 1 : base ** exponent);
  }
  if (typeof x === 'number' && typeof y === 'number' && y >= 0 && y <= 53) {
    let result = 1;
    for (let n = 0; n < y; n++) result *= x;
    if (Number.isSafeInteger(result)) return result + 0;
  }
  const exponent = BigInt(whole);
  const size = exponent < 0n ? -exponent : exponent;
  const { numerator, denominator } = toRational(x);
  const [top, bottom] = [bigPower(meter, numerator, size), bigPower(meter, denominator, size)];
  if (exponent < 0n) return rational(bottom, top, meter);
  return x instanceof RRational || y instanceof RRational ? rational(top, bottom, meter) : integer(top);
}

/** -1, 0 or 1, or NaN if either is NaN. */
function orderOf(a: number | bigint, b: number | bigint): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a >= b ? 0 : NaN;
}

/** Negative, 0 or positive; NaN if either is. */
export function compareNumbers(meter: Meter, x: Numeric, y: Numeric): number {
  if ((x instanceof RRational || y instanceof RRational) && !(x instanceof RFloat || y instanceof RFloat)) {
    const [p, q] = [toRational(x), toRational(y)];
    chargeProduct(meter, p.numerator, q.denominator);
    chargeProduct(meter, q.numerator, p.denominator);
    const difference = p.numerator * q.denominator - q.numerator * p.denominator;
    return orderOf(difference, 0n);
  }
  const a = typeof x === 'bigint' ? big(meter, x) : toFloat(x);
  const b = typeof y === 'bigint' ? big(meter, y) : toFloat(y);
  return orderOf(a, b);
}

export function floor(x: Numeric): Integer {
  if (x instanceof RFloat) return truncated(Math.floor(x.value));
  return x instanceof RRational ? integer(floorDivide(x.numerator, x.denominator)) : x;
}

export function negate(x: Numeric): Numeric {
  if (typeof x === 'number') return 0 - x;
  if (typeof x === 'bigint') return -x;
  return x instanceof RFloat ? float(-x.value) : new RRational(-x.numerator, x.denominator);
}

export const signOf = (x: Numeric): number => Math.sign(x instanceof RRational ? Number(x.numerator) : toFloat(x)) + 0;
