import type { Diagnostic, Fix, TextRange } from '@tutti/protocol';
import { msg, wordingOf, type Message, type Worded } from '@tutti/words';
import type { Place } from '../../syntax/source.ts';
import { classOf, Core } from './classes.ts';
import type { RClass, RObject, Value } from './object.ts';
import { RInstance, RString } from './values.ts';

export interface ErrorDetails {
  /** The diagnostic's code. By default it follows from the class: `zero-division` for ZeroDivisionError. */
  code?: string;
  /** What to mark, in the text of the call that failed. By default the whole call. */
  range?: TextRange;
  fix?: Fix;
  /** What `e.message` gives a program, where Ruby has words of its own. */
  rubyMessage?: string;
}

/** Text that is shown as it stands in every language, such as code or a program's own words. */
export const verbatim = (text: string): Message => ({ ...msg('{text}', { text }), message: text });

/** A Ruby exception on its way up a thread. Throw one from a builtin; `words` are for a child to read. */
export class RubyError extends Error {
  readonly words: Message;
  /** Set by the interpreter when the error first reaches it. */
  place: Place | undefined;
  /** The object that `rescue => e` sees, made when it is first needed. */
  exception: RInstance | undefined;

  constructor(
    readonly cls: RClass,
    words: Worded,
    readonly details: ErrorDetails = {},
  ) {
    super(words.message);
    this.words = wordingOf(words);
  }

  get code(): string {
    if (this.details.code) return this.details.code;
    let cls = this.cls;
    while (!Object.values(Core).includes(cls) && cls.superclass) cls = cls.superclass;
    const words = cls.name.replace(/^.*::|Error$/g, '').replace(/(?<=.)[A-Z]/g, '-$&');
    return words.toLowerCase();
  }

  toDiagnostic(): Diagnostic {
    const { code, words, place } = this;
    if (place) return place.source.diagnostic(code, 'error', place, words, this.details.fix);
    return { code, severity: 'error', from: 0, to: 0, line: 1, column: 1, ...words };
  }
}

/** The marks that set a right-to-left name apart are for the eye, not for programs. */
const unmarked = (text: string): string => text.replace(/[\u2068\u2069]/g, '');

/** The object that `rescue` sees for an error. */
export function exceptionOf(error: RubyError): RInstance {
  if (!error.exception) {
    error.exception = new RInstance(error.cls);
    error.exception.variables.set('message', new RString(error.details.rubyMessage ?? unmarked(error.message)));
  }
  return error.exception;
}

/** A part went past one of its limits. No `rescue` or `ensure` sees it, and the host stops the whole part. */
export class LimitError extends RubyError {
  constructor(
    readonly limit: string,
    words: Worded,
  ) {
    super(Core.Exception, words, { code: `limit-${limit}` });
  }
}

export const argumentError = (words: Worded, details?: ErrorDetails): RubyError =>
  new RubyError(Core.ArgumentError, words, details);

export const typeError = (words: Worded, details?: ErrorDetails): RubyError =>
  new RubyError(Core.TypeError, words, details);

export const runtimeError = (words: Worded, details?: ErrorDetails): RubyError =>
  new RubyError(Core.RuntimeError, words, details);

const KINDS = new Map([
  [Core.NilClass, msg('nil (nothing)')],
  [Core.TrueClass, verbatim('true')],
  [Core.FalseClass, verbatim('false')],
  [Core.Integer, msg('a whole number')],
  [Core.Float, msg('a decimal number')],
  [Core.Rational, msg('a fraction')],
  [Core.String, msg('some text')],
  [Core.Symbol, msg('a :name')],
  [Core.Array, msg('a list')],
  [Core.Proc, msg('a block')],
]);

/** By name, since a host defines some of these classes. */
const NAMED_KINDS = new Map([
  ['hash', msg('a hash')],
  ['range', msg('a range')],
  ['ring', msg('a ring')],
  ['tile', msg('a tile')],
  ['chord', msg('a chord')],
  ['scale', msg('a scale')],
  ['class', msg('a class', undefined, 'in a program')],
  ['object', msg('an object')],
]);

/** What sort of thing a value is, in a child's words: "a list", "some text", "a ring". */
export function kindOf(value: Value | undefined): Message {
  const cls = classOf(value ?? null);
  const name = cls.name.replace(/^.*::|(?<=\w)Vector$/g, '') || 'object';
  const className = value instanceof RInstance ? name : name.toLowerCase();
  const known = KINDS.get(cls) ?? NAMED_KINDS.get(className);
  if (known) return known;
  return /^[aeiou]/i.test(className)
    ? msg('an {className}', { className }, 'a value of this type')
    : msg('a {className}', { className }, 'a value of this type');
}

function wrongCount(name: string | Message, given: number, least: number, most: number): Message {
  if (least === most)
    return msg(
      '{name} takes {count, plural, =0 {no values} one {# value} other {# values}}, but it was given {given, plural, =0 {none} other {#}}.',
      { name, count: least, given },
    );
  if (given < least)
    return msg(
      '{name} takes at least {least, plural, one {# value} other {# values}}, but it was given {given, plural, =0 {none} other {#}}.',
      { name, least, given },
    );
  return msg('{name} takes at most {most, plural, one {# value} other {# values}}, but it was given {given, number}.', {
    name,
    most,
    given,
  });
}

export function arityError(name: string | Message, given: number, least: number, most: number): RubyError {
  const range = most === Infinity ? `${least}+` : `${least}..${most}`;
  const expected = least === most ? least : range;
  return argumentError(wrongCount(name, given, least, most), {
    code: 'argument-count',
    rubyMessage: `wrong number of arguments (given ${given}, expected ${expected})`,
  });
}

/** Gives a value back if it may be changed. */
export function unfrozen<V extends RObject>(value: V): V {
  if (!value.frozen) return value;
  throw new RubyError(
    Core.FrozenError,
    msg('This is {kind} that is frozen, so it cannot be changed. Use .dup to get a copy that can.', {
      kind: kindOf(value),
    }),
    {
      rubyMessage: `can't modify frozen ${value.cls.name}`,
    },
  );
}
