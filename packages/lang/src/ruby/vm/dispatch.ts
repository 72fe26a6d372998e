// Starts methods and blocks, and carries out what builtins ask for. Each ends by pushing a frame or delivering a value.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { argumentError, arityError, RubyError } from '../model/errors.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import type { NativeProc } from '../model/native-proc.ts';
import {
  Effect,
  Invocation,
  MethodSend,
  Suspension,
  type InvokeOptions,
  type Outcome,
  type Steps,
} from '../model/native.ts';
import { RObject, type Value } from '../model/object.ts';
import { SymbolProc, type RProc } from '../model/proc.ts';
import { bind } from './bind.ts';
import { NativeCall, type FiberState } from './call.ts';
import { PausePoint, Entry, Escape, Handover, MethodCall, Resumption } from './effects.ts';
import { Closure, Frame, NativeFrame, type Code, type Context, type Method } from './frame.ts';
import { Loop } from './loop.ts';
import { missingMethod } from './missing.ts';
import { DELIVER, isOnStack, jump, strayJump } from './unwind.ts';

const THIS_LAMBDA = msg('This lambda');

/** What calls cost beyond their instruction, in steps. */
export const FRAME_STEPS = 8;
export const NATIVE_STEPS = 10;
export const LOOP_STEPS = 3;
export const blockSteps = (code: Code): number => (code.reusable ? 2 : FRAME_STEPS) + (code.size >> 2);

interface BlockOptions extends InvokeOptions {
  strictName?: string;
  context?: Context | null;
}

const NO_OPTIONS: BlockOptions = {};

export function enterBlock(fiber: FiberState, proc: RProc, args: readonly Value[], options = NO_OPTIONS): void {
  const { block, hasKeywords = false, definee } = options;
  if (proc instanceof SymbolProc) {
    if (!args.length) throw argumentError(msg('&:{name} needs a value to work on.', { name: proc.name }));
    return sendMessage(fiber, new MethodSend(args[0]!, proc.name, args.slice(1), block, hasKeywords), false);
  }
  if (!(proc instanceof Closure)) {
    if (args.length > LIMITS.arguments) throw limitError('arguments');
    const call = new NativeCall(fiber, 'call', fiber.site, block, hasKeywords);
    call.receiver = proc;
    call.args = args;
    fiber.meter.fuel -= 3 * NATIVE_STEPS;
    return proceed(fiber, (proc as NativeProc).run(call, ...args), call);
  }
  const { code, frame: outer } = proc;
  const frame = new Frame(
    code,
    options.self === undefined ? outer.self : options.self,
    options.context ?? outer.context,
    outer,
    outer.block,
  );
  if (definee) frame.context = { ...outer.context, definee, mode: 'public' };
  const strictName = options.strictName ?? (proc.isLambda ? THIS_LAMBDA : undefined);
  frame.catchesReturn = strictName !== undefined || options.catchesReturn === true;
  if (code.signature.plain === args.length) for (let n = 0; n < args.length; n++) frame.registers[n] = args[n]!;
  else bind(code.signature, frame.registers, { args, hasKeywords, block, strictName }, fiber.meter);
  fiber.meter.fuel -= blockSteps(code) + FRAME_STEPS;
  fiber.push(frame);
}

export function enterMethod(
  fiber: FiberState,
  method: Method,
  name: string,
  receiver: Value,
  args: readonly Value[],
  block: RProc | undefined,
  hasKeywords: boolean,
): void {
  if (method.kind === 'native') {
    if (args.length < method.least || args.length > method.most)
      throw arityError(name, args.length, method.least, method.most);
    if (args.length > LIMITS.arguments) throw limitError('arguments');
    const call = new NativeCall(fiber, method.name, fiber.site, block, hasKeywords);
    call.receiver = receiver;
    call.args = args;
    fiber.meter.fuel -= 2 * NATIVE_STEPS + args.length;
    proceed(fiber, args.length ? method.run(call, receiver, ...args) : method.run(call, receiver), call);
  } else if (method.kind === 'code') {
    const frame = new Frame(method.code, receiver, method.context, null, block);
    if (method.code.signature.plain === args.length)
      for (let n = 0; n < args.length; n++) frame.registers[n] = args[n]!;
    else bind(method.code.signature, frame.registers, { args, hasKeywords, block, strictName: name }, fiber.meter);
    fiber.meter.fuel -= 2 * FRAME_STEPS + (method.code.size >> 2);
    fiber.push(frame);
  } else {
    const { proc, context } = method;
    // A function made by `define` keeps the `self` of its block.
    enterBlock(fiber, proc, args, {
      block,
      hasKeywords,
      strictName: name,
      context,
      self: context ? receiver : undefined,
    });
  }
}

