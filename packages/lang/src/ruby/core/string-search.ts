// Finding text or a pattern in a string, and what is built on that.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RubyError, unfrozen } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import { invoke, methods, type Call, type NativeFunction, type Steps } from '../model/native.ts';
import type { Value } from '../model/object.ts';
import { partNamedBy, RMatch, RRegexp } from '../regexp/regexp.ts';
import { nameOf, RArray, RRange, RString } from '../model/values.ts';
import { asIndex, asText, needs, outside, span } from './arguments.ts';
import { between, indexable, toCharacters, toUnits } from './characters.ts';
import { checkLength, toText } from './inspect.ts';
import { append, building, REnumerator } from './iteration.ts';

const NO_NAMES: ReadonlyMap<string, number> = new Map();

/** The first place at or after a UTF-16 offset where text or a pattern occurs. */
function find(call: Call, text: string, sought: Value, from = 0): RMatch | null {
  if (from > text.length) return null;
  if (sought instanceof RRegexp) return (call.lastMatch = sought.match(text, call, from));
  if (!(sought instanceof RString)) throw needs(call, msg('some text or a pattern'), sought);
  const needle = sought.text;
  // A long needle can make the search quadratic, so that is paid for first.
  call.spend(needle.length > 64 ? ((text.length - from) * needle.length) / 256 : 0);
  const at = text.indexOf(needle, from);
  call.spend(12 + (((at < 0 ? text.length : at) - from) >> 2));
  return at < 0 ? null : new RMatch(text, [at, at + needle.length], NO_NAMES);
}

function findLast(call: Call, text: string, sought: Value, from: number): RMatch | null {
  const needle = sought instanceof RRegexp ? '' : asText(call, sought);
  for (let at = from; at >= 0; at--) {
    call.spend(2 + (needle.length >> 4));
    const match =
      sought instanceof RRegexp
        ? sought.match(text, call, at, at)
        : text.startsWith(needle, at) && new RMatch(text, [at, at + needle.length]);
    if (match) return (call.lastMatch = match);
  }
  return null;
}

function* occurrences(call: Call, text: string, sought: Value): Generator<RMatch> {
  for (let match = find(call, text, sought); match;) {
    call.spend(40);
    yield match;
    const characterLength = text.codePointAt(match.to)! > 0xffff ? 2 : 1;
    const step = match.to > match.from ? 0 : characterLength;
    const next = find(call, text, sought, match.to + step);
    if (!next && sought instanceof RRegexp) call.lastMatch = match;
    match = next;
  }
}

