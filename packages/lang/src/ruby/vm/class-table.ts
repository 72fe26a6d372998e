import { msg } from '@tutti/words';
import { classOf, Core } from '../model/classes.ts';
import { typeError } from '../model/errors.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import type { NativeMethod } from '../model/native.ts';
import { RClass, type Value } from '../model/object.ts';
import { RInstance } from '../model/values.ts';
import { Variables } from '../model/variables.ts';
import type { Method } from './frame.ts';

/** Everything built in. It never changes, so all parts share one. */
export interface Library {
  readonly functions: ReadonlyMap<string, NativeMethod>;
  readonly methods: ReadonlyMap<RClass, ReadonlyMap<string, NativeMethod>>;
  readonly constants: ReadonlyMap<RClass, ReadonlyMap<string, Value>>;
  readonly classes: readonly RClass[];
}

/** What a definition costs: it ends every cached look-up. */
export const DEFINITION_STEPS = 2000;

/** What one part has added to one class. A null method has been removed. */
interface Additions {
  methods: Map<string, Method | null>;
  constants: Map<string, Value>;
  /** Its own `@variables` and its `@@variables`. */
  variables: Variables;
  included: RClass[];
  prepended: RClass[];
}

interface Cache {
  epoch: object;
  ancestors: readonly RClass[];
  explicit: Map<string, Method>;
  implicit: Map<string, Method>;
}

/** One part's view of the classes: the library's, with what its programs have defined. */
export class ClassTable {
  /** Replaced whenever a look-up could come out differently, which ends every cached one. */
  epoch: object = {};
  /** Made by `define`, or by `def` at the top level. */
  readonly functions = new Map<string, Method>();
  private readonly additions = new WeakMap<RClass, Additions>();
  private readonly caches = new WeakMap<RClass, Cache>();

  constructor(private readonly library: Library) {}

  /** The class in which a value's methods are looked up. */
  dispatchClass(value: Value): RClass {
    const cls = classOf(value);
    return cls === Core.Class || cls === Core.Module ? (value as RClass).meta : cls;
  }

  /** The class for methods of this one object. */
  singletonClass(value: Value): RClass {
    if (value instanceof RClass) return value.meta;
    if (!(value instanceof RInstance))
      throw typeError(msg('Only objects of your own classes can have methods of their own.'));
    if (!value.ownClass.isSingleton) {
      value.ownClass = new RClass(value.ownClass.name, value.ownClass);
      value.ownClass.isSingleton = true;
    }
    return value.ownClass;
  }

  ancestors(cls: RClass): readonly RClass[] {
    return this.cache(cls).ancestors;
  }

  /** An `implicit` call has no receiver written, so it also finds functions and private methods. */
  find(cls: RClass, name: string, implicit: boolean): Method | undefined {
    const cache = this.cache(cls);
    const known = implicit ? cache.implicit : cache.explicit;
    let method = known.get(name);
    if (method) return method;
    method = this.search(cache.ancestors, name, implicit);
    if (!method || (method.isPrivate && !implicit)) return undefined;
    known.set(name, method);
    return method;
  }

  /** The method that `super` reaches from `owner`'s, or from a function if that is null. */
  findSuper(cls: RClass, owner: RClass | null, name: string): Method | undefined {
    if (!owner) return this.library.functions.get(name);
    const ancestors = this.ancestors(cls);
    return this.search(ancestors.slice(ancestors.indexOf(owner) + 1), name, true);
  }

  methodNames(cls: RClass, implicit: boolean): string[] {
    const names = implicit ? [...this.functions.keys(), ...this.library.functions.keys()] : [];
    return names.concat(this.ancestors(cls).flatMap((ancestor) => this.ownMethodNames(ancestor)));
  }

  ownMethodNames(cls: RClass): string[] {
    return [...(this.additions.get(cls)?.methods.keys() ?? []), ...(this.library.methods.get(cls)?.keys() ?? [])];
  }

