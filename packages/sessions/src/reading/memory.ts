// Variables, and how the analysis learns which of them threads share.
//
// Threads are read one after another, so one cannot see what a later one writes. Each cell therefore notes its readers
// and writers. After a round, a cell that one thread may write while another runs is shared: in the next round it
// holds every value that was ever written to it. Rounds go on until nothing new is learnt.
import type { Value } from '@tutti/lang';
import { lcm, type ThreadGraph } from '../model/graph.ts';
import { oneOf, same, UNKNOWN, widened, type EvaluatedCall } from './values.ts';

/** A thread that is being read. */
export class Strand {
  /** When, by the memory's count, its parent first waited after starting it. */
  beganAt = Infinity;
  /** The variables as they are then. */
  store: Store | undefined;
  /** It is started again on each pass of a loop. */
  repeats = false;
  /** Reads its code, once its parent has been read. */
  read: (() => void) | undefined;
  /** The threads of its name that its starter may have started before. */
  namesakes: readonly Strand[] = [];
  /** For a live loop: its step in its parent's graph, and a way to give it another block before it begins. */
  spawnedAt = 0;
  replace: ((call: EvaluatedCall) => void) | undefined;
  ticksAreLost = false;
  readonly ticks = new Map<string, { next: Cell; lag: Cell }>();

  constructor(
    readonly index: number,
    readonly graph: ThreadGraph,
    readonly parent: Strand | undefined,
  ) {}

  /** Whether several copies of it can see one variable of `owner`. */
  isRepeatedWithin(owner: Strand | undefined): boolean {
    if (this === owner) return false;
    return (this.repeats && this.graph.kind !== 'live_loop') || (this.parent?.isRepeatedWithin(owner) ?? false);
  }
}

/** A place that holds a value: a variable, a function's name, a `set` key, a tick counter or a list's contents. */
export class Cell {
  /** When it was last read for something that mattered. */
  readAt = -1;
  wroteAt = -1;
  /** Those reads only needed a whole number's remainder by this. */
  modulus = 1;
  readonly readers = new Set<Strand>();
  /** When each thread last wrote it. */
  readonly writers = new Map<Strand, number>();
  /** All that was ever written to it. */
  readonly history: Value[] = [];

  constructor(
    /** The same in every round. Null for what belongs to one thread alone. */
    readonly key: string | null,
    readonly bornAt: number,
    /** What it holds before it is written. */
    readonly initial: Value,
    /** The thread that made it, for a local variable. */
    readonly owner?: Strand,
  ) {}
}

export type Store = Map<Cell, Value>;

/** For each shared cell's key, every value that it can hold. It grows from round to round. */
export type Sharing = Map<string, Value>;

/** Whether everything that `writer` did to a cell was over before `reader` began. */
function isSettledFor(reader: Strand, writer: Strand, wroteAt: number): boolean {
  for (let child = reader; child.parent; child = child.parent)
    if (child.parent === writer) return wroteAt <= child.beganAt;
  return false;
}

function isContended({ readers, writers, owner }: Cell): boolean {
  for (const reader of readers) {
    for (const [writer, wroteAt] of writers) {
      if (writer === reader ? reader.isRepeatedWithin(owner) : !isSettledFor(reader, writer, wroteAt)) return true;
    }
  }
  return false;
}

/** The cells of one round of reading. */
export class Memory {
  /** Counts reads and writes. */
  now = 0;
  private readonly cells: Cell[] = [];
  private readonly named = new Map<string, Cell>();

  constructor(
    private readonly sharing: Sharing,
    /** In the last round, nothing that has been shared is known. */
    private readonly isLastRound: boolean,
  ) {}

  /** A cell of one thread, which counts as having always been there. */
  unshared(initial: Value): Cell {
    return new Cell(null, 0, initial);
  }

  create(key: string, initial: Value, owner?: Strand): Cell {
    const cell = new Cell(key, ++this.now, initial, owner);
    this.cells.push(cell);
    return cell;
  }

  /** The one cell of this key. */
  global(key: string, initial: Value = null): Cell {
    let cell = this.named.get(key);
    if (!cell) this.named.set(key, (cell = new Cell(key, 0, initial)));
    return cell;
  }

  /** A modulus of 1 says that the value does not matter. */
  read(store: Store, cell: Cell, by: Strand, modulus = Infinity): Value {
    const held = store.get(cell);
    const value = held === undefined ? cell.initial : held;
    if (modulus !== 1) {
      cell.readAt = ++this.now;
      cell.modulus = lcm(cell.modulus, modulus);
      if (cell.key !== null) cell.readers.add(by);
    }
    const shared = cell.key === null ? undefined : this.sharing.get(cell.key);
    if (shared === undefined) return value;
    return this.isLastRound ? UNKNOWN : oneOf([value, shared]);
  }

  write(store: Store, cell: Cell, by: Strand, value: Value): void {
    store.set(cell, value);
    this.note(cell, by, value);
  }

  /** Records that a thread may write this value. */
  note(cell: Cell, by: Strand, value: Value): void {
    cell.wroteAt = ++this.now;
    if (cell.key === null) return;
    cell.writers.set(by, this.now);
    if (cell.history.at(-1) !== value) cell.history.push(value);
  }

  /** Adds what this round has learnt about sharing, and says whether another round is needed. */
  learn(round: number): boolean {
    let changed = false;
    for (const cell of [...this.named.values(), ...this.cells]) {
      if (!isContended(cell)) continue;
      const before = this.sharing.get(cell.key!);
      let value = cell.key!.startsWith('list:') ? UNKNOWN : oneOf(cell.history);
      if (before !== undefined) value = round < 2 ? widened(before, value) : UNKNOWN;
      if (before !== undefined && same(oneOf([before, ...cell.history]), before)) continue;
      changed ||= before === undefined || !this.isLastRound;
      this.sharing.set(cell.key!, value);
    }
    return changed;
  }
}
