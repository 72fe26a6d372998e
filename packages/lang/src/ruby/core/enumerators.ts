import { msg } from '@tutti/words';
import { requireBlock } from '../model/builtin.ts';
import { Core } from '../model/classes.ts';
import { RubyError } from '../model/errors.ts';
import { NativeProc } from '../model/native-proc.ts';
import {
  classMethods,
  Invocation,
  invoke,
  MethodSend,
  methods,
  send,
  type Call,
  type Outcome,
  type Steps,
} from '../model/native.ts';
import { isTruthy, RObject, type RClass, type Value } from '../model/object.ts';
import type { RProc } from '../model/proc.ts';
import { float, isNumeric, RArray, RRange, RString } from '../model/values.ts';
import { Coroutine, Handover, Resumption } from '../vm/effects.ts';
import { asCount, asIndex, asName, pair } from './arguments.ts';
import { caseEqual } from './compare.ts';
import { toList } from './enumerable.ts';
import { RHash } from '../model/hash.ts';
import { inspect, joinEach } from './inspect.ts';
import { listOf, packed, REnumerator, settled, walk, yielding } from './iteration.ts';

/** The `y` of `Enumerator.new { |y| y << 1 }`. */
class Yielder extends RObject {
  constructor(readonly block: RProc) {
    super();
  }
  get cls(): RClass {
    return Core.Yielder;
  }
  override contents(): Value[] {
    return [this.block];
  }
}

/** An enumerator whose items are whatever `produce` gives to the block. */
function generated(captured: Value[], produce: (call: Call, block: RProc) => Outcome, isLazy = false): REnumerator {
  return new REnumerator(
    new NativeProc((call) => produce(call, requireBlock(call)), captured),
    'call',
    [],
    false,
    isLazy,
  );
}

const spent = (): RubyError =>
  new RubyError(Core.StopIteration, msg('There are no more items to take.'), {
    rubyMessage: 'iteration reached an end',
  });

function* peek(call: Call, self: REnumerator): Steps {
  if (!self.cursor) {
    const coroutine: Coroutine = new Coroutine(function* () {
      try {
        yield self.run(
          new NativeProc(function* (_, ...values) {
            cursor.peeked = packed(values);
            return yield new Handover(coroutine, null);
          }),
        );
      } finally {
        cursor.coroutine = undefined;
      }
      return null;
    });
    const cursor: REnumerator['cursor'] & object = (self.cursor = { coroutine, peeked: undefined });
    call.spend(180);
  }
  const { cursor } = self;
  if (cursor.peeked === undefined && cursor.coroutine) yield new Resumption(cursor.coroutine);
  if (cursor.peeked === undefined) throw spent();
  return cursor.peeked;
}

/** Runs the enumerator's own method with a block that passes one more value on. */
function withExtra(self: REnumerator, block: RProc, extra: () => Value): Outcome {
  return self.run(new NativeProc((_, ...values) => invoke(block, packed(values), extra()), [block]));
}

const withIndex = yielding<REnumerator>((call, self, block, offset?) => {
  let index = offset === undefined || offset === null ? 0 : asIndex(call, offset);
  return withExtra(self, block, () => index++);
});

function sizeOf(call: Call, self: REnumerator): Outcome {
  const { receiver, method, args } = self;
  if (method === 'loop' || (method === 'cycle' && !args.length)) return float(Infinity);
  if (receiver instanceof RRange && method === 'each') return send(receiver, 'size');
  const countable =
    receiver instanceof RArray ||
    receiver instanceof RRange ||
    receiver instanceof RString ||
    receiver instanceof RHash;
  return countable || isNumeric(receiver)
    ? listOf(call, new REnumerator(receiver, method, args, self.hasKeywords)).length
    : null;
}

function show(call: Call, { receiver, method, args }: REnumerator): string {
  if (receiver instanceof NativeProc) return '#<Enumerator: #<Enumerator::Generator>:each>';
  const listed = args.length ? `(${joinEach(call, args, ', ', (argument) => inspect(call, argument))})` : '';
  const isSequence =
    (method === 'step' || method === '%') &&
    (isNumeric(receiver) || (receiver instanceof RRange && isNumeric(receiver.first)));
  const shown = inspect(call, receiver);
  if (isSequence) return `(${receiver instanceof RRange ? `(${shown})` : shown}.${method}${listed})`;
  return `#<Enumerator: ${shown}:${method}${listed}>`;
}

const chain = (call: Call, ...sources: Value[]): Value =>
  generated(call.array(sources).items, function* (inner, block) {
    for (const source of sources) yield* settled(walk(inner, source, { block, finish: () => null }));
    return null;
  });

const STOP = Symbol('stop');

/** Turns one item into those to pass on. STOP among them ends the stream. */
type LazyStep = (item: Value, result: Value, call: Call) => readonly (Value | typeof STOP)[];

/** A lazy enumerator that sends each item of `source` through the block, if any, and then a fresh step. */
function lazily(source: Value, block: RProc | undefined, makeStep: () => LazyStep, held: Value[] = []): REnumerator {
  const produce = (call: Call, downstream: RProc): Outcome => {
    const lazyStep = makeStep();
    const pass = new NativeProc(function* (inner, item = null) {
      for (const next of lazyStep(item, block ? yield invoke(block, item) : item, inner)) {
        if (next === STOP) return true;
        yield invoke(downstream, next);
      }
      return false;
    });
    return walk(call, source, { block: pass, visit: (_, stopped) => stopped === true, finish: () => null });
  };
  return generated([source, block ?? null, ...held], produce, true);
}

