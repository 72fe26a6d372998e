import type { Value } from './object.ts';

/** Up to here, looking along a list is quicker than making and asking a Map. */
const MOST_UNINDEXED = 8;

/** An object's variables, in the order they were first set. */
export class Variables {
  /** Each name, then its value. */
  declare private readonly cells: Value[];
  declare private index: Map<string, number> | null;

  constructor() {
    this.cells = [];
    this.index = null;
  }

  get size(): number {
    return this.cells.length >> 1;
  }

  has(name: string): boolean {
    return this.placeOf(name) >= 0;
  }

  get(name: string): Value | undefined {
    const place = this.placeOf(name);
    return place < 0 ? undefined : this.cells[place + 1];
  }

  set(name: string, value: Value): void {
    const { cells } = this;
    const place = this.placeOf(name);
    if (place >= 0) cells[place + 1] = value;
    else if (cells.push(name, value) > 2 * MOST_UNINDEXED) {
      const index = (this.index ??= new Map());
      for (let n = 2 * index.size; n < cells.length; n += 2) index.set(cells[n], n);
    }
  }

  keys(): string[] {
    return this.cells.filter((_, n) => n % 2 === 0) as string[];
  }

  values(): Value[] {
    return this.cells.filter((_, n) => n % 2 === 1);
  }

  *[Symbol.iterator](): Iterator<[string, Value]> {
    const { cells } = this;
    for (let n = 0; n < cells.length; n += 2) yield [cells[n] as string, cells[n + 1]!];
  }

  private placeOf(name: string): number {
    const { cells, index } = this;
    if (index !== null) return index.get(name) ?? -1;
    for (let n = 0; n < cells.length; n += 2) if (cells[n] === name) return n;
    return -1;
  }
}

/** V8 compares property names by address, and other texts letter by letter. */
export const interned = (name: string): string => Object.keys({ [name]: null })[0]!;
