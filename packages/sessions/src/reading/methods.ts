// Methods without a block. Constants go to the interpreter's own library.
import {
  float,
  NoteList,
  RArray,
  RFloat,
  RHash,
  Ring,
  RObject,
  RRange,
  RRational,
  RString,
  type Value,
} from '@tutti/lang';
import { BUDGET } from '../model/budget.ts';
import { chosen, mixed, shuffled } from './chance.ts';
import { onRanges, OPERATIONS } from './ranges.ts';
import type { Reader } from './reader.ts';
import { Closure } from './scope.ts';
import { CALLING_METHODS, DRAWING_METHODS, isMutator, REFLECTIVE, words } from './names.ts';
import { draw } from './seeds.ts';
import { count } from './ticks.ts';
import { onTiles, AbstractTile } from './tiles.ts';
import { callOwnMethod, handOver } from './unfollowed.ts';
import {
  Abstract,
  Between,
  flatEntries,
  isConcrete,
  itemsOf,
  lift,
  maybe,
  nameOf,
  numberOf,
  oneOf,
  OneOf,
  optionsOf,
  rangeOf,
  settled,
  UNKNOWN,
  Vague,
} from './values.ts';

/** These move a list's items about without looking at them. */
const STRUCTURAL = words(
  'size length empty? first last take drop reverse rotate ring ramp to_a dup clone freeze mirror reflect repeat stretch butlast drop_last take_last [] at slice fetch values_at * + zip keys values key? has_key? merge push append << pop shift unshift prepend insert concat []= store clear reverse! rotate! delete_at replace',
);
/** These make or use things that change in ways that are not followed. */
const STATEFUL = words('next peek rewind to_set');
const STORING = words('push append << unshift prepend');

/** A value with every change in place applied, at any depth. */
function upToDate(reader: Reader, value: Value, depth = 0): Value {
  if (!reader.facts.mutates) return value;
  const now = reader.current(value);
  const items = itemsOf(now);
  if (!items || depth > 2) return now;
  const inner = items.map((item) => upToDate(reader, item, depth + 1));
  if (inner.every((item, index) => item === items[index])) return now;
  return now instanceof Ring ? new Ring(inner, now.kind) : new RArray(inner);
}

export function calculate(reader: Reader, receiver: Value | undefined, name: string, args: readonly Value[]): Value {
  reader.reading.evaluations += 2;
  const result = reader.reading.calculator.apply(receiver, name, [...args]);
  return result === undefined ? UNKNOWN : result;
}

/** A function of constants. */
export const calculateAll = (reader: Reader, name: string, args: readonly Value[]): Value =>
  lift(
    args.map((arg) => upToDate(reader, arg)),
    (values) => {
      if (!values.every((value) => isConcrete(value))) return UNKNOWN;
      const isPlain = values.every((value) => !(value instanceof RObject) && typeof value !== 'bigint');
      const key = isPlain ? JSON.stringify([name, values]) : undefined;
      const result = reader.reading.rings.get(key) ?? calculate(reader, undefined, name, values);
      if (key !== undefined && result instanceof Ring) reader.reading.rings.set(key, result);
      return result;
    },
  );

/** The items that a value has as a list, a range or a hash. */
export function elementsOf(reader: Reader, value: Value): readonly Value[] | undefined {
  const now = reader.current(value);
  if (now instanceof RHash) return [...now.entries()].map(({ key, value: item }) => new RArray([key, item]));
  const isList = itemsOf(now) !== undefined || !(now instanceof RObject) || !isConcrete(now);
  return itemsOf(isList ? now : calculate(reader, now, 'to_a', []));
}

const wraps = (list: Value): boolean => (list instanceof Ring && list.kind === 'ring') || list instanceof NoteList;

/** What an index into this list need only be known modulo. */
export const modulusOf = (list: Value): number => (wraps(list) ? itemsOf(list)!.length || Infinity : Infinity);

function itemAt(reader: Reader, list: Value, index: Value, around: boolean): Value {
  const items = itemsOf(list);
  if (!items) return UNKNOWN;
  if (typeof index === 'number' && around) return items.at(index % items.length) ?? null;
  if (typeof index === 'number' && list instanceof RArray) return items.at(index) ?? null;
  if (!(index instanceof Vague)) return calculate(reader, around ? new Ring(items) : list, '[]', [index]);
  if (index instanceof OneOf) return lift([index], ([one = null]) => itemAt(reader, list, one, around));
  const range = rangeOf(index);
  if (around) return range || index === UNKNOWN ? oneOf(items) : UNKNOWN;
  if (!range) return UNKNOWN;
  const within = range.min >= 0 ? items.slice(Math.min(range.min, items.length - 1), range.max + 1) : items;
  const mayMiss = !(list instanceof Ring && list.kind === 'ramp') && (range.min < 0 || range.max >= items.length);
  return oneOf(mayMiss ? [...within, null] : within);
}

