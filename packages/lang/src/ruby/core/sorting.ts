// Enumerable's methods that put items in order.
import { Core } from '../model/classes.ts';
import { invoke, methods, type Call, type Outcome, type Steps } from '../model/native.ts';
import type { Value } from '../model/object.ts';
import type { RProc } from '../model/proc.ts';
import { isNumeric, RFloat, type RArray } from '../model/values.ts';
import { PausePoint } from '../vm/effects.ts';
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

/** The keys as JavaScript's numbers, if they all are such. */
function plainNumbers(keys: readonly Value[]): Float64Array | undefined {
  const numbers = new Float64Array(keys.length);
  for (let n = 0; n < keys.length; n++) {
    const key = keys[n]!;
    if (typeof key === 'number') numbers[n] = key;
    else if (key instanceof RFloat && Number.isFinite(key.value)) numbers[n] = key.value;
    else return undefined;
  }
  return numbers;
}

/** Merges each two neighbouring runs of `width` places. */
function mergePass(numbers: Float64Array, order: Uint32Array, merged: Uint32Array, width: number): void {
  const { length } = order;
  for (let start = 0; start < length; start += 2 * width) {
    const middle = Math.min(start + width, length);
    const end = Math.min(middle + width, length);
    for (let n = start, left = start, right = middle; n < end; n++) {
      const takesLeft = right === end || (left < middle && numbers[order[left]!]! <= numbers[order[right]!]!);
      merged[n] = order[takesLeft ? left++ : right++]!;
    }
  }
}

function* sortedByNumbers(call: Call, items: Value[], numbers: Float64Array): Steps<Value[]> {
  const { length } = items;
  let order = new Uint32Array(length).map((_, n) => n);
  let spare = new Uint32Array(length);
  for (let width = 1; width < length; width *= 2) {
    if (length > RUN) yield new PausePoint();
    call.spend(length);
    mergePass(numbers, order, spare, width);
    [order, spare] = [spare, order];
  }
  return items.map((_, n) => items[order[n]!]!);
}

/** `items` in the order of `keys`, or by the block's comparisons of them. A stable merge sort, which can pause. */
function* sortedBy(call: Call, items: Value[], keys: Value[], block?: RProc): Steps<Value[]> {
  call.spend(40 + 2 * keys.length);
  const numbers = block ? undefined : plainNumbers(keys);
  if (numbers) return yield* sortedByNumbers(call, items, numbers);
  const comparer = (a: number, b: number): number => {
    call.spend(2);
    return compare(call, keys[a]!, keys[b]!);
  };
  const { length } = items;
  let order: number[] = [];
  for (let start = 0; start < length; start += RUN) {
    const run = items.slice(start, start + RUN).map((_, n) => start + n);
    order.push(...(block ? run : run.sort(comparer)));
    if (length > RUN) yield new PausePoint();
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
        if (merged.push(order[sign > 0 ? right++ : left++]!) % RUN === 0) yield new PausePoint();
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
  yield* settled(
    gather(call, source, (...lists) => {
      gathered = lists;
      return null;
    }),
  );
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
