// Runs a program's own frames: the common kinds of call and return here, simple operations in operations.ts.
// Each function gives the frame to go on with, or null to hand back to the fiber. Storing a new frame in the long-lived
// fiber is slow, so plain calls and returns leave `fiber.frame` behind, and whatever else runs first brings it up to date.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { arityError, RubyError } from '../model/errors.ts';
import type { RHash } from '../model/hash.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import { Effect, MethodSend, type NativeMethod, type Outcome } from '../model/native.ts';
import { RObject, type RClass, type Value } from '../model/object.ts';
import type { RProc } from '../model/proc.ts';
import { RInstance, type RArray } from '../model/values.ts';
import { NativeCall, type Applied, type FiberState } from './call.ts';
import {
  blockSteps,
  enterBlock,
  enterMethod,
  FRAME_STEPS,
  LOOP_STEPS,
  NATIVE_STEPS,
  perform,
  proceed,
  sendMessage,
} from './dispatch.ts';
import { Closure, Frame, read, type Instruction, type Method, type NativeFrame } from './frame.ts';
import { lookUp } from './look-up.ts';
import { Op, runOperations } from './operations.ts';

const OBJECT_STEPS = 16;
const READER_STEPS = 3;

function argumentsOf(ins: Instruction, frame: Frame): Value[] {
  if (ins.spread) return (frame.registers[ins.args[0]!] as RArray).items;
  const args = new Array<Value>(ins.args.length);
  for (let n = 0; n < args.length; n++) args[n] = read(frame, ins.args[n]!);
  return args;
}

/** The general case of Send and Yield. */
function callSlowly(
  fiber: FiberState,
  frame: Frame,
  receiver: Value,
  method: Method | null,
  block: RProc | undefined,
): null {
  const ins = frame.at;
  fiber.frame = frame;
  const args = argumentsOf(ins, frame);
  let { hasKeywords } = ins;
  if (hasKeywords && (args[args.length - 1] as RHash).size === 0) {
    args.pop();
    hasKeywords = false;
  }
  if (ins.op === Op.Yield) {
    if (!frame.block)
      throw new RubyError(Core.LocalJumpError, msg('yield needs a block, but this function was given none.'));
    enterBlock(fiber, frame.block, args, hasKeywords ? { hasKeywords } : undefined);
  } else if (method) enterMethod(fiber, method, ins.name, receiver, args, block, hasKeywords);
  else
    sendMessage(
      fiber,
      new MethodSend(receiver, ins.name, args, block, hasKeywords),
      ins.implicit || receiver === fiber.runtime.main,
    );
  return null;
}

/** Starts a frame whose parameters are exactly the instruction's arguments. */
function enterPlain(fiber: FiberState, frame: Frame, callee: Frame): Frame {
  const { args } = frame.at;
  const { registers } = callee;
  for (let n = 0; n < args.length; n++) registers[n] = read(frame, args[n]!);
  if (frame.depth >= LIMITS.depth) {
    fiber.frame = frame;
    throw limitError('depth');
  }
  callee.caller = frame;
  callee.depth = frame.depth + 1;
  fiber.meter.fuel -= FRAME_STEPS + (callee.code.size >> 2);
  return callee;
}

function callNative(
  fiber: FiberState,
  frame: Frame,
  receiver: Value,
  method: NativeMethod,
  block: RProc | undefined,
): Frame | null {
  const ins = frame.at;
  const { args } = ins;
  fiber.frame = frame;
  if (args.length < method.least || args.length > method.most)
    throw arityError(ins.name, args.length, method.least, method.most);
  fiber.meter.fuel -= NATIVE_STEPS;
  const call = new NativeCall(fiber, method.name, ins.site, block, ins.hasKeywords);
  call.receiver = receiver;
  let outcome: Outcome;
  if (args.length === 0) outcome = method.run(call, receiver);
  else if (args.length === 1) outcome = method.run(call, receiver, read(frame, args[0]!));
  else if (args.length === 2) outcome = method.run(call, receiver, read(frame, args[0]!), read(frame, args[1]!));
  else outcome = method.run(call, receiver, ...argumentsOf(ins, frame));
  if (typeof outcome !== 'object' || outcome === null || outcome instanceof RObject) {
    frame.registers[ins.a] = outcome ?? null;
    frame.at = ins.next;
    return frame;
  }
  if (outcome instanceof Effect) perform(fiber, outcome, call);
  else proceed(fiber, outcome, call);
  return null;
}

function enterShortcut(fiber: FiberState, frame: Frame, receiver: Value, block: RProc | undefined): Frame {
  const { code, context, outer, self } = frame.at.shortcut!;
  const made = self === 'new' ? new RInstance(receiver as RClass) : null;
  const callee = new Frame(
    code,
    self === 'outer' ? outer!.self : (made ?? receiver),
    context,
    outer,
    outer === null ? block : outer.block,
  );
  callee.catchesReturn = true;
  callee.result = made;
  if (made !== null) fiber.meter.fuel -= OBJECT_STEPS;
  return enterPlain(fiber, frame, callee);
}

