import { msg } from '@tutti/words';
import { argumentError } from '../model/errors.ts';
import type { Call, NativeFunction } from '../model/native.ts';
import { integer, rational, toFloat, toRational, truncated } from '../model/numbers.ts';
import { float, nameOf, RFloat, RRational, type Numeric } from '../model/values.ts';
import { asIndex, takeKeywords } from './arguments.ts';
import { chargeProduct, floorDivide, power } from './arithmetic.ts';

/** `up`, `even` and `down` say where a half goes. */
export type Rounding = 'floor' | 'ceil' | 'truncate' | 'up' | 'even' | 'down';

export function roundFraction(top: bigint, bottom: bigint, mode: Rounding): bigint {
  const below = floorDivide(top, bottom);
  const twiceRest = 2n * (top - below * bottom);
  if (twiceRest === 0n || mode === 'floor') return below;
  if (mode === 'ceil') return below + 1n;
  if (mode === 'truncate') return top < 0n ? below + 1n : below;
  if (twiceRest !== bottom) return twiceRest > bottom ? below + 1n : below;
  const upwards = mode === 'even' ? below % 2n !== 0n : top > 0n === (mode === 'up');
  return upwards ? below + 1n : below;
}

const MIRRORED: Partial<Record<Rounding, Rounding>> = { floor: 'ceil', ceil: 'floor' };

/** Judges by the decimal that a float is written as: 2.675 rounds up, although its double lies just below. */
function roundFloat(value: number, scale: number, mode: Rounding): number {
  if (value < 0) return -roundFloat(-value, scale, MIRRORED[mode] ?? mode);
  let below = Math.floor(value * scale);
  if ((below + 1) / scale <= value) below += 1;
  else if (below / scale > value) below -= 1;
  if (mode === 'floor' || mode === 'truncate' || below / scale === value) return below;
  const half = (below + 0.5) / scale;
  if (mode === 'ceil' || value > half) return below + 1;
  return value < half || mode === 'down' || (mode === 'even' && below % 2 === 0) ? below : below + 1;
}

function round(call: Call, value: Numeric, digits: number, mode: Rounding): Numeric {
  if (value instanceof RFloat) {
    if (digits === 0) return truncated(roundFloat(value.value, 1, mode));
    if (digits > 0 && (digits > 400 || !(Math.abs(value.value) * 10 ** Math.min(digits, 300) < 2 ** 52))) return value;
    if (digits > 0 && digits < 15) return float(roundFloat(value.value, 10 ** digits, mode) / 10 ** digits);
    call.spend(1000);
  } else if (digits >= 0 && !(value instanceof RRational)) return value;
  const { numerator, denominator } = toRational(value);
  const scale = BigInt(power(call, 10, Math.abs(digits)) as number | bigint);
  chargeProduct(call, numerator, denominator * scale);
  if (digits <= 0) return integer(roundFraction(numerator, denominator * scale, mode) * scale);
  const rounded = rational(roundFraction(numerator * scale, denominator, mode), scale, call);
  return value instanceof RFloat ? float(toFloat(rounded)) : rounded;
}

export const rounding =
  (mode: Rounding): NativeFunction<Numeric> =>
  (call, self, ...args) => {
    const half = call.hasKeywords ? (nameOf(takeKeywords(call, args).get('half')) ?? 'up') : mode;
    if (half !== mode && half !== 'up' && half !== 'even' && half !== 'down')
      throw argumentError(msg('half: can be :up, :even or :down.'));
    return round(call, self, args.length ? asIndex(call, args[0]) : 0, half);
  };

/** The fraction with the smallest denominator between two others, which are positive and in order. */
export function simplestBetween(call: Call, low: RRational, high: RRational): RRational {
  let [a, b, c, d] = [low.numerator, low.denominator, high.numerator, high.denominator];
  let [p, q, olderP, olderQ] = [1n, 0n, 0n, 1n];
  for (;;) {
    chargeProduct(call, a, d);
    const above = roundFraction(a, b, 'ceil');
    if (above * d < c) return rational(above * p + olderP, above * q + olderQ, call);
    const whole = above - 1n;
    [p, q, olderP, olderQ] = [whole * p + olderP, whole * q + olderQ, p, q];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}
