import type { Diagnostic, Fix, TextRange } from '@tutti/protocol';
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

/** A Ruby exception on its way up a thread. Throw one from a builtin; `message` is for a child to read. */
export class RubyError extends Error {
  /** Set by the interpreter when the error first reaches it. */
  place: Place | undefined;
  /** The object that `rescue => e` sees, made when it is first needed. */
  exception: RInstance | undefined;

  constructor(
    readonly cls: RClass,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }

  get code(): string {
    if (this.details.code) return this.details.code;
    let cls = this.cls;
    while (!Object.values(Core).includes(cls) && cls.superclass) cls = cls.superclass;
    const words = cls.name.replace(/^.*::|Error$/g, '').replace(/(?<=.)[A-Z]/g, '-$&');
    return words.toLowerCase();
  }

  toDiagnostic(): Diagnostic {
    const { code, message, place } = this;
    if (place) return place.source.diagnostic(code, 'error', place, message, this.details.fix);
    return { code, severity: 'error', from: 0, to: 0, line: 1, column: 1, message };
  }
}

/** The object that `rescue` sees for an error. */
export function exceptionOf(error: RubyError): RInstance {
  if (!error.exception) {
    error.exception = new RInstance(error.cls);
    error.exception.variables.set('message', new RString(error.details.rubyMessage ?? error.message));
  }
  return error.exception;
}

/** A part went past one of its limits. No `rescue` or `ensure` sees it, and the host stops the whole part. */
export class LimitError extends RubyError {
  constructor(
    readonly limit: string,
    message: string,
  ) {
    super(Core.Exception, message, { code: `limit-${limit}` });
  }
}

export const argumentError = (message: string, details?: ErrorDetails): RubyError =>
  new RubyError(Core.ArgumentError, message, details);

export const typeError = (message: string, details?: ErrorDetails): RubyError =>
  new RubyError(Core.TypeError, message, details);

export const runtimeError = (message: string, details?: ErrorDetails): RubyError =>
  new RubyError(Core.RuntimeError, message, details);

const KINDS = new Map([
  [Core.NilClass, 'nil (nothing)'],
  [Core.TrueClass, 'true'],
  [Core.FalseClass, 'false'],
  [Core.Integer, 'a whole number'],
  [Core.Float, 'a decimal number'],
  [Core.Rational, 'a fraction'],
  [Core.String, 'some text'],
  [Core.Symbol, 'a :name'],
  [Core.Array, 'a list'],
  [Core.Proc, 'a block'],
]);

/** What sort of thing a value is, in a child's words: "a list", "some text", "a ring". */
export function kindOf(value: Value | undefined): string {
  const cls = classOf(value ?? null);
  const known = KINDS.get(cls);
  if (known) return known;
  const name = cls.name.replace(/^.*::|(?<=\w)Vector$/g, '') || 'object';
  return `${/^[aeiou]/i.test(name) ? 'an' : 'a'} ${value instanceof RInstance ? name : name.toLowerCase()}`;
}

const values = (count: number): string => (count === 1 ? '1 value' : `${count || 'no'} values`);

export function arityError(name: string, given: number, least: number, most: number): RubyError {
  const bound = given < least ? `at least ${values(least)}` : `at most ${values(most)}`;
  const wanted = least === most ? values(least) : bound;
  const range = most === Infinity ? `${least}+` : `${least}..${most}`;
  const expected = least === most ? least : range;
  return argumentError(`${name} takes ${wanted}, but it was given ${given || 'none'}.`, {
    code: 'argument-count',
    rubyMessage: `wrong number of arguments (given ${given}, expected ${expected})`,
  });
}

/** Gives a value back if it may be changed. */
export function unfrozen<V extends RObject>(value: V): V {
  if (!value.frozen) return value;
  throw new RubyError(
    Core.FrozenError,
    `This is ${kindOf(value)} that is frozen, so it cannot be changed. Use .dup to get a copy that can.`,
    {
      rubyMessage: `can't modify frozen ${value.cls.name}`,
    },
  );
}
