// One way to go through anything that has items, on which Enumerable's methods are built.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RHash } from '../model/hash.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import { NativeProc } from '../model/native-proc.ts';
import {
  Effect,
  Invocation,
  MethodSend,
  type Call,
  type NativeFunction,
  type Outcome,
  type Steps,
} from '../model/native.ts';
import { RObject, type RClass, type Value } from '../model/object.ts';
import type { RProc } from '../model/proc.ts';
import { RArray, RRange, RString } from '../model/values.ts';
import { restartBurst } from '../vm/call.ts';
import { PausePoint, Escape, type Coroutine } from '../vm/effects.ts';
import { Loop } from '../vm/loop.ts';
import { needs, pair } from './arguments.ts';
import { rangeSteps, type Puller } from './sequences.ts';

/** A call that is waiting for its block. */
export class REnumerator extends RObject {
  /** The state of `next` and `peek`. */
  cursor: { coroutine: Coroutine | undefined; peeked: Value | undefined } | undefined;

  constructor(
    readonly receiver: Value,
    readonly method: string,
    readonly args: readonly Value[] = [],
    readonly hasKeywords = false,
    readonly isLazy = false,
  ) {
    super();
  }

  get cls(): RClass {
    return this.isLazy ? Core.Lazy : Core.Enumerator;
  }

  /** Makes the call. */
  run(block: RProc): Effect {
    return new MethodSend(this.receiver, this.method, this.args, block, this.hasKeywords);
  }

  override contents(): Value[] {
    return [this.receiver, ...this.args, this.cursor?.coroutine ?? null, this.cursor?.peeked ?? null];
  }
}

/** For a method that gives an enumerator when it is called without a block. */
export function yielding<Self extends Value>(
  run: (call: Call, self: Self, block: RProc, ...args: Value[]) => Outcome,
): NativeFunction<Self> {
  const method: NativeFunction<Self> = (call, self, ...args) =>
    call.block ? run(call, self, call.block, ...args) : new REnumerator(self, call.name, args, call.hasKeywords);
  return Object.defineProperty(method, 'length', { value: Math.max(2, run.length - 1) });
}

export function listPuller(items: readonly Value[]): Puller {
  let n = 0;
  return () => (n < items.length ? items[n++] : undefined);
}

/** `each_cons` and `each_slice` of a list. The block may change the list meanwhile. */
function groupPuller(call: Call, list: RArray, size: number, overlaps: boolean): Puller {
  let group: Value[] = [];
  let n = 0;
  return () => {
    if (overlaps) group.shift();
    else group = [];
    while (group.length < size && n < list.items.length) group.push(list.items[n++]!);
    if (overlaps) return group.length < size ? undefined : call.array(group.slice());
    return group.length ? call.array(group) : undefined;
  };
}

function enumeratorPuller(call: Call, { receiver, method, args }: REnumerator): Puller | undefined {
  const [size] = args;
  const groups = (method === 'each_cons' || method === 'each_slice') && args.length === 1;
  if (groups && receiver instanceof RArray && receiver.cls === Core.Array && typeof size === 'number' && size > 0)
    return groupPuller(call, receiver, size, method === 'each_cons');
  if (args.length || receiver instanceof REnumerator) return undefined;
  let n = 0;
  if (method === 'times' && typeof receiver === 'number') return () => (n < receiver ? n++ : undefined);
  if (!(receiver instanceof RArray || receiver instanceof RRange)) return undefined;
  if (method === 'each') return pullerOf(call, receiver);
  if (method !== 'each_with_index') return undefined;
  const pull = pullerOf(call, receiver)!;
  return () => {
    const item = pull();
    return item === undefined ? undefined : pair(item, n++);
  };
}

/** Reads the items of a value whose `each` is built in. */
export function pullerOf(call: Call, source: Value): Puller | undefined {
  if (source instanceof RArray) {
    let n = 0;
    return () => (n < source.items.length ? source.items[n++] : undefined);
  }
  if (source instanceof RRange) return rangeSteps(call, source);
  if (source instanceof REnumerator) return enumeratorPuller(call, source);
  if (source instanceof RHash) {
    const entries = source.entries();
    return () => {
      const next = entries.next();
      call.spend(10);
      return next.done ? undefined : pair(next.value.key, next.value.value);
    };
  }
  const elements = source instanceof RObject ? source.elements() : undefined;
  if (elements) call.spend(elements.length >> 1);
  return elements && listPuller(elements);
}

export interface Walk {
  /** Called for each item, if there is one. */
  block?: RProc | undefined;
  /** The block's argument, by default the item. Undefined skips the block. */
  first?: (item: Value) => Value | undefined;
  second?: (item: Value) => Value;
  /** Gets what the block gave, or the item again if it was not called. True ends the walk. */
  visit?: (item: Value, result: Value) => boolean | void;
  finish: () => Value;
  /** Several values yielded at once reach the block as several, as with `map`, not as one list, as with `select`. */
  spreads?: boolean;
}

const ITEMS_BETWEEN_PAUSES = 1000;

/** Visits some items, and answers whether there are more. */
function walkSome(call: Call, pull: Puller, visit: Walk['visit']): boolean {
  for (let n = 0; n < ITEMS_BETWEEN_PAUSES; n++) {
    const item = pull();
    call.spend(4);
    if (item === undefined || visit?.(item, item) === true) return false;
  }
  return true;
}

