import {
  Core,
  float,
  inspect,
  isNumeric,
  MethodSend,
  methods,
  multiply,
  subtract,
  RArray,
  RRange,
  toFloat,
  type MethodTable,
  type Steps,
  type Value,
} from '../../ruby/index.ts';
import { chosen, picked, shuffled } from '../base/chance.ts';
import { isRest, noteOf, requireNote } from '../base/notes.ts';
import { requireNumber } from '../base/opts.ts';
import type { SonicThread, SonicCall } from '../base/sonic-thread.ts';
import { look, tick } from '../base/ticks.ts';
import {
  itemAround,
  listItems,
  makeRing,
  NoteList,
  NoteListClass,
  repeated,
  requireList,
  Ring,
  stretched,
  VectorClass,
} from '../values/ring.ts';

/** Lends a ring's items to Array's methods, which then cannot change them. */
function asArray(items: readonly Value[]): RArray {
  const array = new RArray(items as Value[]);
  array.frozen = true;
  return array;
}

const delegate = (call: SonicCall, self: Ring, args: readonly Value[], name = call.name): MethodSend =>
  new MethodSend(asArray(self.items), name, args, call.block, call.hasKeywords);

/** Array's method of that name, with a list that it gives made the same kind as the ring. */
function* keepingKind(call: SonicCall, self: Ring, args: readonly Value[], name = call.name): Steps {
  const lists = args.map((arg) => (arg instanceof Ring ? asArray(arg.items) : arg));
  const result = yield delegate(call, self, lists, name);
  return result instanceof RArray ? new Ring(result.items, self.kind) : result;
}

const like = (call: SonicCall, self: Ring, items: Value[]): Ring => makeRing(call, items, self.kind);

const count = (call: SonicCall, value: Value | undefined, otherwise: number): number =>
  value === undefined ? otherwise : Math.trunc(requireNumber(call, value));

/** Adding a number moves every item by it. */
function shifted(call: SonicCall, self: Ring, operator: '+' | '-' | '*', amount: Value): Ring {
  const by = isNumeric(amount) ? toFloat(amount) : requireNumber(call, call.sendNow(amount, 'to_f'));
  const move = (item: Value): Value => {
    if (!isNumeric(item)) return call.sendNow(item, operator, float(by));
    return float(operator === '*' ? toFloat(item) * by : toFloat(item) + (operator === '+' ? by : -by));
  };
  call.spend(8 * self.items.length);
  return like(call, self, self.items.map(move));
}

function take(call: SonicCall, self: Ring, length: number): Ring {
  const items = length < 0 ? self.items.toReversed() : self.items;
  const size = items.length === 0 ? 0 : Math.abs(length);
  call.reserve(size);
  return like(
    call,
    self,
    Array.from({ length: size }, (_, index) => itemAround(items, index)),
  );
}

function describe(call: SonicCall, self: Ring): string {
  call.spend(200);
  const items = inspect(call, asArray(self.items));
  if (self.title) return `(ring <SonicPi::${self.title} ${items})`;
  return self.items.length === 0 ? `(${self.kind})` : `(${self.kind} ${items.slice(1, -1)})`;
}

