// What Sonic Pi adds to Ruby's numbers, symbols, strings and nil.
import {
  add,
  compare,
  Core,
  float,
  invoke,
  methods,
  multiply,
  requireBlock,
  RRange,
  subtract,
  toFloat,
  truncated,
  type Call,
  type MethodTable,
  type Numeric,
  type RFloat,
  type RString,
  type Value,
} from '../../ruby/index.ts';
import { shuffled } from '../base/chance.ts';
import { isRestName, requireNote } from '../base/notes.ts';
import type { SonicThread } from '../base/sonic-thread.ts';
import { makeRing } from '../values/ring.ts';

const atMost = (call: Call, value: Value, most: Value): Value =>
  most === null || compare(call, value, most) <= 0 ? value : most;
const atLeast = (call: Call, value: Value, least: Value): Value =>
  least === null || compare(call, value, least) >= 0 ? value : least;

const letters = (call: Call, text: string): Value =>
  makeRing(
    call,
    Array.from(text, (letter) => call.string(letter)),
  );

export const coreTables: MethodTable[] = [
  methods<Numeric, SonicThread>(Core.Numeric, {
    // `amp.max(1)` means "at most 1".
    max: (call, self, most) => atMost(call, self, most),
    min: (call, self, least) => atLeast(call, self, least),
    'clamp (1..2)': (call, self, bound, most) => {
      if (bound instanceof RRange) return atLeast(call, atMost(call, self, bound.last), bound.first);
      if (most !== undefined) return atLeast(call, atMost(call, self, most), bound);
      return atLeast(call, atMost(call, self, bound), multiply(call, requireNote(call, bound), -1));
    },
  }),
  methods<RFloat, SonicThread>(Core.Float, {
    *times(call, self) {
      const block = requireBlock(call);
      for (let index = 0; index + 1 <= self.value; index++) yield invoke(block, float(index));
      return truncated(self.value);
    },
  }),
  methods<string, SonicThread>(Core.Symbol, {
    '+': (call, self, other) =>
      isRestName(self) ? self : add(call, requireNote(call, self), requireNote(call, other)),
    '-': (call, self, other) =>
      isRestName(self) ? self : subtract(call, requireNote(call, self), requireNote(call, other)),
    to_i: (call, self) => (isRestName(self) ? 0 : requireNote(call, self)),
    to_f: (call, self) => float(isRestName(self) ? 0 : toFloat(requireNote(call, self))),
    ring: (call, self) => letters(call, self),
    shuffle: (call, self) => shuffled(call, [...self]).join(''),
  }),
  methods<RString, SonicThread>(Core.String, {
    ring: (call, self) => letters(call, self.text),
    shuffle: (call, self) => call.string(shuffled(call, [...self.text]).join('')),
  }),
  // A rest stays a rest when it is transposed.
  methods<null, SonicThread>(Core.NilClass, { '+ - (1..1)': () => null }),
];
