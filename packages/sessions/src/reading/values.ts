// Abstract values: the interpreter's own where the code fixes them, and three kinds of Vague where it does not.
import {
  Core,
  float,
  RArray,
  RFloat,
  RHash,
  Ring,
  RObject,
  RRange,
  RRational,
  RString,
  type RClass,
  type Syntax,
  type Value,
} from '@tutti/lang';
import { BUDGET } from '../model/budget.ts';

/** A value that the interpreter must never be handed. */
export abstract class Abstract extends RObject {
  get cls(): RClass {
    return Core.Object;
  }
}

/** `byChance` says that each of its values really comes up, whatever has happened before. */
export class Vague extends Abstract {
  constructor(readonly byChance = false) {
    super();
  }
}

export class OneOf extends Vague {
  constructor(
    readonly options: readonly Value[],
    byChance: boolean,
  ) {
    super(byChance);
  }
}

export class Between extends Vague {
  constructor(
    readonly min: number,
    readonly max: number,
    readonly type: 'integer' | 'float' | 'either',
    byChance = false,
  ) {
    super(byChance);
  }
}

export const UNKNOWN = new Vague();

export const maybe = (byChance = false): Value => new OneOf([true, false], byChance);

export const optionsOf = (value: Value): readonly Value[] => (value instanceof OneOf ? value.options : [value]);

export const isByChance = (value: Value): boolean => !(value instanceof Vague) || value.byChance;

export function numberOf(value: Value | undefined): number | undefined {
  if (typeof value === 'number') return value;
  if (value instanceof RFloat) return value.value;
  if (value instanceof RRational) return Number(value.numerator) / Number(value.denominator);
  return undefined;
}

export function nameOf(value: Value | undefined): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof RString ? value.text : undefined;
}

export const itemsOf = (value: Value | undefined): readonly Value[] | undefined =>
  value instanceof RArray || value instanceof Ring ? value.items : undefined;

/** The smallest range that holds a value, if it is a number. */
export function rangeOf(value: Value): Between | undefined {
  if (value instanceof Between) return value;
  let [min, max, integers, floats] = [Infinity, -Infinity, 0, 0];
  const options = optionsOf(value);
  for (const option of options) {
    const range = option instanceof Between ? option : undefined;
    const number = numberOf(option);
    if (!range && (number === undefined || Number.isNaN(number))) return undefined;
    min = Math.min(min, range?.min ?? number!);
    max = Math.max(max, range?.max ?? number!);
    if (typeof option === 'number' || range?.type === 'integer') integers += 1;
    if (option instanceof RFloat || range?.type === 'float') floats += 1;
  }
  if (integers === options.length) return new Between(min, max, 'integer');
  return new Between(min, max, floats === options.length ? 'float' : 'either');
}

/** Whole numbers are listed while they are few. */
export function between(min: number, max: number, type: Between['type'], byChance = false): Value {
  if (!(min <= max)) return UNKNOWN;
  if (type === 'integer' && max - min < BUDGET.options && Number.isSafeInteger(min)) {
    return oneOf(
      Array.from({ length: max - min + 1 }, (_, index) => min + index + 0),
      byChance,
    );
  }
  return min === max && type === 'float' ? float(min) : new Between(min, max, type, byChance);
}

const DEEPEST = 6;

export function same(a: Value | undefined, b: Value | undefined, depth = 0): boolean {
  if (a === b) return true;
  if (!(a instanceof RObject && b instanceof RObject) || a.constructor !== b.constructor || depth > DEEPEST)
    return false;
  const all = (left: readonly Value[], right: readonly Value[]): boolean =>
    left.length === right.length && left.every((item, index) => same(item, right[index], depth + 1));
  if (a instanceof RFloat || a instanceof RRational) return numberOf(a) === numberOf(b);
  if (a instanceof RString) return a.text === (b as RString).text;
  if (a instanceof Ring) return a.kind === (b as Ring).kind && all(a.items, (b as Ring).items);
  if (a instanceof RArray) return all(a.items, (b as RArray).items);
  if (a instanceof RHash) return all(flatEntries(a), flatEntries(b as RHash));
  if (a instanceof RRange && b instanceof RRange)
    return all([a.first, a.last, a.exclusive], [b.first, b.last, b.exclusive]);
  if (a instanceof Between && b instanceof Between) return a.min === b.min && a.max === b.max && a.type === b.type;
  if (a instanceof OneOf && b instanceof OneOf) {
    return (
      a.options.length === b.options.length &&
      a.options.every((option) => b.options.some((other) => same(option, other, depth + 1)))
    );
  }
  const parts = a.keyParts();
  return parts !== undefined && all(parts, b.keyParts()!);
}

