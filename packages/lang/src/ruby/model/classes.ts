/* eslint-disable lingui/no-unlocalized-strings -- Ruby's own names */
import { ClassClass, ModuleClass, ObjectClass, RClass, type Value } from './object.ts';

const subclass = (name: string, parent = ObjectClass, ...modules: RClass[]): RClass =>
  new RClass(name, parent, modules);
const module = (name: string): RClass => new RClass(name, null, [], true);

const Comparable = module('Comparable');
const Enumerable = module('Enumerable');
const Numeric = subclass('Numeric', ObjectClass, Comparable);
const Enumerator = subclass('Enumerator', ObjectClass, Enumerable);
const Exception = subclass('Exception');
const StandardError = subclass('StandardError', Exception);
const ScriptError = subclass('ScriptError', Exception);
const ArgumentError = subclass('ArgumentError', StandardError);
const NameError = subclass('NameError', StandardError);
const IndexError = subclass('IndexError', StandardError);
const RangeError = subclass('RangeError', StandardError);
const RuntimeError = subclass('RuntimeError', StandardError);
const IOError = subclass('IOError', StandardError);
const SystemCallError = subclass('SystemCallError', StandardError);

/** Ruby's own classes. A program reaches each by its `name`. */
export const Core = {
  Object: ObjectClass,
  Module: ModuleClass,
  Class: ClassClass,
  Comparable,
  Enumerable,
  Kernel: module('Kernel'),
  Math: module('Math'),
  NilClass: subclass('NilClass'),
  TrueClass: subclass('TrueClass'),
  FalseClass: subclass('FalseClass'),
  Numeric,
  Integer: subclass('Integer', Numeric),
  Float: subclass('Float', Numeric),
  Rational: subclass('Rational', Numeric),
  String: subclass('String', ObjectClass, Comparable),
  Symbol: subclass('Symbol', ObjectClass, Comparable),
  Array: subclass('Array', ObjectClass, Enumerable),
  Hash: subclass('Hash', ObjectClass, Enumerable),
  Range: subclass('Range', ObjectClass, Enumerable),
  Set: subclass('Set', ObjectClass, Enumerable),
  Struct: subclass('Struct', ObjectClass, Enumerable),
  Data: subclass('Data'),
  Proc: subclass('Proc'),
  Method: subclass('Method'),
  Enumerator,
  Lazy: subclass('Enumerator::Lazy', Enumerator),
  Yielder: subclass('Enumerator::Yielder'),
  Regexp: subclass('Regexp'),
  MatchData: subclass('MatchData'),
  Random: subclass('Random'),
  Prime: module('Prime'),
  Time: subclass('Time', ObjectClass, Comparable),
  Exception,
  StandardError,
  ScriptError,
  NotImplementedError: subclass('NotImplementedError', ScriptError),
  LoadError: subclass('LoadError', ScriptError),
  ArgumentError,
  UncaughtThrowError: subclass('UncaughtThrowError', ArgumentError),
  DomainError: subclass('Math::DomainError', ArgumentError),
  NameError,
  NoMethodError: subclass('NoMethodError', NameError),
  IndexError,
  KeyError: subclass('KeyError', IndexError),
  StopIteration: subclass('StopIteration', IndexError),
  RangeError,
  FloatDomainError: subclass('FloatDomainError', RangeError),
  RuntimeError,
  FrozenError: subclass('FrozenError', RuntimeError),
  TypeError: subclass('TypeError', StandardError),
  ZeroDivisionError: subclass('ZeroDivisionError', StandardError),
  LocalJumpError: subclass('LocalJumpError', StandardError),
  RegexpError: subclass('RegexpError', StandardError),
  FiberError: subclass('FiberError', StandardError),
  NoMatchingPatternError: subclass('NoMatchingPatternError', StandardError),
  // Nothing here raises these, but programs rescue them.
  ThreadError: subclass('ThreadError', StandardError),
  EncodingError: subclass('EncodingError', StandardError),
  IOError,
  EOFError: subclass('EOFError', IOError),
  SystemCallError,
  ENOENT: subclass('Errno::ENOENT', SystemCallError),
  EACCES: subclass('Errno::EACCES', SystemCallError),
  EEXIST: subclass('Errno::EEXIST', SystemCallError),
  ECONNREFUSED: subclass('Errno::ECONNREFUSED', SystemCallError),
  SyntaxError: subclass('SyntaxError', ScriptError),
  SystemStackError: subclass('SystemStackError', Exception),
  SystemExit: subclass('SystemExit', Exception),
  Interrupt: subclass('Interrupt', Exception),
} as const;

export function classOf(value: Value): RClass {
  if (typeof value === 'object') return value === null ? Core.NilClass : value.cls;
  if (typeof value === 'string') return Core.Symbol;
  if (typeof value === 'boolean') return value ? Core.TrueClass : Core.FalseClass;
  return Core.Integer;
}
