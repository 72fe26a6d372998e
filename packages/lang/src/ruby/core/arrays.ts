// Making arrays and reading from them.
import { msg } from '@tutti/words';
import { requireBlock } from '../model/builtin.ts';
import { Core } from '../model/classes.ts';
import { RubyError } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import {
  classMethods,
  invoke,
  MethodSend,
  methods,
  type Call,
  type NativeFunction,
  type Steps,
} from '../model/native.ts';
import { isTruthy, RObject, type Value } from '../model/object.ts';
import { RArray, RRange, RString } from '../model/values.ts';
import { asCount, asIndex, asItems, asText, outside, span } from './arguments.ts';
import { equal, order } from './compare.ts';
import { unique } from './folding.ts';
import { inspectList, joinEach, toText } from './inspect.ts';
import { append, building, each, joinedLists, listOf, REnumerator, walkPuller, yielding } from './iteration.ts';
import { numberSteps } from './sequences.ts';

export function itemAt(call: Call, { items }: RArray, index: Value, count?: Value): Value {
  if (index instanceof REnumerator && index.receiver instanceof RRange) {
    const [range, stride] = [span(call, items.length, index.receiver), asCount(call, index.args[0], 1)];
    call.spend(items.length);
    return range && call.array(items.slice(...range).filter((_, n) => n % stride === 0));
  }
  if (count === undefined && !(index instanceof RRange)) return items.at(asIndex(call, index)) ?? null;
  const range = span(call, items.length, index, count);
  return range && call.array(items.slice(...range));
}

/** Unlike `[]`, gives a nil for each place past the end. */
function paddedSpan(call: Call, { items }: RArray, range: RRange): Value[] {
  const [start, end] = span(call, items.length, range, undefined, true) ?? [0, 0];
  call.reserve(end - start);
  return Array.from({ length: end - start }, (_, n) => items[start + n] ?? null);
}

export function flattened(call: Call, items: readonly Value[], depth: number, into = new RArray([])): RArray {
  call.spend(4 + 3 * items.length);
  for (const item of items) {
    const inner = depth !== 0 && item instanceof RObject ? item.unpacked() : undefined;
    if (inner) call.nested(() => flattened(call, inner, depth - 1, into));
    else append(into, item);
  }
  return into;
}

const join = (call: Call, items: readonly Value[], separator: string): string =>
  joinEach(call, items, separator, (item) => {
    const inner = item instanceof RObject && item.unpacked();
    return inner ? call.nested(() => join(call, inner, separator)) : toText(call, item);
  });

function membersOf(call: Call, list: Value): RHash {
  return RHash.from(
    asItems(call, list).map((item) => [item, true]),
    call,
  );
}

const keeping =
  (members: boolean): NativeFunction<RArray> =>
  (call, self, ...others) => {
    let items = listOf(call, self);
    for (const other of others) {
      const hash = membersOf(call, other);
      call.spend(6 * items.length);
      items = items.filter((item) => hash.has(item, call) === members);
    }
    return call.array(members ? unique(call, items) : items);
  };

export const dig: NativeFunction = function* (_, self, key, ...deeper) {
  const found = yield new MethodSend(self, '[]', [key]);
  return found === null || !deeper.length ? found : yield new MethodSend(found, 'dig', deeper);
};

function* lastIndex(call: Call, self: RArray, sought?: Value): Steps {
  for (let n = self.items.length - 1; n >= 0; n--) {
    const item = self.items[n] ?? null;
    if (
      sought === undefined && call.block ? isTruthy(yield invoke(call.block, item)) : equal(call, item, sought ?? null)
    )
      return n;
  }
  return null;
}

/** Finds the first item for which the block gives true, or any for which it gives 0. */
export function* bisect(
  call: Call,
  length: number,
  itemOf: (index: number) => Value,
  answer: (item: Value, index: number) => Value,
): Steps {
  const block = requireBlock(call);
  let found: Value = null;
  for (let low = 0, high = Math.min(length, Number.MAX_SAFE_INTEGER); low < high;) {
    const middle = low + Math.floor((high - low) / 2);
    const item = itemOf(middle);
    const verdict = yield invoke(block, item);
    if (verdict === 0 || verdict === true) found = answer(item, middle);
    if (verdict === 0) break;
    if (verdict === true || (typeof verdict === 'number' && verdict < 0)) high = middle;
    else low = middle + 1;
  }
  return found;
}