function tickThrough(reader: Reader, receiver: Value, name: 'tick' | 'look', args: readonly Value[]): Value {
  const lists = optionsOf(reader.current(receiver)).map((list) =>
    list instanceof RRange || list instanceof RString ? calculate(reader, list, 'ring', []) : reader.current(list),
  );
  const around = (list: Value): boolean => !(list instanceof Ring) || list.kind === 'ring';
  const [first = null] = lists;
  const size = lists.length === 1 && around(first) ? itemsOf(first)?.length : undefined;
  const index = count(reader, name, args, lists.every((list) => !itemsOf(list)) ? 1 : size || Infinity);
  const values = lists.map((list) => itemAt(reader, list, index, around(list)));
  return values.length === 1 ? values[0]! : oneOf(values);
}

function copyOf(value: Value): Value {
  if (value instanceof RArray) return new RArray([...value.items]);
  if (value instanceof RString) return new RString(value.text);
  return value instanceof RHash ? RHash.from([...value.entries()].map(({ key, value: item }) => [key, item])) : value;
}

/** Leaves out those that a method only stores. */
function argumentsLookedAt(name: string, args: readonly Value[]): readonly Value[] {
  if (STORING.has(name)) return [];
  return name === '[]=' || name === 'store' ? args.slice(0, -1) : args;
}

/** Changes a copy, and makes that the value's contents from here on. */
function mutate(reader: Reader, receiver: Value, name: string, args: readonly Value[]): Value {
  const cell = reader.contentsCell(receiver);
  if (!cell) {
    spoil(reader, receiver);
    return UNKNOWN;
  }
  const now = reader.read(cell);
  if (name === 'shuffle!') {
    reader.write(
      cell,
      draw(reader, now, 'shuffle', [], () => mixed(now)),
    );
    return receiver;
  }
  const copy = copyOf(now);
  const keys = argumentsLookedAt(name, args);
  const isSafe = STRUCTURAL.has(name) && !(now instanceof RString) ? keys : [now, ...args];
  const canWork = !(now instanceof Abstract) && isSafe.every((value) => isConcrete(value));
  const given = keys === args ? args.map((arg) => reader.current(arg)) : args.map(settled);
  const result = canWork ? reader.reading.calculator.apply(copy, name, given) : undefined;
  reader.reading.evaluations += (itemsOf(copy)?.length ?? 0) / 16;
  reader.write(cell, result === undefined ? UNKNOWN : copy);
  if (result === undefined) return UNKNOWN;
  return result === copy ? receiver : result;
}

/** Forgets the contents of whatever this value could be. */
export function spoil(reader: Reader, receiver: Value): void {
  if (receiver === UNKNOWN) return reader.forgetContents();
  for (const suspect of optionsOf(receiver)) {
    const cell = reader.contentsCell(suspect);
    if (cell) reader.write(cell, UNKNOWN);
  }
}

function onValues(reader: Reader, receiver: Value, name: string, args: Value[]): Value {
  const [first = null] = args;
  const isList = itemsOf(receiver) !== undefined;
  if (receiver instanceof AbstractTile || (first instanceof AbstractTile && !isList))
    return onTiles(receiver, name, args);
  if (
    itemsOf(receiver)?.length &&
    (name === 'sum' || name === 'inject' || name === 'reduce') &&
    !isConcrete(receiver)
  ) {
    const [operator, start] = name === 'sum' ? ['+', [args[0] ?? 0]] : [args.at(-1), args.slice(0, -1)];
    const terms = [...start, ...itemsOf(receiver)!];
    return typeof operator === 'string'
      ? terms.reduce((all, term) => applyMethod(reader, all, operator, [term]))
      : UNKNOWN;
  }
  const asList = (): Value => (isList || !isConcrete(receiver) ? receiver : calculate(reader, receiver, 'to_a', []));
  if (name === 'choose' || name === 'sample') return args.length === 0 ? chosen(asList()) : UNKNOWN;
  if (name === 'shuffle') return shuffled(receiver);
  if (name === 'pick') return first instanceof Vague ? UNKNOWN : mixed(receiver, numberOf(first) ?? 1);
  if (name === '[]' && isList && args.length === 1 && (first instanceof Vague || typeof first === 'number'))
    return itemAt(reader, receiver, first, wraps(receiver));
  if (name === '[]' && receiver instanceof RHash && first instanceof Vague)
    return oneOf([...flatEntries(receiver).filter((_, index) => index % 2), receiver.defaultValue]);
  if (receiver instanceof Between || first instanceof Between) {
    const result = onRanges(receiver, name, args);
    if (result !== undefined) return result;
  }
  const joinsLists = name === '+' && isList && itemsOf(first) !== undefined;
  const movesItems = (isList || receiver instanceof RHash) && STRUCTURAL.has(name) && (name !== '+' || joinsLists);
  const unmoved = joinsLists ? [] : args;
  const looked = movesItems ? unmoved : [receiver, ...args];
  const values = movesItems ? looked : looked.map((value) => upToDate(reader, value));
  if (!values.every((value) => isConcrete(value))) return name.endsWith('?') ? maybe() : UNKNOWN;
  return movesItems ? calculate(reader, receiver, name, args) : calculate(reader, values[0], name, values.slice(1));
}

