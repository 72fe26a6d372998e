// Enumerable's methods that put items in order.
import { Core } from '../classes.ts';
import { invoke, methods, type Call, type Outcome, type Steps } from '../native.ts';
import { toFloat } from '../numbers.ts';
import type { Value } from '../object.ts';
import type { RProc } from '../proc.ts';
import { isNumeric, RFloat, type RArray } from '../values.ts';
import { Breather } from '../vm/effects.ts';
import { asCount, pair } from './arguments.ts';
import { signOf } from './arithmetic.ts';
import { compare, incomparable } from './compare.ts';
import { gather, listOf, settled, walk, yielding } from './iteration.ts';

/** Runs of this length are sorted in one go, and the thread may pause between them. */
const RUN = 2048;

/** The sign that a comparing block gives. */
function* verdict(block: RProc, a: Value, b: Value): Steps<number> {
  const sign = yield invoke(block, a, b);
  if (!isNumeric(sign)) throw incomparable(a, b);
  return signOf(sign);
}

function comparerOf(call: Call, keys: readonly Value[]): (a: number, b: number) => number {
  const isPlain = (key: Value): boolean =>
    typeof key === 'number' || (key instanceof RFloat && Number.isFinite(key.value));
  call.spend(2 * keys.length);
  if (!keys.every(isPlain)) return (a, b) => (call.spend(2), compare(call, keys[a]!, keys[b]!));
  const numbers = keys.map((key) => toFloat(key as number | RFloat));
  return (a, b) => (call.spend(2), numbers[a]! - numbers[b]!);
}

/** `items` in the order of `keys`, or by the block's comparisons of them. A stable merge sort, which can pause. */
function* sortedBy(call: Call, items: Value[], keys: Value[], block?: RProc): Steps<Value[]> {
  const comparer = comparerOf(call, keys);
  const { length } = items;
  let order: number[] = [];
  for (let start = 0; start < length; start += RUN) {
    const run = items.slice(start, start + RUN).map((_, n) => start + n);
    order.push(...(block ? run : run.sort(comparer)));
    if (length > RUN) yield new Breather();
  }
  for (let width = block ? 1 : RUN; width < length; width *= 2) {
    const merged: number[] = [];
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let left = start, right = middle; left < middle || right < end;) {
        let sign = left < middle ? -1 : 1;
        if (left < middle && right < end)
          sign = block
            ? yield* verdict(block, keys[order[left]!]!, keys[order[right]!]!)
            : comparer(order[left]!, order[right]!);
        if (merged.push(order[sign > 0 ? right++ : left++]!) % RUN === 0) yield new Breather();
      }
    }
    order = merged;
  }
  return order.map((n) => items[n]!);
}

function sorted(call: Call, source: Value): Steps<Value[]> {
  const { items } = call.hold(call.array(listOf(call, source)));
  return sortedBy(call, items, items, call.block);
}

function* sortedByBlock(call: Call, source: Value): Steps<Value[]> {
  let gathered: [Value[], Value[]] = [[], []];
  yield* settled(gather(call, source, (...lists) => ((gathered = lists), null)));
  return yield* sortedBy(call, ...gathered);
}

function* endOf(call: Call, sorting: Steps<Value[]>, direction: number, count: Value): Steps<RArray> {
  const items = yield* sorting;
  return call.array((direction > 0 ? items.reverse() : items).slice(0, asCount(call, count)));
}

/** The item whose key is largest (direction 1) or smallest (-1); of equals, the first. */
function extremeBy(call: Call, source: Value, direction: number, count: Value = null): Outcome {
  if (count !== null) return endOf(call, sortedByBlock(call, source), direction, count);
  let best: Value = null;
  let bestKey: Value | undefined;
  const visit = (item: Value, key: Value): void => {
    if (bestKey !== undefined && compare(call, key, bestKey) * direction <= 0) return;
    best = item;
    bestKey = key;
  };
  return walk(call, source, { block: call.block, visit, finish: () => best });
}

function* extremeWith(call: Call, source: Value, direction: number, count: Value = null): Steps {
  if (count !== null) return yield* endOf(call, sorted(call, source), direction, count);
  let best: Value | undefined;
  for (const item of call.hold(call.array(listOf(call, source))).items)
    if (best === undefined || (yield* verdict(call.block!, item, best)) * direction > 0) best = item;
  return best ?? null;
}

export const extreme = (call: Call, source: Value, direction: number, count?: Value): Outcome =>
  (call.block ? extremeWith : extremeBy)(call, source, direction, count);

export const sortingMethods = methods<Value>(Core.Enumerable, {
  *sort(call, self) {
    return call.array(yield* sorted(call, self));
  },
  sort_by: yielding(function* (call, self) {
    return call.array(yield* sortedByBlock(call, self));
  }),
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
});