  /** With no class, defines a function. */
  define(cls: RClass | null, name: string, method: Method | null): void {
    if (cls) this.own(cls).methods.set(name, method);
    else if (method) this.functions.set(name, method);
    this.epoch = {};
  }

  mixIn(cls: RClass, module: RClass, position: 'included' | 'prepended'): void {
    if (this.ancestors(cls).includes(module)) return;
    if (this.ancestors(module).includes(cls)) throw typeError(msg('Two modules cannot include each other.'));
    this.own(cls)[position].unshift(module);
    this.epoch = {};
  }

  ownConstant(cls: RClass, name: string): Value | undefined {
    const own = this.additions.get(cls)?.constants.get(name);
    return own === undefined ? this.library.constants.get(cls)?.get(name) : own;
  }

  /** Looks in the classes around the code, then in the ancestors of the innermost. */
  constant(nesting: readonly RClass[], name: string): Value | undefined {
    for (const cls of [...nesting, ...this.ancestors(nesting[0] ?? Core.Object), Core.Object]) {
      const value = this.ownConstant(cls, name);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  constantNames(cls: RClass): string[] {
    return [...(this.additions.get(cls)?.constants.keys() ?? []), ...(this.library.constants.get(cls)?.keys() ?? [])];
  }

  setConstant(cls: RClass, name: string, value: Value): void {
    if (value instanceof RClass && !value.name) value.name = cls === Core.Object ? name : `${cls.name}::${name}`;
    this.own(cls).constants.set(name, value);
    this.epoch = {};
  }

  /** An object's instance variables; a built-in value has none. */
  variablesOf(value: Value): Variables | undefined {
    if (value instanceof RInstance) return value.variables;
    return value instanceof RClass ? this.own(value).variables : undefined;
  }

  /** What a class keeps alive, for the memory limit; null stands for the functions. */
  contents(cls: RClass | null): Value[] {
    const own = cls && this.additions.get(cls);
    const kept: Value[] = cls ? [cls.superclass, cls.isSingleton ? null : cls.meta] : [];
    for (const [name, method] of (cls ? own?.methods : this.functions) ?? [])
      kept.push(name.padEnd(64), method?.kind === 'proc' ? method.proc : null);
    if (!own) return kept;
    for (const [name, value] of [...own.constants, ...own.variables]) kept.push(name.padEnd(32), value);
    return kept.concat(own.included, own.prepended);
  }

  private search(ancestors: readonly RClass[], name: string, implicit: boolean): Method | undefined {
    for (const cls of ancestors) {
      const callable =
        implicit && cls === Core.Object ? (this.functions.get(name) ?? this.library.functions.get(name)) : undefined;
      if (callable) return callable;
      const own = this.additions.get(cls)?.methods.get(name);
      if (own !== undefined) return own ?? undefined;
      const builtIn = this.library.methods.get(cls)?.get(name);
      if (builtIn) return builtIn;
    }
    return undefined;
  }

  private own(cls: RClass): Additions {
    let own = this.additions.get(cls);
    if (!own) {
      own = { methods: new Map(), constants: new Map(), variables: new Variables(), included: [], prepended: [] };
      this.additions.set(cls, own);
    }
    return own;
  }

  private cache(cls: RClass): Cache {
    let cache = this.caches.get(cls);
    if (cache?.epoch !== this.epoch) {
      const ancestors = new Set<RClass>();
      const entered = new Set<RClass>();
      const add = (next: RClass): void => {
        if (entered.has(next)) return;
        if (entered.add(next).size > LIMITS.nesting) throw limitError('nesting');
        const own = this.additions.get(next);
        own?.prepended.forEach(add);
        ancestors.add(next);
        own?.included.forEach(add);
        next.modules.forEach(add);
        if (next.superclass) add(next.superclass);
      };
      add(cls);
      cache = { epoch: this.epoch, ancestors: [...ancestors], explicit: new Map(), implicit: new Map() };
      this.caches.set(cls, cache);
    }
    return cache;
  }
}
