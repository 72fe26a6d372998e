// Where the abstract interpreter stands in one thread, and how it writes that thread's graph.
import type { Value } from '@tutti/lang';
import type { Action, ThreadGraph } from '../model/graph.ts';
import type { Store, Strand, Cell } from './memory.ts';
import { oneOf } from './values.ts';

/** The least and most time slept so far. Waits that have no bound are counted apart, so that clocks can be subtracted. */
export interface Elapsed {
  readonly min: number;
  readonly max: number;
  readonly minBeats: number;
  readonly maxBeats: number;
  readonly openSleeps: number;
  readonly syncs: number;
}

const START: Elapsed = { min: 0, max: 0, minBeats: 0, maxBeats: 0, openSleeps: 0, syncs: 0 };

const hull = (a: Elapsed, b: Elapsed): Elapsed => ({
  min: Math.min(a.min, b.min),
  max: Math.max(a.max, b.max),
  minBeats: Math.min(a.minBeats, b.minBeats),
  maxBeats: Math.max(a.maxBeats, b.maxBeats),
  openSleeps: Math.max(a.openSleeps, b.openSleeps),
  syncs: Math.max(a.syncs, b.syncs),
});

const NOWHERE = -1;

/** All the ways of getting to one point of the code. */
export class Path {
  /** The last step of the ways that have not waited in this pass of their loop, and of those that have. */
  idle = NOWHERE;
  rested = NOWHERE;
  clock = START;
  /** A bit for each line that every way has reached. */
  seen = 0n;
  /** Threads that begin when this one next waits. */
  pending: readonly Strand[] = [];
  /** The named threads that it may have started. */
  started: readonly Strand[] = [];
  /** It is behind a condition that could not be decided. */
  doubtful = false;
  /** The values that shared cells are known to have, until the thread next waits. */
  pinned: ReadonlyMap<Cell, Value> | undefined;
  /** A way from here to the `rescue` is in the graph, and nothing has changed since. */
  hasRaised = false;

  constructor(
    public graph: ThreadGraph,
    public store: Store,
  ) {}

  get isDead(): boolean {
    return this.idle === NOWHERE && this.rested === NOWHERE;
  }

  copy(): Path {
    const copy = new Path(this.graph, new Map(this.store));
    copy.idle = this.idle;
    copy.rested = this.rested;
    copy.clock = this.clock;
    copy.seen = this.seen;
    copy.pending = this.pending;
    copy.started = this.started;
    copy.doubtful = this.doubtful;
    copy.pinned = this.pinned;
    copy.hasRaised = this.hasRaised;
    return copy;
  }

  /** Moves to the start of an empty graph. */
  begin(graph: ThreadGraph): this {
    this.graph = graph;
    this.idle = graph.steps.push({ kind: 'join', line: graph.line, next: [] }) - 1;
    this.rested = NOWHERE;
    return this;
  }

  kill(): void {
    this.idle = this.rested = NOWHERE;
  }

  /** Adds a step, and keeps the idle ways apart from the rested ones. */
  add(action: Action, line: number): void {
    if (this.idle !== NOWHERE) this.idle = this.append([this.idle], action, line);
    if (this.rested !== NOWHERE) this.rested = this.append([this.rested], action, line);
  }

  /** Adds one step for all ways. */
  gather(action: Action, line: number, as: 'idle' | 'rested'): void {
    if (this.isDead) return;
    const step = this.append([this.idle, this.rested], action, line);
    this.kill();
    this[as] = step;
  }

  /** Ends the ways that have not waited, and says whether there were any. */
  endIdle(line: number): boolean {
    if (this.idle === NOWHERE) return false;
    this.append([this.idle], { kind: 'end' }, line);
    this.idle = NOWHERE;
    return true;
  }

  /** Goes back to an earlier step. */
  loopTo(step: number, line: number): void {
    this.gather({ kind: 'join' }, line, 'idle');
    this.graph.steps[this.idle]!.next.push(step);
    this.kill();
  }

  /** The ways of all these paths, as one. It uses them up. */
  static join(paths: readonly Path[], line: number): Path {
    const live = paths.filter((path) => !path.isDead);
    const [first = paths[0]!, ...others] = live;
    if (others.length === 0) return first;
    for (const as of ['idle', 'rested'] as const) {
      const tails = [...new Set(live.map((path) => path[as]))].filter((tail) => tail !== NOWHERE);
      first[as] = tails.length > 0 ? first.append(tails, { kind: 'join' }, line) : NOWHERE;
    }
    for (const other of others) {
      joinStores(first.store, other.store);
      first.clock = hull(first.clock, other.clock);
      first.seen &= other.seen;
      first.doubtful &&= other.doubtful;
      if (first.pinned !== other.pinned) first.pinned = undefined;
      first.hasRaised &&= other.hasRaised;
      first.pending = union(first.pending, other.pending);
      first.started = union(first.started, other.started);
    }
    return first;
  }

  private append(tails: readonly number[], action: Action, line: number): number {
    const { steps } = this.graph;
    this.hasRaised &&= action.kind === 'line' || action.kind === 'fork' || action.kind === 'sound';
    for (const tail of tails) if (tail !== NOWHERE) steps[tail]!.next.push(steps.length);
    return steps.push(Object.assign({ line, next: [] }, action)) - 1;
  }
}

const union = <T>(a: readonly T[], b: readonly T[]): readonly T[] => (a === b ? a : [...new Set([...a, ...b])]);

export function joinStores(into: Store, other: Store): void {
  for (const [cell, value] of into) {
    const rival = other.get(cell);
    if (rival !== value) into.set(cell, oneOf([value, rival === undefined ? cell.initial : rival]));
  }
  for (const [cell, value] of other) if (!into.has(cell)) into.set(cell, oneOf([value, cell.initial]));
}
