// The values that ranges and `step` run through, one at a time.
import { msg } from '@tutti/words';
import { argumentError, kindOf, typeError } from '../model/errors.ts';
import type { Call } from '../model/native.ts';
import { toFloat } from '../model/numbers.ts';
import type { Value } from '../model/object.ts';
import { float, isInteger, isNumeric, RFloat, RString, type Numeric, type RRange } from '../model/values.ts';
import { add, compareNumbers, signOf } from './arithmetic.ts';
import { order } from './compare.ts';

/** Gives the next value at each call, then undefined. */
export type Puller = () => Value | undefined;

/** Floats are worked out from the start each time, and the last is allowed a rounding error, so none is lost. */
function floatSteps(start: number, limit: number, step: number, exclusive: boolean): Puller {
  const exact = (limit - start) / step;
  const slack = Math.min(
    0.5,
    ((Math.abs(start) + Math.abs(limit) + Math.abs(limit - start)) / Math.abs(step)) * Number.EPSILON,
  );
  const beyond = (value: number): boolean => (step > 0 ? value > limit : value < limit);
  let count = exact > 0 ? Infinity : 0;
  if (Number.isFinite(exact)) count = Math.floor(exact + slack) + 1;
  let n = 0;
  return () => {
    if (n >= count) return undefined;
    const value = n === 0 ? start : start + n * step;
    n += 1;
    if (exclusive) return beyond(value) || value === limit ? undefined : float(value);
    return float(beyond(value) ? limit : value);
  };
}

export function numberSteps(
  call: Call,
  start: Numeric,
  limit: Numeric | null,
  step: Numeric,
  exclusive = false,
): Puller {
  const direction = signOf(step);
  if (direction === 0)
    throw argumentError(msg('A step of 0 would never get anywhere.'), { rubyMessage: "step can't be 0" });
  if (start instanceof RFloat || limit instanceof RFloat || step instanceof RFloat)
    return floatSteps(toFloat(start), limit === null ? direction * Infinity : toFloat(limit), toFloat(step), exclusive);
  if (typeof start === 'number' && typeof limit === 'number' && typeof step === 'number') {
    const end = exclusive ? limit - direction : limit;
    let next = start;
    return () => {
      if (step > 0 ? next > end : next < end) return undefined;
      const value = next;
      next += step;
      return value;
    };
  }
  let next: Numeric = start;
  return () => {
    const past = limit === null ? -1 : compareNumbers(call, next, limit) * direction;
    if (past > 0 || (past === 0 && exclusive)) return undefined;
    const value = next;
    next = add(call, next, step);
    return value;
  };
}

/** Ruby's `String#succ`: counts on in letters and digits, with carries. */
export function successor(text: string): string {
  const characters = [...text];
  const isCounted = (at: number): boolean => /[a-z\d]/i.test(characters[at] ?? '');
  let at = characters.findLastIndex((_, n) => isCounted(n));
  if (at < 0)
    return (
      text &&
      characters.slice(0, -1).join('') + String.fromCodePoint((characters.at(-1)!.codePointAt(0)! + 1) % 0x110000)
    );
  for (;;) {
    const wraps = 'zZ9'.indexOf(characters[at]!);
    characters[at] = 'aA0'[wraps] ?? String.fromCharCode(characters[at]!.charCodeAt(0) + 1);
    if (wraps < 0) return characters.join('');
    let before = at - 1;
    while (before >= 0 && !isCounted(before)) before -= 1;
    // A carry crosses punctuation only between two digits or two letters.
    if (before < 0 || (before < at - 1 && /\d/.test(characters[before]!) !== (wraps === 2)))
      return characters.toSpliced(at, 0, 'aA1'[wraps]!).join('');
    at = before;
  }
}

function textSteps(
  call: Call,
  first: string,
  last: string | null,
  exclusive: boolean,
  make: (text: string) => Value,
): Puller {
  const single = first.length === 1 && last?.length === 1;
  let next =
    last !== null && (first.length > last.length || (first.length === last.length && first > last)) ? undefined : first;
  return () => {
    const text = next;
    if (text === undefined || (text === last && exclusive)) return undefined;
    call.spend(40 + 8 * text.length);
    if (text === last) next = undefined;
    else next = single ? String.fromCharCode(text.charCodeAt(0) + 1) : successor(text);
    if (next === '' || (last !== null && next !== undefined && next.length > last.length)) next = undefined;
    return make(text);
  };
}

export function rangeSteps(call: Call, { first, last, exclusive }: RRange): Puller {
  if (isInteger(first) && (last === null || isNumeric(last))) {
    if (!(last instanceof RFloat)) return numberSteps(call, first, last, 1, exclusive);
    if (Math.abs(last.value) >= 2 ** 53) return numberSteps(call, first, last.value > 0 ? null : first, 1, true);
    return numberSteps(call, first, Math.floor(last.value) + 0, 1, exclusive && Number.isInteger(last.value));
  }
  if (typeof first === 'string') return textSteps(call, first, last as string | null, exclusive, (name) => name);
  if (first instanceof RString)
    return textSteps(call, first.text, (last as RString | null)?.text ?? null, exclusive, (text) => new RString(text));
  if (!call.runtime.respondsTo(first, 'succ'))
    throw typeError(
      msg('A range cannot count on from {kind}. Try .step with a size of step.', { kind: kindOf(first) }),
    );
  let value: Value | undefined;
  return () => {
    value = value === undefined ? first : call.sendNow(value, 'succ');
    const past = last === null ? -1 : (order(call, value, last) ?? 1);
    return past > 0 || (past === 0 && exclusive) ? undefined : value;
  };
}
