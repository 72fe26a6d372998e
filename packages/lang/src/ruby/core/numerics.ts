// What all numbers can do, then what is special to Floats and Rationals.
import { msg, sentences, type Message } from '@tutti/words';
import { classOf, Core } from '../model/classes.ts';
import { kindOf, typeError, type RubyError } from '../model/errors.ts';
import { methods, send, type Call, type NativeFunction, type Outcome, type Steps } from '../model/native.ts';
import { integer, toFloat, toRational, truncated, zeroDivision } from '../model/numbers.ts';
import type { Value } from '../model/object.ts';
import { float, isInteger, isNumeric, RArray, RFloat, RString, type Numeric, type RRational } from '../model/values.ts';
import { asNumeric, pair, takeKeywords } from './arguments.ts';
import { add, compareNumbers, divide, floor, modulo, multiply, negate, power, signOf, subtract } from './arithmetic.ts';
import { equal, incomparable } from './compare.ts';
import { integerText, toText } from './inspect.ts';
import { each, yielding } from './iteration.ts';
import { rounding, simplestBetween } from './rounding.ts';
import { numberSteps } from './sequences.ts';

function notANumber(call: Call, self: Numeric, other: Value): RubyError {
  let hint: Message | undefined;
  if (other instanceof RString) hint = msg('Use .to_i or .to_f to make text into a number.');
  if (other === null) hint = msg('Is a value missing, or a list too short?');
  const name = other === null ? 'nil' : classOf(other).name;
  return typeError(
    sentences(
      msg('{name} needs a number on both sides, but one side is {kind}.', { name: call.name, kind: kindOf(other) }),
      hint,
    ),
    {
      rubyMessage: `${name} can't be coerced into ${classOf(self).name}`,
    },
  );
}

/** Lets another kind of value, such as a tile, stand on the right of a number. */
function* coerced(call: Call, self: Numeric, other: Value): Steps {
  const both = yield send(other, 'coerce', self);
  if (!(both instanceof RArray) || both.items.length !== 2)
    throw typeError(msg('coerce must give a list of two values.'));
  return yield send(both.items[0]!, call.name, both.items[1]!);
}

const binary =
  (operate: (call: Call, a: Numeric, b: Numeric) => Value, refuse = notANumber): NativeFunction<Numeric> =>
  (call, self, other): Outcome => {
    if (isNumeric(other)) return operate(call, self, other);
    if (call.runtime.respondsTo(other, 'coerce')) return coerced(call, self, other);
    throw refuse(call, self, other);
  };

const comparison = (holds: (sign: number) => boolean): NativeFunction<Numeric> =>
  binary(
    (call, a, b) => holds(compareNumbers(call, a, b)),
    (_, a, b) => incomparable(a, b),
  );

function wholeQuotient(call: Call, a: Numeric, b: Numeric): Numeric {
  if (signOf(b) === 0) throw zeroDivision();
  return floor(divide(call, a, b));
}

function remainder(call: Call, a: Numeric, b: Numeric): Numeric {
  if (a instanceof RFloat || b instanceof RFloat) return float(toFloat(a) % toFloat(b));
  const rest = modulo(call, a, b);
  return signOf(rest) !== 0 && signOf(a) * signOf(b) < 0 ? subtract(call, rest, b) : rest;
}

function absolute(value: Numeric): Numeric {
  if (value instanceof RFloat) return float(Math.abs(value.value));
  return signOf(value) < 0 ? negate(value) : value;
}

function exactly(call: Call, value: Numeric): RRational {
  call.spend(value instanceof RFloat ? 600 : 20);
  return toRational(value);
}