const vectorMethods = methods<Ring, SonicThread>(VectorClass, {
  '[] (1..2)': (call, self, ...args) => {
    const [index] = args;
    call.spend(30);
    // Sonic Pi reads a range as a start and a length.
    if (index instanceof RRange && isNumeric(index.last) && call.sendNow(index, 'min') !== null)
      return keepingKind(call, self, [call.sendNow(index, 'min'), call.sendNow(index, 'max')]);
    return args.length === 2 || index instanceof RRange
      ? keepingKind(call, self, args)
      : self.at(requireNumber(call, index));
  },
  'tick (0..2)': (call, self, ...args) => self.at(tick(call, args)),
  'look (0..2)': (call, self, ...args) => self.at(look(call, args)),
  'choose sample': (call, self) => chosen(call, self.items),
  'pick (0..2)': (call, self, ...args) => makeRing(call, picked(call, self.items, args)),
  shuffle: (call, self) => like(call, self, shuffled(call, self.items)),
  'size length': (_, self) => self.items.length,
  'empty?': (_, self) => self.items.length === 0,
  'to_a to_ary vec': (call, self) => {
    const copy = call.array([...self.items]);
    return self.title ? new NoteList(copy.items, self.title) : copy;
  },
  'ring dup clone': (_, self) => self,
  ramp: (_, self) => new Ring(self.items, 'ramp'),
  'inspect to_s': (call, self) => call.string(describe(call, self)),
  '== eql?': (call, self, other) =>
    other instanceof Ring && other.kind === self.kind && delegate(call, self, [asArray(other.items)]),
  '+ -': (call, self, other) =>
    listItems(other) ? keepingKind(call, self, [other]) : shifted(call, self, call.name as '+' | '-', other),
  scale: (call, self, factor) => shifted(call, self, '*', factor),
  '*': (call, self, times) => like(call, self, repeated(call, self.items, requireNumber(call, times))),
  list_concat: (call, self, other) => keepingKind(call, self, [call.sendNow(other, 'to_a')], '+'),
  list_diff: (call, self, other) => keepingKind(call, self, [call.sendNow(other, 'to_a')], '-'),
  '& | compact drop filter select reject flatten flat_map sort sort_by uniq values_at (0..)': (call, self, ...args) =>
    keepingKind(call, self, args),
  reverse: (call, self) => like(call, self, self.items.toReversed()),
  'rotate (0..1)': (call, self, by) => {
    const { items } = self;
    const start = count(call, by, 1);
    return like(
      call,
      self,
      items.map((_, index) => itemAround(items, start + index)),
    );
  },
  'first last min max (0..1)': (call, self, ...args) =>
    args.length > 0 ? keepingKind(call, self, args) : delegate(call, self, args),
  'each each_with_index each_index reverse_each map collect index join all? any? <=> (0..)': (call, self, ...args) =>
    delegate(call, self, args),
  take: (call, self, length) => take(call, self, count(call, length, 0)),
  'drop_last butlast (0..1)': (call, self, length) =>
    like(call, self, self.items.slice(0, self.items.length - count(call, length, 1))),
  'take_last (0..1)': (call, self, length) =>
    keepingKind(call, self, [self.items.length - count(call, length, 1), Math.max(0, self.items.length - 1)], '[]'),
  'mirror (0..1)': (call, self, times) =>
    like(call, self, repeated(call, self.items.concat(self.items.toReversed()), count(call, times, 1))),
  'reflect (0..1)': (call, self, times) => {
    const thereAndBack = self.items.slice(1).concat(self.items.toReversed().slice(1));
    return like(
      call,
      self,
      self.items.slice(0, 1).concat(repeated(call, thereAndBack, Math.max(1, count(call, times, 1)))),
    );
  },
  'repeat (0..1)': (call, self, times) =>
    like(call, self, repeated(call, self.items, Math.max(1, count(call, times, 2)))),
  stretch: (call, self, times) => like(call, self, stretched(call, self.items, requireNumber(call, times))),
  notes: (call, self) => call.array(self.items.map((item) => noteOf(call, item))),
  invert_around: (call, self, axis) => {
    const twice = multiply(call, requireNote(call, axis), 2);
    const turned = (item: Value): Value => (isRest(item) ? item : subtract(call, twice, requireNote(call, item)));
    return like(call, self, self.items.map(turned));
  },
});

const noteListMethods = methods<NoteList, SonicThread>(NoteListClass, {
  'inspect to_s': (call, self) => call.string(`#<SonicPi::${self.title} ${inspect(call, asArray(self.items))}>`),
  '[] slice (1..2)': (call, self, ...args) =>
    args.length === 1 && isNumeric(args[0])
      ? itemAround(self.items, Math.trunc(toFloat(args[0])))
      : new MethodSend(asArray(self.items), '[]', args),
  name: (call, self) => call.string(self.title.slice(self.title.lastIndexOf(':') + 1)),
  'to_a notes': (call, self) => call.array([...self.items]),
});

const arrayMethods = methods<RArray, SonicThread>(Core.Array, {
  'tick (0..2)': (call, self, ...args) => itemAround(self.items, tick(call, args)),
  'look (0..2)': (call, self, ...args) => itemAround(self.items, look(call, args)),
  ring: (call, self) => makeRing(call, [...self.items]),
  ramp: (call, self) => makeRing(call, [...self.items], 'ramp'),
  // Sonic Pi's `sample` gives one item, whatever it is asked for.
  'choose sample (0..)': (call, self) => chosen(call, self.items),
  'pick (0..2)': (call, self, ...args) => call.array(picked(call, self.items, args)),
  'shuffle (0..1)': (call, self) => call.array(shuffled(call, self.items)),
  'shuffle! (0..1)': (call, self) => call.sendNow(self, 'replace', call.array(shuffled(call, self.items))),
});

const ringOf = (call: SonicCall, value: Value): readonly Value[] => requireList(call, call.sendNow(value, 'ring'));

const objectMethods = methods<Value, SonicThread>(Core.Object, {
  ring: (call, self) => makeRing(call, [...requireList(call, call.sendNow(self, 'to_a'))]),
  'tick (0..2)': (call, self, ...args) => itemAround(ringOf(call, self), tick(call, args)),
  'look (0..2)': (call, self, ...args) => itemAround(ringOf(call, self), look(call, args)),
});

export const ringTables: MethodTable[] = [vectorMethods, noteListMethods, arrayMethods, objectMethods];
