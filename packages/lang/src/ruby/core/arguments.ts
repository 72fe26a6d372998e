// Checks the arguments of core methods.
import { msg, type Message } from '@tutti/words';
import { classOf, Core } from '../model/classes.ts';
import { argumentError, kindOf, RubyError, typeError } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import type { Call } from '../model/native.ts';
import { toFloat, truncated } from '../model/numbers.ts';
import { RObject, type Value } from '../model/object.ts';
import { isNumeric, nameOf, RArray, RRange, RString, type Numeric } from '../model/values.ts';

const RUBY_CLASSES = new Map([
  [msg('a whole number').messageId, Core.Integer],
  [msg('some text').messageId, Core.String],
  [msg('a list').messageId, Core.Array],
  [msg('a hash').messageId, Core.Hash],
]);

export function needs(call: Call, expected: Message, value: Value | undefined): RubyError {
  const name = call.name === '[]' || call.name === '[]=' ? '[ ]' : call.name;
  const wanted = RUBY_CLASSES.get(expected.messageId);
  const given = value === null ? 'nil' : classOf(value ?? null).name;
  return typeError(msg('{name} needs {expected} here, not {kind}.', { name, expected, kind: kindOf(value) }), {
    rubyMessage:
      wanted &&
      (value === null && wanted === Core.Integer
        ? 'no implicit conversion from nil to integer'
        : `no implicit conversion of ${given} into ${wanted.name}`),
  });
}

export function asNumeric(call: Call, value: Value | undefined): Numeric {
  if (isNumeric(value)) return value;
  throw needs(call, msg('a number'), value);
}

export const asFloat = (call: Call, value: Value | undefined): number => toFloat(asNumeric(call, value));

export function asIndex(call: Call, value: Value | undefined): number {
  if (typeof value === 'number') return value;
  if (!isNumeric(value)) throw needs(call, msg('a whole number'), value);
  const whole = truncated(toFloat(value));
  if (typeof whole === 'bigint')
    throw new RubyError(Core.RangeError, msg('This number is too big for {name}.', { name: call.name }));
  return whole;
}

export function asCount(call: Call, value: Value | undefined, least = 0): number {
  const count = asIndex(call, value);
  if (count < least)
    throw argumentError(
      msg('{name} needs a number that is {least} or more, not {count}.', { name: call.name, least, count }),
    );
  return count;
}

/** Charges for reading the text once. */
export function asText(call: Call, value: Value | undefined): string {
  if (!(value instanceof RString)) throw needs(call, msg('some text'), value);
  call.spend(value.text.length >> 3);
  return value.text;
}

export function asName(call: Call, value: Value | undefined): string {
  const name = nameOf(value);
  if (name === undefined) throw needs(call, msg('a :name'), value);
  call.spend(name.length >> 3);
  return name;
}

/** Charges for reading the list once. */
export function asItems(call: Call, value: Value | undefined): readonly Value[] {
  const items = value instanceof RObject ? value.unpacked() : undefined;
  if (!items) throw needs(call, msg('a list'), value);
  call.spend(items.length);
  return items;
}

export function asHash(call: Call, value: Value | undefined): RHash {
  if (value instanceof RHash) return value;
  throw needs(call, msg('a hash'), value);
}

/** Takes the keywords off the end of the arguments. */
export const takeKeywords = (call: Call, args: (Value | undefined)[]): RHash =>
  call.hasKeywords && args.at(-1) instanceof RHash ? (args.pop() as RHash) : new RHash();

export const pair = (first: Value, second: Value): RArray => new RArray([first, second]);

/** The start and end that `[start, count]` or `[range]` picks among `length` things, or null if it starts outside. */
export function span(
  call: Call,
  length: number,
  index: Value,
  count?: Value,
  mayExtend = false,
): [number, number] | null {
  const fromEnd = (at: number): number => (at < 0 ? at + length : at);
  let start: number;
  let end: number;
  if (index instanceof RRange && count === undefined) {
    start = index.first === null ? 0 : fromEnd(asIndex(call, index.first));
    end = index.last === null ? length : fromEnd(asIndex(call, index.last)) + (index.exclusive ? 0 : 1);
  } else {
    start = fromEnd(asIndex(call, index));
    end = start + asIndex(call, count);
    if (end < start) return null;
  }
  if (start < 0 || (start > length && !mayExtend)) return null;
  return [start, Math.max(start, mayExtend ? end : Math.min(end, length))];
}

export const outside = (index: Value, length: number): RubyError =>
  new RubyError(
    index instanceof RRange ? Core.RangeError : Core.IndexError,
    typeof index === 'number'
      ? msg('There is nothing at position {index}: the length is only {length}.', { index, length })
      : msg('There is nothing at that position: the length is only {length}.', { length }),
    typeof index === 'number' ? { rubyMessage: `index ${index} outside of array bounds: ${-length}...${length}` } : {},
  );