export function sendMessage(
  fiber: FiberState,
  { receiver, name, args, block, hasKeywords }: MethodSend,
  implicit: boolean,
): void {
  const { classes } = fiber.runtime;
  const cls = classes.dispatchClass(receiver);
  const method = classes.find(cls, name, implicit);
  fiber.meter.fuel -= NATIVE_STEPS;
  if (method) return enterMethod(fiber, method, name, receiver, args, block, hasKeywords);
  const fallback = classes.find(cls, 'method_missing', implicit);
  if (!fallback) throw missingMethod(fiber, receiver, name, implicit);
  enterMethod(fiber, fallback, 'method_missing', receiver, [name, ...args], block, hasKeywords);
}

/** A builtin's effect waits its turn in the fiber's loop, so that builtins calling builtins never recurse. */
export function proceed(fiber: FiberState, outcome: Outcome, call: NativeCall): void {
  if (typeof outcome !== 'object' || outcome === null || outcome instanceof RObject) fiber.deliver(outcome ?? null);
  else if (outcome instanceof Effect) fiber.pending = { effect: outcome, call };
  else fiber.push(new NativeFrame(call, outcome, null));
}

export function resumed(fiber: FiberState, { done, value }: ReturnType<Steps['next']>, call: NativeCall): void {
  if (!done) return perform(fiber, value, call);
  fiber.pop();
  fiber.deliver(value ?? null);
}

export function continueNative(fiber: FiberState, frame: NativeFrame): void {
  const { call, loop, received } = frame;
  call.burst = 0;
  fiber.meter.fuel -= loop ? LOOP_STEPS : 2 * NATIVE_STEPS;
  if (!loop) return resumed(fiber, frame.steps!.next(received ?? null), call as NativeCall);
  const first = loop.advance(received);
  if (first !== undefined)
    return enterBlock(fiber, loop.block, loop.second === undefined ? [first] : [first, loop.second]);
  const result = loop.finish();
  fiber.pop();
  fiber.deliver(result);
}

const crossedEnumerator = (): RubyError =>
  new RubyError(Core.FiberError, msg('This enumerator cannot give its next value from here.'));

export function perform(fiber: FiberState, effect: Effect, call: NativeCall): void {
  if (effect instanceof Invocation) enterBlock(fiber, effect.proc, effect.args, effect.options);
  else if (effect instanceof Loop) fiber.push(new NativeFrame(call, null, effect));
  else if (effect instanceof Suspension) fiber.suspend(effect);
  else if (effect instanceof MethodSend) sendMessage(fiber, effect, effect.receiver === fiber.runtime.main);
  else if (effect instanceof MethodCall) {
    enterMethod(fiber, effect.method, effect.name, effect.receiver, effect.args, effect.block, effect.hasKeywords);
    if (effect.givesReceiver) (fiber.frame as Frame).result = effect.receiver as RObject;
  } else if (effect instanceof PausePoint) fiber.deliver(null);
  else if (effect instanceof Entry) fiber.push(effect.frame);
  else if (effect instanceof Escape) {
    let frame = fiber.frame;
    for (; frame && !(frame instanceof NativeFrame && frame.call === effect.call); frame = frame.caller)
      fiber.meter.fuel--;
    if (!frame) throw strayJump('block');
    jump(fiber, { frame, landing: DELIVER, value: effect.value });
  } else if (effect instanceof Resumption) {
    const { coroutine } = effect;
    const { base, top } = coroutine;
    if (!base) {
      const own = new NativeCall(fiber, call.name, call.site, undefined, false);
      return fiber.push((coroutine.base = new NativeFrame(own, coroutine.body(own), null)));
    }
    if (!top) throw crossedEnumerator();
    // Threads may share an enumerator, so its builtins move to the one that is asking.
    for (let frame: typeof top | null = top; frame; frame = frame.caller) {
      if (frame instanceof NativeFrame) (frame.call as NativeCall).fiber = fiber;
      fiber.meter.fuel -= 1;
    }
    base.caller = fiber.frame;
    coroutine.top = undefined;
    fiber.frame = top;
    fiber.deliver(null);
  } else if (effect instanceof Handover) {
    const { coroutine, value } = effect;
    const { base } = coroutine;
    if (!base || !isOnStack(fiber, base)) throw crossedEnumerator();
    coroutine.top = fiber.frame!;
    fiber.frame = base.caller;
    base.caller = null;
    fiber.deliver(value);
  }
}
