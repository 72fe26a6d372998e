// Classes and modules: making them, and giving them methods.
import { msg } from '@tutti/words';
import { requireBlock } from '../model/builtin.ts';
import { DEFINITION_STEPS } from '../vm/class-table.ts';
import { Core } from '../model/classes.ts';
import { RubyError, typeError, unfrozen } from '../model/errors.ts';
import {
  classMethods,
  Invocation,
  MethodSend,
  methods,
  send,
  type Call,
  type Effect,
  type NativeFunction,
  type Outcome,
  type Steps,
} from '../model/native.ts';
import { RClass, type Value } from '../model/object.ts';
import { RProc } from '../model/proc.ts';
import { RArray, RInstance } from '../model/values.ts';
import { interned, type Variables } from '../model/variables.ts';
import { callerOf, classesOf, fiberOf } from '../vm/call.ts';
import { MethodCall } from '../vm/effects.ts';
import type { Context, Method } from '../vm/frame.ts';
import { missingConstant } from '../vm/missing.ts';
import { asName, needs } from './arguments.ts';

/** Whether `new` can make its objects as plain holders of instance variables. */
const isPlain = (cls: RClass): boolean => cls.isOwn || cls === Core.Object || cls.descendsFrom(Core.Exception);

export function createClass(call: Call, parent: RClass, records = false): RClass {
  if (!isPlain(parent) && !records)
    throw typeError(msg('A class that builds on {name} is Ruby that Tutti does not run.', { name: parent.name }), {
      code: 'unsupported',
    });
  call.spend(DEFINITION_STEPS);
  const cls = new RClass('', parent);
  cls.isOwn = true;
  // Bounds the length of the chain.
  classesOf(call).ancestors(cls.meta);
  return cls;
}

export function defineMethod(call: Call, cls: RClass | null, name: string, method: Method | null): string {
  call.spend(DEFINITION_STEPS);
  classesOf(call).define(cls, name, method);
  return name;
}

function existing(call: Call, cls: RClass | null, name: string): Method {
  const method = classesOf(call).find(cls ?? Core.Object, name, true);
  if (!method)
    throw new RubyError(Core.NameError, msg('There is no method called {name} here.', { name: name.slice(0, 60) }));
  return method;
}

export const aliasMethod = (call: Call, cls: RClass | null, name: Value, original: Value): string =>
  defineMethod(call, cls, asName(call, name), existing(call, cls, asName(call, original)));

export function defineFromBlock(call: Call, cls: RClass, nameValue: Value, body: Value = requireBlock(call)): string {
  const name = asName(call, nameValue);
  if (!(body instanceof RProc)) throw needs(call, msg('a block'), body);
  const context: Context = {
    nesting: callerOf(call)?.context.nesting ?? [],
    definee: cls,
    method: { name, owner: cls },
    mode: 'public',
  };
  return defineMethod(call, cls, name, { kind: 'proc', proc: body, context });
}

const isPrivateHere = (call: Call, cls: RClass): boolean => {
  const context = callerOf(call)?.context;
  return context?.definee === cls && context.mode === 'private';
};

interface Access {
  reads?: boolean;
  writes?: boolean;
}

/** Methods `name` and `name=` for one of an object's variables. */
export function defineAccessors(
  call: Call,
  cls: RClass,
  name: string,
  variable: string,
  { reads = true, writes = true }: Access,
): void {
  const variables = (inner: Call, self: Value): Variables | undefined =>
    self instanceof RInstance ? self.variables : classesOf(inner).variablesOf(self);
  const define = (method: string, count: number, run: NativeFunction, reads?: string): void =>
    void defineMethod(call, cls, method, {
      kind: 'native',
      name: method,
      least: count,
      most: count,
      run,
      reads,
      isPrivate: isPrivateHere(call, cls),
    });
  if (reads) define(name, 0, (inner, self) => variables(inner, self)?.get(variable) ?? null, interned(variable));
  if (writes)
    define(`${name}=`, 1, (inner, self, value) => {
      variables(inner, self instanceof RInstance ? unfrozen(self) : self)?.set(variable, value);
      return value;
    });
}

const attributes =
  (which: Access): NativeFunction<RClass> =>
  (call, self, ...values) => {
    const names = values.map((value) => asName(call, value));
    for (const name of names) defineAccessors(call, self, name, `@${name}`, which);
    return call.array(names);
  };

const visibility =
  (mode: Context['mode']): NativeFunction<RClass> =>
  (call, self, ...values) => {
    const context = callerOf(call)?.context;
    if (!values.length && context?.definee) context.mode = mode;
    for (const value of values.flatMap((given) => (given instanceof RArray ? given.items : given))) {
      const name = asName(call, value);
      defineMethod(call, mode === 'module' ? self.meta : self, name, {
        ...existing(call, self, name),
        isPrivate: mode === 'private',
      });
    }
    return values[0] ?? null;
  };