export const flatEntries = (hash: RHash): Value[] => [...hash.entries()].flatMap(({ key, value }) => [key, value]);

/** A value that is any one of these. */
export function oneOf(values: readonly Value[], byChance = false): Value {
  const options: Value[] = [];
  for (const value of values) {
    if (value === UNKNOWN) return UNKNOWN;
    byChance &&= isByChance(value);
    for (const option of optionsOf(value)) {
      if (options.length > BUDGET.options || !options.some((other) => same(option, other))) options.push(option);
    }
  }
  const [first = null] = options;
  if (options.length <= 1) return byChance ? first : settled(first);
  const all = new OneOf(options, byChance);
  if (options.length <= BUDGET.options && !options.some((option) => option instanceof Between)) return all;
  return rangeOf(all) ?? UNKNOWN;
}

/** A random value once it is kept: a second look at it is no second throw of the dice. */
export function settled(value: Value): Value {
  if (!(value instanceof Vague) || !value.byChance) return value;
  return value instanceof Between
    ? new Between(value.min, value.max, value.type)
    : new OneOf(optionsOf(value).map(settled), false);
}

/** Holds both values, and gives way so fast that repeating it soon changes nothing. */
export function widened(before: Value, after: Value): Value {
  if (same(oneOf([before, after]), before)) return before;
  const [old, now] = [rangeOf(before), rangeOf(after)];
  if (!old || !now) return before instanceof OneOf ? UNKNOWN : oneOf([before, after]);
  const floor = now.min >= 0 ? 0 : -Infinity;
  const min = now.min >= old.min ? old.min : floor;
  return new Between(min, now.max > old.max ? Infinity : old.max, old.type === now.type ? old.type : 'either');
}

/** Whether it counts as true, or undefined if that varies. */
export function truthOf(value: Value): boolean | undefined {
  if (value === UNKNOWN) return undefined;
  if (!(value instanceof OneOf)) return value !== null && value !== false;
  const truths = value.options.map(truthOf);
  return truths.every((truth) => truth === truths[0]) ? truths[0] : undefined;
}

/** Whether the interpreter's own functions can work on it. */
export function isConcrete(value: Value, depth = 0): boolean {
  if (!(value instanceof RObject) || value instanceof RFloat) return true;
  if (value instanceof Abstract || depth > DEEPEST) return false;
  const inside = value instanceof RRange ? [value.first, value.last] : (itemsOf(value) ?? value.contents());
  return inside.every((item) => isConcrete(item, depth + 1));
}

/** Applies `work` to every combination of alternatives. */
export function lift(values: readonly Value[], work: (values: Value[]) => Value): Value {
  if (!values.some((value) => value instanceof OneOf)) return work([...values]);
  const count = values.reduce<number>((product, value) => product * optionsOf(value).length, 1);
  if (count > 2 * BUDGET.options)
    return work(values.map((value) => (value instanceof OneOf ? (rangeOf(value) ?? UNKNOWN) : value)));
  let combinations: Value[][] = [[]];
  for (const value of values)
    combinations = combinations.flatMap((start) => optionsOf(value).map((option) => [...start, option]));
  return oneOf(combinations.map(work), values.every(isByChance));
}

export const optOf = (args: readonly Value[], name: string): Value | undefined => {
  const last = args.at(-1);
  return last instanceof RHash ? last.get(name) : undefined;
};

/** Whether all that follows the first few arguments is at most one hash of named opts, which `optOf` can then read. */
export function hasPlainOpts(args: readonly Value[], positions: number): boolean {
  const [opts, ...more] = args.slice(positions);
  if (opts === undefined) return true;
  return more.length === 0 && opts instanceof RHash && [...opts.entries()].every(({ key }) => typeof key === 'string');
}

export const withoutOpts = (args: readonly Value[]): readonly Value[] =>
  args.at(-1) instanceof RHash ? args.slice(0, -1) : args;

/** A note or a sample, if it has a name for the timeline. */
export function soundName(value: Value | undefined): { name?: string } {
  const name = nameOf(value) ?? numberOf(value);
  return name === undefined ? {} : { name: `${name}`.slice(0, 40) };
}

/** One call in the text, with its arguments worked out. */
export interface EvaluatedCall {
  node: Syntax.Call;
  args: readonly Value[];
  block: Value | undefined;
}
