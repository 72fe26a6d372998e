import { msg } from '@tutti/words';
import { classOf, Core } from '../model/classes.ts';
import { argumentError, kindOf, typeError, unfrozen } from '../model/errors.ts';
import { classMethods, MethodSend, methods, type Call, type NativeFunction } from '../model/native.ts';
import { isTruthy, type Value } from '../model/object.ts';
import { SymbolProc } from '../model/proc.ts';
import { float, isInteger, RArray, RRange, RString } from '../model/values.ts';
import { asCount, asIndex, asText, takeKeywords } from './arguments.ts';
import { between, charactersOf, expandSet, indexable, inSets } from './characters.ts';
import { equal, order } from './compare.ts';
import { format } from './format.ts';
import { checkLength, inspect, joinEach, toText } from './inspect.ts';
import { asBase } from './integers.ts';
import { each, listPuller, yielding } from './iteration.ts';
import { readFloat, readInteger, readRational } from './number-text.ts';
import { rangeSteps, successor } from './sequences.ts';

type Transform = (call: Call, text: string, ...args: Value[]) => string;

const isSpace = (character: string | undefined): boolean =>
  character !== undefined && ' \t\n\v\f\r\0'.includes(character);

function stripped(text: string, left: boolean, right: boolean): string {
  let [from, to] = [0, text.length];
  while (left && isSpace(text[from])) from += 1;
  while (right && to > from && isSpace(text[to - 1])) to -= 1;
  return text.slice(from, to);
}

const withoutEnd = (text: string, end: string): string =>
  end && text.endsWith(end) ? text.slice(0, -end.length) : text;
const chomped = (text: string): string => withoutEnd(withoutEnd(text, '\n'), '\r');
const setsOf = (call: Call, sets: Value[]): ((character: string) => boolean) =>
  inSets(
    call,
    sets.map((set) => asText(call, set)),
  );

const translate: Transform = (call, text, from, to) => {
  const { negated, members } = expandSet(call, asText(call, from));
  const replacements = expandSet(call, asText(call, to).replace(/^\^/, '\\^')).members;
  const last = replacements.at(-1) ?? '';
  const table = new Map(members.map((character, n) => [character, replacements[n] ?? last]));
  const translated = (character: string): string => {
    if (negated) return table.has(character) ? character : last;
    return table.get(character) ?? character;
  };
  return charactersOf(call, text).map(translated).join('');
};

/** Each also has a `!` form. */
const TRANSFORMS: Record<string, Transform> = {
  upcase: (_, text) => text.toUpperCase(),
  downcase: (_, text) => text.toLowerCase(),
  capitalize: (_, text) => text.toLowerCase().replace(/^./su, (first) => first.toUpperCase()),
  swapcase: (call, text) =>
    charactersOf(call, text)
      .map((c) => (c === c.toLowerCase() ? c.toUpperCase() : c.toLowerCase()))
      .join(''),
  reverse: (call, text) => charactersOf(call, text).reverse().join(''),
  strip: (_, text) => stripped(text, true, true),
  lstrip: (_, text) => stripped(text, true, false),
  rstrip: (_, text) => stripped(text, false, true),
  'chomp (0..1)': (call, text, end?) => (end === undefined ? chomped(text) : withoutEnd(text, asText(call, end))),
  chop: (call, text) => (text.endsWith('\r\n') ? text.slice(0, -2) : charactersOf(call, text).slice(0, -1).join('')),
  'succ next': (call, text) => {
    call.spend(12 * text.length);
    return successor(text);
  },
  'delete_prefix (1..1)': (call, text, start) =>
    text.startsWith(asText(call, start)) ? text.slice(asText(call, start).length) : text,
  'delete_suffix (1..1)': (call, text, end) => withoutEnd(text, asText(call, end)),
  'tr (2..2)': translate,
  'tr_s (2..2)': (call, text, from, to) => {
    const changes = setsOf(call, [from]);
    const [before, after] = [charactersOf(call, text), charactersOf(call, translate(call, text, from, to))];
    return after
      .filter(
        (character, n) => !(n > 0 && character === after[n - 1] && changes(before[n]!) && changes(before[n - 1]!)),
      )
      .join('');
  },
  'delete (1..)': (call, text, ...sets) => {
    const unwanted = setsOf(call, sets);
    return charactersOf(call, text)
      .filter((character) => !unwanted(character))
      .join('');
  },
  'squeeze (0..)': (call, text, ...sets) => {
    const squeezed = setsOf(call, sets);
    return charactersOf(call, text)
      .filter((character, n, all) => character !== all[n - 1] || !squeezed(character))
      .join('');
  },
};

