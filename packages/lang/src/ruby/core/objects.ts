// What every value can do; nil, true and false; and Comparable.
import { msg } from '@tutti/words';
import { requireBlock } from '../model/builtin.ts';
import { classOf, Core } from '../model/classes.ts';
import { argumentError, RubyError, typeError, unfrozen } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import {
  Invocation,
  invoke,
  MethodSend,
  methods,
  send,
  type Call,
  type NativeFunction,
  type Outcome,
  type Steps,
} from '../model/native.ts';
import { isTruthy, RClass, RObject, type Value } from '../model/object.ts';
import { float, isNumeric, RArray, RFloat, RInstance, RRange, RString } from '../model/values.ts';
import { Variables } from '../model/variables.ts';
import { classesOf, fiberOf } from '../vm/call.ts';
import { MethodCall } from '../vm/effects.ts';
import { missingMethod } from '../vm/missing.ts';
import { asName, needs } from './arguments.ts';
import { compare, equal, order, sameKey } from './compare.ts';
import { copyHash } from './hashes.ts';
import { inspect, joinEach, showingOnce, toText } from './inspect.ts';
import { defineFromBlock, mixIn } from './modules.ts';
import { BoundMethod } from './procs.ts';
import { RSet } from './sets.ts';
import { RStruct } from './structs.ts';

function realClass(value: Value): RClass {
  const cls = classOf(value);
  return cls.isSingleton ? cls.superclass! : cls;
}

function asClass(call: Call, value: Value): RClass {
  if (value instanceof RClass) return value;
  throw needs(call, msg('a class', undefined, 'in a program'), value);
}

function copy(call: Call, value: Value): Value {
  if (value instanceof RString) return call.string(value.text);
  if (value instanceof RArray) return call.array(value.items.slice());
  if (value instanceof RHash) return copyHash(call, value);
  if (value instanceof RSet) return new RSet(call, value.elements());
  if (!(value instanceof RInstance)) return value;
  const twin =
    value instanceof RStruct
      ? new RStruct(realClass(value), value.members, value.byKeywords)
      : new RInstance(realClass(value));
  call.spend(30 + 10 * value.variables.size);
  for (const [name, held] of value.variables) twin.variables.set(name, held);
  return twin;
}

/** Only these can be frozen; the rest either never change or are shared between parts. */
const canFreeze = (value: Value): value is RObject =>
  value instanceof RString ||
  value instanceof RArray ||
  value instanceof RHash ||
  value instanceof RSet ||
  value instanceof RInstance;

const isFrozen = (value: Value): boolean => !(value instanceof RObject) || isNumeric(value) || value.frozen === true;

function freeze(value: Value): Value {
  if (canFreeze(value)) value.frozen = true;
  return value;
}

const sending =
  (seesPrivate: boolean): NativeFunction =>
  (call, self, nameValue, ...args) => {
    const name = asName(call, nameValue);
    const { classes, main } = fiberOf(call).runtime;
    const method = classes.find(classes.dispatchClass(self), name, seesPrivate || self === main);
    return method
      ? new MethodCall(method, name, self, args, call.block, call.hasKeywords)
      : new MethodSend(self, name, args, call.block, call.hasKeywords);
  };

function* negated(call: Call, self: Value, other: Value): Steps {
  return !isTruthy(yield send(self, call.name === '!=' ? '==' : '=~', other));
}

const variablesOf = (call: Call, self: Value): Variables => classesOf(call).variablesOf(self) ?? new Variables();
const variableNames = (call: Call, self: Value): string[] =>
  variablesOf(call, self)
    .keys()
    .filter((name) => /^@(?!@)/.test(name));

function variableName(call: Call, value: Value): string {
  const name = asName(call, value);
  if (!/^@[^@]/.test(name) || name.length > 200)
    throw new RubyError(Core.NameError, msg("An instance variable's name is a short word after one @."));
  return name;
}

function describe(call: Call, self: Value, withVariables: boolean): string {
  if (self === call.runtime.main) return 'main';
  const name = realClass(self).name || '#<Class>';
  const names = withVariables ? variableNames(call, self) : [];
  if (!names.length) return `#<${name}>`;
  const show = (variable: string): string =>
    `${variable}=${inspect(call, variablesOf(call, self).get(variable) ?? null)}`;
  return `#<${name} ${showingOnce(call, self as RObject, '...', () => joinEach(call, names, ', ', show))}>`;
}

function hashCode(call: Call, self: Value): number {
  const byValue =
    !(self instanceof RObject) ||
    isNumeric(self) ||
    self instanceof RString ||
    self instanceof RHash ||
    self.keyParts();
  if (!byValue) return call.runtime.objectId(self);
  let code = 0;
  for (const character of inspect(call, self)) code = (Math.imul(code, 31) + character.codePointAt(0)!) | 0;
  return code;
}

const identical = (a: Value, b: Value): boolean =>
  a === b || (a instanceof RFloat && b instanceof RFloat && Object.is(a.value, b.value));

const evaluate: NativeFunction = (call, self, ...args) => {
  if (!call.block && args.length)
    throw typeError(msg('Running text as code is Ruby that Tutti does not run.'), { code: 'unsupported' });
  const definee =
    self instanceof RInstance || self instanceof RClass ? classesOf(call).singletonClass(self) : undefined;
  return new Invocation(requireBlock(call), call.name === 'instance_eval' ? [self] : args, { self, definee });
};

