// Enumerable's methods that visit, pick and test items.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RubyError } from '../model/errors.ts';
import { invoke, methods, type Call, type NativeFunction, type Outcome } from '../model/native.ts';
import { isTruthy, RObject, type Value } from '../model/object.ts';
import { RArray } from '../model/values.ts';
import { asCount, asIndex, needs, pair } from './arguments.ts';
import { caseEqual, equal } from './compare.ts';
import {
  append,
  appendAll,
  building,
  each,
  gather,
  listOf,
  listPuller,
  pullerOf,
  REnumerator,
  settled,
  walk,
  yielding,
} from './iteration.ts';

/** Builds a list from what `add` makes of each item and the block's result. */
function collect(
  call: Call,
  source: Value,
  add: (list: RArray, item: Value, result: Value) => boolean | void,
  spreads = false,
): Outcome {
  const list = building(call);
  return walk(call, source, {
    block: call.block,
    spreads,
    visit: (item, result) => add(list, item, result),
    finish: () => list,
  });
}

export function take(call: Call, source: Value, count: number, finish = (list: RArray): Value => list): Outcome {
  const list = building(call);
  if (count === 0) return finish(list);
  return walk(call, source, {
    visit: (item) => {
      append(list, item);
      return list.items.length >= count;
    },
    finish: () => finish(list),
  });
}

/** Counts the items that pass the pattern or block, up to `enough`. */
function tally(
  call: Call,
  source: Value,
  pattern: Value | undefined,
  wanted: boolean,
  enough: number,
  answer: (count: number) => Value,
): Outcome {
  let count = 0;
  return walk(call, source, {
    block: pattern === undefined ? call.block : undefined,
    spreads: true,
    visit: (item, result) =>
      (pattern === undefined ? isTruthy(result) : caseEqual(call, pattern, item)) === wanted && ++count >= enough,
    finish: () => answer(count),
  });
}

function locate(
  call: Call,
  source: Value,
  sought: Value | undefined,
  answer: (item: Value, index: number) => Value,
  absent: Value = null,
): Outcome {
  let index = 0;
  let found = absent;
  return walk(call, source, {
    block: sought === undefined ? call.block : undefined,
    spreads: call.name === 'find_index',
    visit: (item, result) => {
      if (sought === undefined ? !isTruthy(result) : !equal(call, item, sought)) return void index++;
      found = answer(item, index);
      return true;
    },
    finish: () => found,
  });
}

const grep =
  (wanted: boolean): NativeFunction =>
  (call, self, pattern) => {
    const list = building(call);
    let matches = false;
    const test = (item: Value): boolean => (matches = caseEqual(call, pattern, item) === wanted);
    return walk(call, self, {
      block: call.block,
      first: (item) => (test(item) ? item : undefined),
      visit: (item, result) => void ((call.block ? matches : test(item)) && append(list, result)),
      finish: () => list,
    });
  };

export const toList = (call: Call, source: Value): Outcome => {
  const list = building(call);
  return walk(call, source, { visit: (item) => append(list, item), finish: () => list });
};