function expand(call: Call, replacement: string, match: RMatch): string {
  let length = 0;
  call.spend(replacement.length);
  if (!replacement.includes('\\')) return replacement;
  return replacement.replace(/\\(?:([\d&`'\\])|k<(\w{1,100})>)/g, (_, sign: string | undefined, name: string) => {
    if (sign === '\\') return sign;
    const part = sign === undefined ? match.named(name) : match.part(partNamedBy(sign));
    call.spend(40);
    checkLength((length += part?.text.length ?? 0));
    return part?.text ?? '';
  });
}

const substitution = (all: boolean, inPlace: boolean): NativeFunction<RString> =>
  function* (call, self, sought, replacement?): Steps {
    const { text } = inPlace ? unfrozen(self) : self;
    const { block } = call;
    if (replacement === undefined && !block) return new REnumerator(self, call.name, [sought]);
    const result = call.hold(new RString(''));
    let done: number | undefined;
    for (const match of occurrences(call, text, sought)) {
      call.lastMatch = match;
      let inserted: string;
      if (replacement === undefined) inserted = toText(call, yield invoke(block!, match.part(0)));
      else
        inserted =
          replacement instanceof RHash
            ? toText(call, replacement.get(match.part(0), call) ?? replacement.defaultValue)
            : expand(call, asText(call, replacement), match);
      checkLength((result.text += text.slice(done, match.from) + inserted).length);
      done = match.to;
      if (!all) break;
    }
    const changed = call.string(result.text + text.slice(done));
    if (!inPlace) return changed;
    self.text = changed.text;
    return done === undefined ? null : self;
  };

const WHITESPACE = new RRegexp('[\\s\\0]+', '', { spend: () => undefined });

function split(call: Call, self: RString, separator: Value = null, limit: Value = 0): RArray {
  const most = asIndex(call, limit);
  const byWords = separator === null || (separator instanceof RString && separator.text === ' ');
  const text = byWords ? asText(call, self).replace(/^[ \t-\r]+/, '') : self.text;
  const { lastMatch } = call;
  const fields = new RArray([]);
  let start = 0;
  let count = 1;
  for (const match of occurrences(call, text, byWords ? WHITESPACE : separator)) {
    if (count === most || match.from >= text.length) break;
    if (match.to === start) continue;
    append(fields, call.string(text.slice(start, match.from)));
    if (match.slots.length > 2) for (const group of match.groups().slice(1)) if (group) append(fields, group);
    start = match.to;
    count += 1;
  }
  if (text) append(fields, call.string(text.slice(start)));
  while (most === 0 && (fields.items.at(-1) as RString | undefined)?.text === '') fields.items.pop();
  call.lastMatch = lastMatch;
  return fields;
}

/** The UTF-16 range that the arguments of `[]` pick. */
function picked(call: Call, self: RString, index: Value, extra: Value | undefined): [number, number] | null {
  if (index instanceof RString || index instanceof RRegexp) {
    const match = find(call, self.text, index);
    const name = nameOf(extra);
    const group = name !== undefined ? (match?.names.get(name) ?? -1) : asIndex(call, extra ?? 0);
    const end = match?.slots[2 * group + 1] ?? -1;
    return end < 0 ? null : [match!.slots[2 * group]!, end];
  }
  const characters = indexable(call, self);
  const single = extra === undefined && !(index instanceof RRange);
  const range = span(call, characters.length, index, single ? 1 : extra);
  if (!range || (single && range[0] === range[1])) return null;
  return typeof characters === 'string' ? range : [toUnits(characters, range[0]), toUnits(characters, range[1])];
}

function substring(call: Call, self: RString, index: Value, extra?: Value): RString | null {
  const range = picked(call, self, index, extra);
  return range && call.string(self.text.slice(...range));
}

function overwrite(call: Call, self: RString, [from, to]: [number, number], inserted: string): void {
  unfrozen(self).text = call.string(self.text.slice(0, from) + inserted + self.text.slice(to)).text;
}

const position =
  (backwards: boolean): NativeFunction<RString> =>
  (call, self, sought, start?) => {
    const characters = indexable(call, self);
    const usualStart = backwards ? characters.length : 0;
    const given = start === undefined ? usualStart : asIndex(call, start);
    const from = given < 0 ? given + characters.length : given;
    if (from < 0 || (from > characters.length && !backwards)) return null;
    const match = (backwards ? findLast : find)(
      call,
      self.text,
      sought,
      toUnits(characters, Math.min(from, characters.length)),
    );
    return match && (typeof characters === 'string' ? match.from : toCharacters(call, self.text, match.from));
  };

const threeParts = (call: Call, match: RMatch | null, otherwise: string[]): RArray =>
  call.array(
    match ? [match.part('before'), match.part(0), match.part('after')] : otherwise.map((text) => new RString(text)),
  );

export const stringSearchMethods = methods<RString>(Core.String, {
  '[] slice (1..2)': substring,
  '[]= (2..3)': (call, self, index, ...rest) => {
    const value = rest.pop()!;
    const range = picked(call, self, index, rest[0] ?? (typeof index === 'number' ? 1 : undefined));
    if (!range)
      throw typeof index === 'object' && !(index instanceof RRange)
        ? new RubyError(Core.IndexError, msg('That is not in this text.'))
        : outside(index, self.text.length);
    overwrite(call, self, range, asText(call, value));
    return value;
  },
  'slice! (1..2)': (call, self, index, extra?) => {
    const range = picked(call, self, index, extra);
    const removed = range && call.string(self.text.slice(...range));
    if (range) overwrite(call, self, range, '');
    return removed;
  },
  insert: (call, self, index, inserted) => {
    const characters = indexable(call, self);
    const given = asIndex(call, index);
    const at = given < 0 ? given + characters.length + 1 : given;
    if (at < 0 || at > characters.length) throw outside(given, characters.length);
    const { length } = between(characters, 0, at);
    overwrite(call, self, [length, length], asText(call, inserted));
    return self;
  },
  'index (1..2)': position(false),
  'rindex (1..2)': position(true),
  'include?': (call, self, sought) => find(call, self.text, new RString(asText(call, sought))) !== null,
  'start_with? (0..)': (call, { text }, ...starts) =>
    starts.some((start) =>
      start instanceof RRegexp
        ? (call.lastMatch = start.match(text, call, 0, 0))
        : text.startsWith(asText(call, start)),
    ),
  'end_with? (0..)': (call, { text }, ...ends) => ends.some((end) => text.endsWith(asText(call, end))),
  partition: (call, { text }, sought) => threeParts(call, find(call, text, sought), [text, '', '']),
  rpartition: (call, { text }, sought) => threeParts(call, findLast(call, text, sought, text.length), ['', '', text]),
  'split (0..2)': split,
  *scan(call, self, sought) {
    const found = building(call);
    for (const match of occurrences(call, self.text, sought)) {
      const item = match.slots.length > 2 ? call.array(match.groups().slice(1)) : match.part(0);
      if (call.block) yield invoke(call.block, item);
      else append(found, item);
    }
    return call.block ? self : found;
  },
  'sub (1..2)': substitution(false, false),
  'gsub (1..2)': substitution(true, false),
  'sub! (1..2)': substitution(false, true),
  'gsub! (1..2)': substitution(true, true),
});
