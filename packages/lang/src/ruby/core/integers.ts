import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { argumentError, RubyError } from '../model/errors.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import { classMethods, methods, type Call, type NativeFunction } from '../model/native.ts';
import { bitLength, gcd, integer, wordsIn, zeroDivision } from '../model/numbers.ts';
import type { Value } from '../model/object.ts';
import { isInteger, RRange, type Integer } from '../model/values.ts';
import { asCount, asIndex, asNumeric, needs } from './arguments.ts';
import { add, big, chargeProduct, floor, modulo, negate, power, subtract } from './arithmetic.ts';
import { integerText } from './inspect.ts';
import { each, yielding } from './iteration.ts';
import { numberSteps, rangeSteps } from './sequences.ts';

function asBig(call: Call, value: Value): bigint {
  if (!isInteger(value)) throw needs(call, msg('a whole number'), value);
  return big(call, value);
}

const isInt32 = (value: Value): value is number => typeof value === 'number' && (value | 0) === value;

const bitwise =
  (small: (a: number, b: number) => number, large: (a: bigint, b: bigint) => bigint): NativeFunction<Integer> =>
  (call, self, other) =>
    isInt32(self) && isInt32(other) ? small(self, other) : integer(large(big(call, self), asBig(call, other)));

function shift(call: Call, value: Integer, places: number): Integer {
  if (typeof value === 'number' && Math.abs(places) < 64) {
    const shifted = Math.floor(value * 2 ** places) + 0;
    if (Number.isSafeInteger(shifted)) return shifted;
  }
  if (value === 0) return 0;
  if (places > LIMITS.bits) throw limitError('bits');
  call.spend(Math.max(0, places >> 6));
  return integer(big(call, value) << BigInt(Math.max(places, -2 * LIMITS.bits)));
}

export function asBase(call: Call, value: Value): number {
  const base = asIndex(call, value);
  if (base < 2 || base > 36) throw argumentError(msg('The base must be from 2 to 36, not {base}.', { base }));
  return base;
}

function modularPower(call: Call, base: bigint, exponent: bigint, modulus: bigint): Integer {
  if (modulus === 0n) throw zeroDivision();
  if (exponent < 0n)
    throw new RubyError(Core.RangeError, msg('pow with a modulus needs a power that is not negative.'));
  let result = 1n;
  for (const bit of integerText(call, exponent, 2)) {
    for (let products = 0; products < 4; products++) chargeProduct(call, modulus, modulus);
    result = (result * result) % modulus;
    if (bit === '1') result = (result * (base % modulus)) % modulus;
  }
  return modulo(call, integer(result), integer(modulus)) as Integer;
}

const notNegative = (call: Call, value: bigint): bigint => {
  if (value < 0n)
    throw new RubyError(Core.DomainError, msg('{name} does not work on a negative number.', { name: call.name }));
  return value;
};

function squareRoot(call: Call, value: bigint): Integer {
  if (value === 0n) return 0;
  for (let guess = 1n << BigInt((bitLength(value) + 1) >> 1); ;) {
    chargeProduct(call, value, guess);
    const better = (guess + value / guess) >> 1n;
    if (better >= guess) return integer(guess);
    guess = better;
  }
}

export const integerTables = [
  classMethods(Core.Integer, {
    sqrt: (call, _, value) => squareRoot(call, notNegative(call, big(call, floor(asNumeric(call, value))))),
  }),
  methods<Integer>(Core.Integer, {
    times: yielding((_, self, block) => {
      let n = 0;
      return each(block, () => (n < self ? n++ : undefined), self);
    }),
    upto: yielding((call, self, block, last) =>
      each(block, rangeSteps(call, new RRange(self, asNumeric(call, last), false)), self),
    ),
    downto: yielding((call, self, block, last) =>
      each(block, numberSteps(call, self, negate(floor(negate(asNumeric(call, last)))), -1), self),
    ),
    'succ next': (call, self) => add(call, self, 1),
    pred: (call, self) => subtract(call, self, 1),
    'even?': (_, self) => (typeof self === 'number' ? self % 2 === 0 : (self & 1n) === 0n),
    'odd?': (_, self) => (typeof self === 'number' ? self % 2 !== 0 : (self & 1n) === 1n),
    'to_i ord': (_, self) => self,
    '&': bitwise(
      (a, b) => a & b,
      (a, b) => a & b,
    ),
    '|': bitwise(
      (a, b) => a | b,
      (a, b) => a | b,
    ),
    '^': bitwise(
      (a, b) => a ^ b,
      (a, b) => a ^ b,
    ),
    '~': (call, self) => subtract(call, -1, self),
    '<<': (call, self, places) => shift(call, self, asIndex(call, places)),
    '>>': (call, self, places) => shift(call, self, -asIndex(call, places)),
    '[]': (call, self, bit) => (asIndex(call, bit) < 0 ? 0 : modulo(call, shift(call, self, -asIndex(call, bit)), 2)),
    'anybits?': (call, self, mask) => (big(call, self) & asBig(call, mask)) !== 0n,
    'allbits?': (call, self, mask) => (~big(call, self) & asBig(call, mask)) === 0n,
    'nobits?': (call, self, mask) => (big(call, self) & asBig(call, mask)) === 0n,
    bit_length: (call, self) => {
      call.spend(20 * wordsIn(BigInt(self)));
      return bitLength(BigInt(self));
    },
    size: () => 8,
    'pow (1..2)': (call, self, exponent, modulus?) =>
      modulus === undefined
        ? power(call, self, asNumeric(call, exponent))
        : modularPower(call, big(call, self), asBig(call, exponent), asBig(call, modulus)),
    gcd: (call, self, other) => integer(gcd(big(call, self), asBig(call, other), call)),
    lcm: (call, self, other) => {
      const [a, b] = [big(call, self), asBig(call, other)];
      chargeProduct(call, a, b);
      const multiple = a && b ? (a / gcd(a, b, call)) * b : 0n;
      return integer(multiple < 0n ? -multiple : multiple);
    },
    gcdlcm: (call, self, other) => call.array([call.sendNow(self, 'gcd', other), call.sendNow(self, 'lcm', other)]),
    ceildiv: (call, self, other) => negate(call.sendNow(negate(self), 'div', other) as Integer),
    'digits (0..1)': (call, self, base = 10) => {
      const radix = BigInt(asCount(call, base, 2));
      const digits: Value[] = [];
      for (let rest = notNegative(call, big(call, self)); rest > 0n || !digits.length; rest /= radix) {
        call.spend(20 + wordsIn(rest));
        digits.push(Number(rest % radix));
      }
      return call.array(digits);
    },
    'chr (0..1)': (call, self) => {
      if (self < 0 || self > 0x10ffff) throw new RubyError(Core.RangeError, msg('No character has this number.'));
      return call.string(String.fromCodePoint(Number(self)));
    },
    'to_s inspect (0..1)': (call, self, base = 10) =>
      call.string(
        typeof self === 'number' ? self.toString(asBase(call, base)) : integerText(call, self, asBase(call, base)),
      ),
  }),
];
