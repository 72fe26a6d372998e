// The methods that change an array in place.
import { Core } from '../model/classes.ts';
import { unfrozen } from '../model/errors.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import { invoke, MethodSend, methods, type Call, type NativeFunction } from '../model/native.ts';
import { RObject, type Value } from '../model/object.ts';
import { RRange, type RArray } from '../model/values.ts';
import { asCount, asIndex, asItems, outside, span } from './arguments.ts';
import { itemAt } from './arrays.ts';
import { equal, sameItems } from './compare.ts';
import { append, appendAll, joinedLists, REnumerator, walkPuller } from './iteration.ts';
import { numberSteps } from './sequences.ts';

function pad(call: Call, { items }: RArray, length: number): void {
  if (length <= items.length) return;
  if (length > LIMITS.items) throw limitError('items');
  call.spend(length - items.length);
  while (items.length < length) items.push(null);
}

function replaceSpan(call: Call, list: RArray, start: number, end: number, inserted: readonly Value[]): void {
  pad(call, unfrozen(list), start);
  const { items } = list;
  if (items.length - (Math.min(end, items.length) - start) + inserted.length > LIMITS.items) throw limitError('items');
  call.spend(8 + 2 * inserted.length + ((items.length - start) >> 2));
  if (inserted.length < 1000) items.splice(start, end - start, ...inserted);
  else list.items = items.slice(0, start).concat(inserted, items.slice(end));
}

function store(call: Call, self: RArray, index: Value, ...rest: Value[]): Value {
  const value = rest.pop()!;
  const { length } = unfrozen(self).items;
  if (rest.length || index instanceof RRange) {
    const range = span(call, length, index, rest[0], true);
    if (!range) throw outside(index, length);
    replaceSpan(call, self, ...range, ((value instanceof RObject && value.unpacked()) || [value]).slice());
    return value;
  }
  const given = asIndex(call, index);
  const at = given < 0 ? given + length : given;
  if (at < 0) throw outside(given, length);
  pad(call, self, at + 1);
  return (self.items[at] = value);
}

function remove(call: Call, self: RArray, index: Value, count?: Value): Value {
  const removed = itemAt(call, unfrozen(self), index, count);
  const range = span(call, self.items.length, index, count ?? (index instanceof RRange ? undefined : 1));
  if (range) replaceSpan(call, self, ...range, []);
  return removed;
}

const fill: NativeFunction<RArray> = (call, self, ...args) => {
  const value = call.block ? null : (args.shift() ?? null);
  const [from = null, count = null] = args;
  const { length } = unfrozen(self).items;
  let range: ReturnType<typeof span>;
  if (from instanceof RRange) range = span(call, length, from, undefined, true);
  else if (count === null) range = span(call, length, new RRange(from, null, false));
  else range = span(call, length, from ?? 0, count, true);
  if (!range) return self;
  pad(call, self, range[1]);
  const visit = (index: Value, result: Value): void => void store(call, self, index, call.block ? result : value);
  return walkPuller(call, numberSteps(call, range[0], range[1], 1, true), {
    block: call.block,
    visit,
    finish: () => self,
  });
};

/** The `!` form of a method: it keeps the result. Some answer nil when nothing changed. */
function inPlace(plain: string, { needsBlock = false, nilIfSame = false } = {}): NativeFunction<RArray> {
  return function* (call, self, ...args) {
    if (needsBlock && !call.block) return new REnumerator(self, call.name);
    const result = asItems(call, yield new MethodSend(unfrozen(self), plain, args, call.block));
    const same =
      nilIfSame && (plain === 'flatten' ? sameItems(call, result, self.items) : result.length === self.items.length);
    self.items = result.slice();
    return same ? null : self;
  };
}

export const arrayChanges = methods<RArray>(Core.Array, {
  '[]= (2..3)': store,
  '<<': (_, self, item) => {
    append(unfrozen(self), item);
    return self;
  },
  'push append (0..)': (call, self, ...items) => {
    appendAll(call, unfrozen(self), items);
    return self;
  },
  'unshift prepend (0..)': (call, self, ...items) => {
    replaceSpan(call, self, 0, 0, items);
    return self;
  },
  'concat (0..)': (call, self, ...lists) => {
    appendAll(call, unfrozen(self), joinedLists(call, lists, (list) => asItems(call, list)).items);
    return self;
  },
  'insert (1..)': (call, self, index, ...items) => {
    const given = asIndex(call, index);
    const at = given < 0 ? given + self.items.length + 1 : given;
    if (at < 0) throw outside(given, self.items.length);
    if (items.length) replaceSpan(call, self, at, at, items);
    return self;
  },
  'pop (0..1)': (call, self, count?) => {
    const { items } = unfrozen(self);
    return count === undefined
      ? (items.pop() ?? null)
      : call.array(items.splice(Math.max(0, items.length - asCount(call, count))));
  },
  'shift (0..1)': (call, self, count?) => {
    const { items } = unfrozen(self);
    // V8 moves the start of a small array, and the items of a large one.
    if (items.length > 16_000) call.spend(items.length >> 3);
    return count === undefined ? (items.shift() ?? null) : call.array(items.splice(0, asCount(call, count)));
  },
  'slice! (1..2)': remove,
  delete_at: (call, self, index) => remove(call, self, asIndex(call, index)),
  delete: (call, self, unwanted) => {
    const kept = unfrozen(self).items.filter((item) => !equal(call, item, unwanted));
    if (kept.length === self.items.length) return call.block ? invoke(call.block, unwanted) : null;
    self.items = kept;
    return unwanted;
  },
  clear: (_, self) => {
    unfrozen(self).items = [];
    return self;
  },
  replace: (call, self, other) => {
    unfrozen(self).items = asItems(call, other).slice();
    return self;
  },
  'fill (0..3)': fill,
  'map! collect!': inPlace('map', { needsBlock: true }),
  'select! filter!': inPlace('select', { needsBlock: true, nilIfSame: true }),
  'reject!': inPlace('reject', { needsBlock: true, nilIfSame: true }),
  keep_if: inPlace('select', { needsBlock: true }),
  delete_if: inPlace('reject', { needsBlock: true }),
  'sort_by!': inPlace('sort_by', { needsBlock: true }),
  'sort!': inPlace('sort'),
  'reverse!': inPlace('reverse'),
  'rotate! (0..1)': inPlace('rotate'),
  'uniq!': inPlace('uniq', { nilIfSame: true }),
  'compact!': inPlace('compact', { nilIfSame: true }),
  'flatten! (0..1)': inPlace('flatten', { nilIfSame: true }),
});
