// The interpreter's inner loop. It handles the common case of each operation in line, and leaves the rest to dispatch.ts.
import { Core } from '../classes.ts';
import { arityError, RubyError } from '../errors.ts';
import { RHash } from '../hash.ts';
import { LIMITS } from '../limits.ts';
import { Message, type Outcome } from '../native.ts';
import { RObject, type Value } from '../object.ts';
import type { RProc } from '../proc.ts';
import { RArray, RFloat } from '../values.ts';
import { NativeCall } from './call.ts';
import type { Instruction } from './code.ts';
import {
  blockSteps,
  enterBlock,
  enterMethod,
  FRAME_STEPS,
  LOOP_STEPS,
  NATIVE_STEPS,
  proceed,
  sendMessage,
} from './dispatch.ts';
import type { Fiber } from './fiber.ts';
import { Closure, Frame, type Method } from './frame.ts';

/** Declared here because only a switch on literals of the same file becomes a jump table under every bundler. */
export const enum Op {
  Move,
  Self,
  /** a = register c of the frame `hops` scopes out. */
  GetOuter,
  SetOuter,
  /** a = `apply(...)`, for c steps. */
  Apply,
  /** Like Apply, but it may have changed the stack, and has no result. */
  Control,
  Jump,
  /** A jump backwards, where the thread may pause. */
  Repeat,
  JumpIf,
  JumpUnless,
  JumpIfNil,
  JumpIfGiven,
  Return,
  Yield,
  /** Calls `method` if the instruction has no name, and otherwise looks the name up on b. */
  Send,
  // Each of these is a Send with a shortcut for plain numbers or lists.
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Less,
  AtMost,
  Greater,
  AtLeast,
  Equal,
  Unequal,
  BitAnd,
  BitXor,
  ShiftRight,
  Append,
  Index,
  SetIndex,
}

const SAFE = Number.MAX_SAFE_INTEGER;

/** `%` on doubles is slow, so small and large numbers each get their own way. Both are positive. */
function remainder(a: number, b: number): number {
  if (a <= 0x7fffffff && b <= 0x7fffffff) return ((a | 0) % (b | 0)) | 0;
  const rest = a - Math.floor(a / b) * b;
  return (rest | 0) === rest ? rest | 0 : rest;
}

function argumentsOf(ins: Instruction, { registers, code }: Frame): Value[] {
  if (ins.spread) return (registers[ins.args[0]!] as RArray).items;
  const args = new Array<Value>(ins.args.length);
  for (let n = 0; n < args.length; n++) {
    const operand = ins.args[n]!;
    args[n] = operand >= 0 ? registers[operand]! : code.constants[~operand]!;
  }
  return args;
}

/** The general case of Send and Yield. */
function callSlowly(
  fiber: Fiber,
  frame: Frame,
  receiver: Value,
  method: Method | null,
  block: RProc | undefined,
): void {
  const ins = frame.at;
  const args = argumentsOf(ins, frame);
  let { hasKeywords } = ins;
  if (hasKeywords && (args[args.length - 1] as RHash).size === 0) {
    args.pop();
    hasKeywords = false;
  }
  if (ins.op === Op.Yield) {
    if (!frame.block)
      throw new RubyError(Core.LocalJumpError, 'yield needs a block, but this function was given none.');
    enterBlock(fiber, frame.block, args, hasKeywords ? { hasKeywords } : undefined);
  } else if (method) enterMethod(fiber, method, ins.name, receiver, args, block, hasKeywords);
  else
    sendMessage(
      fiber,
      new Message(receiver, ins.name, args, block, hasKeywords),
      ins.implicit || receiver === fiber.runtime.main,
    );
}

