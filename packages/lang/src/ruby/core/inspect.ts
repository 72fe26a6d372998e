import { Core } from '../model/classes.ts';
import { RHash } from '../model/hash.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import type { Call } from '../model/native.ts';
import { formatFloat, wordsIn } from '../model/numbers.ts';
import type { RObject, Value } from '../model/object.ts';
import { RFloat, RString, type RArray } from '../model/values.ts';

const ESCAPES = new Map(
  Object.entries({ '\n': 'n', '\t': 't', '\r': 'r', '\f': 'f', '\v': 'v', '\x07': 'a', '\b': 'b', '\x1b': 'e' }),
);

function quote(text: string): string {
  const escaped = text.replace(/["\\]|#(?=[{$@])|[\p{Cc}\p{Cs}\u2028\u2029]/gu, (character) => {
    if ('"\\#'.includes(character)) return `\\${character}`;
    const hex = character.charCodeAt(0).toString(16).toUpperCase();
    return `\\${ESCAPES.get(character) ?? `u${hex.padStart(4, '0')}`}`;
  });
  return `"${escaped}"`;
}

const WORD = '[A-Za-z_\\u00a0-\\uffff][\\w\\u00a0-\\uffff]*';
const PLAIN_SYMBOL = new RegExp(
  `^(?:${WORD}[?!=]?|(?:@@?|\\$)${WORD}|\\[\\]=?|[-+]@?|\\*\\*?|<[=<]?|>[=>]?|<=>|===?|=~|![=~]?|[/%&|^~])$`,
);

export function checkLength(length: number): void {
  if (length > LIMITS.characters) throw limitError('characters');
}

/** Joins the text of each item, stopping as soon as it is too long. */
export function joinEach<T>(call: Call, items: Iterable<T>, separator: string, show: (item: T) => string): string {
  let text: string | undefined;
  for (const item of items) {
    call.spend(8);
    text = text === undefined ? show(item) : text + separator + show(item);
    checkLength(text.length);
  }
  return text ?? '';
}

export function integerText(call: Call, value: bigint, base = 10): string {
  call.spend(20 + wordsIn(value) ** 2 / 4 + 20 * wordsIn(value));
  return value.toString(base);
}

/** Shows a value that contains itself as `again` the second time round. */
export function showingOnce(call: Call, object: RObject, again: string, show: () => string): string {
  const { inspecting } = call.runtime;
  if (inspecting.has(object)) return again;
  call.spend(30);
  inspecting.add(object);
  try {
    return call.nested(show);
  } finally {
    inspecting.delete(object);
  }
}

function textFrom(call: Call, value: Value, method: string): string {
  const answer = call.sendNow(value, method);
  return answer instanceof RString ? answer.text : `#<${(value as RObject).cls.name}>`;
}

export const inspectList = (call: Call, list: RArray): string =>
  showingOnce(call, list, '[...]', () => `[${joinEach(call, list.items, ', ', (item) => inspect(call, item))}]`);

/** Ruby's `inspect`. */
export function inspect(call: Call, value: Value): string {
  if (value === null) return 'nil';
  if (typeof value === 'string') {
    call.spend(10 + 2 * value.length);
    return `:${PLAIN_SYMBOL.test(value) ? value : quote(value)}`;
  }
  if (typeof value !== 'object' || value instanceof RFloat) return toText(call, value);
  if (value instanceof RString) {
    call.spend(20 + 8 * value.text.length);
    return quote(value.text);
  }
  if (value.cls === Core.Array) return inspectList(call, value as RArray);
  if (!(value instanceof RHash)) return textFrom(call, value, 'inspect');
  return showingOnce(
    call,
    value,
    '{...}',
    () =>
      `{${joinEach(call, value.entries(), ', ', (entry) => `${inspect(call, entry.key)}=>${inspect(call, entry.value)}`)}}`,
  );
}

/** Ruby's `to_s`. */
export function toText(call: Call, value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'bigint') return integerText(call, value);
  if (typeof value !== 'object') return String(value);
  if (value === null) return '';
  if (value instanceof RString) return value.text;
  if (value instanceof RFloat) {
    call.spend(70);
    return formatFloat(value.value);
  }
  return value.cls === Core.Array || value instanceof RHash ? inspect(call, value) : textFrom(call, value, 'to_s');
}

/** A value as a message shows it. */
export function briefly(call: Call, value: Value): string {
  const shown = inspect(call, value);
  return shown.length > 60 ? `${shown.slice(0, 60)}...` : shown;
}
