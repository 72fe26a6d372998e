import type { Place } from '../../syntax/source.ts';
import { Core } from '../classes.ts';
import type { NativeMethod, Steps } from '../native.ts';
import { RObject, type RClass, type Value } from '../object.ts';
import { RProc } from '../proc.ts';
import type { NativeCall } from './call.ts';
import type { Code, Instruction, Operand, Signature } from './code.ts';
import type { Loop } from './effects.ts';

/** What code knows of where it was written, apart from its locals. */
export interface Context {
  /** The classes around it, innermost first, for constants. */
  readonly nesting: readonly RClass[];
  /** Where `def` puts a method. Null at the top level, where it makes a function. */
  readonly definee: RClass | null;
  /** The method that is running, for `super`. */
  readonly method: { readonly name: string; readonly owner: RClass | null } | null;
  /** What `private` or `module_function` on a line of its own has chosen. */
  mode: 'public' | 'private' | 'module';
}

export type Method = { readonly isPrivate?: boolean } & (
  | NativeMethod
  | { readonly kind: 'code'; readonly code: Code; readonly context: Context }
  | { readonly kind: 'proc'; readonly proc: RProc; readonly context: Context | null }
);

/** How to start the frame of a call whose arguments are exactly its parameters. */
export interface Shortcut {
  readonly code: Code;
  readonly context: Context;
  /** The frame around the block, for a method that was made from one. */
  readonly outer: Frame | null;
  /** Whose `self` the frame gets. `new` makes an object of the class that is called. */
  readonly self: 'receiver' | 'outer' | 'new';
}

/** V8 makes a literal in place, and anything else through a call. A literal of constants would be copied twice. */
function blankRegisters(size: number, nil: null): Value[] {
  if (size <= 4) return [nil, nil, nil, nil];
  if (size <= 8) return [nil, nil, nil, nil, nil, nil, nil, nil];
  const registers: Value[] = [nil, nil, nil, nil, nil, nil, nil, nil, nil, nil, nil, nil];
  while (registers.length < size) registers.push(null);
  return registers;
}

/** Frames live on the heap, so a thread can stop anywhere and recursion never touches JavaScript's stack. */
export class Frame extends RObject {
  declare readonly code: Code;
  declare readonly registers: Value[];
  declare self: Value;
  declare context: Context;
  /** The frame whose locals a block sees. */
  declare readonly outer: Frame | null;
  declare block: RProc | undefined;
  /** `return` stops here. */
  declare catchesReturn: boolean;
  /** The instruction to run next, or the call that is under way. */
  declare at: Instruction;
  declare caller: Frame | NativeFrame | null;
  declare depth: number;
  /** What the frame gives in place of its own value: the new object, for `initialize`. */
  declare result: RObject | null;

  constructor(code: Code, self: Value, context: Context, outer: Frame | null, block: RProc | undefined) {
    super();
    this.code = code;
    this.registers = blankRegisters(code.size, null);
    this.self = self;
    this.context = context;
    this.outer = outer;
    this.block = block;
    this.catchesReturn = outer === null;
    this.at = code.start;
    this.caller = null;
    this.depth = 0;
    this.result = null;
    this.mark = undefined;
  }

  get cls(): RClass {
    return Core.Object;
  }

  override contents(): Value[] {
    // Optional parameters are undefined until their defaults have run.
    return [this.self, this.outer, this.block ?? null, this.caller, ...this.registers.map((value) => value ?? null)];
  }
}

export const read = (frame: Frame, operand: Operand): Value =>
  operand >= 0 ? frame.registers[operand]! : frame.code.constants[~operand]!;

/** A builtin that is waiting for an effect, or a loop over a block. */
export class NativeFrame extends RObject {
  declare readonly call: NativeCall;
  declare readonly steps: Steps | null;
  declare readonly loop: Loop | null;
  declare caller: Frame | NativeFrame | null;
  declare depth: number;
  /** The result of its last effect. */
  declare received: Value | undefined;

  constructor(call: NativeCall, steps: Steps | null, loop: Loop | null) {
    super();
    this.call = call;
    this.steps = steps;
    this.loop = loop;
    this.caller = null;
    this.depth = 0;
    this.received = undefined;
    this.mark = undefined;
  }

  get cls(): RClass {
    return Core.Object;
  }

  override contents(): Value[] {
    return [this.caller, this.loop?.block ?? null, this.received ?? null, ...this.call.kept()];
  }
}

export function arityOf({ before, optional, hasRest, after, keywords }: Signature, strict: boolean): number {
  const required = before + after;
  if (hasRest || (optional > 0 && strict)) return -required - 1;
  return required + (keywords.some((keyword) => keyword.required) ? 1 : 0);
}

export class Closure extends RProc {
  declare readonly code: Code;
  declare readonly frame: Frame;

  constructor(code: Code, frame: Frame, isLambda: boolean) {
    super();
    this.code = code;
    this.frame = frame;
    this.isLambda = isLambda;
    this.mark = undefined;
  }

  get arity(): number {
    return arityOf(this.code.signature, this.isLambda);
  }

  override get place(): Place {
    return this.code.site;
  }

  override contents(): Value[] {
    return [this.frame];
  }
}
