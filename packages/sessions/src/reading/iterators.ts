// Methods that take a block.
import { float, RArray, RFloat, RHash, Ring, RObject, RRange, RString, type Value } from '@tutti/lang';
import type { TextRange } from '@tutti/protocol';
import { openLoop, repeat, repeatVaguely } from './loops.ts';
import { applyMethod, calculate, elementsOf, spoil } from './methods.ts';
import type { Reader } from './reader.ts';
import { Closure, Exits, MethodBlock } from './scope.ts';
import { DRAWING_METHODS, isMutator, REFLECTIVE } from './names.ts';
import { onTileWithBlock } from './tile-functions.ts';
import { AbstractTile, asTile } from './tiles.ts';
import { callOwnMethod, handOver } from './unfollowed.ts';
import {
  between,
  isByChance,
  isConcrete,
  itemsOf,
  numberOf,
  OneOf,
  oneOf,
  rangeOf,
  same,
  settled,
  truthOf,
  UNKNOWN,
  Vague,
  type EvaluatedCall,
} from './values.ts';

/** Runs a block a number of times that may not be fixed. `indexOf` turns a pass's number into what the block gets. */
export function times(
  reader: Reader,
  call: EvaluatedCall,
  total: Value,
  indexOf = (index: number): Value => index,
): void {
  const { node, block } = call;
  const range = rangeOf(total);
  const pass = (index?: number): void => {
    const vague = between(0, Math.max(0, Math.floor(range?.max ?? Infinity) - 1), 'integer');
    const anyIndex = indexOf(1) === 1 ? vague : UNKNOWN;
    const given = index === undefined ? anyIndex : indexOf(index);
    reader.reading.call(reader, block, [given]);
  };
  if (range && !(total instanceof Vague)) return repeat(reader, node, Math.floor(range.min), pass);
  if (total instanceof OneOf && range && range.max * total.options.length <= 256) {
    const each = total.options.map((option) => () => times(reader, call, option, indexOf));
    return void reader.branch(isByChance(total), each);
  }
  repeatVaguely(reader, node, Math.max(0, Math.floor(range?.min ?? 0)), Math.floor(range?.max ?? Infinity), pass);
}

/** Gives each item to `visit`, and says whether that was done one by one. */
export function eachOf(
  reader: Reader,
  at: TextRange,
  items: readonly Value[] | undefined,
  visit: (item: Value, index: Value) => void,
): boolean {
  let isWhole = items !== undefined;
  const pass = (index?: number): void => {
    isWhole &&= index !== undefined;
    if (index !== undefined) visit(items![index]!, index);
    else visit(items ? oneOf(items) : UNKNOWN, between(0, Math.max(0, (items?.length ?? Infinity) - 1), 'integer'));
  };
  if (items) repeat(reader, at, items.length, pass);
  else repeatVaguely(reader, at, 0, Infinity, pass);
  return isWhole;
}

/** Like `eachOf`, for a list that may be changed on the way. From then on, any number of items may follow. */
export function eachIn(
  reader: Reader,
  at: TextRange,
  list: Value,
  items: readonly Value[] | undefined,
  visit: (item: Value, index: Value) => void,
): boolean {
  if (!items || !reader.contentsCell(list)) return eachOf(reader, at, items, visit);
  const before = reader.current(list);
  const exits = new Exits(reader);
  const isWhole = eachOf(reader, at, items, (item, index) => {
    visit(item, index);
    if (same(reader.current(list), before)) return;
    eachOf(reader, at, undefined, visit);
    reader.jump(exits, null);
  });
  reader.land(exits, null);
  return isWhole && exits.taken.length === 0;
}

const WALKS =
  /^(each|each_pair|each_with_index|with_index|each_index|reverse_each|each_char|each_slice|each_cons|each_key|each_value|upto|downto|step|zip)$/;
const GATHERS = /^(map|collect|flat_map|select|filter|reject|sum|count|inject|reduce)$/;

function itemsFor(reader: Reader, receiver: Value, name: string, args: readonly Value[]): readonly Value[] | undefined {
  if (/^(each_(char|slice|cons|key|value)|upto|downto|step|zip)$/.test(name)) {
    const all = [receiver, ...args].map((value) => reader.current(value));
    return all.every((value) => isConcrete(value))
      ? elementsOf(reader, calculate(reader, all[0], name, all.slice(1)))
      : undefined;
  }
  const items = elementsOf(reader, receiver);
  return name === 'reverse_each' ? items?.toReversed() : items;
}

function gathered(reader: Reader, receiver: Value, name: string, items: readonly Value[], results: Value[]): Value {
  if (name === 'map' || name === 'collect') return new RArray(results.map(settled));
  if (name === 'sum') return results.reduce<Value>((sum, value) => applyMethod(reader, sum, '+', [value]), 0);
  const like = (list: Value[]): Value => (receiver instanceof Ring ? new Ring(list, receiver.kind) : new RArray(list));
  if (name === 'flat_map') {
    if (results.some((result) => result instanceof Vague)) return UNKNOWN;
    return like(
      results.flatMap((result) => (result instanceof RArray ? elementsOf(reader, result) : result) ?? UNKNOWN),
    );
  }
  const truths = results.map(truthOf);
  if (truths.includes(undefined) || receiver instanceof RHash) return UNKNOWN;
  const kept = items.filter((_, index) => truths[index] === (name !== 'reject'));
  return name === 'count' ? kept.length : like(kept);
}

function cycle(reader: Reader, { node, block }: EvaluatedCall, items: readonly Value[]): void {
  const exits = block instanceof Closure ? block.exits : undefined;
  const pass = (): void => void eachOf(reader, node, items, (item) => reader.reading.call(reader, block, [item]));
  if (items.length > 0) openLoop(reader, { at: node, hasPasses: true, exits, pass });
}

