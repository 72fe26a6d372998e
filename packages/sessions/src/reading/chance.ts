// Random functions give every value that they could, since a proof must hold for any seed.
import { float, RArray, Ring, RRange, type Value } from '@tutti/lang';
import { BUDGET } from '../model/budget.ts';
import { between, itemsOf, lift, maybe, numberOf, oneOf, optOf, rangeOf, settled, UNKNOWN, Vague } from './values.ts';

function drawn(from: Value, to: Value, type: 'integer' | 'float', step: Value = null): Value {
  const [a, b] = [rangeOf(from), rangeOf(to)];
  if (!a || !b) return UNKNOWN;
  const [min, max] = [Math.min(a.min, b.min), Math.max(a.max, b.max)];
  const byChance = !(from instanceof Vague || to instanceof Vague);
  if (step !== null) return stepped(between(min, max, 'float', byChance), step);
  if (min === max) return from;
  if (type === 'float') return between(min, max, type, byChance);
  return a.type === 'integer' && b.type === 'integer' ? between(min, max, type, byChance) : between(min, max, 'either');
}

/** `quantise`, of a value that is not fixed. */
export function stepped(value: Value, step: Value): Value {
  const [range, size] = [rangeOf(value), numberOf(step)];
  if (!range || !size || size < 0) return UNKNOWN;
  const nearest = (end: number): number => Math.sign(end) * Math.round(Math.abs(end / size));
  const [first, last] = [nearest(range.min), nearest(range.max)];
  if (!(last - first < BUDGET.options)) return between(first * size, last * size, 'either');
  const multiples = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * size + 0);
  return oneOf(typeof step === 'number' ? multiples : multiples.map(float), range.byChance);
}

function below(most: Value, type: 'integer' | 'float'): Value {
  if (most instanceof RRange) {
    const last = most.exclusive && typeof most.last === 'number' ? most.last - 1 : most.last;
    return drawn(most.first, last, type);
  }
  const limit = numberOf(most);
  if (type === 'float') return limit === 0 ? float(0) : drawn(0, most, type);
  if (limit === undefined) return settled(drawn(0, most, type));
  return drawn(0, Math.sign(limit) * Math.max(0, Math.ceil(Math.abs(limit)) - 1) + 0, type);
}

export function chosen(list: Value): Value {
  const items = itemsOf(list);
  return items ? oneOf(items, true) : UNKNOWN;
}

/** A list of the same kind whose items are each any of its own. */
export function mixed(list: Value, length?: number): Value {
  const items = itemsOf(list);
  if (!items || (length ?? 0) > BUDGET.repeats) return UNKNOWN;
  const picks = new Array<Value>(Math.max(0, Math.trunc(length ?? items.length))).fill(oneOf(items));
  return list instanceof Ring ? new Ring(picks, list.kind) : new RArray(picks);
}

const permutations = (items: readonly Value[]): Value[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));

/** A few lengths are kept in each of their orders, so that they still add up. Notes are not worth that. */
export function shuffled(list: Value): Value {
  const items = itemsOf(list);
  if (!items || items.length > 4 || !items.every((item) => numberOf(item)! <= 16)) return mixed(list);
  return oneOf(
    permutations(items).map((order) => (list instanceof Ring ? new Ring(order, list.kind) : new RArray(order))),
    true,
  );
}

const each =
  (draw: (args: Value[]) => Value) =>
  (args: readonly Value[]): Value =>
    lift(args, draw);

export const RANDOM = new Map<string, (args: readonly Value[]) => Value>([
  ['rrand', each((args) => drawn(args[0] ?? null, args[1] ?? null, 'float', optOf(args, 'step')))],
  ['rrand_i', each(([from = null, to = null]) => drawn(from, to, 'integer'))],
  ['rand', each(([most = 1]) => below(most, 'float'))],
  ['rand_i', each(([most = 2]) => below(most, 'integer'))],
  ['rand_look', each(([most = 1]) => settled(below(most, 'float')))],
  ['rand_i_look', each(([most = 2]) => settled(below(most, 'integer')))],
  ['dice', each(([sides = 6]) => drawn(1, sides, 'integer'))],
  [
    'rdist',
    each((args) => {
      const [width, centre = 0] = [numberOf(args[0]), numberOf(args[1])];
      if (width === undefined || args[1] instanceof Vague) return UNKNOWN;
      return drawn(float(centre - width), float(centre + width), 'float', optOf(args, 'step'));
    }),
  ],
  [
    'one_in',
    each(([times = null]) => {
      const sides = rangeOf(times);
      if (sides && (sides.max < 1 || (sides.min >= 1 && sides.max < 2))) return sides.min >= 1;
      return maybe(sides !== undefined && sides.min >= 2);
    }),
  ],
]);
