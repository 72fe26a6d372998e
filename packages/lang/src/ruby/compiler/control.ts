// Branches, loops, jumps and exceptions.
import type { Block, Node, NodeOf } from '../../syntax/tree.ts';
import { Core } from '../model/classes.ts';
import { exceptionOf, RubyError } from '../model/errors.ts';
import { send, type NativeFunction } from '../model/native.ts';
import { isTruthy } from '../model/object.ts';
import type { RArray } from '../model/values.ts';
import { read, type Handler, type Label, type Operand } from '../vm/frame.ts';
import { Op } from '../vm/operations.ts';
import { DELIVER, isOnStack, jump, RETURN, strayJump, type Pending } from '../vm/unwind.ts';
import { DISCARD, type Builder, type Exit } from './builder.ts';
import { compileArray, compileCall } from './calls.ts';

export function compileIf(builder: Builder, node: NodeOf<'if'>, destination: number): void {
  const [otherwise, end] = [builder.label(), builder.label()];
  builder.branch(node.condition, false, otherwise);
  builder.into(node.then, destination);
  builder.jump(Op.Jump, end);
  builder.place(otherwise);
  builder.into(node.otherwise, destination);
  builder.place(end);
}

export function compileWhile(builder: Builder, node: NodeOf<'while'>, destination: number): void {
  const around = builder.loop;
  const loop = (builder.loop = {
    next: builder.exit(),
    redo: builder.exit(),
    end: builder.exit(),
    result: destination,
  });
  const finished = builder.label();
  if (node.bodyFirst) builder.jump(Op.Jump, loop.redo.label);
  builder.place(loop.next.label);
  builder.branch(node.condition, false, finished);
  builder.place(loop.redo.label);
  builder.into(node.body, DISCARD);
  builder.jump(Op.Repeat, loop.next.label);
  builder.place(finished);
  builder.into(null, destination);
  builder.place(loop.end.label);
  builder.loop = around;
}

/** `for` is `each` with a block that has no locals of its own. */
export function compileFor(
  builder: Builder,
  { target, collection, body, from, to }: NodeOf<'for'>,
  destination: number,
): void {
  const item: Node = { kind: 'local', name: '%item', from, to };
  const block: Block = {
    kind: 'block',
    locals: [item.name],
    parameters: {
      before: [item],
      optional: [],
      rest: null,
      after: [],
      keywords: [],
      keywordRest: null,
      block: null,
      trailingComma: false,
    },
    body: { kind: 'sequence', statements: [{ kind: 'assign', target, value: item, from, to }, body], from, to },
    from,
    to,
  };
  const each = { name: 'each', nameRange: collection, args: [], safe: false, bare: false };
  compileCall(builder, { kind: 'call', receiver: collection, block, ...each, from, to }, destination);
}

const anyMatches: NativeFunction = function* (_call, tests, subject?) {
  for (const test of (tests as RArray).items)
    if (isTruthy(subject === undefined ? test : yield send(test, '===', subject))) return true;
  return false;
};

/** Jumps if `test === subject` is `when`; without a subject, if the test's own truth is. */
export function branchOnCase(
  builder: Builder,
  test: Node,
  subject: Operand | undefined,
  when: boolean,
  label: Label,
): void {
  if (subject === undefined && test.kind !== 'splat') return builder.branch(test, when, label);
  builder.within(test, () => {
    const result = builder.temporary();
    if (test.kind === 'splat') {
      compileArray(builder, [test], result);
      builder.intrinsic(result, 'when', anyMatches, result, subject === undefined ? [] : [subject]);
    } else
      builder.send(result, builder.operand(test), ['symbol', 'integer', 'nil'].includes(test.kind) ? '==' : '===', [
        subject!,
      ]);
    builder.branchOn(result, when, label);
  });
}

export function compileCase(builder: Builder, node: NodeOf<'case'>, destination: number): void {
  const subject = node.subject ? builder.operand(node.subject, true) : undefined;
  const end = builder.label();
  for (const { tests, body } of node.clauses) {
    const [matched, next] = [builder.label(), builder.label()];
    for (const test of tests) branchOnCase(builder, test, subject, true, matched);
    builder.jump(Op.Jump, next);
    builder.place(matched);
    builder.into(body, destination);
    builder.jump(Op.Jump, end);
    builder.place(next);
  }
  builder.into(node.otherwise, destination);
  builder.place(end);
}

function crossesEnsure(builder: Builder, until: Handler | null): boolean {
  for (let { handler } = builder; handler && handler !== until; handler = handler.outer)
    if (handler.kind === 'ensure') return true;
  return false;
}

function goTo(builder: Builder, op: Op, { label, handler }: Exit): void {
  if (!crossesEnsure(builder, handler)) return builder.jump(op, label);
  builder.control((frame, fiber) => jump(fiber, { frame, landing: { kind: 'goto', label, handler }, value: null }));
}