export const enumerableMethods = methods<Value>(Core.Enumerable, {
  'to_a entries': toList,
  each: yielding((call, self, block) => {
    const pull = pullerOf(call, self);
    if (!pull)
      throw new RubyError(Core.NoMethodError, msg('A class that includes Enumerable needs a method called each.'));
    return each(block, pull, self);
  }),
  each_entry: yielding((call, self, block) => walk(call, self, { block, finish: () => self })),
  'map collect': yielding((call, self) => collect(call, self, (list, _, result) => append(list, result), true)),
  'flat_map collect_concat': yielding((call, self) =>
    collect(
      call,
      self,
      (list, _, result) => appendAll(call, list, (result instanceof RObject && result.unpacked()) || [result]),
      true,
    ),
  ),
  'select filter find_all': yielding((call, self) =>
    collect(call, self, (list, item, result) => void (isTruthy(result) && append(list, item))),
  ),
  reject: yielding((call, self) =>
    collect(call, self, (list, item, result) => void (isTruthy(result) || append(list, item))),
  ),
  filter_map: yielding((call, self) =>
    collect(call, self, (list, _, result) => void (isTruthy(result) && append(list, result)), true),
  ),
  compact: (call, self) => collect(call, self, (list, item) => void (item === null || append(list, item))),
  partition: yielding((call, self) =>
    gather(call, self, (items, results) =>
      pair(
        call.array(items.filter((_, n) => isTruthy(results[n]))),
        call.array(items.filter((_, n) => !isTruthy(results[n]))),
      ),
    ),
  ),
  grep: grep(true),
  grep_v: grep(false),
  'find detect': yielding((call, self) => locate(call, self, undefined, (item) => item)),
  'find_index (0..1)': (call, self, sought?) =>
    sought === undefined && !call.block
      ? new REnumerator(self, call.name)
      : locate(call, self, sought, (_, index) => index),
  'include? member?': (call, self, sought) => locate(call, self, sought, () => true, false),
  'first (0..1)': (call, self, count?) =>
    count === undefined ? take(call, self, 1, ({ items }) => items[0] ?? null) : take(call, self, asCount(call, count)),
  take: (call, self, count) => take(call, self, asCount(call, count)),
  take_while: yielding((call, self) =>
    collect(call, self, (list, item, result) => !isTruthy(result) || append(list, item), true),
  ),
  drop: (call, self, count) => call.array(listOf(call, self).slice(asCount(call, count))),
  drop_while: yielding((call, self, block) => {
    const list = building(call);
    return walk(call, self, {
      block,
      first: (item) => (list.items.length ? undefined : item),
      visit: (item, result) => void ((list.items.length || !isTruthy(result)) && append(list, item)),
      finish: () => list,
    });
  }),
  'all? (0..1)': (call, self, pattern?) => tally(call, self, pattern, false, 1, (count) => count === 0),
  'any? (0..1)': (call, self, pattern?) => tally(call, self, pattern, true, 1, (count) => count > 0),
  'none? (0..1)': (call, self, pattern?) => tally(call, self, pattern, true, 1, (count) => count === 0),
  'one? (0..1)': (call, self, pattern?) => tally(call, self, pattern, true, 2, (count) => count === 1),
  'count (0..1)': (call, self, sought?) => {
    let count = 0;
    const block = sought === undefined ? call.block : undefined;
    const counts = (item: Value, result: Value): boolean =>
      sought === undefined ? !block || isTruthy(result) : equal(call, item, sought);
    return walk(call, self, {
      block,
      spreads: true,
      visit: (item, result) => void (counts(item, result) && count++),
      finish: () => count,
    });
  },
  each_with_index: yielding((call, self, block) => {
    let index = 0;
    return walk(call, self, { block, second: () => index++, finish: () => self });
  }),
  each_with_object: yielding((call, self, block, memo) =>
    walk(call, self, { block, second: () => memo, finish: () => call.hold(memo) }),
  ),
  reverse_each: yielding((call, self, block) =>
    each(block, listPuller(call.hold(call.array(listOf(call, self).reverse())).items), self),
  ),
  each_slice: yielding(function* (call, self, block, size) {
    const length = asCount(call, size, 1);
    const slice = building(call);
    const first = (item: Value): Value | undefined => {
      append(slice, item);
      return slice.items.length < length ? undefined : call.array(slice.items.splice(0));
    };
    yield* settled(walk(call, self, { block, first, finish: () => null }));
    if (slice.items.length) yield invoke(block, slice);
    return self;
  }),
  each_cons: yielding((call, self, block, size) => {
    const length = asCount(call, size, 1);
    const window = building(call);
    const first = (item: Value): Value | undefined => {
      append(window, item);
      if (window.items.length > length) window.items.shift();
      return window.items.length < length ? undefined : call.array(window.items.slice());
    };
    return walk(call, self, { block, first, finish: () => self });
  }),
  'cycle (0..1)': yielding((call, self, block, times?) => {
    const { items } = call.hold(call.array(listOf(call, self)));
    const total = times === undefined || times === null ? Infinity : asIndex(call, times) * items.length;
    let n = 0;
    return each(block, () => (n < total && items.length ? items[n++ % items.length] : undefined), null);
  }),
  'zip (0..)': function* (call, self, ...others) {
    const items = listOf(call, self);
    const columns = building(call);
    for (const other of others) {
      if (!call.runtime.respondsTo(other, 'each')) throw needs(call, msg('a list'), other);
      append(columns, yield* settled(take(call, other, items.length)));
    }
    call.spend(items.length * (others.length + 12));
    const rows = call.hold(
      call.array(
        items.map(
          (item, n) => new RArray([item, ...columns.items.map((column) => (column as RArray).items[n] ?? null)]),
        ),
      ),
    );
    return call.block ? yield each(call.block, listPuller(rows.items), null) : rows;
  },
});
