import { msg } from '@tutti/words';
import { Core } from './classes.ts';
import { RubyError } from './errors.ts';
import { limitError, LIMITS, type Meter } from './limits.ts';
import { RFloat, RRational, type Integer, type Numeric } from './values.ts';

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Upper bounds on a bigint's size, which cost a few comparisons to find. */
const SIZES = [64, 256, 1024, 4096, 16_384, 50_000, LIMITS.bits].map((bits) => {
  const above = 1n << BigInt(bits);
  return { words: bits >> 6, above, below: -above };
});

/** About how many 64-bit words an integer takes. */
export function wordsIn(value: bigint): number {
  for (const { words, above, below } of SIZES) if (value < above && value > below) return words;
  throw limitError('bits');
}

/** The Integer for a bigint: a plain number whenever it fits. */
export function integer(value: bigint): Integer {
  if (value <= SAFE && value >= -SAFE) return Number(value);
  wordsIn(value);
  return value;
}

/** The Integer for a float, without its fraction. */
export function truncated(value: number): Integer {
  const whole = Math.trunc(value) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  if (Number.isFinite(whole)) return BigInt(whole);
  const name = formatFloat(value);
  throw new RubyError(Core.FloatDomainError, msg('{name} cannot be turned into a whole number.', { name }), {
    rubyMessage: name,
  });
}

export const bitLength = (value: bigint): number => {
  const hex = (value < 0n ? ~value : value).toString(16);
  return hex.length * 4 - 4 + (32 - Math.clz32(parseInt(hex[0]!, 16)));
};

export function toFloat(value: Numeric): number {
  if (typeof value === 'number') return value;
  if (value instanceof RFloat) return value.value;
  if (typeof value === 'bigint') return Number(value);
  const { numerator, denominator } = value;
  const top = Number(numerator);
  const bottom = Number(denominator);
  if (Math.abs(top) <= 2 ** 53 && bottom <= 2 ** 53) return top / bottom;
  // Divide at 80 bits, so that neither side overflows.
  const shift = 80 - (bitLength(numerator) - bitLength(denominator));
  return Number((numerator << BigInt(shift)) / denominator) * 2 ** -(shift >> 1) * 2 ** -(shift - (shift >> 1));
}

export const zeroDivision = (): RubyError =>
  new RubyError(Core.ZeroDivisionError, msg('A number cannot be divided by 0.'), { rubyMessage: 'divided by 0' });

export function gcd(a: bigint, b: bigint, meter?: Meter): bigint {
  const cost = 12 + 2 * wordsIn(a);
  while (b !== 0n) {
    meter?.spend(cost);
    [a, b] = [b, a % b];
  }
  return a < 0n ? -a : a;
}

export function rational(numerator: bigint, denominator: bigint, meter?: Meter): RRational {
  if (denominator === 0n) throw zeroDivision();
  wordsIn(denominator);
  const divisor = gcd(numerator, denominator, meter) * (denominator < 0n ? -1n : 1n);
  return new RRational(numerator / divisor, denominator / divisor);
}

/** The exact value of any finite number. */
export function toRational(value: Numeric): RRational {
  if (value instanceof RRational) return value;
  if (!(value instanceof RFloat)) return new RRational(BigInt(value), 1n);
  let scaled = value.value;
  let doublings = 0n;
  truncated(scaled);
  for (; !Number.isInteger(scaled); doublings++) scaled *= 2;
  return new RRational(BigInt(scaled), 1n << doublings);
}

/** As Ruby's `Float#to_s`. */
export function formatFloat(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (Number.isInteger(value) ? size < 1e15 : size >= 1e-4)
    return Number.isInteger(value) ? `${value}.0` : String(value);
  const [, digits, sign, power] = /^(.*)e([+-])(\d+)$/.exec(value.toExponential())!;
  return `${digits}${digits!.includes('.') ? '' : '.0'}e${sign}${power!.padStart(2, '0')}`;
}
