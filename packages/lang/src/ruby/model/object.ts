/**
 * A Ruby value. `null` is nil, a number is an Integer (always a safe integer, never -0), a bigint is an Integer
 * beyond that, and a string is a Symbol. Everything else, Floats and Strings included, is an RObject.
 */
export type Value = null | boolean | number | bigint | string | RObject;

export abstract class RObject {
  declare frozen?: boolean;
  /** The last memory census that counted this object. */
  declare mark?: object;

  abstract get cls(): RClass;

  /** The values that this one keeps alive, for the memory limit. */
  contents(): readonly Value[] {
    return NOTHING;
  }

  /** What it takes up outside Ruby's values, for the memory limit. */
  get extraBytes(): number {
    return 0;
  }

  /** The items of a list-like value. Splats and Enumerable's methods read them without calling `each`. */
  elements(): readonly Value[] | undefined {
    return undefined;
  }

  /** What `a, b = value` and `|a, b|` take apart: Ruby's `to_ary`. */
  unpacked(): readonly Value[] | undefined {
    return undefined;
  }

  /** Two values of one class with equal parts are the same hash key. Without parts, a value is only itself. */
  keyParts(): readonly Value[] | undefined {
    return undefined;
  }
}

const NOTHING: readonly Value[] = [];

/**
 * A class or module: only its name and ancestry. Its methods and constants live in a Library and in each part's
 * Runtime, so that a part which reopens Array changes nothing for the others.
 */
export class RClass extends RObject {
  /** Holds the methods of one object alone; `class` looks past it. */
  isSingleton = false;
  /** A program made it. */
  isOwn = false;
  private ownMeta: RClass | undefined;

  constructor(
    /** Empty until an anonymous class is first given to a constant. */
    public name: string,
    readonly superclass: RClass | null,
    readonly modules: readonly RClass[] = [],
    readonly isModule = false,
  ) {
    super();
  }

  get cls(): RClass {
    return this.isModule ? ModuleClass : ClassClass;
  }

  /** The class whose instance methods are this one's class methods. */
  get meta(): RClass {
    if (!this.ownMeta) {
      this.ownMeta = new RClass(this.cls.name, this.superclass?.meta ?? this.cls);
      this.ownMeta.isSingleton = true;
    }
    return this.ownMeta;
  }

  descendsFrom(ancestor: RClass): boolean {
    if (this === ancestor) return true;
    for (let cls = this.superclass; cls; cls = cls.superclass) if (cls === ancestor) return true;
    return false;
  }
}

export const ObjectClass = new RClass('Object', null);
export const ModuleClass = new RClass('Module', ObjectClass);
export const ClassClass = new RClass('Class', ModuleClass);

export const isTruthy = (value: Value | undefined): boolean => value !== null && value !== false && value !== undefined;
