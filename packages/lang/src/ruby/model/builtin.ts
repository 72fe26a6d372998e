import { msg, type Message } from '@tutti/words';
import { argumentError, arityError, kindOf, RubyError, typeError } from './errors.ts';
import { RHash } from './hash.ts';
import type { Call, NativeFunction, NativeMethod, Outcome, RubyHost } from './native.ts';
import { toFloat } from './numbers.ts';
import type { Value } from './object.ts';
import type { RProc } from './proc.ts';
import { isNumeric, nameOf } from './values.ts';

/** One parameter of a builtin: its name for help and messages, and how its argument is checked and converted. */
export interface Param<T, H extends RubyHost = RubyHost> {
  readonly name: string;
  readonly kind: 'required' | 'optional' | 'rest' | 'opts';
  readonly read: (value: Value, call: Call<H>) => T;
}

/** `read` answers undefined for a value that is not `expected` ("a number"), or throws its own RubyError. */
export function param<T, H extends RubyHost = RubyHost>(
  name: string,
  expected: Message,
  read: (value: Value, call: Call<H>) => T | undefined,
): Param<T, H> {
  return {
    name,
    kind: 'required',
    read: (value, call) => {
      const result = read(value, call);
      if (result !== undefined) return result;
      throw typeError(
        msg('{name} needs {expected} here, not {kind}.', { name: call.name, expected, kind: kindOf(value) }),
      );
    },
  };
}

const unchanged = (value: Value): Value => value;

export const anyValue = (name: string): Param<Value> => ({ name, kind: 'required', read: unchanged });

/** An Integer, Float or Rational, as a JavaScript number. */
export const number = (name: string): Param<number> =>
  param(name, msg('a number'), (value) => (isNumeric(value) ? toFloat(value) : undefined));

/** Drops any fraction, as Ruby does where it wants a count. */
export const wholeNumber = (name: string): Param<number> =>
  param(name, msg('a whole number'), (value) => {
    const whole = isNumeric(value) ? Math.trunc(toFloat(value)) + 0 : NaN;
    return Number.isSafeInteger(whole) ? whole : undefined;
  });

/** A Symbol or a String. */
export const symbol = (name: string): Param<string> => param(name, msg('a :name'), nameOf);

/** May be left out, and then arrives as undefined. */
export const optional = <T, H extends RubyHost>(inner: Param<T, H>): Param<T | undefined, H> => ({
  ...inner,
  kind: 'optional',
});

/** Takes all the remaining arguments, apart from opts if an `opts` parameter follows. */
export const rest = <T, H extends RubyHost>(inner: Param<T, H>): Param<T[], H> =>
  ({ ...inner, kind: 'rest' }) as unknown as Param<T[], H>;

/** Comes last, and takes a trailing Hash if there is one beyond the required arguments. */
export const opts = (name = 'opts'): Param<RHash | undefined> => ({
  name,
  kind: 'opts',
  read: (hash) => hash as RHash,
});

type Arguments<P> = { -readonly [I in keyof P]: P[I] extends Param<infer T, never> ? T : never };

export interface Help {
  readonly name: string;
  readonly summary: string;
  readonly example: string;
}

/** A function of the language with its help. `Extra` is whatever else the host wants each entry to say. */
export type Builtin<Extra = unknown> = Help &
  Extra & { readonly params: readonly Pick<Param<unknown>, 'name' | 'kind'>[]; readonly method: NativeMethod };

/** One value for each parameter. */
function readArguments<H extends RubyHost>(
  call: Call<H>,
  params: readonly Param<unknown, H>[],
  args: Value[],
  hash: Value | undefined,
): unknown[] {
  const values = new Array<unknown>(params.length);
  let next = 0;
  try {
    for (let n = 0; n < params.length; n++) {
      const { kind, read } = params[n]!;
      if (kind === 'opts') values[n] = hash;
      else if (kind === 'rest') {
        const remaining: unknown[] = args.slice(next);
        if (read === unchanged) next = args.length;
        else for (let at = 0; next < args.length; next++) remaining[at++] = read(args[next]!, call);
        values[n] = remaining;
      } else {
        const isRead = next < args.length && read !== unchanged;
        values[n] = isRead ? read(args[next]!, call) : args[next];
        next += 1;
      }
    }
  } catch (error) {
    if (error instanceof RubyError && call.site.name === call.name)
      error.details.range ??= call.site.argumentRanges[next];
    throw error;
  }
  return values;
}

/** `const builtin = builtinFor<Thread>()` gives the `builtin({...})` of one host. Each call costs at least `steps`. */
export function builtinFor<H extends RubyHost, Extra = unknown>(steps = 0) {
  return <const P extends readonly Param<unknown, H>[]>(
    entry: Help & Extra & { params: P; run: (call: Call<H>, ...args: Arguments<P>) => Outcome },
  ): Builtin<Extra> => {
    const { name, params } = entry;
    const run = entry.run as (call: Call<H>, ...args: unknown[]) => Outcome;
    const count = (kind: Param<unknown>['kind']): number => params.filter((p) => p.kind === kind).length;
    const least = count('required');
    const most = count('rest') ? Infinity : least + count('optional');
    const takesOpts = count('opts') > 0;
    const checked: NativeFunction<Value, H> = (call, _self, ...args) => {
      call.spend(steps);
      const hash = takesOpts && args.length > least && args[args.length - 1] instanceof RHash ? args.pop() : undefined;
      if (args.length < least || args.length > most) throw arityError(name, args.length, least, most);
      const values = readArguments(call, params, args, hash);
      // V8 is slow to spread a list.
      if (values.length === 1) return run(call, values[0]);
      return values.length === 2 ? run(call, values[0], values[1]) : run(call, ...values);
    };
    return { ...entry, method: { kind: 'native', name, least: 0, most: Infinity, run: checked as NativeFunction } };
  };
}

export function requireBlock(call: Call): RProc {
  if (call.block) return call.block;
  throw argumentError(msg('{name} needs some code to run: put it between do and end.', { name: call.name }), {
    code: 'missing-block',
  });
}
