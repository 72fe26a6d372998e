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
} from './model/builtin.ts';
export { classOf, Core } from './model/classes.ts';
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
  verbatim,
  type ErrorDetails,
} from './model/errors.ts';
export { RHash } from './model/hash.ts';
export type { Library } from './vm/class-table.ts';
export { createLibrary } from './library.ts';
export { limitError, LIMITS, type Meter } from './model/limits.ts';
export {
  Effect,
  functions,
  invoke,
  MethodSend,
  classMethods,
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
} from './model/native.ts';
export { nearestName } from './model/nearest.ts';
export { rational, toFloat, truncated } from './model/numbers.ts';
export { isTruthy, RClass, RObject, type Value } from './model/object.ts';
export { NativeProc } from './model/native-proc.ts';
export { RProc } from './model/proc.ts';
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
} from './model/values.ts';
export { addToBurst, callAt } from './vm/call.ts';
export type { Fiber, Progress } from './vm/fiber.ts';
export type { SharedMemory } from './vm/step-meter.ts';