function rationalize(call: Call, self: Numeric, tolerance?: Value): RRational {
  const size = exactly(call, absolute(self));
  const halfStep = self instanceof RFloat ? 2 ** (Math.floor(Math.log2(Math.abs(self.value))) - 53) : 0;
  const margin = exactly(call, tolerance === undefined ? float(halfStep) : absolute(asNumeric(call, tolerance)));
  if (margin.numerator === 0n) return toRational(self);
  const simplest = simplestBetween(
    call,
    subtract(call, size, margin) as RRational,
    add(call, size, margin) as RRational,
  );
  return signOf(self) < 0 ? (negate(simplest) as RRational) : simplest;
}

const step = yielding<Numeric>((call, self, block, ...args) => {
  const keywords = takeKeywords(call, args);
  const [limit = keywords.get('to') ?? null, by = keywords.get('by') ?? 1] = args;
  return each(
    block,
    numberSteps(call, self, limit === null ? null : asNumeric(call, limit), asNumeric(call, by)),
    self,
  );
});

const fractionText = (call: Call, { numerator, denominator }: RRational): string =>
  `${integerText(call, numerator)}/${integerText(call, denominator)}`;

export const numericTables = [
  methods<Numeric>(Core.Numeric, {
    '+': binary(add),
    '-': binary(subtract),
    '*': binary(multiply),
    '/': binary(divide),
    '% modulo': binary(modulo),
    '** pow': binary(power),
    div: binary(wholeQuotient),
    fdiv: binary((_, a, b) => float(toFloat(a) / toFloat(b))),
    quo: binary((call, a, b) => divide(call, isInteger(a) ? toRational(a) : a, b)),
    remainder: binary(remainder),
    divmod: binary((call, a, b) => pair(wholeQuotient(call, a, b), modulo(call, a, b))),
    '<': comparison((sign) => sign < 0),
    '<=': comparison((sign) => sign <= 0),
    '>': comparison((sign) => sign > 0),
    '>=': comparison((sign) => sign >= 0),
    '== ===': equal,
    '<=>': (call, self, other) => {
      const sign = isNumeric(other) ? compareNumbers(call, self, other) : NaN;
      return Number.isNaN(sign) ? null : sign;
    },
    '-@': (_, self) => negate(self),
    '+@ real': (_, self) => self,
    'abs magnitude': (_, self) => absolute(self),
    abs2: (call, self) => multiply(call, self, self),
    'zero?': (_, self) => signOf(self) === 0,
    'nonzero?': (_, self) => (signOf(self) === 0 ? null : self),
    'positive?': (_, self) => signOf(self) > 0,
    'negative?': (_, self) => signOf(self) < 0,
    'integer?': (_, self) => isInteger(self),
    'real?': () => true,
    'finite?': (_, self) => !(self instanceof RFloat) || Number.isFinite(self.value),
    'infinite?': (_, self) =>
      self instanceof RFloat && Math.abs(self.value) === Infinity ? Math.sign(self.value) : null,
    to_f: (_, self) => float(toFloat(self)),
    'to_i to_int': (call, self) => (self instanceof RFloat ? truncated(self.value) : rounding('truncate')(call, self)),
    to_r: exactly,
    'rationalize (0..1)': rationalize,
    numerator: (call, self) => integer(exactly(call, self).numerator),
    denominator: (call, self) => integer(exactly(call, self).denominator),
    'round (0..2)': rounding('up'),
    'floor (0..1)': rounding('floor'),
    'ceil (0..1)': rounding('ceil'),
    'truncate (0..1)': rounding('truncate'),
    'step (0..2)': step,
    coerce: (call, self, other) =>
      isInteger(self) && isInteger(other)
        ? pair(other, self)
        : pair(float(toFloat(asNumeric(call, other))), float(toFloat(self))),
  }),
  methods<RFloat>(Core.Float, {
    'nan?': (_, self) => Number.isNaN(self.value),
    'to_s inspect': (call, self) => call.string(toText(call, self)),
  }),
  methods<RRational>(Core.Rational, {
    to_s: (call, self) => call.string(fractionText(call, self)),
    inspect: (call, self) => call.string(`(${fractionText(call, self)})`),
  }),
];
