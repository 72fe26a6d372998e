// The shared variables during one instant. A variable holds what was last written. `get` sees only the `set`s that
// come before its thread in the order, and those that the sender of a cue which it took had made.
import type { Variable } from './network.ts';

/** The number of each variable's value. One that is left out still has its first. */
export type Values = ReadonlyMap<Variable, number>;

export interface Write<Turn> {
  variable: Variable;
  value: number;
  by: Turn;
  /** How many cues had been sent in the instant. */
  after: number;
}

export class SharedMemory<Turn> {
  private readonly writes: Write<Turn>[] = [];

  constructor(
    private readonly before: Values,
    /** A turn's place in the order of the threads. */
    private readonly placeOf: (turn: Turn) => number,
  ) {}

  write(write: Write<Turn>): void {
    this.writes.push(write);
  }

  /** `knows` says whether the reader has heard of a write from further on in the order, or undefined if it may have. */
  read(variable: Variable, by: Turn, knows: (write: Write<Turn>) => boolean | undefined): number[] {
    const possible = new Set<number>();
    for (const write of this.inOrder(variable).reverse()) {
      const isSeen = !variable.isSetKey || this.placeOf(write.by) <= this.placeOf(by) || knows(write);
      if (isSeen !== false) possible.add(write.value);
      if (isSeen) return [...possible];
    }
    return [...possible.add(this.before.get(variable) ?? 0)];
  }

  get after(): Values {
    if (this.writes.length === 0) return this.before;
    const values = new Map(this.before);
    for (const { variable } of this.writes) values.set(variable, this.inOrder(variable).at(-1)!.value);
    return values;
  }

  private inOrder(variable: Variable): Write<Turn>[] {
    const writes = this.writes.filter((write) => write.variable === variable);
    return variable.isSetKey ? writes.sort((a, b) => this.placeOf(a.by) - this.placeOf(b.by)) : writes;
  }
}
