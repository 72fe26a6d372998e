import type { Place } from '../../syntax/source.ts';
import { Core } from './classes.ts';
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
