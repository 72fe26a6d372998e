import { Core } from './classes.ts';
import { RClass, RObject } from './object.ts';

export const TerminalClass = new RClass('IO', Core.Object);

/** `$stdout` and `$stderr`. As in Sonic Pi, what is written to them does not reach the log. */
export class Terminal extends RObject {
  get cls(): RClass {
    return TerminalClass;
  }
}
