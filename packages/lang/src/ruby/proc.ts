import type { Place } from '../syntax/source.ts';
import { Core } from './classes.ts';
import type { Call, Outcome } from './native.ts';
import { RObject, type RClass, type Value } from './object.ts';

/** A block, proc or lambda. Run one with `invoke`, or as a thread with `Runtime.fork`. */
export abstract class RProc extends RObject {
  declare isLambda: boolean;

  get cls(): RClass {
    return Core.Proc;
  }

  /** As Ruby's `Proc#arity`. */
  abstract get arity(): number;

  /** Where it was written, if a program wrote it. */
  get place(): Place | undefined {
    return undefined;
  }
}

/** A block written in TypeScript. `captured` is whatever `run` keeps alive, for the memory limit. */
export class NativeProc extends RProc {
  constructor(
    readonly run: (call: Call, ...args: Value[]) => Outcome,
    readonly captured: readonly Value[] = [],
    readonly arity = -1,
  ) {
    super();
    this.isLambda = true;
  }

  override contents(): readonly Value[] {
    return this.captured;
  }
}

/** `&:name`, which calls that method on its first argument. */
export class SymbolProc extends RProc {
  readonly arity = -2;

  constructor(readonly name: string) {
    super();
    this.isLambda = true;
  }

  override contents(): Value[] {
    return [this.name];
  }
}
