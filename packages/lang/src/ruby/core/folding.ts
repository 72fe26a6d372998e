// Enumerable's methods that add up and group items.
import { msg } from '@tutti/words';
import { requireBlock } from '../model/builtin.ts';
import { Core } from '../model/classes.ts';
import { argumentError } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import { invoke, methods, type Call, type NativeFunction, type Outcome } from '../model/native.ts';
import { toFloat } from '../model/numbers.ts';
import { isTruthy, type Value } from '../model/object.ts';
import { SymbolProc } from '../model/proc.ts';
import { float, isNumeric, RArray, RFloat } from '../model/values.ts';
import { asItems, asName, pair } from './arguments.ts';
import { add, multiply } from './arithmetic.ts';
import { caseEqual, equal } from './compare.ts';
import { append, building, gather, listOf, REnumerator, walk, yielding } from './iteration.ts';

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

const QUICK_OPERATORS = new Map([
  ['+', add],
  ['*', multiply],
]);

const inject: NativeFunction = (call, self, ...args) => {
  const operator = !call.block || args.length === 2 ? asName(call, args.pop()) : undefined;
  const memo = call.hold(new RArray(args)).items;
  const shortcut = QUICK_OPERATORS.get(operator ?? '');
  let settledHere = false;
  return walk(call, self, {
    block: operator === undefined ? call.block : new SymbolProc(operator),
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

export function unique(call: Call, items: readonly Value[]): Value[] {
  const seen = new RHash();
  return items.filter((item) => {
    if (seen.has(item, call)) return false;
    seen.set(item, true, call);
    return true;
  });
}

function groupBy(call: Call, source: Value): Outcome {
  const groups = call.hold(new RHash());
  const visit = (item: Value, key: Value): void => {
    const group = groups.get(key, call) as RArray | undefined;
    if (group) append(group, item);
    else groups.set(key, call.array([item]), call);
  };
  return walk(call, source, { block: call.block, visit, finish: () => groups });
}

function uniq(call: Call, source: Value): Outcome {
  const [seen, list] = [call.hold(new RHash()), building(call)];
  const visit = (item: Value, key: Value): void => {
    if (seen.has(key, call)) return;
    seen.set(key, true, call);
    append(list, item);
  };
  return walk(call, source, { block: call.block, spreads: true, visit, finish: () => list });
}

export function hashFromPairs(call: Call, pairs: readonly Value[]): RHash {
  const entries = pairs.map((item): [Value, Value] => {
    const parts = asItems(call, item);
    if (parts.length !== 2)
      throw argumentError(
        msg('{name} needs pairs, but one item has {count, plural, one {# part} other {# parts}}.', {
          name: call.name,
          count: parts.length,
        }),
      );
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
  uniq,
  group_by: yielding((call, self) => groupBy(call, self)),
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
