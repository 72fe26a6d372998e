// Enumerable's methods that add up, order and group items.
import { requireBlock } from '../builtin.ts';
import { Core } from '../classes.ts';
import { argumentError } from '../errors.ts';
import { RHash } from '../hash.ts';
import { invoke, methods, type Call, type NativeFunction, type Outcome, type Steps } from '../native.ts';
import { toFloat } from '../numbers.ts';
import { isTruthy, type Value } from '../object.ts';
import type { RProc } from '../proc.ts';
import { float, isNumeric, RArray, RFloat } from '../values.ts';
import { asCount, asItems, asName, pair } from './arguments.ts';
import { add, multiply, signOf } from './arithmetic.ts';
import { caseEqual, compare, equal, incomparable } from './compare.ts';
import { append, building, gather, listOf, REnumerator, settled, walk, yielding } from './iteration.ts';
import { symbolProc } from './procs.ts';

/** `items` in the order of `keys`. */
function sortedBy(call: Call, items: Value[], keys: Value[]): Value[] {
  if (!keys.every((key) => typeof key === 'number')) {
    return items
      .map((_, n) => n)
      .sort((a, b) => (call.spend(4), compare(call, keys[a]!, keys[b]!)))
      .map((n) => items[n]!);
  }
  call.spend(keys.length * Math.log2(keys.length + 1) * (items === keys ? 1.5 : 4));
  if (items === keys) return Array.from(Float64Array.from(keys).sort(), (key) => ((key | 0) === key ? key | 0 : key));
  return items
    .map((_, n) => n)
    .sort((a, b) => keys[a]! - keys[b]!)
    .map((n) => items[n]!);
}

/** A merge sort, because the block may sleep. */
function* sortedWith(call: Call, items: Value[], block: RProc): Steps<Value[]> {
  call.hold(new RArray(items));
  for (let width = 1; width < items.length; width *= 2) {
    const merged: Value[] = [];
    for (let start = 0; start < items.length; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, items.length), Math.min(start + 2 * width, items.length)];
      let [left, right] = [start, middle];
      while (left < middle && right < end) {
        const sign = yield invoke(block, items[left]!, items[right]!);
        if (!isNumeric(sign)) throw incomparable(items[left]!, items[right]!);
        merged.push(items[signOf(sign) > 0 ? right++ : left++]!);
      }
      while (left < middle) merged.push(items[left++]!);
      while (right < end) merged.push(items[right++]!);
    }
    items = merged;
  }
  return items;
}

function* sorted(call: Call, source: Value): Steps<Value[]> {
  const items = listOf(call, source);
  return call.block ? yield* sortedWith(call, items, call.block) : sortedBy(call, items, items);
}

const ends = (call: Call, items: Value[], direction: number, count: Value): RArray =>
  call.array((direction > 0 ? items.reverse() : items).slice(0, asCount(call, count)));

/** The item whose key is largest (direction 1) or smallest (-1); of equals, the first. */
function extremeBy(call: Call, source: Value, direction: number, count: Value | undefined): Outcome {
  if (count !== undefined && count !== null)
    return gather(call, source, (items, keys) => ends(call, sortedBy(call, items, keys), direction, count));
  let best: Value = null;
  let bestKey: Value | undefined;
  const visit = (item: Value, key: Value): void => {
    if (bestKey === undefined || compare(call, key, bestKey) * direction > 0) [best, bestKey] = [item, key];
  };
  return walk(call, source, { block: call.block, visit, finish: () => best });
}

function* extremeWith(call: Call, source: Value, direction: number, count: Value | undefined): Steps {
  if (count !== undefined) return ends(call, yield* sorted(call, source), direction, count);
  const [first = null, ...others] = call.hold(call.array(listOf(call, source))).items;
  let best = first;
  for (const item of others) {
    const sign = yield invoke(call.block!, item, best);
    if (!isNumeric(sign)) throw incomparable(item, best);
    if (signOf(sign) * direction > 0) best = item;
  }
  return best;
}

export const extreme = (call: Call, source: Value, direction: number, count?: Value): Outcome =>
  (call.block ? extremeWith : extremeBy)(call, source, direction, count);

/** Floats are added with a running correction, as Ruby does, so that ten times 0.1 is 1.0. */
export function sum(call: Call, source: Value, start: Value = 0): Outcome {
  let total = start;
  let correction = 0;
  const corrected = (): Value => (total instanceof RFloat && correction ? float(total.value + correction) : total);
  const visit = (_: Value, term: Value): void => {
    if (!isNumeric(total) || !isNumeric(term)) {
      total = call.sendNow(corrected(), '+', term);
      correction = 0;
      return;
    }
    const before = total;
    total = add(call, before, term);
    if (!(total instanceof RFloat) || !Number.isFinite(total.value)) return;
    const [a, b] = [toFloat(before), toFloat(term)];
    correction += Math.abs(a) >= Math.abs(b) ? a - total.value + b : b - total.value + a;
  };
  return walk(call, source, { block: call.block, visit, finish: corrected });
}