function clamp(call: Call, self: Value, low: Value, high?: Value): Outcome {
  if (high === undefined && !(low instanceof RRange)) throw needs(call, msg('a range, or two values'), low);
  const [least, most] = high === undefined ? [(low as RRange).first, (low as RRange).last] : [low, high];
  if (least !== null && most !== null && compare(call, least, most) > 0)
    throw argumentError(msg('clamp needs the smaller value first.'));
  if (least !== null && compare(call, self, least) < 0) return least;
  if (most !== null && compare(call, self, most) > 0) return most;
  return self;
}

const logic: Record<string, NativeFunction> = {
  '&': (_, self, other) => isTruthy(self) && isTruthy(other),
  '|': (_, self, other) => isTruthy(self) || isTruthy(other),
  '^': (_, self, other) => isTruthy(self) !== isTruthy(other),
  to_s: (call, self) => call.string(toText(call, self)),
  inspect: (call, self) => call.string(inspect(call, self)),
};

export const objectTables = [
  methods<Value>(Core.Object, {
    initialize: () => null,
    '== equal?': (_, self, other) => identical(self, other),
    '===': (_, self, other) => self === other || send(self, '==', other),
    '!=': (call, self, other) => (self instanceof RInstance ? negated(call, self, other) : !equal(call, self, other)),
    '!~': negated,
    '!': (_, self) => !isTruthy(self),
    'eql?': sameKey,
    '<=>': (_, self, other) => (self === other ? 0 : null),
    hash: hashCode,
    'object_id __id__': (call, self) => {
      if (self instanceof RObject) return call.runtime.objectId(self);
      return typeof self === 'number' ? (2 * self + 1) % 2 ** 53 : hashCode(call, self);
    },
    class: (_, self) => realClass(self),
    singleton_class: (call, self) => classesOf(call).singletonClass(self),
    'is_a? kind_of?': (call, self, cls) => call.runtime.isA(self, asClass(call, cls)),
    'instance_of?': (call, self, cls) => realClass(self) === asClass(call, cls),
    'nil?': (_, self) => self === null,
    'respond_to? (1..2)': (call, self, name) =>
      call.runtime.respondsTo(self, asName(call, name)) ||
      (call.runtime.respondsTo(self, 'respond_to_missing?') &&
        isTruthy(call.sendNow(self, 'respond_to_missing?', name, false))),
    'methods public_methods (0..1)': (call, self) => {
      call.spend(5000);
      return call.array([...new Set(classesOf(call).methodNames(classesOf(call).dispatchClass(self), false))]);
    },
    'send __send__ (1..)': sending(true),
    'public_send (1..)': sending(false),
    method: (call, self, nameValue) => {
      const name = asName(call, nameValue);
      const method = classesOf(call).find(classesOf(call).dispatchClass(self), name, true);
      if (!method) throw missingMethod(fiberOf(call), self, name, self === call.runtime.main);
      return new BoundMethod(self, name, method);
    },
    itself: (_, self) => self,
    'then yield_self': (call, self) => invoke(requireBlock(call), self),
    *tap(call, self) {
      yield invoke(requireBlock(call), self);
      return self;
    },
    dup: copy,
    'clone (0..1)': (call, self, options?) =>
      isFrozen(self) && options === undefined ? freeze(copy(call, self)) : copy(call, self),
    freeze: (_, self) => freeze(self),
    'frozen?': (_, self) => isFrozen(self),
    to_s: (call, self) => call.string(describe(call, self, false)),
    inspect: (call, self) => call.string(describe(call, self, true)),
    instance_variables: (call, self) => {
      call.spend(10 * variablesOf(call, self).size);
      return call.array(variableNames(call, self));
    },
    instance_variable_get: (call, self, name) => variablesOf(call, self).get(variableName(call, name)) ?? null,
    'instance_variable_defined?': (call, self, name) => variablesOf(call, self).has(variableName(call, name)),
    instance_variable_set: (call, self, name, value) => {
      call.spend(60);
      variablesOf(call, self instanceof RObject ? unfrozen(self) : self).set(variableName(call, name), value);
      return value;
    },
    'instance_eval instance_exec (0..)': evaluate,
    'define_singleton_method (1..2)': (call, self, name, body?) =>
      defineFromBlock(call, classesOf(call).singletonClass(self), name, body),
    'extend (1..)': (call, self, ...modules) =>
      mixIn(call, self, classesOf(call).singletonClass(self), modules, 'extended'),
  }),
  methods<Value>(Core.TrueClass, logic),
  methods<Value>(Core.FalseClass, logic),
  methods<Value>(Core.NilClass, {
    ...logic,
    to_a: () => new RArray([]),
    to_h: () => new RHash(),
    to_i: () => 0,
    to_f: () => float(0),
    '=~ (1..1)': () => null,
  }),
  methods<Value>(Core.Comparable, {
    '<': (call, self, other) => compare(call, self, other) < 0,
    '<=': (call, self, other) => compare(call, self, other) <= 0,
    '>': (call, self, other) => compare(call, self, other) > 0,
    '>=': (call, self, other) => compare(call, self, other) >= 0,
    '==': (call, self, other) => self === other || order(call, self, other) === 0,
    'between?': (call, self, low, high) => compare(call, self, low) >= 0 && compare(call, self, high) <= 0,
    'clamp (1..2)': clamp,
  }),
];