export function applyWithBlock(reader: Reader, receiver: Value, call: EvaluatedCall, wanted: boolean): Value {
  const { node, args, block } = call;
  const { name } = node;
  const run = (values: Value[], wantsResult = false): Value =>
    block instanceof MethodBlock
      ? applyMethod(reader, values[0] ?? null, block.name, values.slice(1))
      : reader.reading.call(reader, block, values, { wanted: wantsResult });

  if (REFLECTIVE.has(name)) return reader.giveUp('unfollowed', name);
  if (reader.facts.code.methods.has(name) || (reader.facts.code.hasStrays && receiver === UNKNOWN)) {
    const runOwnCode = (): Value | void =>
      reader.facts.code.methods.has(name) ? callOwnMethod(reader, name) : handOver(reader, [receiver]);
    runOwnCode();
    repeatVaguely(reader, { from: node.from, to: node.to }, 0, Infinity, () => {
      run([UNKNOWN, UNKNOWN, UNKNOWN]);
      runOwnCode();
    });
    return UNKNOWN;
  }
  if (name === 'call') return reader.reading.call(reader, receiver, args, { wanted, block });
  if (name === 'times') {
    times(reader, call, receiver, receiver instanceof RFloat ? float : undefined);
    return settled(receiver);
  }
  if (receiver instanceof OneOf && receiver.options.length <= (receiver.byChance ? 24 : 8)) {
    const each = receiver.options.map((option) => () => applyWithBlock(reader, option, call, wanted));
    return reader.branch(receiver.byChance, each);
  }
  const mayBeLive = receiver === UNKNOWN && reader.perKey !== undefined;
  if (mayBeLive && /^(map|select|each_note|during)$/.test(name)) onTileWithBlock(reader, asTile(receiver), call);
  if (receiver instanceof AbstractTile && name !== 'then' && name !== 'tap')
    return onTileWithBlock(reader, receiver, call);
  if (name === 'then' || name === 'tap') return [run([receiver], true), receiver][Number(name === 'tap')]!;
  if (
    name === 'each' &&
    receiver instanceof RRange &&
    typeof receiver.first === 'number' &&
    (receiver.last === null || rangeOf(receiver.last)?.type === 'integer')
  ) {
    const { first, last, exclusive } = receiver;
    const total = last === null ? UNKNOWN : applyMethod(reader, last, '-', [first - Number(!exclusive)]);
    times(reader, call, total, (index) => first + index);
    return receiver;
  }

  // An enumerator stands for the method that made it, which may stop early or change its list.
  const maker = node.receiver?.kind === 'call' ? node.receiver.name : '';
  const isPlain =
    reader.current(receiver) instanceof RHash ||
    itemsOf(reader.current(receiver)) !== undefined ||
    !(receiver instanceof RObject) ||
    receiver instanceof RFloat ||
    receiver instanceof RString ||
    receiver instanceof RRange ||
    (!reader.facts.mutates && (WALKS.test(maker) || GATHERS.test(maker) || maker === 'times'));
  const isKnown = isPlain && (WALKS.test(name) || GATHERS.test(name) || (name === 'cycle' && !reader.facts.mutates));
  const items = isKnown ? itemsFor(reader, receiver, name, args) : undefined;
  if (name === 'cycle' && items) {
    const rounds = numberOf(args[0]);
    if (args.length === 0) cycle(reader, call, items);
    else if (rounds === undefined) eachOf(reader, node, undefined, (item) => run([item]));
    else repeat(reader, node, rounds, () => eachOf(reader, node, items, (item) => run([item])));
    return null;
  }
  if (!items) {
    const most =
      /^(each_with_object|\w+_by|find\w*|detect|\w+\?|\w+!|sum|count|index|partition)$/.test(name) &&
      name !== 'sort!' &&
      !reader.facts.mutates
        ? (elementsOf(reader, receiver)?.length ?? Infinity)
        : Infinity;
    if (isMutator(name) || name === 'each_with_object') for (const value of [receiver, ...args]) spoil(reader, value);
    repeatVaguely(reader, node, 0, most, () => run([UNKNOWN, UNKNOWN, UNKNOWN]));
    if (isMutator(name)) spoil(reader, receiver);
    if (DRAWING_METHODS.has(name)) reader.write(reader.settings.draws, UNKNOWN);
    return UNKNOWN;
  }
  if (name === 'inject' || name === 'reduce') {
    let sum = args[0] ?? items[0] ?? null;
    const isWhole = eachIn(reader, node, receiver, args.length > 0 ? items : items.slice(1), (item, index) => {
      sum = run([typeof index === 'number' ? sum : UNKNOWN, item], true);
    });
    return isWhole ? sum : UNKNOWN;
  }
  const gathers = wanted && (GATHERS.test(name) || name === 'with_index');
  const results: Value[] = [];
  const isWhole = eachIn(reader, node, receiver, items, (item, index) => {
    const position = name === 'with_index' ? applyMethod(reader, index, '+', [args[0] ?? 0]) : index;
    const given = name.endsWith('with_index') ? [item, position] : [item];
    results.push(run(name === 'each_index' ? [index] : given, gathers));
  });
  if (!gathers) return name === 'each' ? receiver : UNKNOWN;
  if (name === 'with_index')
    return isWhole && node.receiver?.kind === 'call' && node.receiver.name === 'map'
      ? new RArray(results.map(settled))
      : UNKNOWN;
  return isWhole && args.length === 0 ? gathered(reader, receiver, name, items, results) : UNKNOWN;
}