/** Runs code until a builtin needs the fiber's loop, the stack is empty or the fuel has run out. */
export function execute(fiber: Fiber, frame: Frame): void {
  const { meter } = fiber;
  const { classes } = fiber.runtime;
  let { registers, at: ins } = frame;
  let { constants } = frame.code;
  let fuel = meter.fuel;

  for (;;) {
    fuel -= 1;
    const b = ins.b;
    let left: Value = b >= 0 ? registers[b]! : constants[~b]!;
    let right: Value;
    let truth: boolean;

    send: {
      compare: {
        switch (ins.op) {
          case Op.Move:
            registers[ins.a] = left;
            ins = ins.next;
            continue;
          case Op.Self:
            registers[ins.a] = frame.self;
            ins = ins.next;
            continue;
          case Op.GetOuter: {
            let outer = frame.outer!;
            for (let hops = ins.hops; hops > 1; hops--) outer = outer.outer!;
            registers[ins.a] = outer.registers[ins.c] ?? null;
            ins = ins.next;
            continue;
          }
          case Op.SetOuter: {
            let outer = frame.outer!;
            for (let hops = ins.hops; hops > 1; hops--) outer = outer.outer!;
            outer.registers[ins.c] = left;
            ins = ins.next;
            continue;
          }
          case Op.Apply:
            frame.at = ins;
            meter.fuel = fuel - ins.c;
            registers[ins.a] = ins.apply!(frame, fiber);
            fuel = meter.fuel;
            ins = ins.next;
            continue;
          case Op.Control:
            frame.at = ins;
            meter.fuel = fuel - FRAME_STEPS;
            ins.apply!(frame, fiber);
            return;
          case Op.Jump:
            ins = ins.target;
            continue;
          case Op.Repeat:
            ins = ins.target;
            if (fuel > 0) continue;
            frame.at = ins;
            meter.fuel = fuel;
            return;
          case Op.JumpIf:
            ins = left !== false && left !== null ? ins.target : ins.next;
            continue;
          case Op.JumpUnless:
            ins = left === false || left === null ? ins.target : ins.next;
            continue;
          case Op.JumpIfNil:
            ins = left === null ? ins.target : ins.next;
            continue;
          case Op.JumpIfGiven:
            if (left !== undefined) ins = ins.target;
            else {
              registers[b] = null;
              ins = ins.next;
            }
            continue;

          case Op.Return: {
            const { caller } = frame;
            if (caller instanceof Frame) {
              frame.caller = null;
              fiber.frame = frame = caller;
              registers = frame.registers;
              constants = frame.code.constants;
              ins = frame.at;
              registers[ins.a] = left;
              ins = ins.next;
              continue;
            }
            const loop = caller === null ? null : caller.loop;
            const { code } = frame;
            const { plain } = code.signature;
            if (loop === null || fuel <= 0 || plain < 0 || frame.catchesReturn || !(loop.block instanceof Closure)) {
              meter.fuel = fuel;
              fiber.pop();
              return fiber.deliver(left);
            }
            // The next pass of a loop over a block, without going back to the fiber.
            frame.caller = null;
            fiber.frame = caller;
            meter.fuel = fuel - LOOP_STEPS;
            caller!.call.burst = 0;
            const first = loop.advance(left);
            if (first === undefined) {
              const result = loop.finish();
              fiber.pop();
              return fiber.deliver(result);
            }
            const { second } = loop;
            if (plain > 1 && second === undefined) return enterBlock(fiber, loop.block, [first]);
            if (code.reusable) for (let n = code.locals.length - 1; n >= 0; n--) registers[n] = null;
            else {
              const { depth } = frame;
              frame = new Frame(code, frame.self, frame.context, frame.outer, frame.block);
              frame.depth = depth;
              registers = frame.registers;
            }
            if (plain > 0) registers[0] = first;
            if (plain > 1) registers[1] = second!;
            fuel = meter.fuel - blockSteps(code);
            frame.caller = caller;
            fiber.frame = frame;
            frame.at = ins = code.start;
            if (fuel > 0) continue;
            meter.fuel = fuel;
            return;
          }

          case Op.Add:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (typeof left === 'number') {
              if (typeof right === 'number') {
                const sum = left + right;
                if (sum > SAFE || sum < -SAFE) break send;
                registers[ins.a] = sum;
              } else if (right instanceof RFloat) registers[ins.a] = new RFloat(left + right.value);
              else break send;
            } else if (!(left instanceof RFloat)) break send;
            else if (right instanceof RFloat) registers[ins.a] = new RFloat(left.value + right.value);
            else if (typeof right === 'number') registers[ins.a] = new RFloat(left.value + right);
            else break send;
            ins = ins.next;
            continue;
          case Op.Subtract:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (typeof left === 'number') {
              if (typeof right === 'number') {
                const difference = left - right;
                if (difference > SAFE || difference < -SAFE) break send;
                registers[ins.a] = difference;
              } else if (right instanceof RFloat) registers[ins.a] = new RFloat(left - right.value);
              else break send;
            } else if (!(left instanceof RFloat)) break send;
            else if (right instanceof RFloat) registers[ins.a] = new RFloat(left.value - right.value);
            else if (typeof right === 'number') registers[ins.a] = new RFloat(left.value - right);
            else break send;
            ins = ins.next;
            continue;
          case Op.Multiply:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (typeof left === 'number') {
              if (typeof right === 'number') {
                const product = left * right;
                if (product > SAFE || product < -SAFE) break send;
                registers[ins.a] = product === 0 ? 0 : product;
              } else if (right instanceof RFloat) registers[ins.a] = new RFloat(left * right.value);
              else break send;
            } else if (!(left instanceof RFloat)) break send;
            else if (right instanceof RFloat) registers[ins.a] = new RFloat(left.value * right.value);
            else if (typeof right === 'number') registers[ins.a] = new RFloat(left.value * right);
            else break send;
            ins = ins.next;
            continue;
          case Op.Divide:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (typeof left === 'number') {
              if (typeof right === 'number') {
                if (left < 0 || right <= 0) break send;
                const quotient = Math.floor(left / right);
                registers[ins.a] = (quotient | 0) === quotient ? quotient | 0 : quotient;
              } else if (right instanceof RFloat) registers[ins.a] = new RFloat(left / right.value);
              else break send;
            } else if (!(left instanceof RFloat)) break send;
            else if (right instanceof RFloat) registers[ins.a] = new RFloat(left.value / right.value);
            else if (typeof right === 'number') registers[ins.a] = new RFloat(left.value / right);
            else break send;
            ins = ins.next;
            continue;
          case Op.Modulo:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (typeof left !== 'number' || typeof right !== 'number' || left < 0 || right <= 0) break send;
            registers[ins.a] = remainder(left, right);
            ins = ins.next;
            continue;
          case Op.BitAnd:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (typeof left !== 'number' || typeof right !== 'number' || right >>> 0 !== right) break send;
            registers[ins.a] = (left & right) >>> 0;
            ins = ins.next;
            continue;
          case Op.BitXor:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (typeof left !== 'number' || typeof right !== 'number' || left >>> 0 !== left || right >>> 0 !== right)
              break send;
            registers[ins.a] = (left ^ right) >>> 0;
            ins = ins.next;
            continue;
          case Op.ShiftRight:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (typeof left !== 'number' || typeof right !== 'number' || left >>> 0 !== left || right < 0 || right > 31)
              break send;
            registers[ins.a] = left >>> right;
            ins = ins.next;
            continue;

          case Op.Less:
          case Op.AtMost:
          case Op.Greater:
          case Op.AtLeast: {
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            let x: number;
            let y: number;
            if (typeof left === 'number') x = left;
            else if (left instanceof RFloat) x = left.value;
            else break send;
            if (typeof right === 'number') y = right;
            else if (right instanceof RFloat) y = right.value;
            else break send;
            truth = ins.op === Op.Less ? x < y : ins.op === Op.Greater ? x > y : ins.op === Op.AtMost ? x <= y : x >= y;
            break compare;
          }
          case Op.Equal:
          case Op.Unequal:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (typeof left === 'number' && typeof right === 'number') truth = left === right;
            else if (left === null || typeof left === 'boolean' || (typeof left === 'string' && left.length < 64))
              truth = left === right;
            else break send;
            if (ins.op === Op.Unequal) truth = !truth;
            break compare;

          case Op.Append:
            if (!(left instanceof RArray) || left.frozen || left.items.length >= LIMITS.items) break send;
            left.items.push(ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!);
            registers[ins.a] = left;
            fuel -= 3;
            ins = ins.next;
            continue;
          case Op.Index:
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (left instanceof RArray) {
              if (typeof right !== 'number' || right < 0 || right >= left.items.length) break send;
              registers[ins.a] = left.items[right]!;
            } else if (
              left instanceof RHash &&
              (typeof right === 'number' || (typeof right === 'string' && right.length < 64))
            ) {
              const found = left.get(right);
              if (found === undefined) break send;
              registers[ins.a] = found;
              fuel -= 6;
            } else break send;
            ins = ins.next;
            continue;
          case Op.SetIndex: {
            right = ins.c >= 0 ? registers[ins.c]! : constants[~ins.c]!;
            if (
              !(left instanceof RArray) ||
              left.frozen ||
              typeof right !== 'number' ||
              right < 0 ||
              right >= left.items.length
            )
              break send;
            const operand = ins.args[1]!;
            left.items[right] = operand >= 0 ? registers[operand]! : constants[~operand]!;
            ins = ins.next;
            continue;
          }

          case Op.Yield:
            frame.at = ins;
            meter.fuel = fuel;
            return callSlowly(fiber, frame, null, null, undefined);
          case Op.Send:
            if (ins.implicit) left = frame.self;
            break send;
        }
      }
      if (ins.fused) ins = truth === (ins.next.op === Op.JumpIf) ? ins.next.target : ins.next.next;
      else {
        registers[ins.a] = truth;
        ins = ins.next;
      }
      continue;
    }

    frame.at = ins;
    if (ins.name !== '') {
      const cls = classes.dispatchClass(left);
      if (cls !== ins.cachedClass || classes.epoch !== ins.cachedEpoch) {
        ins.method = classes.find(cls, ins.name, ins.implicit || left === fiber.runtime.main) ?? null;
        ins.cachedClass = cls;
        ins.cachedEpoch = classes.epoch;
      }
    }
    const { method, args } = ins;
    const count = args.length;
    let block: RProc | undefined;
    if (ins.block !== null) block = new Closure(ins.block, frame, false);
    else if (ins.passedBlock >= 0) block = (registers[ins.passedBlock] as RProc | null) ?? undefined;

    if (method !== null && !ins.spread && !ins.mayLackKeywords) {
      if (method.kind === 'native') {
        meter.fuel = fuel - NATIVE_STEPS;
        if (count < method.least || count > method.most) throw arityError(ins.name, count, method.least, method.most);
        const call = new NativeCall(fiber, method.name, ins.site, block, ins.hasKeywords);
        call.receiver = left;
        let outcome: Outcome;
        if (count === 0) outcome = method.run(call, left);
        else if (count === 1)
          outcome = method.run(call, left, args[0]! >= 0 ? registers[args[0]!]! : constants[~args[0]!]!);
        else outcome = method.run(call, left, ...argumentsOf(ins, frame));
        if (typeof outcome === 'object' && outcome !== null && !(outcome instanceof RObject))
          return proceed(fiber, outcome, call);
        registers[ins.a] = outcome ?? null;
        fuel = meter.fuel;
        if (fuel > 0) {
          ins = ins.next;
          continue;
        }
        frame.at = ins.next;
        return;
      }
      let callee: Frame | undefined;
      if (method.kind === 'code') {
        if (method.code.signature.plain === count) callee = new Frame(method.code, left, method.context, null, block);
      } else if (
        method.context === null &&
        method.proc instanceof Closure &&
        method.proc.code.signature.plain === count
      ) {
        const outer = method.proc.frame;
        callee = new Frame(method.proc.code, outer.self, outer.context, outer, outer.block);
        callee.catchesReturn = true;
      }
      if (callee !== undefined && frame.depth < LIMITS.depth) {
        const inner = callee.registers;
        for (let n = 0; n < count; n++) inner[n] = args[n]! >= 0 ? registers[args[n]!]! : constants[~args[n]!]!;
        callee.caller = frame;
        callee.depth = frame.depth + 1;
        fiber.frame = frame = callee;
        registers = inner;
        constants = frame.code.constants;
        ins = frame.at;
        fuel -= FRAME_STEPS + (inner.length >> 2);
        if (fuel > 0) continue;
        meter.fuel = fuel;
        return;
      }
    }
    meter.fuel = fuel;
    return callSlowly(fiber, frame, left, method, block);
  }
}