function returnFromFrame(builder: Builder, value: Operand): void {
  if (!crossesEnsure(builder, null)) builder.emit(Op.Return, DISCARD, value);
  else builder.control((frame, fiber) => jump(fiber, { frame, landing: RETURN, value: read(frame, value) }));
}

function returnFromBlock(builder: Builder, value: Operand): void {
  builder.control((frame, fiber) => {
    let home = frame;
    while (!home.catchesReturn) home = home.outer!;
    if (!isOnStack(fiber, home)) throw strayJump('return');
    jump(fiber, { frame: home, landing: RETURN, value: read(frame, value) });
  });
}

function breakFromBlock(builder: Builder, operand: Operand): void {
  builder.control((frame, fiber) => {
    const value = read(frame, operand);
    if (frame.catchesReturn) return jump(fiber, { frame, landing: RETURN, value });
    const outer = frame.outer!;
    if (outer.at.block !== frame.code || !isOnStack(fiber, outer)) throw strayJump('break');
    fiber.meter.fuel -= 20;
    jump(fiber, { frame: outer, landing: DELIVER, value });
  });
}

export function compileJump(builder: Builder, node: NodeOf<'break' | 'next' | 'return' | 'redo' | 'retry'>): void {
  const { loop } = builder;
  if (!('value' in node)) {
    const exit = node.kind === 'retry' ? builder.retry : (loop?.redo ?? builder.restart);
    if (exit) return goTo(builder, Op.Repeat, exit);
    return builder.control(() => {
      throw strayJump(node.kind);
    });
  }
  const value = builder.operand(node.value);
  if (loop && node.kind === 'next') goTo(builder, Op.Repeat, loop.next);
  else if (loop && node.kind === 'break') {
    builder.move(loop.result, value);
    goTo(builder, Op.Jump, loop.end);
  } else if (node.kind === 'next' || builder.kind !== 'block') returnFromFrame(builder, value);
  else if (node.kind === 'return') returnFromBlock(builder, value);
  else breakFromBlock(builder, value);
}

/** Goes on with whatever an `ensure` or an unmatched `rescue` interrupted. */
function resumePending(builder: Builder, register: number): void {
  builder.control((frame, fiber) => {
    const { signal } = frame.registers[register] as Pending;
    if (signal instanceof RubyError) throw signal;
    jump(fiber, signal);
  });
}

function guarded(builder: Builder, kind: Handler['kind'], work: () => void): Handler {
  const handler = (builder.handler = {
    kind,
    register: builder.temporary(),
    entry: builder.label(),
    outer: builder.handler,
  });
  work();
  builder.handler = handler.outer;
  return handler;
}

function compileRescues(builder: Builder, node: NodeOf<'begin'>, destination: number): void {
  if (!node.rescues.length) return builder.into(node.body, destination);
  const [start, end] = [builder.exit(), builder.label()];
  builder.place(start.label);
  const { entry, register } = guarded(builder, 'rescue', () => builder.into(node.body, destination));
  if (node.otherwise) builder.into(node.otherwise, destination);
  builder.jump(Op.Jump, end);
  builder.place(entry);
  const exception = builder.computed(40, (frame, fiber) =>
    exceptionOf((fiber.handling = (frame.registers[register] as Pending).signal as RubyError)),
  );
  const around = builder.retry;
  builder.retry = start;
  for (const { classes, target, body } of node.rescues) {
    const [matched, next] = [builder.label(), builder.label()];
    for (const cls of classes) branchOnCase(builder, cls, exception, true, matched);
    if (!classes.length) {
      builder.branchOn(
        builder.computed(10, (frame, { runtime }) => runtime.isA(read(frame, exception), Core.StandardError)),
        true,
        matched,
      );
    }
    builder.jump(Op.Jump, next);
    builder.place(matched);
    if (target) builder.compiler.assign(builder, target, exception);
    builder.into(body, destination);
    builder.apply(DISCARD, 1, (_, fiber) => {
      fiber.handling = undefined;
      return null;
    });
    builder.jump(Op.Jump, end);
    builder.place(next);
  }
  builder.retry = around;
  resumePending(builder, register);
  builder.place(end);
}

export function compileBegin(builder: Builder, node: NodeOf<'begin'>, destination: number): void {
  if (!node.ensure) return compileRescues(builder, node, destination);
  const { entry, register } = guarded(builder, 'ensure', () => compileRescues(builder, node, destination));
  const end = builder.label();
  builder.into(null, register);
  builder.place(entry);
  builder.into(node.ensure, DISCARD);
  builder.jump(Op.JumpIfNil, end, register);
  resumePending(builder, register);
  builder.place(end);
}
