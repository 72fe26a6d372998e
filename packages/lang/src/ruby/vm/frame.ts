// Compiled code and the frames that run it. Each refers to the other, since an instruction caches what it last called.
import type { Place } from '../../syntax/source.ts';
import { Core } from '../model/classes.ts';
import type { Call, NativeMethod, Steps } from '../model/native.ts';
import { RObject, type RClass, type Value } from '../model/object.ts';
import { RProc } from '../model/proc.ts';
import type { Loop } from './loop.ts';
import type { Site } from './site.ts';

/** A register of the frame if 0 or more, else the complement of an index into the code's constants. */
export type Operand = number;

/** Where a frame goes on when something unwinds through it. `register` gets the Pending signal. */
export interface Handler {
  readonly kind: 'rescue' | 'ensure';
  readonly register: number;
  readonly entry: Label;
  readonly outer: Handler | null;
}

export interface Label {
  instruction: Instruction | null;
}

/** One shape for every operation, linked to its successors, so that the loop needs no bounds or type checks. */
export class Instruction {
  /** The register for the result. */
  a = 0;
  b: Operand = 0;
  c: Operand = -1;
  /** The values of b and c when those are constants. */
  left: Value = null;
  right: Value = null;
  hops = 0;
  slot = 0;
  next: Instruction = this;
  target: Instruction = this;
  /** Where a shortcut for numbers goes on: past the next instruction, if that only branches on it. */
  ifTrue: Instruction = this;
  ifFalse: Instruction = this;
  /** Its result is an operand of the next instruction, which takes Floats, and is read nowhere else. */
  feedsNext = false;
  steps = 0;
  /** An `Applied`, which is declared beside the fiber that it takes. */
  apply: ((frame: Frame, fiber: never) => Value) | null = null;

  name = '';
  args: readonly Operand[] = NO_OPERANDS;
  /** `args` is one operand, which holds the list of arguments. */
  spread = false;
  hasKeywords = false;
  /** The keywords are all `**` splats, and vanish if those are empty. */
  mayLackKeywords = false;
  /** No receiver was written, or `self` was. */
  implicit = false;
  block: Code | null = null;
  /** The register that holds a `&block`, or -1. */
  passedBlock = -1;

  method: Method | null = null;
  /** Set when `method` is the program's own and takes exactly these arguments, so that the call needs no checks. */
  shortcut: Shortcut | null = null;
  /** Set when `method` only gives this variable. */
  reads: string | null = null;
  cachedClass: RClass | null = null;
  cachedEpoch: object | null = null;

  constructor(
    /** An `Op`, which has to be declared beside the switch that runs it. */
    readonly op: number,
    readonly site: Site,
    readonly handler: Handler | null,
  ) {}
}

const NO_OPERANDS: readonly Operand[] = [];

/** Positional parameters take the first registers, in the order they are written. */
export interface Signature {
  readonly before: number;
  readonly optional: number;
  readonly hasRest: boolean;
  readonly after: number;
  readonly keywords: readonly { name: string; register: number; required: boolean }[];
  /** Registers, or -1. */
  readonly keywordRest: number;
  readonly block: number;
  /** As a block, it takes a lone list apart. */
  readonly unpacks: boolean;
  /** How many parameters there are if all are plain and required, else -1. */
  readonly plain: number;
}

/** The compiled body of a program, method, class or block. */
export interface Code {
  readonly kind: 'program' | 'method' | 'class' | 'block';
  readonly site: Site;
  readonly signature: Signature;
  readonly start: Instruction;
  readonly constants: readonly Value[];
  /** How many registers its frames need. */
  readonly size: number;
  /** The name of each local's register. */
  readonly locals: readonly string[];
  /** No block can keep its frame, so a loop may use one frame for every pass. */
  readonly reusable: boolean;
}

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

/** What a frame needs of a `NativeCall`. */
export interface WaitingCall extends Call {
  readonly site: Site;
  burst: number;
  kept(): Value[];
}

/** A builtin that is waiting for an effect, or a loop over a block. */
export class NativeFrame extends RObject {
  declare readonly call: WaitingCall;
  declare readonly steps: Steps | null;
  declare readonly loop: Loop | null;
  declare caller: Frame | NativeFrame | null;
  declare depth: number;
  /** The result of its last effect. */
  declare received: Value | undefined;

  constructor(call: WaitingCall, steps: Steps | null, loop: Loop | null) {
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
