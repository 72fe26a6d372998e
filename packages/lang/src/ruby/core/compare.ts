import { msg } from '@tutti/words';
import { classOf } from '../model/classes.ts';
import { argumentError, kindOf, type RubyError } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import type { Call } from '../model/native.ts';
import { isTruthy, RObject, type Value } from '../model/object.ts';
import { isNumeric, RArray, RRange, RString } from '../model/values.ts';
import { compareNumbers, signOf } from './arithmetic.ts';

export const sameItems = (call: Call, a: readonly Value[], b: readonly Value[]): boolean =>
  a.length === b.length && call.nested(() => a.every((item, n) => equal(call, item, b[n] ?? null)));

function sameEntries(call: Call, a: RHash, b: RHash): boolean {
  for (const { key, value } of a.entries()) {
    const other = b.get(key, call);
    if (other === undefined || !equal(call, value, other)) return false;
  }
  return true;
}

/** Ruby's `==`. */
export function equal(call: Call, a: Value, b: Value): boolean {
  call.spend(typeof a === 'string' ? 2 + (a.length >> 5) : 2);
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(call, a, b) === 0;
  if (a === b) return true;
  if (!(a instanceof RObject) || isNumeric(a)) {
    // A number asks a value that it does not know, such as a tile.
    const asks =
      isNumeric(a) && b instanceof RObject && !(b instanceof RString || b instanceof RArray || b instanceof RHash);
    return asks && isTruthy(call.sendNow(b, '==', a));
  }
  if (a instanceof RString) {
    if (!(b instanceof RString)) return false;
    call.spend(a.text.length >> 5);
    return a.text === b.text;
  }
  if (a instanceof RArray) return b instanceof RArray && sameItems(call, a.items, b.items);
  if (a instanceof RHash) return b instanceof RHash && a.size === b.size && call.nested(() => sameEntries(call, a, b));
  if (a instanceof RRange) return b instanceof RRange && sameItems(call, a.keyParts(), b.keyParts());
  return isTruthy(call.sendNow(a, '==', b));
}

/** Ruby's `eql?`: equal, and of the same classes throughout. */
export const sameKey = (call: Call, a: Value, b: Value): boolean => RHash.from([[a, true]], call).has(b, call);

/** Ruby's `===`. */
export const caseEqual = (call: Call, pattern: Value, value: Value): boolean =>
  pattern instanceof RObject ? isTruthy(call.sendNow(pattern, '===', value)) : equal(call, pattern, value);

function ascending<T extends string | number>(a: T, b: T): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

function compareText(call: Call, a: string, b: string): number {
  call.spend(2 + (Math.min(a.length, b.length) >> 3));
  return ascending(a, b);
}

/** Ruby's `<=>`: -1, 0, 1, or null for values that have no order. */
export function order(call: Call, a: Value, b: Value): number | null {
  call.spend(3);
  if (typeof a === 'number' && typeof b === 'number') return ascending(a, b);
  if (isNumeric(a) && isNumeric(b)) {
    const sign = compareNumbers(call, a, b);
    return Number.isNaN(sign) ? null : sign;
  }
  if (typeof a === 'string' && typeof b === 'string') return compareText(call, a, b);
  if (a instanceof RString) return b instanceof RString ? compareText(call, a.text, b.text) : null;
  if (a instanceof RArray) {
    if (!(b instanceof RArray)) return null;
    return call.nested(() => {
      for (let n = 0; n < a.items.length && n < b.items.length; n++) {
        const sign = order(call, a.items[n]!, b.items[n]!);
        if (sign !== 0) return sign;
      }
      return Math.sign(a.items.length - b.items.length);
    });
  }
  const answer = call.sendNow(a, '<=>', b);
  return isNumeric(answer) ? signOf(answer) : null;
}

export const incomparable = (a: Value, b: Value): RubyError =>
  argumentError(
    msg('Tutti cannot tell which is bigger: {first} or {second}.', { first: kindOf(a), second: kindOf(b) }),
    {
      rubyMessage: `comparison of ${classOf(a).name} with ${b === null ? 'nil' : classOf(b).name} failed`,
    },
  );

/** Like `order`, but values without one are an error. */
export function compare(call: Call, a: Value, b: Value): number {
  const sign = order(call, a, b);
  if (sign === null) throw incomparable(a, b);
  return sign;
}
