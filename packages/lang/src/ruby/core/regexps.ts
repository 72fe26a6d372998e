import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RHash } from '../model/hash.ts';
import { classMethods, invoke, methods, type Call, type Outcome } from '../model/native.ts';
import { isTruthy, type RClass, type Value } from '../model/object.ts';
import { RMatch, RRegexp } from '../regexp/regexp.ts';
import { nameOf, RArray, RString } from '../model/values.ts';
import { asIndex, asName, asText, needs } from './arguments.ts';
import { itemAt } from './arrays.ts';
import { indexable, toCharacters, toUnits } from './characters.ts';
import { inspect, joinEach } from './inspect.ts';

const FLAG_BITS = [
  ['m', 4],
  ['i', 1],
  ['x', 2],
] as const;

export const REGEXP_CONSTANTS: [RClass, string, Value][] = [
  [Core.Regexp, 'IGNORECASE', 1],
  [Core.Regexp, 'EXTENDED', 2],
  [Core.Regexp, 'MULTILINE', 4],
];

function escape(call: Call, text: string): string {
  call.spend(8 * text.length);
  return text
    .replace(/[-.*?+^$|\\(){}[\]# ]/g, '\\$&')
    .replace(/[\n\t\r\f]/g, (space) => JSON.stringify(space).slice(1, -1));
}

/** How a pattern is written inside another. */
function embedded({ source, flags }: RRegexp): string {
  const off = [...'mix'].filter((flag) => !flags.includes(flag)).join('');
  return `(?${flags}${off && `-${off}`}:${source})`;
}

const asRegexp = (call: Call, value: Value): RRegexp =>
  value instanceof RRegexp ? value : new RRegexp(asText(call, value), '', call);

function matchFrom(call: Call, regexp: RRegexp, subject: Value, start: Value = 0): RMatch | null {
  if (subject === null) return null;
  const text = asName(call, subject);
  const given = asIndex(call, start);
  if (given === 0) return regexp.match(text, call);
  const characters = indexable(call, new RString(text));
  const from = given < 0 ? given + characters.length : given;
  return from < 0 || from > characters.length ? null : regexp.match(text, call, toUnits(characters, from));
}

function match(call: Call, regexp: RRegexp, subject: Value, start?: Value): Outcome {
  const found = (call.lastMatch = matchFrom(call, regexp, subject, start));
  return found && call.block ? invoke(call.block, found) : found;
}

function matchIndex(call: Call, regexp: RRegexp, subject: Value): Value {
  const found = (call.lastMatch = matchFrom(call, regexp, subject));
  return found && toCharacters(call, found.text, found.from);
}

function group(call: Call, self: RMatch, index: Value, count?: Value): Value {
  const name = nameOf(index);
  return name === undefined ? itemAt(call, call.array(self.groups()), index, count) : self.named(name);
}

function offset(call: Call, self: RMatch, index: Value, side: 0 | 1): Value {
  const slot = self.slots[2 * (self.names.get(nameOf(index) ?? '') ?? asIndex(call, index)) + side] ?? -1;
  return slot < 0 ? null : toCharacters(call, self.text, slot);
}

const namesOf = (call: Call, { names }: RRegexp | RMatch): RArray =>
  call.array([...names.keys()].map((name) => call.string(name)));

export const regexpTables = [
  classMethods(Core.Regexp, {
    'new compile (1..2)': (call, _, source, options = 0) => {
      const bits = typeof options === 'number' ? options : Number(isTruthy(options));
      return source instanceof RRegexp
        ? source
        : new RRegexp(asText(call, source), FLAG_BITS.map(([flag, bit]) => (bits & bit ? flag : '')).join(''), call);
    },
    'escape quote': (call, _, text) => call.string(escape(call, asName(call, text))),
    'union (0..)': (call, _, ...parts) => {
      const options = parts[0] instanceof RArray ? parts[0].items : parts;
      return new RRegexp(
        options.length
          ? joinEach(call, options, '|', (part) =>
              part instanceof RRegexp ? embedded(part) : escape(call, asName(call, part)),
            )
          : '(?!)',
        '',
        call,
      );
    },
    'last_match (0..1)': (call, _, index?) =>
      index === undefined || !(call.lastMatch instanceof RMatch) ? call.lastMatch : group(call, call.lastMatch, index),
  }),
  methods<RRegexp>(Core.Regexp, {
    'match (1..2)': match,
    'match? (1..2)': (call, self, subject, start?) => matchFrom(call, self, subject, start) !== null,
    '=~': matchIndex,
    '===': (call, self, subject) => nameOf(subject) !== undefined && matchIndex(call, self, subject) !== null,
    '==': (_, self, other) => other instanceof RRegexp && other.source === self.source && other.flags === self.flags,
    source: (call, self) => call.string(self.source),
    options: (_, self) => FLAG_BITS.reduce((bits, [flag, bit]) => bits + (self.flags.includes(flag) ? bit : 0), 0),
    names: namesOf,
    to_s: (call, self) => call.string(embedded(self)),
    inspect: (call, self) =>
      call.string(`/${self.source.replace(/\\.|\//gs, (part) => (part === '/' ? '\\/' : part))}/${self.flags}`),
  }),
  methods<RString>(Core.String, {
    'match (1..2)': (call, self, pattern, start?) => match(call, asRegexp(call, pattern), self, start),
    'match? (1..2)': (call, self, pattern, start?) => matchFrom(call, asRegexp(call, pattern), self, start) !== null,
    '=~': (call, self, pattern) => {
      if (!(pattern instanceof RRegexp)) throw needs(call, msg('a /pattern/'), pattern);
      return matchIndex(call, pattern, self);
    },
  }),
  methods<RMatch>(Core.MatchData, {
    '[] (1..2)': group,
    'values_at (0..)': (call, self, ...indices) => call.array(indices.map((index) => group(call, self, index))),
    to_a: (call, self) => call.array(self.groups()),
    'captures deconstruct': (call, self) => call.array(self.groups().slice(1)),
    named_captures: (call, self) =>
      RHash.from(
        [...self.names].map(([name, number]) => [call.string(name), self.part(number)]),
        call,
      ),
    deconstruct_keys: (call, self, _keys) =>
      RHash.from(
        [...self.names].map(([name, number]) => [name, self.part(number)]),
        call,
      ),
    names: namesOf,
    'size length': (_, self) => self.slots.length / 2,
    pre_match: (_, self) => self.part('before'),
    post_match: (_, self) => self.part('after'),
    to_s: (_, self) => self.part(0),
    string: (call, self) => call.string(self.text),
    begin: (call, self, index) => offset(call, self, index, 0),
    end: (call, self, index) => offset(call, self, index, 1),
    offset: (call, self, index) => call.array([offset(call, self, index, 0), offset(call, self, index, 1)]),
    inspect: (call, self) => {
      const labels = [...self.names.keys()];
      const parts = joinEach(
        call,
        self.groups().entries(),
        ' ',
        ([n, part]) => `${n ? `${labels[n - 1] ?? n}:` : ''}${inspect(call, part)}`,
      );
      return call.string(`#<MatchData ${parts}>`);
    },
  }),
];
