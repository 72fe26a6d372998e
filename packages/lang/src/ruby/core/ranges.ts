import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { argumentError, kindOf, RubyError } from '../model/errors.ts';
import { classMethods, methods, type Call, type NativeFunction, type Outcome } from '../model/native.ts';
import { toFloat } from '../model/numbers.ts';
import { isTruthy, type Value } from '../model/object.ts';
import { float, isInteger, isNumeric, RFloat, RRange, type Integer } from '../model/values.ts';
import { asCount, asNumeric, pair } from './arguments.ts';
import { add, divide, floor, multiply, signOf, subtract } from './arithmetic.ts';
import { bisect } from './arrays.ts';
import { equal, order } from './compare.ts';
import { take } from './enumerable.ts';
import { sum } from './folding.ts';
import { inspect, toText } from './inspect.ts';
import { each, listOf, yielding } from './iteration.ts';
import { numberSteps, rangeSteps } from './sequences.ts';
import { extreme } from './sorting.ts';

export function makeRange(call: Call, first: Value, last: Value, exclusive: boolean): RRange {
  const comparable =
    first === null ||
    last === null ||
    (typeof first === typeof last && order(call, first, last) !== null) ||
    (isNumeric(first) && isNumeric(last));
  if (!comparable)
    throw argumentError(
      msg('A range cannot go from {first} to {second}.', { first: kindOf(first), second: kindOf(last) }),
      {
        rubyMessage: 'bad value for range',
      },
    );
  const range = new RRange(first, last, exclusive);
  range.frozen = true;
  return range;
}

function covers(call: Call, { first, last, exclusive }: RRange, value: Value): boolean {
  if (isNumeric(first ?? last) && !isNumeric(value)) return false;
  if (first !== null && (order(call, first, value) ?? 1) > 0) return false;
  return last === null || (order(call, value, last) ?? 1) < (exclusive ? 0 : 1);
}

/** The last whole number of a range that starts on one and has an end. */
function lastWhole(call: Call, { last, exclusive }: RRange): Integer {
  const whole = floor(asNumeric(call, last));
  return exclusive && equal(call, whole, last) ? (subtract(call, whole, 1) as Integer) : whole;
}

function size(call: Call, range: RRange): Value {
  const { first, last } = range;
  if (!isNumeric(first)) return null;
  if (last === null || (last instanceof RFloat && last.value === Infinity)) return float(Infinity);
  const count = add(
    call,
    lastWhole(call, new RRange(0, subtract(call, asNumeric(call, last), first), range.exclusive)),
    1,
  );
  return signOf(count) < 0 ? 0 : count;
}

const isEmpty = (call: Call, { first, last, exclusive }: RRange): boolean =>
  last !== null && (order(call, first, last) ?? 1) > (exclusive ? -1 : 0);

const endless = (call: Call): RubyError =>
  new RubyError(Core.RangeError, msg('This range has no end there, so it has no {name}.', { name: call.name }));

const minimum: NativeFunction<RRange> = (call, self, count?) => {
  if (call.block || count !== undefined) return extreme(call, self, -1, count);
  return isEmpty(call, self) ? null : self.first;
};

function maximum(call: Call, self: RRange, count?: Value): Outcome {
  if (self.last === null) throw endless(call);
  if (call.block || count !== undefined || (self.exclusive && !isInteger(self.last)))
    return extreme(call, self, 1, count);
  if (isEmpty(call, self)) return null;
  return self.exclusive ? lastWhole(call, self) : self.last;
}

const step = yielding<RRange>((call, self, block, by = 1) => {
  const { first, last, exclusive } = self;
  if (isNumeric(first))
    return each(
      block,
      numberSteps(call, first, last === null ? null : asNumeric(call, last), asNumeric(call, by), exclusive),
      self,
    );
  const stride = asCount(call, by, 1);
  const pull = rangeSteps(call, self);
  let skip = 0;
  return each(
    block,
    () => {
      for (; skip > 0 && pull() !== undefined; skip--);
      skip = stride - 1;
      return pull();
    },
    self,
  );
});

const dots = (range: RRange): string => (range.exclusive ? '...' : '..');

export const rangeTables = [
  classMethods(Core.Range, {
    'new (2..3)': (call, _, first, last, exclusive?) => makeRange(call, first, last, isTruthy(exclusive)),
  }),
  methods<RRange>(Core.Range, {
    begin: (_, self) => self.first,
    end: (_, self) => self.last,
    'exclude_end?': (_, self) => self.exclusive,
    'first (0..1)': (call, self, count?) => (count === undefined ? self.first : take(call, self, asCount(call, count))),
    'last (0..1)': (call, self, count?) => {
      if (self.last === null) throw endless(call);
      if (count === undefined) return self.last;
      const items = listOf(call, self);
      return call.array(items.slice(Math.max(0, items.length - asCount(call, count))));
    },
    'to_a entries': (call, self) => {
      if (self.last === null)
        throw new RubyError(Core.RangeError, msg('This range never ends, so it cannot become a list.'));
      const count = isInteger(self.first) ? size(call, self) : 0;
      call.reserve(isNumeric(count) ? toFloat(count) : 0);
      return call.array(listOf(call, self));
    },
    size,
    'min (0..1)': minimum,
    'max (0..1)': maximum,
    minmax: (call, self) => pair(call.sendNow(self, 'min'), call.sendNow(self, 'max')),
    'sum (0..1)': (call, self, start = 0) => {
      if (call.block || !isInteger(self.first) || !isInteger(self.last) || !isNumeric(start))
        return sum(call, self, start);
      const twice = multiply(call, size(call, self) as Integer, add(call, self.first, lastWhole(call, self)));
      return add(call, start, divide(call, twice, 2));
    },
    'step % (0..1)': step,
    'include? member?': (call, self, value) =>
      isNumeric(self.first ?? self.last)
        ? covers(call, self, value)
        : listOf(call, self).some((item) => equal(call, item, value)),
    '===': covers,
    bsearch: (call, self) =>
      bisect(
        call,
        toFloat(asNumeric(call, size(call, self))),
        (n) => add(call, asNumeric(call, self.first), n),
        (value) => value,
      ),
    'cover?': (call, self, value) =>
      value instanceof RRange
        ? covers(call, self, value.first) && covers(call, self, call.sendNow(value, 'max'))
        : covers(call, self, value),
    '==': equal,
    to_s: (call, self) => call.string(toText(call, self.first) + dots(self) + toText(call, self.last)),
    inspect: (call, self) =>
      call.string([self.first, self.last].map((end) => (end === null ? '' : inspect(call, end))).join(dots(self))),
  }),
];