export function* mixIn(
  call: Call,
  self: Value,
  into: RClass,
  modules: Value[],
  hook: 'included' | 'prepended' | 'extended',
): Steps {
  for (const module of modules) {
    if (!(module instanceof RClass && module.isModule)) throw needs(call, msg('a module'), module);
    call.spend(DEFINITION_STEPS);
    classesOf(call).mixIn(into, module, hook === 'prepended' ? hook : 'included');
    if (call.runtime.respondsTo(module, hook)) yield send(module, hook, self);
  }
  return self;
}

const inside = (cls: RClass, block: RProc, args: Value[] = [cls]): Effect =>
  new Invocation(block, args, { self: cls, definee: cls });

export function* withBody(call: Call, cls: RClass): Steps {
  if (call.block) yield inside(call.hold(cls), call.block);
  return cls;
}

export function initialized(call: Call, object: RInstance, args: Value[]): Outcome {
  const initialize = classesOf(call).find(object.cls, 'initialize', true);
  call.spend(16);
  if (initialize?.kind === 'code')
    return new MethodCall(initialize, 'new', object, args, call.block, call.hasKeywords, true);
  return initializedByMessage(call, object, args);
}

function* initializedByMessage(call: Call, object: RInstance, args: Value[]): Steps {
  yield new MethodSend(object, 'initialize', args, call.block, call.hasKeywords);
  return object;
}

function allocate(_call: Call, cls: RClass): RInstance {
  if (!isPlain(cls)) throw new RubyError(Core.NoMethodError, msg('{name} has no new.', { name: cls.name }));
  return new RInstance(cls);
}

function constant(call: Call, cls: RClass, name: Value): Value | undefined {
  call.spend(100);
  return classesOf(call).constant([cls], asName(call, name));
}

function below(call: Call, a: RClass, b: Value): boolean | null {
  if (!(b instanceof RClass)) throw needs(call, msg('a class', undefined, 'in a program'), b);
  const classes = classesOf(call);
  if (classes.ancestors(a).includes(b)) return true;
  return classes.ancestors(b).includes(a) ? false : null;
}

function above(call: Call, a: RClass, b: Value): boolean | null {
  if (!(b instanceof RClass)) throw needs(call, msg('a class', undefined, 'in a program'), b);
  return below(call, b, a);
}

export const moduleTables = [
  classMethods(Core.Class, {
    'new (0..1)': (call, _, parent = Core.Object) => {
      if (!(parent instanceof RClass)) throw needs(call, msg('a class', undefined, 'in a program'), parent);
      return withBody(call, createClass(call, parent));
    },
  }),
  classMethods(Core.Module, {
    new: (call) => {
      call.spend(DEFINITION_STEPS);
      return withBody(call, new RClass('', null, [], true));
    },
  }),
  methods<RClass>(Core.Class, {
    'new (0..)': (call, self, ...args) => initialized(call, allocate(call, self), args),
    superclass: (_, self) => self.superclass,
  }),
  methods<RClass>(Core.Module, {
    name: (call, self) => (self.name ? call.string(self.name) : null),
    'to_s inspect': (call, self) => call.string(self.name || '#<Class>'),
    '===': (call, self, value) => call.runtime.isA(value, self),
    '<= include?': below,
    '<': (call, self, other) => self !== other && below(call, self, other),
    '>=': above,
    '>': (call, self, other) => self !== other && above(call, self, other),
    ancestors: (call, self) => call.array([...classesOf(call).ancestors(self)]),
    'instance_methods (0..1)': (call, self) =>
      call.array(
        classesOf(call)
          .ownMethodNames(self)
          .filter((name) => name !== 'initialize' && classesOf(call).find(self, name, false)),
      ),
    'method_defined?': (call, self, name) => classesOf(call).find(self, asName(call, name), false) !== undefined,
    'attr_reader attr (0..)': attributes({ writes: false }),
    'attr_writer (0..)': attributes({ reads: false }),
    'attr_accessor (0..)': attributes({}),
    'define_method (1..2)': defineFromBlock,
    alias_method: aliasMethod,
    'remove_method undef_method': (call, self, name) => {
      defineMethod(call, self, asName(call, name), null);
      return self;
    },
    'public protected (0..)': visibility('public'),
    'private (0..)': visibility('private'),
    'module_function (0..)': visibility('module'),
    'private_class_method (0..)': (call, self, ...names) => visibility('private')(call, self.meta, ...names),
    'private_constant (0..)': () => null,
    'include (1..)': (call, self, ...modules) => mixIn(call, self, self, modules, 'included'),
    'prepend (1..)': (call, self, ...modules) => mixIn(call, self, self, modules, 'prepended'),
    'class_eval module_eval class_exec (0..)': (call, self, ...args) => inside(self, requireBlock(call), args),
    constants: (call, self) => call.array(classesOf(call).constantNames(self)),
    'const_defined?': (call, self, name) => constant(call, self, name) !== undefined,
    const_get: (call, self, name) => {
      const value = constant(call, self, name);
      if (value === undefined) throw missingConstant(fiberOf(call), asName(call, name));
      return value;
    },
    const_set: (call, self, name, value) => {
      call.spend(DEFINITION_STEPS);
      classesOf(call).setConstant(self, asName(call, name), value);
      return value;
    },
  }),
];
