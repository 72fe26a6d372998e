import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { LimitError, RubyError } from '../model/errors.ts';
import { RObject, type RClass, type Value } from '../model/object.ts';
import type { FiberState, NativeCall } from './call.ts';
import { Frame, type Handler, type Label, type NativeFrame } from './frame.ts';

/** How a jump ends once it has reached its frame. */
export type Landing =
  /** The frame returns the value. */
  | { readonly kind: 'return' }
  /** The call that the frame is making gives the value. */
  | { readonly kind: 'deliver' }
  /** The frame goes on at a label, having left its handlers up to `handler`. */
  | { readonly kind: 'goto'; readonly label: Label; readonly handler: Handler | null };

export interface Jump {
  readonly frame: Frame | NativeFrame;
  readonly landing: Landing;
  readonly value: Value;
}

export const RETURN: Landing = { kind: 'return' };
export const DELIVER: Landing = { kind: 'deliver' };

/** An error or a jump, waiting in a register while a `rescue` or `ensure` clause runs. */
export class Pending extends RObject {
  constructor(readonly signal: RubyError | Jump) {
    super();
  }
  get cls(): RClass {
    return Core.Object;
  }
  override contents(): Value[] {
    return [this.signal instanceof RubyError ? (this.signal.exception ?? null) : this.signal.value];
  }
}

export function isOnStack(fiber: FiberState, wanted: Frame | NativeFrame): boolean {
  for (let frame = fiber.frame; frame; frame = frame.caller) {
    if (frame === wanted) return true;
    fiber.meter.fuel -= 1;
  }
  return false;
}

export const strayJump = (word: string): RubyError =>
  new RubyError(
    Core.LocalJumpError,
    msg('This {keyword} has nowhere to go back to. To end a loop or thread, use stop.', { keyword: word }),
  );

/** Enters the frame's first handler that takes the signal, if it has one. */
function enterHandler(frame: Frame, signal: RubyError | Jump, until: Handler | null): boolean {
  for (let { handler } = frame.at; handler && handler !== until; handler = handler.outer) {
    if (handler.kind === 'rescue' && !(signal instanceof RubyError)) continue;
    frame.registers[handler.register] = new Pending(signal);
    frame.at = handler.entry.instruction!;
    return true;
  }
  return false;
}

/** Pops frames on the way to a jump's landing, stopping early to run any `ensure` on the way. */
export function jump(fiber: FiberState, signal: Jump): void {
  const { landing, value } = signal;
  for (let frame = fiber.frame; frame; frame = fiber.frame) {
    const arrived = frame === signal.frame;
    if (arrived && landing.kind === 'deliver') return fiber.deliver(value);
    if (frame instanceof Frame) {
      const staying = arrived && landing.kind === 'goto';
      if (enterHandler(frame, signal, staying ? landing.handler : null)) return;
      if (staying) {
        frame.at = landing.label.instruction!;
        return;
      }
    } else frame.steps?.return(null);
    fiber.pop();
    if (arrived) return fiber.deliver((frame instanceof Frame && frame.result) || value);
  }
}

/** Pops frames until one may handle the error, and answers whether one did. A builtin is offered it, and may throw. */
export function raise(fiber: FiberState, error: RubyError): boolean {
  const catchable = !(error instanceof LimitError);
  for (let frame = fiber.frame; frame; frame = fiber.frame) {
    if (frame instanceof Frame) {
      if (catchable && enterHandler(frame, error, null)) return true;
    } else if (catchable && frame.steps) {
      fiber.meter.fuel -= 600;
      try {
        const result = frame.steps.throw(error);
        fiber.pending = { result, call: frame.call as NativeCall };
        return true;
      } catch (thrown) {
        if (thrown !== error) {
          fiber.pop();
          throw thrown;
        }
      }
    } else frame.steps?.return(null);
    fiber.pop();
  }
  return false;
}