function* walkOn(call: Call, pull: Puller, { visit, finish }: Walk): Steps {
  do yield new PausePoint();
  while (walkSome(call, pull, visit));
  return finish();
}

export function walkPuller(call: Call, pull: Puller, how: Walk): Outcome {
  const { block, first, second, visit, finish } = how;
  if (!block) return walkSome(call, pull, visit) ? walkOn(call, pull, how) : finish();
  let item: Value | undefined;
  const advance = (result: Value | undefined): Value | undefined => {
    if (result !== undefined && visit?.(item!, result) === true) return undefined;
    while ((item = pull()) !== undefined) {
      const argument = first ? first(item) : item;
      if (argument !== undefined) {
        if (second) loop.second = second(item);
        return argument;
      }
      call.spend(2);
      if (visit?.(item, item) === true) break;
    }
    return undefined;
  };
  const loop = new Loop(block, advance, finish);
  call.spend(16);
  return loop;
}

/** Several values yielded at once count as one item. */
export const packed = (values: Value[]): Value => (values.length > 1 ? new RArray(values) : (values[0] ?? null));

function* walkEach(call: Call, source: Value, { block, first, second, visit, finish, spreads }: Walk): Steps {
  const receive = new NativeProc(function* (_, ...values) {
    restartBurst(call);
    const item = packed(values);
    const argument = first ? first(item) : item;
    const runs = block && argument !== undefined;
    let result: Value = item;
    if (runs && spreads) result = yield new Invocation(block, values);
    else if (runs) result = yield new Invocation(block, second ? [argument, second(item)] : [argument]);
    if (visit?.(item, result) === true) yield new Escape(call, null);
    return result;
  });
  yield source instanceof REnumerator ? source.run(receive) : new MethodSend(source, 'each', [], receive);
  return finish();
}

export function walk(call: Call, source: Value, how: Walk): Outcome {
  const { block, spreads } = how;
  // A block that takes lists apart cannot tell a pair from two values.
  const tellsApart = spreads && block && (block.isLambda || block.arity < 2);
  if (tellsApart && source instanceof RHash && block.arity === 2) {
    const part = (n: number) => (entry: Value) => (entry as RArray).items[n]!;
    return walkPuller(call, pullerOf(call, source)!, { ...how, first: part(0), second: part(1) });
  }
  const pull =
    tellsApart && source instanceof REnumerator && source.method === 'each_with_index'
      ? undefined
      : pullerOf(call, source);
  return pull ? walkPuller(call, pull, how) : walkEach(call, source, how);
}

/** Calls the block with each value of a puller, then gives `result`. */
export const each = (block: RProc, pull: Puller, result: Value): Effect => new Loop(block, pull, () => result);

/** Lets a generator wait for any outcome. */
export function* settled(outcome: Outcome): Steps {
  if (outcome instanceof Effect) return yield outcome;
  return typeof outcome !== 'object' || outcome === null || outcome instanceof RObject ? outcome : yield* outcome;
}

/** A list that is being built: bounded, and counted as memory meanwhile. */
export const building = (call: Call): RArray => call.hold(new RArray([]));

export function append({ items }: RArray, item: Value): void {
  if (items.push(item) > LIMITS.items) {
    items.pop();
    throw limitError('items');
  }
}

export function appendAll(call: Call, list: RArray, more: readonly Value[]): void {
  if (list.items.length + more.length > LIMITS.items) throw limitError('items');
  call.spend(more.length);
  for (let n = 0, { length } = more; n < length; n++) list.items.push(more[n]!);
}

/** One list of what `itemsOf` gives for each value. */
export function joinedLists(call: Call, values: readonly Value[], itemsOf: (value: Value) => readonly Value[]): RArray {
  const list = new RArray([]);
  for (const value of values) appendAll(call, list, itemsOf(value));
  return list;
}

/** Collects every item and what the call's block makes of it (itself, without a block), then finishes with both. */
export function gather(call: Call, source: Value, finish: (items: Value[], results: Value[]) => Value): Outcome {
  const items = building(call);
  const results = call.block ? building(call) : items;
  return walk(call, source, {
    block: call.block,
    spreads: call.name === 'to_h',
    visit: (item, result) => {
      append(items, item);
      if (results !== items) append(results, result);
    },
    finish: () => finish(items.items, results.items),
  });
}

/** The items of anything that has them, as a list of the caller's own. */
export function listOf(call: Call, source: Value): Value[] {
  if (source instanceof RArray) {
    call.spend(source.items.length);
    return source.items.slice();
  }
  const pull = pullerOf(call, source);
  if (!pull) {
    const list = call.runtime.respondsTo(source, 'to_a') ? call.sendNow(source, 'to_a') : null;
    if (!(list instanceof RArray)) throw needs(call, msg('a list'), source);
    return listOf(call, list);
  }
  const list = new RArray([]);
  for (let item = pull(); item !== undefined; item = pull()) {
    call.spend(3);
    append(list, item);
  }
  return list.items;
}

/** What `*value` stands for. */
export function splatted(call: Call, value: Value): readonly Value[] {
  const elements = value instanceof RObject && value.elements();
  if (elements) return elements;
  return !(value instanceof RString) && call.runtime.respondsTo(value, 'to_a') ? listOf(call, value) : [value];
}
