import type { ClassTable, Library } from './class-table.ts';
import type { RubyError } from '../model/errors.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import {
  Invocation,
  MethodSend,
  type Call,
  type CallSite,
  type Effect,
  type Environment,
  type RubyHost,
  type Steps,
  type Suspension,
} from '../model/native.ts';
import type { Value } from '../model/object.ts';
import type { RProc } from '../model/proc.ts';
import { RArray, RString } from '../model/values.ts';
import type { Frame, NativeFrame } from './frame.ts';
import type { Site } from './site.ts';
import type { StepMeter } from './step-meter.ts';

/** What the virtual machine sees of a `Runtime`. */
export interface RuntimeState extends Environment {
  readonly library: Library;
  readonly classes: ClassTable;
  readonly meter: StepMeter;
  readonly fibers: Set<{ roots(): Value[] }>;
}

/** What the virtual machine sees of a `Fiber`. */
export interface FiberState {
  readonly runtime: RuntimeState;
  readonly host: RubyHost;
  readonly meter: StepMeter;
  frame: Frame | NativeFrame | null;
  /** What a builtin has asked for and has not yet been given. */
  pending: { call: NativeCall; effect?: Effect; result?: ReturnType<Steps['next']> } | null;
  /** Levels of JavaScript recursion that builtins have entered. */
  nesting: number;
  lastMatch: Value;
  /** The error that a `rescue` clause is handling: `$!`. */
  handling: RubyError | undefined;
  /** The call that is under way. */
  readonly site: Site;
  /** The innermost frame of the program's own code. */
  readonly codeFrame: Frame | undefined;
  push(frame: Frame | NativeFrame): void;
  pop(): void;
  /** Gives the top frame the result of the call that it is making. */
  deliver(value: Value): void;
  suspend(suspension: Suspension): void;
  /** Carries an effect through on a stack of its own, for a builtin that cannot yield. */
  performNow(effect: Effect, call: NativeCall): Value;
}

/** The work of an `Apply`: everything that is too rare to deserve an operation of its own. */
export type Applied = (frame: Frame, fiber: FiberState) => Value;

export class NativeCall implements Call {
  declare fiber: FiberState;
  declare readonly name: string;
  declare readonly site: Site;
  declare readonly block: RProc | undefined;
  declare readonly hasKeywords: boolean;
  declare receiver: Value;
  declare args: readonly Value[] | undefined;
  /** Steps charged since the interpreter last had a chance to pause. */
  declare burst: number;
  declare private held: Value[] | undefined;

  constructor(fiber: FiberState, name: string, site: Site, block: RProc | undefined, hasKeywords: boolean) {
    this.fiber = fiber;
    this.name = name;
    this.site = site;
    this.block = block;
    this.hasKeywords = hasKeywords;
    this.receiver = null;
    this.args = undefined;
    this.burst = 0;
    this.held = undefined;
  }

  get host(): RubyHost {
    return this.fiber.host;
  }

  get runtime(): RuntimeState {
    return this.fiber.runtime;
  }

  get lastMatch(): Value {
    return this.fiber.lastMatch;
  }

  set lastMatch(match: Value) {
    this.fiber.lastMatch = match;
  }

  spend(steps: number): void {
    if (!(this.burst + steps <= LIMITS.burst)) throw limitError('burst');
    // Whole numbers keep V8 from changing how these fields are stored, which would discard optimised code.
    this.burst += steps | 0;
    this.fiber.meter.fuel -= steps | 0;
  }

  reserve(items: number): void {
    if (items > LIMITS.items) throw limitError('items');
    if (items > 0) this.spend(items);
  }

  array(items: Value[]): RArray {
    this.reserve(items.length);
    this.spend(6);
    return new RArray(items);
  }

  string(text: string): RString {
    if (text.length > LIMITS.characters) throw limitError('characters');
    this.spend(6 + (text.length >> 2));
    return new RString(text);
  }

  hold<V extends Value>(value: V): V {
    (this.held ??= []).push(value);
    return value;
  }

  kept(): Value[] {
    return [this.receiver, this.block ?? null, ...(this.args ?? []), ...(this.held ?? [])];
  }

  nested<T>(work: () => T): T {
    const { fiber } = this;
    if (fiber.nesting >= LIMITS.nesting) throw limitError('nesting');
    this.spend(8);
    fiber.nesting += 1;
    try {
      return work();
    } finally {
      fiber.nesting -= 1;
    }
  }

  sendNow(receiver: Value, name: string, ...args: Value[]): Value {
    return this.nested(() => this.fiber.performNow(new MethodSend(receiver, name, args), this));
  }

  invokeNow(proc: RProc, ...args: Value[]): Value {
    return this.nested(() => this.fiber.performNow(new Invocation(proc, args), this));
  }
}

/** For the few core methods that act on the code that called them, such as `private` and `raise`. */
export const fiberOf = (call: Call): FiberState => (call as NativeCall).fiber;
export const classesOf = (call: Call): ClassTable => fiberOf(call).runtime.classes;
export const callerOf = (call: Call): Frame | undefined => fiberOf(call).codeFrame;

/** A call on the same thread that stands at another place in the text, for work that was written there. */
export const callAt = <H extends RubyHost>(call: Call<H>, site: CallSite, name: string): Call<H> =>
  new NativeCall(fiberOf(call), name, site as Site, undefined, false) as Call as Call<H>;

/** Counts steps that such a call took towards the burst of the call that it stood in for. */
export function addToBurst(call: Call, steps: number): void {
  call.spend(0);
  (call as NativeCall).burst += steps | 0;
}

/** For a builtin whose work goes on inside a block of its own, between chances to pause. */
export function restartBurst(call: Call): void {
  (call as NativeCall).burst = 0;
}