function transformMethods([key, transform]: [string, Transform]): [string, NativeFunction<RString>][] {
  const plain = (call: Call, self: RString, ...args: Value[]): RString =>
    call.string(transform(call, asText(call, self), ...args));
  const inPlace: NativeFunction<RString> = (call, self, ...args) => {
    const before = unfrozen(self).text;
    self.text = plain(call, self, ...args).text;
    return self.text === before && key !== 'reverse' ? null : self;
  };
  return [
    [key, plain],
    [key.replace(/[a-z_]+/g, '$&!'), inPlace],
  ];
}

const justified =
  (leftShare: number): NativeFunction<RString> =>
  (call, self, width, padding = new RString(' ')) => {
    const filler = charactersOf(call, asText(call, padding));
    if (!filler.length) throw argumentError(msg('{name} needs some text to pad with.', { name: call.name }));
    const missing = Math.max(0, asIndex(call, width) - indexable(call, self).length);
    checkLength(missing);
    const pad = (count: number): string =>
      filler.join('').repeat(count / filler.length) + between(filler, 0, count % filler.length);
    const left = Math.floor(missing * leftShare);
    return call.string(pad(left) + self.text + pad(missing - left));
  };

function linesOf(call: Call, text: string, ...args: Value[]): Value[] {
  const chomp = isTruthy(takeKeywords(call, args).get('chomp'));
  const separator = args.length ? asText(call, args[0]) : '\n';
  call.spend((text.length * (4 + separator.length)) / 4);
  const lines = text.split(separator).map((line, n, all) => (n < all.length - 1 ? line + separator : line));
  const withoutSeparator = (line: string): string => (args.length ? withoutEnd(line, separator) : chomped(line));
  return lines.filter(Boolean).map((line) => call.string(chomp ? withoutSeparator(line) : line));
}

const bytesOf = (call: Call, text: string): number[] => {
  call.spend(4 * text.length);
  return [...new TextEncoder().encode(text)];
};

const pointsOf = (call: Call, text: string): number[] =>
  charactersOf(call, text).map((character) => character.codePointAt(0)!);

/** Of the layouts of `pack` and `unpack`, only those for the numbers of characters are run. */
function asLayout(call: Call, layout: Value): 'C' | 'U' {
  const text = asText(call, layout);
  if (!/^[cCU]\*$/.test(text))
    throw argumentError(msg('Tutti runs {name} only with "C*" or "U*".', { name: call.name }), { code: 'unsupported' });
  return text === 'U*' ? 'U' : 'C';
}

/** `chars` gives a list, and `each_char` goes through it. */
function pieces(
  list: string,
  walker: string,
  split: (call: Call, text: string, ...args: Value[]) => Value[],
  arity = '',
): Record<string, NativeFunction<RString>> {
  const visit = yielding<RString>((call, self, block, ...args) =>
    each(block, listPuller(call.hold(call.array(split(call, self.text, ...args))).items), self),
  );
  return {
    [list + arity]: (call, self, ...args) =>
      call.block ? visit(call, self, ...args) : call.array(split(call, self.text, ...args)),
    [walker + arity]: visit,
  };
}

function appendText(call: Call, self: RString, ...parts: Value[]): RString {
  const added = parts.map((part) => (isInteger(part) ? toText(call, call.sendNow(part, 'chr')) : asText(call, part)));
  for (const text of added) {
    checkLength(unfrozen(self).text.length + text.length);
    call.spend(6);
    self.text += text;
  }
  return self;
}

function joinedWith(call: Call, self: RString, other: Value): RString {
  if (other instanceof RString) return call.string(self.text + other.text);
  const rubyMessage = `no implicit conversion of ${other === null ? 'nil' : classOf(other).name} into String`;
  throw typeError(
    msg('Text can only be joined to more text, not to {kind}. Put .to_s after it.', { kind: kindOf(other) }),
    {
      rubyMessage,
    },
  );
}

const folded = (call: Call, value: Value): RString => new RString(asText(call, value).toLowerCase());

/** A Symbol's method that is its String's; `keepsKind` turns text back into a Symbol. */
const viaString = (keepsKind: boolean): NativeFunction<string> =>
  function* (call, self, ...args) {
    const result = yield new MethodSend(call.string(self), call.name, args, call.block);
    return keepsKind && result instanceof RString ? result.text : result;
  };