const staged =
  (lazyStep: LazyStep) =>
  (call: Call, self: Value): Value =>
    lazily(self, requireBlock(call), () => lazyStep);

function lazyWithIndex(call: Call, self: Value, offset?: Value): Value {
  const start = offset === undefined || offset === null ? 0 : asIndex(call, offset);
  const indexed = lazily(self, undefined, () => {
    let index = start;
    return (item) => [pair(item, index++)];
  });
  return call.block ? lazily(indexed, call.block, () => (both) => [(both as RArray).items[0] ?? null]) : indexed;
}

export const enumeratorTables = [
  classMethods(Core.Enumerator, {
    'new (0..1)': (call) => {
      const body = requireBlock(call);
      return generated([body], (_, block) => invoke(body, new Yielder(block)));
    },
    'produce (0..1)': (call, _, start?) => {
      const step = requireBlock(call);
      return generated([step, start ?? null], function* (_, block) {
        try {
          for (let value = start === undefined ? yield invoke(step) : start; ; value = yield invoke(step, value))
            yield invoke(block, value);
        } catch (error) {
          if (error instanceof RubyError && error.cls === Core.StopIteration) return null;
          throw error;
        }
      });
    },
  }),
  methods<Yielder>(Core.Yielder, {
    'yield call (0..)': (_, self, ...values) => new Invocation(self.block, values),
    *'<<'(_, self, value) {
      yield invoke(self.block, value);
      return self;
    },
    to_proc: (_, self) => self.block,
  }),
  methods<REnumerator>(Core.Enumerator, {
    each: (call, self) => (call.block ? self.run(call.block) : self),
    'with_index (0..1)': withIndex,
    'each_with_index (0..0)': withIndex,
    with_object: yielding(function* (_, self, block, memo) {
      yield* settled(withExtra(self, block, () => memo));
      return memo;
    }),
    *next(call, self) {
      const value = yield* peek(call, self);
      if (self.cursor) self.cursor.peeked = undefined;
      return value;
    },
    peek,
    rewind: (_, self) => {
      self.cursor = undefined;
      return self;
    },
    size: sizeOf,
    'last (0..1)': (call, self, ...args) => new MethodSend(call.array(listOf(call, self)), 'last', args),
    '+': (call, self, other) => chain(call, self, other),
    'inspect to_s': (call, self) => call.string(self.isLazy ? '#<Enumerator::Lazy: ...>' : show(call, self)),
  }),
  methods<Value>(Core.Enumerable, {
    'chain (0..)': chain,
    lazy: (_, self) => lazily(self, undefined, () => (item) => [item]),
  }),
  methods<Value>(Core.Object, {
    'to_enum enum_for (0..)': (call, self, name = 'each', ...args) => new REnumerator(self, asName(call, name), args),
  }),
  methods<REnumerator>(Core.Lazy, {
    'map collect': staged((_, result) => [result]),
    'select filter find_all': staged((item, result) => (isTruthy(result) ? [item] : [])),
    reject: staged((item, result) => (isTruthy(result) ? [] : [item])),
    filter_map: staged((_, result) => (isTruthy(result) ? [result] : [])),
    'flat_map collect_concat': staged((_, result, call) =>
      result instanceof RArray || result instanceof REnumerator ? listOf(call, result) : [result],
    ),
    take_while: staged((item, result) => [isTruthy(result) ? item : STOP]),
    drop_while: (call, self) =>
      lazily(self, requireBlock(call), () => {
        let dropping = true;
        return (item, result) => {
          dropping &&= isTruthy(result);
          return dropping ? [] : [item];
        };
      }),
    take: (call, self, count) => {
      const wanted = asCount(call, count);
      return lazily(wanted ? self : new RArray([]), undefined, () => {
        let taken = 0;
        return (item) => (++taken < wanted ? [item] : [item, STOP]);
      });
    },
    drop: (call, self, count) => {
      const unwanted = asCount(call, count);
      return lazily(self, undefined, () => {
        let seen = 0;
        return (item) => (++seen > unwanted ? [item] : []);
      });
    },
    uniq: (call, self) =>
      lazily(self, call.block, () => {
        const seen = new RHash();
        return (item, key, inner) => {
          if (seen.has(key, inner)) return [];
          seen.set(key, true, inner);
          return [item];
        };
      }),
    compact: (_, self) => lazily(self, undefined, () => (item) => (item === null ? [] : [item])),
    grep: (_, self, pattern) =>
      lazily(self, undefined, () => (item, _, call) => (caseEqual(call, pattern, item) ? [item] : []), [pattern]),
    'zip (0..)': (_, self, ...others) =>
      lazily(
        self,
        undefined,
        () => {
          const cursors = others.map((other) => new REnumerator(other, 'each'));
          return (item, _, call) => [call.array([item, ...cursors.map((cursor) => nextOrNil(call, cursor))])];
        },
        others,
      ),
    'with_index each_with_index (0..1)': lazyWithIndex,
    force: toList,
    eager: (_, { receiver, method }) => new REnumerator(receiver, method),
    lazy: (_, self) => self,
  }),
];

function nextOrNil(call: Call, cursor: REnumerator): Value {
  try {
    return call.sendNow(cursor, 'next');
  } catch (error) {
    if (error instanceof RubyError && error.cls === Core.StopIteration) return null;
    throw error;
  }
}
