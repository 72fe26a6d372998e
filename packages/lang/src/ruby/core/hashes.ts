import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RubyError, unfrozen } from '../model/errors.ts';
import { RHash, type Entry } from '../model/hash.ts';
import { NativeProc } from '../model/native-proc.ts';
import {
  classMethods,
  invoke,
  MethodSend,
  methods,
  type Call,
  type NativeFunction,
  type Outcome,
  type Steps,
} from '../model/native.ts';
import { isTruthy, type Value } from '../model/object.ts';
import { RArray } from '../model/values.ts';
import { asHash, asIndex, asItems, pair } from './arguments.ts';
import { dig, flattened } from './arrays.ts';
import { equal } from './compare.ts';
import { hashFromPairs } from './folding.ts';
import { briefly, inspect } from './inspect.ts';
import { each, gather, listOf, listPuller, pullerOf, REnumerator, walk, yielding } from './iteration.ts';

function entriesOf(call: Call, hash: RHash): Entry[] {
  call.spend(8 * hash.size);
  return [...hash.entries()];
}

const hashOf = (call: Call, entries: readonly Entry[]): RHash =>
  RHash.from(
    entries.map(({ key, value }) => [key, value]),
    call,
  );

export function copyHash(call: Call, hash: RHash): RHash {
  const { defaultValue, defaultProc } = hash;
  return Object.assign(hashOf(call, entriesOf(call, hash)), { defaultValue, defaultProc });
}

function refill(call: Call, hash: RHash, from: RHash): RHash {
  const entries = entriesOf(call, from);
  unfrozen(hash).clear();
  for (const { key, value } of entries) hash.set(key, value, call);
  return hash;
}

function lookUp(call: Call, hash: RHash, key: Value): Outcome {
  const value = hash.get(key, call);
  if (value !== undefined) return value;
  return hash.defaultProc ? invoke(hash.defaultProc, hash, key) : hash.defaultValue;
}

function fetch(call: Call, hash: RHash, key: Value, fallback?: Value): Outcome {
  const value = hash.get(key, call);
  if (value !== undefined) return value;
  if (call.block) return invoke(call.block, key);
  if (fallback !== undefined) return fallback;
  const shown = briefly(call, key);
  throw new RubyError(Core.KeyError, msg('This hash has no key {shown}.', { shown }), {
    rubyMessage: `key not found: ${shown}`,
  });
}

const eachKeyed = (name: string): NativeFunction<RHash> =>
  function* (call, self, ...keys) {
    const values = call.hold(new RArray([]));
    for (const key of keys) values.items.push(yield new MethodSend(self, name, [key], call.block));
    return values;
  };

const keyOf = (item: Value): Value => (item as RArray).items[0]!;
const valueOf = (item: Value): Value => (item as RArray).items[1]!;

/** Makes a hash of what `make` gives for each entry and the block's result. */
const remade = (
  first: (item: Value) => Value,
  second: ((item: Value) => Value) | undefined,
  make: (item: Value, result: Value) => [Value, Value] | false,
): NativeFunction<RHash> =>
  yielding((call, self, block) => {
    const made = call.hold(new RHash());
    const visit = (item: Value, result: Value): void => {
      const entry = make(item, result);
      if (entry) made.set(...entry, call);
    };
    return walk(call, self, { block, first, second, visit, finish: () => made });
  });

const filtered = (wanted: boolean): NativeFunction<RHash> =>
  remade(keyOf, valueOf, (item, result) => isTruthy(result) === wanted && [keyOf(item), valueOf(item)]);

const withNewKeys = remade(keyOf, undefined, (item, key) => [key, valueOf(item)]);

function* mergeInto(call: Call, hash: RHash, ...others: Value[]): Steps {
  call.hold(unfrozen(hash));
  for (const other of others) {
    const convertible = !(other instanceof RHash) && call.runtime.respondsTo(other, 'to_hash');
    for (const { key, value } of entriesOf(call, asHash(call, convertible ? call.sendNow(other, 'to_hash') : other))) {
      const old = call.block && hash.get(key, call);
      hash.set(key, old === undefined ? value : yield invoke(call.block!, key, old, value), call);
    }
  }
  return hash;
}

function inPlace(plain: string, nilIfSame = false): NativeFunction<RHash> {
  return function* (call, self, ...args) {
    const result = yield new MethodSend(unfrozen(self), plain, args, call.block);
    if (!(result instanceof RHash)) return new REnumerator(self, call.name);
    const { size } = self;
    refill(call, self, result);
    return nilIfSame && size === self.size ? null : self;
  };
}

const within = (call: Call, small: RHash, large: RHash): boolean =>
  entriesOf(call, small).every(
    ({ key, value }) => large.has(key, call) && equal(call, value, large.get(key, call) ?? null),
  );

const column = (call: Call, hash: RHash, part: keyof Entry): RArray =>
  call.array(entriesOf(call, hash).map((entry) => entry[part]));

