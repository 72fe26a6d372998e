// What a host of the interpreter builds on.
export {
  anyValue,
  builtinFor,
  number,
  optional,
  opts,
  param,
  requireBlock,
  rest,
  symbol,
  wholeNumber,
  type Builtin,
  type Param,
} from './builtin.ts';
export { classOf, Core } from './classes.ts';
export { add, divide, modulo, multiply, subtract } from './core/arithmetic.ts';
export { compare, equal } from './core/compare.ts';
export { inspect, toText } from './core/inspect.ts';
export {
  argumentError,
  arityError,
  kindOf,
  LimitError,
  RubyError,
  runtimeError,
  typeError,
  type ErrorDetails,
} from './errors.ts';
export { RHash } from './hash.ts';
export { createLibrary, type Library } from './library.ts';
export { limitError, LIMITS, type Meter } from './limits.ts';
export {
  Effect,
  functions,
  invoke,
  Message,
  methods,
  send,
  suspend,
  type Call,
  type CallSite,
  type InvokeOptions,
  type MethodTable,
  type NativeFunction,
  type Outcome,
  type RubyHost,
  type Steps,
} from './native.ts';
export { nearestName } from './nearest.ts';
export { rational, toFloat, truncated } from './numbers.ts';
export { isTruthy, RClass, RObject, type Value } from './object.ts';
export { NativeProc, RProc } from './proc.ts';
export { Runtime, type Program } from './runtime.ts';
export {
  float,
  isNumeric,
  nameOf,
  RArray,
  RFloat,
  RRange,
  RRational,
  RString,
  type Integer,
  type Numeric,
} from './values.ts';
export { addToBurst, callAt } from './vm/call.ts';
export type { Fiber, Progress } from './vm/fiber.ts';