function send(fiber: FiberState, frame: Frame, ins: Instruction): Frame | null {
  const receiver = ins.implicit ? frame.self : read(frame, ins.b);
  const isInstance = receiver instanceof RInstance;
  if (ins.name !== '') {
    const { classes } = fiber.runtime;
    const cls = isInstance ? receiver.ownClass : classes.dispatchClass(receiver);
    if (cls !== ins.cachedClass || classes.epoch !== ins.cachedEpoch) {
      fiber.frame = frame;
      lookUp(fiber.runtime, ins, receiver, cls);
    }
  }
  let block: RProc | undefined;
  if (ins.block !== null) block = new Closure(ins.block, frame, false);
  else if (ins.passedBlock >= 0) block = (frame.registers[ins.passedBlock] as RProc | null) ?? undefined;
  if (ins.shortcut !== null) return enterShortcut(fiber, frame, receiver, block);
  if (ins.reads !== null && isInstance) {
    fiber.meter.fuel -= READER_STEPS;
    frame.registers[ins.a] = receiver.variables.get(ins.reads) ?? null;
    frame.at = ins.next;
    return frame;
  }
  const { method } = ins;
  return method?.kind === 'native' && !ins.spread && !ins.mayLackKeywords
    ? callNative(fiber, frame, receiver, method, block)
    : callSlowly(fiber, frame, receiver, method, block);
}

function yieldTo(fiber: FiberState, frame: Frame, ins: Instruction): Frame | null {
  const { block } = frame;
  const isPlain = block instanceof Closure && block.code.signature.plain === ins.args.length && !block.isLambda;
  if (!isPlain || ins.spread || ins.mayLackKeywords) return callSlowly(fiber, frame, null, null, undefined);
  const outer = block.frame;
  return enterPlain(fiber, frame, new Frame(block.code, outer.self, outer.context, outer, outer.block));
}

/** The next pass of a loop over a block whose last pass has just given `result`. */
function nextPass(fiber: FiberState, frame: Frame, looping: NativeFrame, result: Value): Frame | null {
  const loop = looping.loop!;
  const { code } = frame;
  const { plain } = code.signature;
  fiber.frame = looping;
  fiber.meter.fuel -= LOOP_STEPS;
  looping.call.burst = 0;
  const first = loop.advance(result);
  if (first === undefined) {
    const final = loop.finish();
    fiber.pop();
    fiber.deliver(final);
    return null;
  }
  const { second } = loop;
  if (plain > 1 && second === undefined) {
    enterBlock(fiber, loop.block, [first]);
    return null;
  }
  if (code.reusable) for (let n = code.locals.length - 1; n >= plain || n > 1; n--) frame.registers[n] = null;
  else frame = new Frame(code, frame.self, frame.context, frame.outer, frame.block);
  if (plain > 0) frame.registers[0] = first;
  if (plain > 1) frame.registers[1] = second!;
  fiber.meter.fuel -= blockSteps(code);
  frame.at = code.start;
  frame.caller = looping;
  frame.depth = looping.depth + 1;
  return frame;
}

function leave(fiber: FiberState, frame: Frame, value: Value): Frame | null {
  const { caller } = frame;
  frame.caller = null;
  if (caller instanceof Frame) {
    caller.registers[caller.at.a] = value;
    caller.at = caller.at.next;
    return caller;
  }
  const loops = caller !== null && caller.loop !== null && caller.loop.block instanceof Closure;
  if (loops && !frame.catchesReturn && frame.code.signature.plain >= 0) return nextPass(fiber, frame, caller, value);
  fiber.frame = caller;
  fiber.deliver(value);
  return null;
}

/** Runs code until a builtin needs the fiber's loop, the stack is empty or the fuel has run out. */
export function execute(fiber: FiberState, start: Frame): void {
  const { meter } = fiber;
  for (let frame: Frame | null = start; frame !== null;) {
    if (meter.fuel <= 0) {
      fiber.frame = frame;
      return;
    }
    const ins: Instruction = (frame.at = runOperations(frame, frame.at, meter));
    const { op } = ins;
    if (op === Op.Return) frame = leave(fiber, frame, frame.result ?? read(frame, ins.b));
    else if (op >= Op.Send) frame = send(fiber, frame, ins);
    else if (op === Op.Yield) frame = yieldTo(fiber, frame, ins);
    else if (op === Op.Repeat) frame.at = ins.target;
    else {
      fiber.frame = frame;
      meter.fuel -= ins.steps;
      const value = (ins.apply as Applied)(frame, fiber);
      if (op === Op.Control) return;
      frame.registers[ins.a] = value;
      frame.at = ins.next;
    }
  }
}
