// What `require 'prime'` adds. It is always there.
import { Core } from '../model/classes.ts';
import { classMethods, MethodSend, methods, type Call } from '../model/native.ts';
import type { Value } from '../model/object.ts';
import type { Integer } from '../model/values.ts';
import { asIndex, pair } from './arguments.ts';
import { each, REnumerator, yielding } from './iteration.ts';

function smallestFactor(call: Call, number: number): number {
  for (let factor = 2; factor * factor <= number; factor += factor === 2 ? 1 : 2) {
    call.spend(2);
    if (number % factor === 0) return factor;
  }
  return number;
}

const isPrime = (call: Call, number: number): boolean => number > 1 && smallestFactor(call, number) === number;

function factors(call: Call, value: Value): Value {
  const number = asIndex(call, value);
  const powers = new Map<number, number>(number < 0 ? [[-1, 1]] : []);
  for (let rest = Math.abs(number); rest > 1;) {
    const factor = smallestFactor(call, rest);
    powers.set(factor, (powers.get(factor) ?? 0) + 1);
    rest /= factor;
  }
  return call.array([...powers].map(([factor, power]) => pair(factor, power)));
}

export const primeTables = [
  methods<Integer>(Core.Integer, {
    'prime?': (call, self) => isPrime(call, asIndex(call, self)),
    prime_division: factors,
  }),
  classMethods(Core.Prime, {
    'each (0..1)': yielding((call, self, block, limit = null) => {
      const most = limit === null ? Infinity : asIndex(call, limit);
      let number = 1;
      const next = (): number | undefined => {
        while (!isPrime(call, ++number));
        return number <= most ? number : undefined;
      };
      return each(block, next, self);
    }),
    'first take take_while find lazy each_with_index each_slice each_cons (0..1)': (call, self, ...args) =>
      new MethodSend(new REnumerator(self, 'each'), call.name, args, call.block),
    'prime?': (call, _, number) => isPrime(call, asIndex(call, number)),
    prime_division: (call, _, number) => factors(call, number),
  }),
];
