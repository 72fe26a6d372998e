import { Core } from './classes.ts';
import { RObject, type RClass, type Value } from './object.ts';
import { Variables } from './variables.ts';

// Fields are declared, not initialised, because these constructors are the interpreter's hottest allocations.

export class RFloat extends RObject {
  declare readonly value: number;

  constructor(value: number) {
    super();
    this.value = value;
  }
  get cls(): RClass {
    return Core.Float;
  }
}

/** In lowest terms, with a positive denominator. Make one with `rational`. */
export class RRational extends RObject {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {
    super();
  }
  get cls(): RClass {
    return Core.Rational;
  }
  override keyParts(): Value[] {
    return [this.numerator, this.denominator];
  }
}

export class RString extends RObject {
  declare text: string;
  /** The last text that was found to have one UTF-16 unit for each character. */
  declare narrow: string | undefined;

  constructor(text: string) {
    super();
    this.text = text;
    this.narrow = undefined;
    this.frozen = false;
    this.mark = undefined;
  }
  get cls(): RClass {
    return Core.String;
  }
}

export class RArray extends RObject {
  declare items: Value[];

  constructor(items: Value[]) {
    super();
    this.items = items;
    this.frozen = false;
    this.mark = undefined;
  }
  get cls(): RClass {
    return Core.Array;
  }
  override contents(): Value[] {
    return this.items;
  }
  override elements(): Value[] {
    return this.items;
  }
  override unpacked(): Value[] {
    return this.items;
  }
  override keyParts(): Value[] {
    return this.items;
  }
}

export class RRange extends RObject {
  constructor(
    readonly first: Value,
    readonly last: Value,
    readonly exclusive: boolean,
  ) {
    super();
  }
  get cls(): RClass {
    return Core.Range;
  }
  override contents(): Value[] {
    return [this.first, this.last];
  }
  override keyParts(): Value[] {
    return [this.first, this.last, this.exclusive];
  }
}

/** An object of a program's own class, an exception, or the top level's `self`. */
export class RInstance extends RObject {
  declare readonly variables: Variables;
  /** Changes only when the object is given methods of its own. */
  declare ownClass: RClass;

  constructor(cls: RClass) {
    super();
    this.variables = new Variables();
    this.ownClass = cls;
    this.frozen = false;
    this.mark = undefined;
  }
  get cls(): RClass {
    return this.ownClass;
  }
  override contents(): Value[] {
    return [this.ownClass, ...this.variables.values()];
  }
}

export type Integer = number | bigint;
export type Numeric = Integer | RFloat | RRational;

export const float = (value: number): RFloat => new RFloat(value);

export const isInteger = (value: Value | undefined): value is Integer =>
  typeof value === 'number' || typeof value === 'bigint';

export const isNumeric = (value: Value | undefined): value is Numeric =>
  typeof value === 'number' || value instanceof RFloat || typeof value === 'bigint' || value instanceof RRational;

/** The name in a Symbol or the text of a String. */
export function nameOf(value: Value | undefined): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof RString ? value.text : undefined;
}
