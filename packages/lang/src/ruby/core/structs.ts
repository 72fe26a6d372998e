// Struct and Data: small records whose members are kept as variables without an @.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { argumentError, arityError, RubyError, unfrozen } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import { classMethods, MethodSend, methods, type Call, type NativeFunction, type Steps } from '../model/native.ts';
import { isTruthy, type RClass, type Value } from '../model/object.ts';
import { nameOf, RInstance } from '../model/values.ts';
import { asHash, asIndex, asName, outside, takeKeywords } from './arguments.ts';
import { dig } from './arrays.ts';
import { sameItems } from './compare.ts';
import { briefly, inspect, joinEach, showingOnce } from './inspect.ts';
import { settled } from './iteration.ts';
import { createClass, defineAccessors, defineMethod, initialized, withBody } from './modules.ts';

export class RStruct extends RInstance {
  constructor(
    cls: RClass,
    readonly members: readonly string[],
    readonly byKeywords: boolean,
  ) {
    super(cls);
    for (const member of members) this.variables.set(member, null);
  }
  override elements(): Value[] | undefined {
    return this.cls.descendsFrom(Core.Struct) ? this.keyParts() : undefined;
  }
  override keyParts(): Value[] {
    return this.members.map((member) => this.variables.get(member) ?? null);
  }
}

const MOST_MEMBERS = 200;

function defineRecord(call: Call, base: RClass, ...args: Value[]): Steps {
  const byKeywords = isTruthy(takeKeywords(call, args).get('keyword_init'));
  const members = args.map((member) => asName(call, member));
  if (members.length > MOST_MEMBERS)
    throw argumentError(msg('A record can have at most {limit} members.', { limit: MOST_MEMBERS }));
  const cls = createClass(call, base, true);
  const frozen = base === Core.Data;
  for (const member of members) defineAccessors(call, cls, member, member, { writes: !frozen });
  const create: NativeFunction = function* (inner, self, ...given) {
    inner.spend(8 * members.length);
    const record = new RStruct(self as RClass, members, byKeywords);
    // Data's `initialize` always takes keywords, so that a class can give them defaults.
    if (frozen && !inner.hasKeywords) {
      if (given.length > members.length) throw arityError('new', given.length, members.length, members.length);
      const keywords = RHash.from(given.map((value, n) => [members[n]!, value]));
      yield new MethodSend(record, 'send', ['initialize', keywords], undefined, true);
    } else yield* settled(initialized(inner, record, given));
    return Object.assign(record, { frozen });
  };
  for (const name of ['new', '[]'])
    defineMethod(call, cls.meta, name, { kind: 'native', name, least: 0, most: Infinity, run: create });
  defineMethod(call, cls.meta, 'members', {
    kind: 'native',
    name: 'members',
    least: 0,
    most: 0,
    run: (inner) => inner.array([...members]),
  });
  return withBody(call, cls);
}

function memberAt(call: Call, { members }: RStruct, key: Value): string {
  const name = nameOf(key);
  const member = name === undefined ? members.at(asIndex(call, key)) : members.find((known) => known === name);
  if (member !== undefined) return member;
  throw name === undefined
    ? outside(key, members.length)
    : new RubyError(Core.NameError, msg('This record has no member called {name}.', { name: briefly(call, key) }));
}

function assign(call: Call, record: RStruct, keywords: RHash): RStruct {
  for (const { key, value } of keywords.entries()) {
    if (!record.members.includes(key as string))
      throw argumentError(msg('This record has no member called {name}.', { name: briefly(call, key) }));
    record.variables.set(key as string, value);
  }
  return record;
}

const toHash = (call: Call, self: RStruct): RHash =>
  RHash.from(
    self.members.map((member) => [member, self.variables.get(member) ?? null]),
    call,
  );

const shared = (word: string): Record<string, NativeFunction<RStruct>> => ({
  members: (call, self) => call.array([...self.members]),
  deconstruct: (call, self) => call.array(self.keyParts()),
  to_h: (call, self) => new MethodSend(toHash(call, self), 'to_h', [], call.block),
  'deconstruct_keys (1..1)': toHash,
  '==': (call, self, other) =>
    other instanceof RStruct && other.cls === self.cls && sameItems(call, self.keyParts(), other.keyParts()),
  'inspect to_s': (call, self) => {
    const fields = showingOnce(call, self, '...', () =>
      joinEach(call, self.members, ', ', (member) => `${member}=${inspect(call, self.variables.get(member) ?? null)}`),
    );
    return call.string(`#<${[word, self.cls.name, fields].filter(Boolean).join(' ')}>`);
  },
});

export const structTables = [
  classMethods(Core.Struct, { 'new (1..)': (call, _, ...args) => defineRecord(call, Core.Struct, ...args) }),
  classMethods(Core.Data, { 'define (0..)': (call, _, ...args) => defineRecord(call, Core.Data, ...args) }),
  methods<RStruct>(Core.Struct, {
    ...shared('struct'),
    'initialize (0..)': (call, self, ...args) => {
      if (args.length === 1 && (self.byKeywords || call.hasKeywords)) return assign(call, self, asHash(call, args[0]));
      const most = self.byKeywords ? 0 : self.members.length;
      if (args.length > most) throw arityError('new', args.length, 0, most);
      args.forEach((value, n) => self.variables.set(self.members[n]!, value));
      return null;
    },
    '[]': (call, self, key) => self.variables.get(memberAt(call, self, key)) ?? null,
    '[]=': (call, self, key, value) => {
      unfrozen(self).variables.set(memberAt(call, self, key), value);
      return value;
    },
    'dig (1..)': dig,
    values: (call, self) => call.array(self.keyParts()),
    'values_at (0..)': (call, self, ...indices) => new MethodSend(call.array(self.keyParts()), 'values_at', indices),
    'size length': (_, self) => self.members.length,
    each_pair: (call, self) => new MethodSend(toHash(call, self), 'each', [], call.block),
  }),
  methods<RStruct>(Core.Data, {
    ...shared('data'),
    'initialize (0..1)': (call, self, given = new RHash()) => {
      const missing = self.members.filter((member) => !asHash(call, given).has(member));
      if (missing.length)
        throw argumentError(
          msg('{owner} needs {opts} as well.', {
            owner: 'new',
            opts: missing.slice(0, 10).map((name) => name.slice(0, 60)),
          }),
        );
      return assign(call, self, asHash(call, given));
    },
    'with (0..1)': (call, self, changes = new RHash()) => {
      const copy = assign(call, new RStruct(self.cls, self.members, false), toHash(call, self));
      return Object.assign(assign(call, copy, asHash(call, changes)), { frozen: true });
    },
  }),
];
