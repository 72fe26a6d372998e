import type { Source } from '../../syntax/source.ts';
import type { Block, Node, Parameters, Syntax, Target } from '../../syntax/tree.ts';
import type { NativeFunction } from '../model/native.ts';
import type { Value } from '../model/object.ts';
import { RFloat } from '../model/values.ts';
import type { Applied, FiberState } from '../vm/call.ts';
import {
  Instruction,
  type Code,
  type Frame,
  type Handler,
  type Label,
  type Operand,
  type Signature,
} from '../vm/frame.ts';
import { Op, takesFloats } from '../vm/operations.ts';
import { Site } from '../vm/site.ts';

/** The destination of a value that nothing uses. */
export const DISCARD = -1;

const LONGEST_CHAIN = 3;

/** A place that `next`, `break`, `redo` or `retry` can go to, with the handlers that are in force there. */
export interface Exit {
  label: Label;
  handler: Handler | null;
}

/** The compiler's parts reach each other through this, since expressions, targets and scopes all nest. */
export interface Compiler {
  node(builder: Builder, node: Node, destination: number): void;
  assign(builder: Builder, target: Target, value: Operand): void;
  scope(
    source: Source,
    kind: Code['kind'],
    syntax: Syntax & Pick<Block, 'locals' | 'body'>,
    parameters?: Parameters,
    outer?: Builder,
  ): Code;
}

/** Whether evaluating a node cannot change a local, so that an earlier operand may stay in the local's register. */
export function isQuiet(node: Node, depth = 4): boolean {
  if (node.kind === 'call') {
    const operator = node.receiver && !node.block && !/\w/.test(node.name) && node.name !== '<<';
    return !!operator && depth > 0 && [node.receiver!, ...node.args].every((part) => isQuiet(part, depth - 1));
  }
  if (node.kind === 'sequence') return depth > 0 && node.statements.every((part) => isQuiet(part, depth - 1));
  return QUIET.has(node.kind);
}

const QUIET = new Set(
  // eslint-disable-next-line lingui/no-unlocalized-strings -- kinds of node
  'nil boolean integer float rational string symbol local instance-variable global constant self'.split(' '),
);

/** Assembles the instructions of one scope. */
export class Builder {
  handler: Handler | null = null;
  loop: { next: Exit; redo: Exit; end: Exit; result: number } | undefined;
  retry: Exit | undefined;
  /** Where a block's `redo` goes. */
  restart: Exit | undefined;
  /** Whether any block can keep this scope's frame. */
  captured = false;
  /** Registers from here up are free. */
  top: number;

  private readonly registers = new Map<string, number>();
  private readonly instructions: Instruction[] = [];
  /** Starts with nil, so that V8 stores every code's constants as the same kind of array. */
  private readonly constants: Value[] = [null];
  private readonly jumps: [Instruction, Label][] = [];
  private unplaced: Label[] = [];
  private site: Site;
  private size: number;

  constructor(
    readonly compiler: Compiler,
    readonly source: Source,
    readonly kind: Code['kind'],
    private syntax: Syntax,
    private readonly locals: string[],
    readonly parameters: Parameters | undefined,
    readonly outer: Builder | undefined,
  ) {
    locals.forEach((name, register) => this.registers.has(name) || this.registers.set(name, register));
    this.top = locals.length;
    this.size = this.top + 1;
    this.site = new Site(source, syntax);
  }

  /** The register of a local, and how many scopes out it is. */
  local(name: string): { hops: number; register: number } | undefined {
    const register = this.registers.get(name);
    if (register !== undefined) return { hops: 0, register };
    const found = this.outer?.local(name);
    return found && { hops: found.hops + 1, register: found.register };
  }

  temporary(): number {
    this.size = Math.max(this.size, this.top + 1);
    return this.top++;
  }

  constant(value: Value): Operand {
    return ~(this.constants.push(value) - 1);
  }

  /** Blames `syntax` for whatever `work` emits, and frees the temporaries that it takes. */
  within(syntax: Syntax, work: () => void): void {
    const { syntax: before, top } = this;
    this.syntax = syntax;
    work();
    this.syntax = before;
    this.top = top;
  }

  into(node: Node | null, destination: number): void {
    if (node) this.within(node, () => this.compiler.node(this, node, destination));
    else this.move(destination, this.constant(null));
  }

  /** Evaluates a node to wherever is cheapest. With `copy`, never to a local's own register. */
  operand(node: Node | null, copy = false): Operand {
    if (!node || node.kind === 'nil') return this.constant(null);
    if (node.kind === 'integer' || node.kind === 'boolean') return this.constant(node.value);
    if (node.kind === 'symbol') return this.constant(node.name);
    if (node.kind === 'float') return this.constant(new RFloat(node.value));
    if (node.kind === 'sequence' && node.statements.length === 1) return this.operand(node.statements[0]!, copy);
    const local = node.kind === 'local' && !copy ? this.local(node.name) : undefined;
    if (local?.hops === 0) return local.register;
    const register = this.temporary();
    this.into(node, register);
    return register;
  }

  /** Evaluates nodes in order. With `moreFollows`, other code will run before the operands are used. */
  operands(nodes: readonly (Node | null)[], moreFollows = false): Operand[] {
    const lastLoud = moreFollows ? nodes.length : nodes.findLastIndex((node) => node && !isQuiet(node));
    return nodes.map((node, n) => this.operand(node, n < lastLoud));
  }