/** The commonest sums, without the cost of a call to the interpreter. */
function onWholeNumbers(a: Value, name: string, b: Value): Value | undefined {
  if (typeof a !== 'number' || typeof b !== 'number' || Math.abs(a) + Math.abs(b) > 2 ** 26) return undefined;
  switch (name) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b + 0;
    case '%':
      return a >= 0 && b > 0 ? a % b : undefined;
    case '==':
    case '===':
      return a === b;
    case '<':
      return a < b;
    case '>':
      return a > b;
    default:
      return undefined;
  }
}

function onFloats(a: Value, name: string, b: Value): Value | undefined {
  if (!(a instanceof RFloat || b instanceof RFloat) || a instanceof RRational || b instanceof RRational)
    return undefined;
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x === undefined || y === undefined) return undefined;
  const result = OPERATIONS.get(name)?.(x, y);
  return result === undefined ? undefined : float(result);
}

const COMPARISONS = words('< <= > >= == != ===');

/** A count that draws nearer to what it is compared with is worth following until it gets there. */
function noteGap(reader: Reader, a: number, b: number): void {
  const gap = Math.abs(a - b);
  for (const key of [`${reader.line} ${a} left`, `${reader.line} ${b} right`]) {
    if (gap < (reader.gaps.get(key) ?? 0) && gap < BUDGET.passes[1]) reader.narrowings += 1;
    reader.gaps.set(key, gap);
  }
}

export function applyMethod(reader: Reader, receiver: Value, name: string, args: readonly Value[]): Value {
  const { facts, reading } = reader;
  const [first = null] = args;
  if (facts.code.methods.has(name)) return callOwnMethod(reader, name);
  if (typeof receiver === 'number' && typeof first === 'number' && reader.openLoops > 0 && COMPARISONS.has(name))
    noteGap(reader, receiver, first);
  const quick =
    args.length === 1 ? (onWholeNumbers(receiver, name, first) ?? onFloats(receiver, name, first)) : undefined;
  if (quick !== undefined) return quick;
  if (name === 'to_f' && typeof receiver === 'number') return float(receiver);
  if (REFLECTIVE.has(name)) return reader.giveUp('unfollowed', name);
  const isLambda = optionsOf(receiver).some((option) => option instanceof Closure);
  if (name === 'call' || (isLambda && CALLING_METHODS.has(name)))
    return reading.call(reader, receiver, args, { wanted: true });
  if (facts.code.hasStrays) {
    const isList = itemsOf(reader.current(receiver)) !== undefined || reader.current(receiver) instanceof RHash;
    if (!isList || !(STRUCTURAL.has(name) || DRAWING_METHODS.has(name) || name === 'tick' || name === 'look'))
      handOver(reader, [receiver, ...args]);
  }
  // `inject(:push)` calls a method by name.
  if ((name === 'inject' || name === 'reduce') && facts.code.methods.has(nameOf(args.at(-1)) ?? ''))
    return callOwnMethod(reader, nameOf(args.at(-1))!);
  if (STATEFUL.has(name) && !rangeOf(receiver)) return UNKNOWN;
  if (name === 'tick' || name === 'look') return tickThrough(reader, receiver, name, args);
  if (isMutator(name) && !rangeOf(receiver)) return mutate(reader, receiver, name, args);
  if (DRAWING_METHODS.has(name))
    return draw(reader, reader.current(receiver), name, args, () => onOptions(reader, receiver, name, args));
  return onOptions(reader, receiver, name, args);
}

function onOptions(reader: Reader, receiver: Value, name: string, args: readonly Value[]): Value {
  const { facts } = reader;
  const current = (value: Value): Value =>
    facts.mutates ? lift([value], ([option = null]) => reader.current(option)) : value;
  const result = lift([receiver, ...args].map(current), ([self = null, ...rest]) => onValues(reader, self, name, rest));
  // `dup` and the like must give a list of its own, while `to_a` gives the same one.
  return name === 'to_a' && receiver instanceof RArray && !(receiver instanceof NoteList) ? receiver : result;
}
