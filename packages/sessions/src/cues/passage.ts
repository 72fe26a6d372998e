// Questions about all the ways through a graph whose edges take time.

export interface Edge {
  to: number;
  min: number;
  max: number;
  /** What happens at its end. */
  marks: readonly number[];
}

/** For each state, its edges, or undefined if it was not explored and anything may follow. State 0 is the first. */
export type Ways = readonly (readonly Edge[] | undefined)[];

export interface Passage {
  /** For each state, the time until the event, on the ways that lead to it. `min` is Infinity if none does. */
  min: Float64Array;
  max: Float64Array;
  /** Whether every way leads to it. */
  isSure: Uint8Array;
}

export interface Interval {
  min: number;
  max: number;
}

export class TimedGraph {
  private readonly into: { from: number; edge: Edge }[][];
  private settled: Uint8Array | undefined;

  constructor(
    readonly ways: Ways,
    /** Told how much work each question takes. */
    private readonly charge: (moves: number) => void,
  ) {
    this.into = ways.map(() => []);
    ways.forEach((edges, from) => edges?.forEach((edge) => this.into[edge.to]!.push({ from, edge })));
  }

  /**
   * The states from which an event is sure to come or to stay within reach. Where `needsAll` says so it must follow from
   * every edge, and elsewhere from one.
   */
  attractor(
    isEvent: (edge: Edge) => boolean,
    needsAll: (state: number) => boolean,
    seeds?: (state: number) => boolean,
  ): Uint8Array {
    const { ways, into } = this;
    this.charge(ways.length);
    const inside = new Uint8Array(ways.length);
    const missing = ways.map((edges, state) => (edges?.length && needsAll(state) ? edges.length : 1));
    const queue: number[] = [];
    const credit = (state: number, amount: number): void => {
      if (inside[state] || (missing[state]! -= amount) > 0) return;
      inside[state] = 1;
      queue.push(state);
    };
    ways.forEach((edges, state) => {
      if (seeds?.(state)) credit(state, Infinity);
      else for (const edge of edges ?? []) if (isEvent(edge)) credit(state, 1);
    });
    for (const state of queue) for (const { from, edge } of into[state]!) if (!isEvent(edge)) credit(from, 1);
    return inside;
  }

  passage(isEvent: (edge: Edge) => boolean): Passage {
    const { ways, into } = this;
    const min = new Float64Array(ways.length).fill(Infinity);
    const max = new Float64Array(ways.length).fill(Infinity);
    const isSure = new Uint8Array(ways.length);
    const queue: number[] = [];
    const lower = (state: number, time: number): void => {
      if (time >= min[state]!) return;
      min[state] = time;
      queue.push(state);
    };
    for (let state = ways.length - 1; state >= 0; state--) {
      if (!ways[state]) lower(state, 0);
      for (const edge of ways[state] ?? []) if (isEvent(edge)) lower(state, edge.min);
    }
    // A loop of negative sleeps would lower times for ever.
    for (let index = 0; index < queue.length && index < 64 * ways.length; index++) {
      const state = queue[index]!;
      for (const { from, edge } of into[state]!) if (!isEvent(edge)) lower(from, edge.min + min[state]!);
    }
    this.charge(ways.length + queue.length);

    // The longest ways, from the event backwards. A state that is never finished lies on or before a cycle.
    const leadsOn = (edge: Edge): boolean => !isEvent(edge) && min[edge.to]! < Infinity;
    const open = ways.map((edges) => edges?.reduce((count, edge) => count + Number(leadsOn(edge)), 0) ?? -1);
    const finished = open.flatMap((count, state) => (count === 0 && min[state]! < Infinity ? [state] : []));
    for (const state of finished) {
      let longest = -Infinity;
      for (const edge of ways[state]!) {
        if (isEvent(edge)) longest = Math.max(longest, edge.max);
        else if (leadsOn(edge)) longest = Math.max(longest, edge.max + max[edge.to]!);
      }
      max[state] = longest;
      isSure[state] = Number(ways[state]!.every((edge) => isEvent(edge) || isSure[edge.to]));
      for (const { from, edge } of into[state]!) if (!isEvent(edge) && --open[from]! === 0) finished.push(from);
    }
    return { min, max, isSure };
  }

  /** For each state, whether it lies on a cycle or after one. */
  get recurring(): Uint8Array {
    if (this.settled) return this.settled;
    const recurring = new Uint8Array(this.ways.length).fill(1);
    const entries = this.into.map(({ length }) => length);
    const passing = entries.flatMap((count, state) => (count === 0 ? [state] : []));
    for (const state of passing) {
      recurring[state] = 0;
      for (const { to } of this.ways[state] ?? []) if (--entries[to]! === 0) passing.push(to);
    }
    return (this.settled = recurring);
  }

  /** The time from one event to the next: once things have settled, or if the events end before that, at any time. */
  interval(isMark: (mark: number) => boolean): Interval | undefined {
    const { min, max } = this.passage(({ marks }) => marks.some(isMark));
    const among = (counts: (state: number) => boolean): Interval | undefined => {
      let [least, most] = [Infinity, -Infinity];
      this.ways.forEach((edges, state) => {
        for (const { to, marks } of (counts(state) && edges) || []) {
          const events = marks.filter(isMark).length;
          if (events > 1) [least, most] = [Math.min(least, 0), Math.max(most, 0)];
          if (events > 0 && min[to]! < Infinity) [least, most] = [Math.min(least, min[to]!), Math.max(most, max[to]!)];
        }
      });
      return least < Infinity ? { min: least, max: most } : undefined;
    };
    const { recurring } = this;
    return among((state) => recurring[state] === 1) ?? among((state) => state > 0) ?? among(() => true);
  }
}