  emit(op: Op, a = DISCARD, b?: Operand, c?: Operand): Instruction {
    if (this.site.syntax !== this.syntax) this.site = new Site(this.source, this.syntax);
    const instruction = new Instruction(op, this.site, this.handler);
    // The first free register takes an unwanted result.
    this.size = Math.max(this.size, this.top + 1);
    instruction.a = a === DISCARD ? this.top : a;
    instruction.b = b ?? -1;
    instruction.c = c ?? -1;
    if (b !== undefined && b < 0) instruction.left = this.constants[~b]!;
    if (c !== undefined && c < 0) instruction.right = this.constants[~c]!;
    for (const label of this.unplaced) label.instruction = instruction;
    this.unplaced = [];
    this.instructions.push(instruction);
    return instruction;
  }

  move(destination: number, from: Operand): void {
    if (destination !== DISCARD && destination !== from) this.emit(Op.Move, destination, from);
  }

  apply(destination: number, steps: number, apply: Applied): void {
    Object.assign(this.emit(Op.Apply, destination), { steps, apply });
  }

  /** Like `apply`, into a new temporary. */
  computed(steps: number, apply: Applied): number {
    const register = this.temporary();
    this.apply(register, steps, apply);
    return register;
  }

  /** For code that leaves the frame or throws. */
  control(act: (frame: Frame, fiber: FiberState) => void): void {
    Object.assign(this.emit(Op.Control), { steps: 8, apply: act });
  }

  /** Calls a builtin that has no name in Ruby. */
  intrinsic(
    destination: number,
    name: string,
    run: NativeFunction,
    receiver: Operand,
    args: Operand[] = [],
  ): Instruction {
    const instruction = this.emit(Op.Send, destination, receiver);
    instruction.method = { kind: 'native', name, least: 0, most: Infinity, run };
    instruction.args = args;
    return instruction;
  }

  send(destination: number, receiver: Operand, name: string, args: Operand[]): Instruction {
    const op = SHORTCUTS.get(`${name} ${args.length}`) ?? Op.Send;
    const instruction = this.emit(op, destination, receiver, args[0]);
    instruction.name = name;
    instruction.args = args;
    return instruction;
  }

  /** Says that the temporaries which the last instruction reads are read by nothing else. */
  lastUse(): void {
    const [before, last] = this.instructions.slice(-2);
    if (!before || !last || !takesFloats(before.op) || !takesFloats(last.op)) return;
    const isRead = (last.b === before.a) !== (last.c === before.a);
    // A whole chain is charged as one operation, so it is kept short.
    const chain = this.instructions.slice(-2 - LONGEST_CHAIN, -2);
    before.feedsNext =
      isRead &&
      before.a >= this.locals.length &&
      !(chain.length === LONGEST_CHAIN && chain.every(({ feedsNext }) => feedsNext));
  }

  label(): Label {
    return { instruction: null };
  }

  exit(): Exit {
    return { label: this.label(), handler: this.handler };
  }

  place(label: Label): void {
    this.unplaced.push(label);
  }

  jump(op: Op, label: Label, tested?: Operand): void {
    this.jumps.push([this.emit(op, DISCARD, tested), label]);
  }

  /** Jumps if the node's truth is `when`, without making a value where it can be avoided. */
  branch(node: Node, when: boolean, label: Label): void {
    if (node.kind === 'not') return this.branch(node.value, !when, label);
    if (node.kind === 'sequence' && node.statements.length === 1) return this.branch(node.statements[0]!, when, label);
    if (node.kind === 'and' || node.kind === 'or') {
      const decides = node.kind === 'or';
      const skip = this.label();
      this.branch(node.left, decides, decides === when ? label : skip);
      this.branch(node.right, when, label);
      return this.place(skip);
    }
    this.within(node, () => this.branchOn(this.operand(node), when, label));
  }

  branchOn(tested: Operand, when: boolean, label: Label): void {
    this.jump(when ? Op.JumpIf : Op.JumpUnless, label, tested);
  }

  finish(signature: Signature): Code {
    const { instructions, constants, kind, locals, size } = this;
    instructions.forEach((instruction, n) => (instruction.next = instructions[n + 1] ?? instruction));
    for (const [instruction, label] of this.jumps) instruction.target = label.instruction!;
    // Jumps only go forwards, so this pass from the end leaves none to be run.
    for (const instruction of instructions.toReversed()) {
      if (instruction.next.op === Op.Jump) instruction.next = instruction.next.target;
      if (instruction.target.op === Op.Jump) instruction.target = instruction.target.target;
      const { next } = instruction;
      const branches = (next.op === Op.JumpIf || next.op === Op.JumpUnless) && next.b === instruction.a;
      instruction.ifTrue = next;
      instruction.ifFalse = next;
      if (branches) {
        instruction.ifTrue = next.op === Op.JumpIf ? next.target : next.next;
        instruction.ifFalse = next.op === Op.JumpIf ? next.next : next.target;
      }
    }
    const site = new Site(this.source, this.syntax);
    return { kind, site, signature, start: instructions[0]!, constants, size, locals, reusable: !this.captured };
  }
}

const SHORTCUTS = new Map<string, Op>([
  ['+ 1', Op.Add],
  ['- 1', Op.Subtract],
  ['* 1', Op.Multiply],
  ['/ 1', Op.Divide],
  ['% 1', Op.Modulo],
  ['< 1', Op.Less],
  ['<= 1', Op.AtMost],
  ['> 1', Op.Greater],
  ['>= 1', Op.AtLeast],
  ['== 1', Op.Equal],
  ['!= 1', Op.Unequal],
  ['& 1', Op.BitAnd],
  ['^ 1', Op.BitXor],
  ['>> 1', Op.ShiftRight],
  ['<< 1', Op.Append],
  ['[] 1', Op.Index],
  ['[]= 2', Op.SetIndex],
]);
