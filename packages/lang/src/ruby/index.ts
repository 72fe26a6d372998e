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
export { add, compareNumbers, divide, modulo, multiply, power, subtract } from './core/arithmetic.ts';
export { compare, equal, sameItems } from './core/compare.ts';
export { briefly, inspect, joinEach, toText } from './core/inspect.ts';
export { listOf, REnumerator } from './core/iteration.ts';
export {
  argumentError,
  arityError,
  kindOf,
  LimitError,
  RubyError,
  runtimeError,
  typeError,
  unfrozen,
  type ErrorDetails,
} from './errors.ts';
export { RHash } from './hash.ts';
export { createLibrary, type Library } from './library.ts';
export { limitError, LIMITS, type Meter } from './limits.ts';
export {
  classMethods,
  Effect,
  functions,
  Invocation,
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
export { formatFloat, integer, rational, toFloat, toRational, truncated } from './numbers.ts';
export { isTruthy, ObjectClass, RClass, RObject, type Value } from './object.ts';
export { NativeProc, RProc } from './proc.ts';
export { RRegexp } from './regexp/regexp.ts';
export { Runtime, type Program } from './runtime.ts';
export {
  float,
  isInteger,
  isNumeric,
  nameOf,
  RArray,
  RFloat,
  RInstance,
  RRange,
  RRational,
  RString,
  type Integer,
  type Numeric,
} from './values.ts';
export { addToBurst, callAt } from './vm/call.ts';
export type { Fiber, Progress } from './vm/fiber.ts';
