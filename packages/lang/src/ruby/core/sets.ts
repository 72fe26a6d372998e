import { Core } from '../model/classes.ts';
import { unfrozen } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import { classMethods, MethodSend, methods, type Call, type NativeFunction } from '../model/native.ts';
import { RObject, type RClass, type Value } from '../model/object.ts';
import { inspect, joinEach, showingOnce } from './inspect.ts';
import { listOf } from './iteration.ts';

export class RSet extends RObject {
  readonly members = new RHash();

  constructor(call: Call, items: readonly Value[]) {
    super();
    call.spend(30);
    for (const item of items) this.members.set(item, true, call);
  }
  get cls(): RClass {
    return Core.Set;
  }
  override elements(): Value[] {
    return Array.from(this.members.entries(), ({ key }) => key);
  }
  override contents(): Value[] {
    return [this.members];
  }
  override keyParts(): Value[] {
    return [this.members];
  }
}

const setOf = (call: Call, source: Value): RSet => new RSet(call, listOf(call, source));

/** The items of `source` that are, or are not, in `other`. */
function sifted(call: Call, source: Value, other: Value, members: boolean): Value[] {
  const set = other instanceof RSet ? other : setOf(call, other);
  return listOf(call, source).filter((item) => {
    call.spend(8);
    return set.members.has(item, call) === members;
  });
}

function add(call: Call, self: RSet, item: Value): RSet {
  unfrozen(self).members.set(item, true, call);
  return self;
}

const refilled = (plain: string): NativeFunction<RSet> =>
  function* (call, self, ...args) {
    const items = listOf(call, yield new MethodSend(unfrozen(self), plain, args, call.block));
    self.members.clear();
    for (const item of items) add(call, self, item);
    return self;
  };

export const setTables = [
  classMethods(Core.Set, {
    'new (0..1)': (call, _, source = null) => setOf(call, source),
    '[] (0..)': (call, _, ...items) => new RSet(call, items),
  }),
  methods<Value>(Core.Enumerable, { to_set: setOf }),
  methods<RSet>(Core.Set, {
    'add <<': add,
    'add?': (call, self, item) => (self.members.has(item, call) ? null : add(call, self, item)),
    merge: (call, self, source) => {
      listOf(call, source).forEach((item) => add(call, self, item));
      return self;
    },
    delete: (call, self, item) => {
      unfrozen(self).members.delete(item, call);
      return self;
    },
    clear: (_, self) => {
      unfrozen(self).members.clear();
      return self;
    },
    'include? member? ===': (call, self, item) => self.members.has(item, call),
    'size length': (_, self) => self.members.size,
    'empty?': (_, self) => self.members.size === 0,
    '| + union': (call, self, other) => new RSet(call, listOf(call, self).concat(listOf(call, other))),
    '& intersection': (call, self, other) => new RSet(call, sifted(call, self, other, true)),
    '- difference': (call, self, other) => new RSet(call, sifted(call, self, other, false)),
    '^': (call, self, other) =>
      new RSet(call, sifted(call, other, self, false).concat(sifted(call, self, other, false))),
    'subset? <=': (call, self, other) => !sifted(call, self, other, false).length,
    'proper_subset? <': (call, self, other) =>
      !sifted(call, self, other, false).length && sifted(call, other, self, false).length > 0,
    'proper_superset? >': (call, self, other) =>
      !sifted(call, other, self, false).length && sifted(call, self, other, false).length > 0,
    'delete?': (call, self, item) => (unfrozen(self).members.delete(item, call) ? self : null),
    'map! collect! (0..0)': refilled('map'),
    'select! filter! keep_if (0..0)': refilled('select'),
    'reject! delete_if (0..0)': refilled('reject'),
    'subtract (1..1)': refilled('-'),
    'superset? >=': (call, self, other) => !sifted(call, other, self, false).length,
    'intersect?': (call, self, other) => sifted(call, self, other, true).length > 0,
    'disjoint?': (call, self, other) => !sifted(call, self, other, true).length,
    '==': (call, self, other) =>
      other instanceof RSet && other.members.size === self.members.size && !sifted(call, self, other, false).length,
    'join (0..1)': (call, self, ...args) => call.sendNow(call.array(listOf(call, self)), 'join', ...args),
    'inspect to_s': (call, self) =>
      call.string(
        `#<Set: {${showingOnce(call, self, '...', () => joinEach(call, self.elements(), ', ', (item) => inspect(call, item)))}}>`,
      ),
  }),
];
