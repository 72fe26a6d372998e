import type { TextRange } from '@tutti/protocol';
import type { Source } from '../../syntax/source.ts';
import type { Syntax } from '../../syntax/tree.ts';
import type { CallSite } from '../native.ts';
import type { RClass, Value } from '../object.ts';
import type { Op } from './operations.ts';
import type { Fiber } from './fiber.ts';
import type { Frame, Method, Shortcut } from './frame.ts';

/** A register of the frame if 0 or more, else the complement of an index into the code's constants. */
export type Operand = number;

export class Site implements CallSite {
  readonly from: number;
  readonly to: number;
  private knownLine = 0;
  private knownOpts: CallSite['optRanges'] | undefined;

  constructor(
    readonly source: Source,
    readonly syntax: Syntax,
  ) {
    this.from = syntax.from;
    this.to = syntax.to;
  }

  get name(): string {
    return this.syntax.kind === 'call' ? this.syntax.name : '';
  }

  get nameRange(): TextRange {
    return this.syntax.kind === 'call' ? this.syntax.nameRange : { from: this.from, to: this.to };
  }

  /** The line of the call's name, which in a chain over several lines is not the first. */
  get line(): number {
    return (this.knownLine ||= this.source.lineAt(this.nameRange.from));
  }

  /** What an error marks: the call without its block, from the line of its name. */
  get marked(): TextRange {
    const { syntax, source } = this;
    if (syntax.kind !== 'call') return { from: this.from, to: Math.min(this.to, source.lineRange(this.line).to) };
    const from = source.lineAt(this.from) === this.line ? this.from : syntax.nameRange.from;
    if (syntax.block?.kind !== 'block') return { from, to: this.to };
    return { from, to: from + source.text.slice(from, syntax.block.from).trimEnd().length };
  }

  get argumentRanges(): readonly TextRange[] {
    return this.syntax.kind === 'call' ? this.syntax.args : [];
  }

  get optRanges(): CallSite['optRanges'] {
    const last = this.syntax.kind === 'call' ? this.syntax.args.at(-1) : undefined;
    const pairs = last?.kind === 'hash' ? last.pairs : [];
    return (this.knownOpts ??= new Map(
      pairs.flatMap(({ key, value }) => (key?.kind === 'symbol' ? [[key.name, { key, value }]] : [])),
    ));
  }
}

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

/** The work of an `Apply`: everything that is too rare to deserve an operation of its own. */
export type Applied = (frame: Frame, fiber: Fiber) => Value;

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
  apply: Applied | null = null;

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
    readonly op: Op,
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