export const stringTables = [
  classMethods(Core.String, {
    'new (0..1)': (call, _, text?) => call.string(text === undefined || call.hasKeywords ? '' : asText(call, text)),
  }),
  methods<RString>(Core.String, {
    ...Object.fromEntries(Object.entries(TRANSFORMS).flatMap(transformMethods)),
    // eslint-disable-next-line lingui/no-unlocalized-strings -- Ruby's own names
    ...pieces('chars grapheme_clusters', 'each_char', (call, text) =>
      charactersOf(call, text).map((character) => call.string(character)),
    ),
    ...pieces('bytes', 'each_byte', bytesOf),
    ...pieces('codepoints', 'each_codepoint', pointsOf),
    ...pieces('lines', 'each_line', linesOf, ' (0..2)'),
    '+': joinedWith,
    '*': (call, { text }, times) => {
      const count = asCount(call, times);
      checkLength(text.length * count);
      return call.string(text && text.repeat(count));
    },
    '%': (call, self, values) =>
      call.string(format(call, asText(call, self), values instanceof RArray ? values.items : [values])),
    '== ===': equal,
    '<=>': order,
    casecmp: (call, self, other) => order(call, folded(call, self), folded(call, other)),
    'casecmp?': (call, self, other) => equal(call, folded(call, self), folded(call, other)),
    'size length': (call, self) => indexable(call, self).length,
    bytesize: (call, self) => bytesOf(call, self.text).length,
    'empty?': (_, self) => self.text === '',
    'unpack (1..1)': (call, self, layout) =>
      call.array(asLayout(call, layout) === 'C' ? bytesOf(call, self.text) : pointsOf(call, self.text)),
    'ascii_only?': (call, self) => !/\P{ASCII}/u.test(asText(call, self)),
    'valid_encoding?': () => true,
    encoding: (call) => call.string('UTF-8'),
    'count (1..)': (call, self, ...sets) => charactersOf(call, self.text).filter(setsOf(call, sets)).length,
    sum: (call, self) => bytesOf(call, self.text).reduce((total, byte) => (total + byte) % 65_536, 0),
    ord: (call, self) => {
      if (!asText(call, self)) throw argumentError(msg('ord needs text with at least one character.'));
      return self.text.codePointAt(0)!;
    },
    chr: (call, self) => call.string(between(indexable(call, self), 0, 1)),
    'ljust (1..2)': justified(0),
    'center (1..2)': justified(0.5),
    'rjust (1..2)': justified(1),
    'upto (1..2)': yielding((call, self, block, last, exclusive?) =>
      each(block, rangeSteps(call, new RRange(self, new RString(asText(call, last)), isTruthy(exclusive))), self),
    ),
    '<< (1..1)': appendText,
    'concat (0..)': appendText,
    prepend: (call, self, start) => {
      unfrozen(self).text = call.string(asText(call, start) + self.text).text;
      return self;
    },
    replace: (call, self, other) => {
      unfrozen(self).text = asText(call, other);
      return self;
    },
    clear: (_, self) => {
      unfrozen(self).text = '';
      return self;
    },
    '+@': (call, self) => (self.frozen ? call.string(self.text) : self),
    '-@': (call, self) => Object.assign(call.string(self.text), { frozen: true }),
    'to_s to_str': (_, self) => self,
    'force_encoding encode scrub unicode_normalize (0..3)': (_, self) => self,
    'to_sym intern': asText,
    'to_i (0..1)': (call, self, base = 10) => readInteger(call, asText(call, self), asBase(call, base)).value,
    hex: (call, self) => readInteger(call, asText(call, self), 16).value,
    oct: (call, self) => readInteger(call, asText(call, self), 8).value,
    to_f: (call, self) => {
      call.spend(60);
      return float(readFloat(asText(call, self)).value);
    },
    to_r: (call, self) => readRational(call, asText(call, self)).value,
    'inspect dump': (call, self) => call.string(inspect(call, self)),
  }),
  methods<RArray>(Core.Array, {
    pack: (call, self, layout) => {
      asLayout(call, layout);
      return call.string(
        joinEach(call, self.items, '', (point) => toText(call, call.sendNow(asIndex(call, point), 'chr'))),
      );
    },
  }),
  methods<string>(Core.Symbol, {
    'to_s id2name name': (call, self) => call.string(self),
    'to_sym intern': (_, self) => self,
    to_proc: (_, self) => new SymbolProc(self),
    inspect: (call, self) => call.string(inspect(call, self)),
    '== ===': equal,
    '<=>': (call, self, other) => (typeof other === 'string' ? order(call, self, other) : null),
    'upcase downcase capitalize swapcase succ next': viaString(true),
    'size length empty? [] slice start_with? end_with? =~ match match? (0..)': viaString(false),
  }),
];
