// Slips that show within one line.
import { msg, type Message } from '@tutti/words';
import type { Source } from '../syntax/source.ts';
import type { Line } from './code-text.ts';
import { finding, inserting, replacing, type Finding } from './finding.ts';
import { FUNCTION_NAMES } from './vocabulary.ts';
import { windowsPath } from './worksheet-text.ts';

interface Slip {
  code: string;
  pattern: RegExp;
  /** Gets the match and its groups as they were typed. Undefined means that this is no such slip after all. */
  mend: (...groups: string[]) => string | undefined;
  message: (mended: string) => Message;
}

const slip = (code: string, pattern: RegExp, mend: Slip['mend'], message: Slip['message']): Slip => ({
  code,
  pattern,
  mend,
  message,
});
const ifFunction = (name: string, mended: string): string | undefined =>
  FUNCTION_NAMES.has(name) ? mended : undefined;

const KEYWORDS_RUBY = 'do end if unless while until then and or not else elsif when in rescue';
const KEYWORDS = new Set(KEYWORDS_RUBY.split(' '));

const SLIPS = [
  slip(
    'comment-mark',
    /\/\/+/dg,
    () => '#',
    () => msg('A comment starts with #, not //.'),
  ),
  slip(
    'missing-zero',
    /(?<![\w)\]}.])\.\d+/dg,
    (all) => `0${all}`,
    (mended) => msg('A number needs a 0 before its point: write {mended}.', { mended }),
  ),
  slip(
    'decimal-comma',
    /(?<=\w: *-?)(\d+),(\d+)/dg,
    (_, whole, part) => `${whole}.${part}`,
    (mended) => msg('Use a point in a number, not a comma: write {mended}.', { mended }),
  ),
  slip(
    'extra-point',
    /(?<![\w.])(\d+\.\d+)\.(\d*)|(?<![\w.])(\d+)\.(?=\s*[,)\]]|$)/dg,
    (_, first, last, whole) => whole || first + last,
    (mended) => msg('This number has a point too many: write {mended}.', { mended }),
  ),
  slip(
    'leading-zero',
    /(?<![\w.])0+(\d+)/dg,
    (_, digits) => digits,
    (mended) => msg('A whole number does not start with 0: write {mended}.', { mended }),
  ),
  slip(
    'missing-space',
    /\b([a-z_]+)(\d+(?:\.\d+)?)/dg,
    (_, name, value) => ifFunction(name, `${name} ${value}`),
    (mended) => msg("Put a space after the function's name: {mended}.", { mended }),
  ),
  slip(
    'number-with-letters',
    /(?<![\w.:])\d[\d.]*[oO][\doO.]*\b/dg,
    (all) => all.replace(/o/gi, '0'),
    (mended) => msg('This number has the letter O in place of a zero: write {mended}.', { mended }),
  ),
  slip(
    'number-with-unit',
    /(?<![\w.:])(\d+(?:\.\d+)?) ?(?:s|secs?|seconds?|beats?|bpm)\b(?!:)/dg,
    (_, value) => value,
    (mended) => msg('Write just the number here: {mended}.', { mended }),
  ),
  slip(
    'misplaced-colon',
    /(?<=^\s*)(\w+) ?: +(?=[a-z])/dg,
    (_, name) => ifFunction(name, `${name} :`),
    () => msg('The colon goes right before the name, with no space after it.'),
  ),
  slip(
    'misplaced-colon',
    /(?<=^\s*)(\w+) ?: *(?![a-z ])/dg,
    (_, name) => ifFunction(name, `${name} `),
    (mended) => msg('There is no colon after {name}.', { name: mended.trim() }),
  ),
  slip(
    'misplaced-colon',
    /(?<=[\s,([]): +(\w+)/dg,
    (_, name) => `:${name}`,
    (mended) => msg('There is no space after the colon: write {mended}.', { mended }),
  ),
  slip(
    'misplaced-colon',
    /(?<=[,(] *)([a-z_]+) +: */dg,
    (_, name) => `${name}: `,
    (mended) => msg('An opt has its colon right after its name: write {mended}', { mended: mended.trim() }),
  ),
  slip(
    'misplaced-colon',
    /(?<!:):(\w+):(?= +[^ ]|\d)(?! +do\b)/dg,
    (_, name) => `${name}:`,
    (mended) => msg('An opt has a colon only after its name: write {mended}', { mended }),
  ),
  slip(
    'missing-colon',
    /(?<=, *)([a-z_]+)[ ;]+(?=[-\d:])/dg,
    (_, name) => `${name}: `,
    (mended) => msg('An opt needs a colon after its name: write {mended}', { mended: mended.trim() }),
  ),
  slip(
    'missing-colon',
    /(?<=(?:\b\d[\d.]*|:\w+|[)\]])) +([a-z_]+) +(?=-?\d)/dg,
    (_, name) => (FUNCTION_NAMES.has(name) || KEYWORDS.has(name) ? undefined : `, ${name}: `),
    (mended) =>
      msg('An opt has a comma before it and a colon after its name: write {mended}', { mended: mended.trim() }),
  ),
  slip(
    'digit-name',
    /(?<![\w:]):(\d[\w+-]*)/dg,
    (_, name) => `'${name}'`,
    (mended) => msg('A name that starts with a digit goes in quotes: write {mended}.', { mended }),
  ),
  slip(
    'space-in-name',
    /(?<![\w:]):[a-z]\w*(?: (?!(?:do|if|unless)\b)[a-z]\w*(?![\w:])){2,4}/dg,
    (all) => all.replaceAll(' ', '_'),
    (mended) => msg('A name has no spaces in it: write {mended}.', { mended }),
  ),
  slip(
    'opts-after-do',
    / do *,? *([a-z_]+: .*)$/dg,
    (_, opts) => `, ${opts} do`,
    () => msg('Opts go before do, which ends its line.'),
  ),
  slip(
    'space-in-name',
    /(?<![\w:]):([a-z]\w*) ([a-z]\w*)(?![\w:])/dg,
    (_, first, second) => (second === 'do' || FUNCTION_NAMES.has(second) ? undefined : `:${first}_${second}`),
    (mended) => msg('A name has no spaces in it: write {mended}.', { mended }),
  ),
  slip(
    'space-in-name',
    /\b([a-z_]+)-([a-z_]+!?)/dg,
    (_, first, second) => ifFunction(`${first}_${second}`, `${first}_${second}`),
    (mended) => msg('This name has _ in place of the dash: write {mended}.', { mended }),
  ),
  slip(
    'space-in-name',
    /\b(in) ([a-z_]+)/dg,
    (_, first, second) => ifFunction(`${first}_${second}`, `${first}_${second}`),
    (mended) => msg('This name has _ in place of the space: write {mended}.', { mended }),
  ),
  slip(
    'space-in-name',
    /(?<=, *)([a-z_]+)[ -]([a-z_]+):(?= )/dg,
    (_, first, second) => `${first}_${second}:`,
    (mended) => msg('The name of an opt has _ between its words: write {mended}', { mended }),
  ),
  slip(
    'missing-comma',
    /(?<=[\w)\]"'])\.(?= +(?:[\d:[("'-]|[a-z_]+: ))/dg,
    () => ',',
    () => msg('Values are separated by a comma, not a full stop.'),
  ),
  slip(
    'misplaced-colon',
    /(?<=[,([:] *);(?=[a-z])/dg,
    () => ':',
    () => msg('A name starts with a colon (:), not a semicolon (;).'),
  ),
  slip(
    'opt-equals',
    /(?<=: .*, *)([a-z_]+) *= */dg,
    (_, name) => `${name}: `,
    (mended) => msg('An opt takes a colon, not =: write {mended}', { mended: mended.trim() }),
  ),
  slip(
    'extra-bracket',
    /\b([a-z_]+) +(?=[^()]*\))/dg,
    (_, name) => (/^(play|sleep|puts)/.test(name) ? undefined : ifFunction(name, `${name}(`)),
    (mended) => msg('A bracket closes that was never opened. Write {mended}.', { mended: `${mended}...)` }),
  ),
  slip(
    'missing-dot',
    /\b(\d+)(?: +|,| *\* *|)(times)\b/dg,
    (_, count) => `${count}.times`,
    (mended) => msg('Put a dot before times: write {mended}.', { mended }),
  ),
  slip(
    'extra-comma',
    /(?<=^\s*)(\w+) *, */dg,
    (_, name) => ifFunction(name, `${name} `),
    (mended) => msg('There is no comma straight after {name}.', { name: mended.trim() }),
  ),
  slip(
    'extra-comma',
    /,(?= *,)|(?<=[([] *),|, *(?= do\b)|,$/dg,
    () => '',
    () => msg('This comma has nothing to separate. Take it out.'),
  ),
  slip(
    'misplaced-colon',
    /(?<=\bdo|\belse|^\s*(?:if|elsif|while|def) .*):$/dg,
    () => '',
    () => msg('There is no colon at the end of this line in Ruby.'),
  ),
  slip(
    'elsif',
    /\b(?:else if|elseif|elif)\b/dg,
    () => 'elsif',
    () => msg('In Ruby this is spelled elsif.'),
  ),
  slip(
    'increment',
    /(\+\+|--)$/dg,
    (signs) => ` ${signs[0]}= 1`,
    (mended) => msg('Ruby writes this as {mended}.', { mended: mended.trim() }),
  ),
  slip(
    'chord-brackets',
    /(?<=\bplay(?:_chord|_pattern)?) *\(((?: *(?:\d+|:\w+) *,)+ *(?:\d+|:\w+) *)\)/dg,
    (_, notes) => ` [${notes}]`,
    () => msg('Notes that go together need [square brackets].'),
  ),
  slip(
    'space-before-bracket',
    /\b([a-z_]\w*) +\((?=[^()]*[,:])/dg,
    (_, name) => `${name}(`,
    (mended) => msg('Take out the space before the bracket: write {mended}.', { mended: `${mended}...)` }),
  ),
];

function* knownSlips(source: Source, line: Line): Generator<Finding> {
  for (const { code, pattern, mend, message } of SLIPS) {
    for (const { indices } of line.code.matchAll(pattern)) {
      const typed = indices!.map((ends) => (ends ? source.text.slice(line.from + ends[0], line.from + ends[1]) : ''));
      const mended = mend(...typed);
      const from = line.from + indices![0]![0];
      if (mended !== undefined) yield replacing(code, { from, to: from + typed[0]!.length }, message(mended), mended);
    }
  }
}

/** Two values with only spaces between them want a comma, or a new line if the second is a command. */
function* missingSeparators(source: Source, line: Line): Generator<Finding> {
  const gaps = [
    ...line.code.matchAll(/(?:(?<![\w:])(?:\d[\d.]*|:\w+)|[)\]"']|(?<=[:,[] *)[a-z]\w*)( +)(?=(\w+:?|[:"'[]))/dg),
  ]
    .filter((match) => !KEYWORDS.has(match[2]!))
    .map((match) => ({
      from: line.from + match.indices![1]![0],
      to: line.from + match.indices![1]![1],
      next: match[2]!,
    }));
  const [first] = gaps;
  if (!first) return;
  const command = gaps.find(({ next }) => FUNCTION_NAMES.has(next) && /^(play|sleep|sample|use_)/.test(next));
  if (command === first) {
    const range = { from: command.to, to: command.to + command.next.length };
    yield finding('one-per-line', range, msg('{name} needs a line of its own.', { name: command.next }), {
      from: command.from,
      to: command.to,
      insert: `\n${line.indent}`,
    });
  }
  const range = { from: first.from - 1, to: first.to + first.next.length };
  const message = msg('A comma is missing before {value}', {
    value: source.text
      .slice(first.to, line.to)
      .split(/[\s,)\]]/)[0]!
      .slice(0, 40),
  });
  const insert = gaps.map((gap, n) => `,${source.text.slice(gap.from, gaps[n + 1]?.from ?? gap.from)}`).join('');
  yield finding('missing-comma', range, message, { from: first.from, to: gaps.at(-1)!.from, insert });
  if (gaps.length > 1) yield finding('missing-comma', range, message, inserting(first.from, ','));
}

/** An opt at the start of a line belongs to the line above, if that ends in a comma. */
export function* strayOpts([above, line]: readonly Line[]): Generator<Finding> {
  const [, name] = /^\s*([a-z_]+): /.exec(line?.code ?? '') ?? [];
  if (!above || !line || !name || FUNCTION_NAMES.has(name) || above.code.endsWith(',')) return;
  const from = line.from + line.indent.length;
  const message = msg('To go on with {name}: on this line, end the line above with a comma.', { name });
  yield finding('missing-comma', { from, to: from + name.length + 1 }, message, inserting(above.to, ','));
}

export function* slipsIn(source: Source, line: Line): Generator<Finding> {
  for (const { index, 0: quoted } of line.code.matchAll(/"_+"/g)) {
    const path = windowsPath(source, { from: line.from + index, to: line.from + index + quoted.length });
    if (path) yield path;
  }
  yield* knownSlips(source, line);
  yield* missingSeparators(source, line);
}
