import { Effect } from '../model/native.ts';
import type { Value } from '../model/object.ts';
import type { RProc } from '../model/proc.ts';

/** Calls a block again and again, far more cheaply than a generator can. */
export class Loop extends Effect {
  declare readonly block: RProc;
  /** Gets the block's last result (undefined at first) and gives its next argument, or undefined to stop. */
  declare readonly advance: (result: Value | undefined) => Value | undefined;
  declare readonly finish: () => Value;
  /** A second argument, which `advance` may set. */
  declare second: Value | undefined;

  constructor(block: RProc, advance: Loop['advance'], finish: () => Value) {
    super();
    this.block = block;
    this.advance = advance;
    this.finish = finish;
    this.second = undefined;
  }
}