const inject: NativeFunction = (call, self, ...args) => {
  const operator = !call.block || args.length === 2 ? asName(call, args.pop()) : undefined;
  const memo = call.hold(new RArray(args)).items;
  const shortcut = operator === '+' ? add : operator === '*' ? multiply : undefined;
  let settledHere = false;
  return walk(call, self, {
    block: operator === undefined ? call.block : symbolProc(operator),
    first: (item) => {
      const [total] = memo;
      settledHere = total === undefined || (shortcut !== undefined && isNumeric(total) && isNumeric(item));
      if (!settledHere) return total;
      memo[0] = isNumeric(total) && isNumeric(item) ? shortcut!(call, total, item) : item;
      return undefined;
    },
    second: (item) => item,
    visit: (_, result) => void (settledHere || (memo[0] = result)),
    finish: () => memo[0] ?? null,
  });
};

export function unique(call: Call, items: readonly Value[], keys = items): Value[] {
  const seen = new RHash();
  return items.filter((_, n) => !seen.has(keys[n]!, call) && (seen.set(keys[n]!, true, call), true));
}

function grouped(call: Call, items: Value[], keys: Value[]): RHash {
  const groups = new RHash();
  keys.forEach((key, n) => {
    const group = groups.get(key, call) as RArray | undefined;
    call.spend(8);
    if (group) group.items.push(items[n]!);
    else groups.set(key, new RArray([items[n]!]), call);
  });
  return groups;
}

export function hashFromPairs(call: Call, pairs: readonly Value[]): RHash {
  const entries = pairs.map((item): [Value, Value] => {
    const parts = asItems(call, item);
    if (parts.length !== 2) throw argumentError(`${call.name} needs pairs, but one item has ${parts.length} parts.`);
    return [parts[0]!, parts[1]!];
  });
  return RHash.from(entries, call);
}

/** Splits items into runs, and gives an enumerator over those. */
function runs(
  call: Call,
  items: Value[],
  breaksBefore: (index: number) => boolean,
  wrap = (run: RArray, _start: number): Value => run,
): Value {
  const all: Value[] = [];
  let run = new RArray([]);
  items.forEach((item, n) => {
    call.spend(12);
    if (n === 0 || breaksBefore(n)) all.push(wrap((run = new RArray([])), n));
    run.items.push(item);
  });
  return new REnumerator(new RArray(all), 'each');
}

const splitBetween = (breaksOn: boolean): NativeFunction =>
  function* (call, self) {
    const block = requireBlock(call);
    const { items } = call.hold(call.array(listOf(call, self)));
    const breaks = [false];
    for (let n = 1; n < items.length; n++)
      breaks.push(isTruthy(yield invoke(block, items[n - 1]!, items[n]!)) === breaksOn);
    return runs(call, items, (n) => breaks[n]!);
  };

const splitAt =
  (offset: number): NativeFunction =>
  (call, self, pattern?) =>
    gather(call, self, (items, results) =>
      runs(call, items, (n) =>
        pattern === undefined ? isTruthy(results[n - offset]) : caseEqual(call, pattern, items[n - offset]!),
      ),
    );

export const foldingMethods = methods<Value>(Core.Enumerable, {
  'inject reduce (0..2)': inject,
  'sum (0..1)': sum,
  *sort(call, self) {
    return call.array(yield* sorted(call, self));
  },
  sort_by: yielding((call, self) => gather(call, self, (items, keys) => call.array(sortedBy(call, items, keys)))),
  'min (0..1)': (call, self, count?) => extreme(call, self, -1, count),
  'max (0..1)': (call, self, count?) => extreme(call, self, 1, count),
  'min_by (0..1)': yielding((call, self, _, count?) => extremeBy(call, self, -1, count)),
  'max_by (0..1)': yielding((call, self, _, count?) => extremeBy(call, self, 1, count)),
  *minmax(call, self) {
    return pair(yield* settled(extreme(call, self, -1)), yield* settled(extreme(call, self, 1)));
  },
  minmax_by: yielding((call, self) =>
    gather(call, self, (items, keys) => {
      const best = (direction: number): Value =>
        items[keys.reduce<number>((at, key, n) => (compare(call, key, keys[at]!) * direction > 0 ? n : at), 0)] ?? null;
      return pair(best(-1), best(1));
    }),
  ),
  uniq: (call, self) => gather(call, self, (items, keys) => call.array(unique(call, items, keys))),
  group_by: yielding((call, self) => gather(call, self, (items, keys) => grouped(call, items, keys))),
  'tally tally_by': (call, self) => {
    const counts = call.hold(new RHash());
    const visit = (_: Value, key: Value): void =>
      counts.set(key, ((counts.get(key, call) as number | undefined) ?? 0) + 1, call);
    return walk(call, self, { block: call.block, visit, finish: () => counts });
  },
  to_h: (call, self) => gather(call, self, (_, pairs) => hashFromPairs(call, pairs)),
  chunk: yielding((call, self) =>
    gather(call, self, (items, keys) => {
      const chunks = runs(
        call,
        items,
        (n) => !equal(call, keys[n - 1]!, keys[n]!),
        (run, start) => pair(keys[start]!, run),
      );
      const kept = building(call);
      for (const chunk of listOf(call, chunks)) if ((chunk as RArray).items[0] !== null) append(kept, chunk);
      return new REnumerator(kept, 'each');
    }),
  ),
  chunk_while: splitBetween(false),
  slice_when: splitBetween(true),
  'slice_before (0..1)': splitAt(0),
  'slice_after (0..1)': splitAt(1),
});