export const hashTables = [
  classMethods(Core.Hash, {
    'new (0..1)': (call, _, defaultValue = null) => {
      call.spend(20);
      return Object.assign(new RHash(), { defaultValue, defaultProc: call.block });
    },
    '[] (0..)': (call, _, ...args) =>
      hashFromPairs(
        call,
        args.length === 1
          ? listOf(call, args[0]!)
          : args.flatMap((_, n) => (n % 2 ? [] : new RArray(args.slice(n, n + 2)))),
      ),
  }),
  methods<RHash>(Core.Hash, {
    '[]': lookUp,
    '[]= store': (call, self, key, value) => {
      unfrozen(self).set(key, value, call);
      return value;
    },
    'fetch (1..2)': fetch,
    'dig (1..)': dig,
    'values_at (0..)': eachKeyed('[]'),
    'fetch_values (0..)': eachKeyed('fetch'),
    'key? has_key? include? member?': (call, self, key) => self.has(key, call),
    'value? has_value?': (call, self, sought) => entriesOf(call, self).some(({ value }) => equal(call, value, sought)),
    key: (call, self, sought) => entriesOf(call, self).find(({ value }) => equal(call, value, sought))?.key ?? null,
    assoc: (call, self, key) => (self.has(key, call) ? pair(key, self.get(key, call) ?? null) : null),
    rassoc: (call, self, sought) => {
      const entry = entriesOf(call, self).find(({ value }) => equal(call, value, sought));
      return entry ? pair(entry.key, entry.value) : null;
    },
    keys: (call, self) => column(call, self, 'key'),
    values: (call, self) => column(call, self, 'value'),
    'size length': (_, self) => self.size,
    'empty?': (_, self) => self.size === 0,
    'each each_pair': yielding((call, self, block) =>
      block.arity > 1
        ? walk(call, self, { block, first: keyOf, second: valueOf, finish: () => self })
        : each(block, pullerOf(call, self)!, self),
    ),
    each_key: yielding((call, self, block) =>
      each(block, listPuller(call.hold(column(call, self, 'key')).items), self),
    ),
    each_value: yielding((call, self, block) =>
      each(block, listPuller(call.hold(column(call, self, 'value')).items), self),
    ),
    'select filter': filtered(true),
    reject: filtered(false),
    transform_values: remade(valueOf, undefined, (item, value) => [keyOf(item), value]),
    'transform_keys (0..1)': (call, self, renames?) => {
      if (renames === undefined) return withNewKeys(call, self);
      const names = asHash(call, renames);
      return hashOf(
        call,
        entriesOf(call, self).map(({ key, value }) => ({ key: names.get(key, call) ?? key, value })),
      );
    },
    to_h: (call, self) => (call.block ? gather(call, self, (_, pairs) => hashFromPairs(call, pairs)) : self),
    'to_hash deconstruct_keys (0..1)': (_, self) => self,
    to_proc: (_, self) => new NativeProc((call, key = null) => lookUp(call, self, key), [self], 1),
    invert: (call, self) =>
      hashOf(
        call,
        entriesOf(call, self).map(({ key, value }) => ({ key: value, value: key })),
      ),
    compact: (call, self) =>
      hashOf(
        call,
        entriesOf(call, self).filter(({ value }) => value !== null),
      ),
    'slice (0..)': (call, self, ...keys) =>
      hashOf(
        call,
        keys.filter((key) => self.has(key, call)).map((key) => ({ key, value: self.get(key, call) ?? null })),
      ),
    'except (0..)': (call, self, ...keys) => {
      const copy = hashOf(call, entriesOf(call, self));
      for (const key of keys) copy.delete(key, call);
      return copy;
    },
    'flatten (0..1)': (call, self, depth = 1) =>
      flattened(call, asItems(call, call.array(listOf(call, self))), asIndex(call, depth)),
    'merge (0..)': (call, self, ...others) => mergeInto(call, copyHash(call, self), ...others),
    'merge! update (0..)': mergeInto,
    delete: (call, self, key) => {
      const value = unfrozen(self).delete(key, call);
      if (value !== undefined) return value;
      return call.block ? invoke(call.block, key) : null;
    },
    shift: (call, self) => {
      const [first] = unfrozen(self).entries();
      // Finding the first entry passes over those that were deleted before it.
      call.spend(self.size >> 2);
      return first ? pair(first.key, self.delete(first.key, call) ?? null) : null;
    },
    clear: (_, self) => {
      unfrozen(self).clear();
      return self;
    },
    replace: (call, self, other) => refill(call, self, asHash(call, other)),
    'select! filter!': inPlace('select', true),
    'reject!': inPlace('reject', true),
    'compact!': inPlace('compact', true),
    keep_if: inPlace('select'),
    delete_if: inPlace('reject'),
    'transform_values!': inPlace('transform_values'),
    'transform_keys! (0..1)': inPlace('transform_keys'),
    'default (0..1)': (_, self) => self.defaultValue,
    'default=': (_, self, value) => {
      Object.assign(unfrozen(self), { defaultValue: value, defaultProc: undefined });
      return value;
    },
    default_proc: (_, self) => self.defaultProc ?? null,
    '==': equal,
    '<=': (call, self, other) => within(call, self, asHash(call, other)),
    '>=': (call, self, other) => within(call, asHash(call, other), self),
    '<': (call, self, other) => self.size < asHash(call, other).size && within(call, self, other as RHash),
    '>': (call, self, other) => self.size > asHash(call, other).size && within(call, other as RHash, self),
    'inspect to_s': (call, self) => call.string(inspect(call, self)),
  }),
];
