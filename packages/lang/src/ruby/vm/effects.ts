// Effects that only the core library needs.
import { Core } from '../model/classes.ts';
import { Effect, type Call, type Steps } from '../model/native.ts';
import { RObject, type RClass, type Value } from '../model/object.ts';
import type { RProc } from '../model/proc.ts';
import type { Frame, Method, NativeFrame } from './frame.ts';

/** Does nothing, but lets the thread pause in the middle of a long piece of work. */
export class PausePoint extends Effect {}

/** Calls a method that has already been found. */
export class MethodCall extends Effect {
  constructor(
    readonly method: Method,
    readonly name: string,
    readonly receiver: Value,
    readonly args: readonly Value[],
    readonly block: RProc | undefined,
    readonly hasKeywords: boolean,
    /** For a method of the program's own: give the receiver, whatever the method gives. */
    readonly givesReceiver = false,
  ) {
    super();
  }
}

/** Runs a frame that is ready to go, such as the body of a class. */
export class Entry extends Effect {
  constructor(readonly frame: Frame) {
    super();
  }
}

/** Unwinds to a builtin that is waiting further up, whose `yield` then gives `value`. */
export class Escape extends Effect {
  constructor(
    readonly call: Call,
    readonly value: Value,
  ) {
    super();
  }
}

/** A stack of frames that is grafted onto whichever thread wants its next value. */
export class Coroutine extends RObject {
  base: NativeFrame | undefined;
  /** Where it goes on; undefined before it starts and while it runs. */
  top: Frame | NativeFrame | undefined;

  constructor(readonly body: (call: Call) => Steps) {
    super();
  }

  get cls(): RClass {
    return Core.Object;
  }

  override contents(): Value[] {
    return [this.top ?? null];
  }
}

/** Runs a coroutine until it hands a value over or ends. */
export class Resumption extends Effect {
  constructor(readonly coroutine: Coroutine) {
    super();
  }
}

export class Handover extends Effect {
  constructor(
    readonly coroutine: Coroutine,
    readonly value: Value,
  ) {
    super();
  }
}
