import type { Builtin } from './model/builtin.ts';
import type { Library } from './vm/class-table.ts';
import { Core } from './model/classes.ts';
import { CORE_CONSTANTS, CORE_TABLES } from './core/index.ts';
import type { MethodTable, NativeMethod } from './model/native.ts';
import { RClass, type Value } from './model/object.ts';

export interface Additions {
  functions?: readonly Builtin[];
  tables?: readonly MethodTable[];
  /** Each becomes a constant; `A::B` goes inside a module `A`. */
  classes?: readonly RClass[];
  constants?: readonly [owner: RClass, name: string, value: Value][];
}

function within<V>(tables: Map<RClass, Map<string, V>>, cls: RClass): Map<string, V> {
  if (!tables.has(cls)) tables.set(cls, new Map());
  return tables.get(cls)!;
}

/** Ruby's core library with a host's additions, which replace what has the same name. */
export function createLibrary(additions: Additions = {}): Library {
  const functions = new Map<string, NativeMethod>();
  const methods = new Map<RClass, Map<string, NativeMethod>>();
  const constants = new Map<RClass, Map<string, Value>>();
  const classes = [...Object.values(Core), ...(additions.classes ?? [])];

  for (const { side, cls, methods: listed } of [...CORE_TABLES, ...(additions.tables ?? [])]) {
    const table = side === 'functions' ? functions : within(methods, side === 'class' ? cls.meta : cls);
    for (const method of listed) table.set(method.name, method);
  }
  for (const { name, method } of additions.functions ?? []) functions.set(name, method);

  for (const cls of [...classes]) {
    const path = cls.name.split('::');
    let owner: RClass = Core.Object;
    path.forEach((name, n) => {
      const table = within(constants, owner);
      if (n === path.length - 1) table.set(name, cls);
      else if (!table.has(name)) {
        classes.push(new RClass(path.slice(0, n + 1).join('::'), null, [], true));
        table.set(name, classes.at(-1)!);
      }
      owner = table.get(name) as RClass;
    });
  }
  for (const [cls, name, value] of [...CORE_CONSTANTS, ...(additions.constants ?? [])])
    within(constants, cls).set(name, value);
  return { functions, methods, constants, classes };
}