const create: NativeFunction = (call, _, size = 0, filler = null) => {
  if (size instanceof RArray) return call.array(size.items.slice());
  const count = asCount(call, size);
  call.reserve(count);
  const list = building(call);
  if (call.block)
    return walkPuller(call, numberSteps(call, 0, count, 1, true), {
      block: call.block,
      visit: (_, item) => append(list, item),
      finish: () => list,
    });
  for (let n = 0; n < count; n++) list.items.push(filler);
  return list;
};

export const arrayTables = [
  classMethods(Core.Array, { 'new (0..2)': create, '[] (0..)': (call, _, ...items) => call.array(items) }),
  methods<RArray>(Core.Array, {
    '[] slice (1..2)': itemAt,
    at: (call, self, index) => self.items.at(asIndex(call, index)) ?? null,
    'fetch (1..2)': (call, { items }, index, fallback?) => {
      const found = items.at(asIndex(call, index));
      if (found !== undefined) return found;
      if (call.block) return invoke(call.block, index);
      if (fallback === undefined) throw outside(index, items.length);
      return fallback;
    },
    'dig (1..)': dig,
    'values_at (0..)': (call, self, ...indices) =>
      joinedLists(call, indices, (index) =>
        index instanceof RRange ? paddedSpan(call, self, index) : [itemAt(call, self, index)],
      ),
    'first (0..1)': (call, { items }, count?) =>
      count === undefined ? (items[0] ?? null) : call.array(items.slice(0, asCount(call, count))),
    'last (0..1)': (call, { items }, count?) =>
      count === undefined
        ? (items.at(-1) ?? null)
        : call.array(items.slice(Math.max(0, items.length - asCount(call, count)))),
    'size length': (_, self) => self.items.length,
    'empty?': (_, self) => self.items.length === 0,
    'to_a to_ary deconstruct': (_, self) => self,
    'include?': (call, self, sought) => self.items.some((item) => equal(call, item, sought)),
    'index (0..1)': (call, self, ...args) => new MethodSend(self, 'find_index', args, call.block),
    'rindex (0..1)': lastIndex,
    each_index: yielding((_, self, block) => {
      let n = 0;
      return each(block, () => (n < self.items.length ? n++ : undefined), self);
    }),
    assoc: (call, self, key) =>
      self.items.find((item) => item instanceof RArray && equal(call, item.items[0] ?? null, key)) ?? null,
    rassoc: (call, self, value) =>
      self.items.find((item) => item instanceof RArray && equal(call, item.items[1] ?? null, value)) ?? null,
    '+': (call, self, other) => call.array(self.items.concat(asItems(call, other))),
    '*': (call, { items }, times) => {
      if (times instanceof RString) return call.string(join(call, items, times.text));
      const length = items.length * asCount(call, times);
      call.reserve(length);
      const repeated: Value[] = [];
      for (let n = 0; n < length; n++) repeated.push(items[n % items.length]!);
      return call.array(repeated);
    },
    '- (1..1)': keeping(false),
    'difference (0..)': keeping(false),
    '& (1..1)': keeping(true),
    'intersection (0..)': keeping(true),
    '| union (0..)': (call, self, ...others) =>
      call.array(unique(call, joinedLists(call, [self, ...others], (list) => asItems(call, list)).items)),
    'intersect?': (call, self, other) => {
      const members = membersOf(call, other);
      return asItems(call, self).some((item) => members.has(item, call));
    },
    '==': equal,
    '<=>': order,
    reverse: (call, self) => call.array(self.items.toReversed()),
    'rotate (0..1)': (call, { items }, by = 1) => {
      const start = asIndex(call, by) % (items.length || 1);
      return call.array(items.slice(start).concat(items.slice(0, start)));
    },
    'flatten (0..1)': (call, self, depth = null) =>
      flattened(call, self.items, depth === null ? -1 : asIndex(call, depth)),
    transpose: (call, self) => {
      const rows = self.items.map((row) => asItems(call, row));
      const width = rows[0]?.length ?? 0;
      if (rows.some((row) => row.length !== width))
        throw new RubyError(Core.IndexError, msg('transpose needs lists that are all the same length.'));
      return call.array(Array.from({ length: width }, (_, n) => call.array(rows.map((row) => row[n]!))));
    },
    'join (0..1)': (call, self, separator = null) =>
      call.string(join(call, self.items, separator === null ? '' : asText(call, separator))),
    'inspect to_s': (call, self) => call.string(inspectList(call, self)),
    bsearch: (call, self) =>
      bisect(
        call,
        self.items.length,
        (n) => self.items[n] ?? null,
        (item) => item,
      ),
    bsearch_index: (call, self) =>
      bisect(
        call,
        self.items.length,
        (n) => self.items[n] ?? null,
        (_, n) => n,
      ),
  }),
];
