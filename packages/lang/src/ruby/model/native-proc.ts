import type { Call, Outcome } from './native.ts';
import type { Value } from './object.ts';
import { RProc } from './proc.ts';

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
