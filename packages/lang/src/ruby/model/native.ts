import type { TextRange } from '@tutti/protocol';
import type { Place } from '../../syntax/source.ts';
import type { Meter } from './limits.ts';
import { ObjectClass, type RClass, type Value } from './object.ts';
import type { RProc } from './proc.ts';
import type { RArray, RInstance, RString } from './values.ts';

/** What the core library needs from the thread that runs it. A host's own context extends this. */
export interface RubyHost {
  /** The thread's next random number, from 0 up to 1. */
  random(): number;
  /** Seconds of virtual time, for `Time.now`. */
  now(): number;
}

/** Where a call is written. One object for each call in the text, so it can key a WeakMap. */
export interface CallSite extends Place {
  readonly name: string;
  readonly line: number;
  readonly nameRange: TextRange;
  /** Each argument as written; trailing opts count as one. */
  readonly argumentRanges: readonly TextRange[];
  /** The trailing opts that are written out, by name. */
  readonly optRanges: ReadonlyMap<string, { key: TextRange; value: TextRange }>;
}

/** What a builtin sees of the runtime that all the threads of its part share. */
export interface Environment {
  /** The top level's `self`. */
  readonly main: RInstance;
  readonly globals: Map<string, Value>;
  /** The values whose `inspect` is under way. */
  readonly inspecting: Set<object>;
  /** Steps taken so far by all threads. */
  readonly steps: number;
  defineFunction(name: string, proc: RProc): void;
  hasOwnFunction(name: string): boolean;
  respondsTo(value: Value, name: string): boolean;
  isA(value: Value, cls: RClass): boolean;
  objectId(object: object): number;
}

/** One call of a built-in function or method. */
export interface Call<H extends RubyHost = RubyHost> extends Meter {
  /** The context of the calling thread. */
  readonly host: H;
  readonly runtime: Environment;
  /** The name by which it was called. */
  readonly name: string;
  readonly block: RProc | undefined;
  /** The nearest call in the program's text. */
  readonly site: CallSite;
  /** Whether the last argument is a hash that was written as `key: value` pairs. */
  readonly hasKeywords: boolean;
  /** What the thread last matched, for `$~` and `$1`. */
  lastMatch: Value;
  /** Charges work that grows with its input, before doing it. A step is about 10 ns. */
  spend(steps: number): void;
  /** Checks and charges a list of this length. Call it before building one whose length a program chose. */
  reserve(items: number): void;
  /** Wraps a finished list or text, checked and charged. */
  array(items: Value[]): RArray;
  string(text: string): RString;
  /** Counts a value towards the part's memory for as long as this call runs. */
  hold<V extends Value>(value: V): V;
  /** Wraps each level of a recursion over a program's values, to bound it. */
  nested<T>(work: () => T): T;
  /** Run Ruby code to its end without leaving TypeScript. It may not sleep; prefer `yield invoke(...)`. */
  sendNow(receiver: Value, name: string, ...args: Value[]): Value;
  invokeNow(proc: RProc, ...args: Value[]): Value;
}

/** Something that only the interpreter can do for a builtin. Yield it for its result, or return it. */
export abstract class Effect {
  declare private readonly isEffect: true;
}

export class Invocation extends Effect {
  declare readonly proc: RProc;
  declare readonly args: readonly Value[];
  declare readonly options: InvokeOptions | undefined;

  constructor(proc: RProc, args: readonly Value[], options?: InvokeOptions) {
    super();
    this.proc = proc;
    this.args = args;
    this.options = options;
  }
}

export interface InvokeOptions {
  block?: RProc | undefined;
  hasKeywords?: boolean;
  /** Lets `return` leave the block. */
  catchesReturn?: boolean;
  /** Replaces the block's `self`, and the class that its `def`s go to. */
  self?: Value;
  definee?: RClass;
}

export class MethodSend extends Effect {
  constructor(
    readonly receiver: Value,
    readonly name: string,
    readonly args: readonly Value[],
    readonly block?: RProc,
    readonly hasKeywords = false,
  ) {
    super();
  }
}

export class Suspension extends Effect {
  constructor(readonly request: unknown) {
    super();
  }
}

/** Calls a block. */
export const invoke = (proc: RProc, ...args: Value[]): Effect => new Invocation(proc, args);

/** Calls a method, or a function when the receiver is `runtime.main`. */
export const send = (receiver: Value, name: string, ...args: Value[]): Effect => new MethodSend(receiver, name, args);

/** Ends `Fiber.resume` with this request. The result is whatever the next `resume` passes. */
export const suspend = (request: unknown): Effect => new Suspension(request);

/**
 * A builtin that needs effects is a generator. A Ruby error arrives as a RubyError thrown at its `yield`. `break`,
 * `return`, limits and `Fiber.kill` run only its `finally` clauses, which must not yield.
 */
export type Steps<Result = Value> = Generator<Effect, Result, Value>;

export type Outcome = Value | Effect | Steps;

export type NativeFunction<Self = Value, H extends RubyHost = RubyHost> = (
  call: Call<H>,
  self: Self,
  ...args: Value[]
) => Outcome;

export interface NativeMethod {
  readonly kind: 'native';
  readonly name: string;
  readonly least: number;
  readonly most: number;
  readonly run: NativeFunction;
  /** The variable that it gives, if that is all it does. */
  readonly reads?: string;
}

/** Methods for one class. Later tables in a Library replace methods of earlier ones. */
export interface MethodTable {
  /** `functions` are called without a receiver. */
  readonly side: 'instance' | 'class' | 'functions';
  readonly cls: RClass;
  readonly methods: readonly NativeMethod[];
}

type Definitions<Self, H extends RubyHost> = Record<string, NativeFunction<Self, H>>;

function table<Self, H extends RubyHost>(
  side: MethodTable['side'],
  cls: RClass,
  definitions: Definitions<Self, H>,
): MethodTable {
  const methods = Object.entries(definitions).flatMap(([key, run]) => {
    const [, names, least, most] = /^(.+?)(?: \((\d+)\.\.(\d*)\))?$/.exec(key)!;
    const declared = Math.max(0, run.length - 2);
    const arity = { least: Number(least ?? declared), most: most === '' ? Infinity : Number(most ?? declared) };
    return names!
      .split(' ')
      .map((name) => ({ kind: 'native' as const, name, ...arity, run: run as unknown as NativeFunction }));
  });
  return { side, cls, methods };
}

/**
 * A key lists a method's names, then how many arguments it takes unless that is just the parameters it declares:
 * `'size length'`, `'first (0..1)'`, `'push append (0..)'`.
 */
export const methods = <Self, H extends RubyHost = RubyHost>(
  cls: RClass,
  definitions: Definitions<Self, H>,
): MethodTable => table('instance', cls, definitions);

export const classMethods = <H extends RubyHost = RubyHost>(
  cls: RClass,
  definitions: Definitions<RClass, H>,
): MethodTable => table('class', cls, definitions);

/** Functions without help entries: Ruby's own, such as `raise`. */
export const functions = <H extends RubyHost = RubyHost>(definitions: Definitions<Value, H>): MethodTable =>
  table('functions', ObjectClass, definitions);
