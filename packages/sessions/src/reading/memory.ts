// Variables, and how the analysis learns which of them threads share.
//
// Threads are read one after another, so one cannot see what a later one writes. Each cell therefore notes its readers
// and writers. After a round, a cell that one thread may write while another runs is shared: in the next round it
// holds every value that was ever written to it. Rounds go on until nothing new is learnt.
import type { Value } from '@tutti/lang';
import { BUDGET } from '../model/budget.ts';
import { lcm, type ThreadGraph } from '../model/graph.ts';
import { isConcrete, oneOf, optionsOf, same, UNKNOWN, widened, type EvaluatedCall } from './values.ts';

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
  /** It is started anew in each pass of a loop. */
  isInLoop = false;
  /** Its code runs before its virtual time, as a `tile_loop`'s does. */
  runsAhead = false;
  /** The settings that it began with, which `reset` goes back to. */
  inherited = new Map<Cell, Value>();
  readonly ticks = new Map<string, { next: Cell; lag: Cell }>();

  constructor(
    readonly index: number,
    readonly graph: ThreadGraph,
    readonly parent: Strand | undefined,
  ) {}

  /** Whether several copies of it can see one variable of `owner`. */
  isRepeatedWithin(owner: Strand | undefined): boolean {
    if (this === owner) return false;
    // A live loop is started again only if it has ended.
    const startsOnce = this.graph.kind === 'live_loop' && !this.graph.steps.some(({ kind }) => kind === 'end');
    return (this.repeats && !startsOnce) || (this.parent?.isRepeatedWithin(owner) ?? false);
  }
}

/** A place that holds a value: a variable, a function's name, a `set` key, a tick counter or a list's contents. */
export class Cell {
  /** When it was last read for something that mattered. */
  readAt = -1;
  /** When it was last read at all. */
  touchedAt = -1;
  wroteAt = -1;
  /** Those reads only needed a whole number's remainder by this. */
  modulus = 1;
  readonly readers = new Set<Strand>();
  /** When each thread last wrote it. */
  readonly writers = new Map<Strand, number>();
  /** All that was ever written to it. */
  readonly history: Value[] = [];
  /** The tick counters that it holds copies of, or the other way round. Using a copy uses its counter. */
  originals: Set<Cell> | undefined;
  copies: Set<Cell> | undefined;
  /** No other thread and no lambda can see it. */
  isPrivate = false;
  /** There is just one of it in a run, and each write to it stands at its own place in the graph. */
  canBeTraced = false;
  /** The statements that read it. */
  sites: Set<object> | undefined;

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

/** What the rounds so far have learnt, by the keys of the cells. */
export interface Sharing {
  /** Every value that a shared cell can hold. It grows from round to round. */
  values: Map<string, Value>;
  /** Those that have few enough to list. A value's number is its place in the list, and the first is the initial one. */
  listed: Map<string, readonly Value[]>;
  /** The listed cells that each statement reads. */
  readBy: Map<object, Set<string>>;
}

export const noSharing = (): Sharing => ({ values: new Map(), listed: new Map(), readBy: new Map() });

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
  /** The cells of local variables, by key. */
  private readonly instances = new Map<string, Cell[]>();
  /** The threads that have come to code which could not be followed. */
  private readonly blind = new Set<Strand>();

  constructor(
    private readonly sharing: Sharing,
    /** In the last round, nothing that has been shared is known. */
    private readonly isLastRound: boolean,
    /** Whether code that is not followed could change a cell. */
    private readonly isExposed: (cell: Cell) => boolean,
  ) {}

  /** A cell of one thread, which counts as having always been there. */
  unshared(initial: Value): Cell {
    return new Cell(null, 0, initial);
  }

  create(key: string, initial: Value, owner?: Strand): Cell {
    const cell = new Cell(key, ++this.now, initial, owner);
    this.cells.push(cell);
    if (!this.instances.get(key)?.push(cell)) this.instances.set(key, [cell]);
    return cell;
  }

  /** The one cell of this key. */
  global(key: string, initial: Value = null): Cell {
    let cell = this.named.get(key);
    if (!cell) {
      cell = new Cell(key, 0, initial);
      cell.canBeTraced = true;
      this.named.set(key, cell);
    }
    return cell;
  }

  /** Every variable of a name, in any scope. */
  variablesCalled(name: string): Cell[] {
    if (/^[$@]/.test(name)) return [this.global(`variable:${name}`)];
    return [...this.instances].flatMap(([key, cells]) => (key.endsWith(`:${name}`) ? cells : []));
  }

  /** A modulus of 1 says that the value does not matter. */
  read(store: Store, cell: Cell, by: Strand, modulus = Infinity): Value {
    if (this.blind.size > 0 && this.isExposed(cell)) return UNKNOWN;
    const held = store.get(cell);
    const value = held === undefined ? cell.initial : held;
    cell.touchedAt = ++this.now;
    if (modulus !== 1) {
      this.use(cell, modulus);
      if (cell.key !== null) cell.readers.add(by);
    }
    const shared = cell.key === null ? undefined : this.sharing.values.get(cell.key);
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

  /** From here on, code that is not followed may be running, in this thread or in any that it starts. */
  goBlind(store: Store, by: Strand): void {
    this.blind.add(by);
    for (const cell of [...this.named.values(), ...store.keys()])
      if (this.isExposed(cell)) this.write(store, cell, by, UNKNOWN);
  }

  /** The values of a shared cell, if they are listed. */
  valuesOf({ key }: Cell): readonly Value[] | undefined {
    return key === null || this.isLastRound ? undefined : this.sharing.listed.get(key);
  }

  /** The listed cells that a statement read in the last round. */
  sharedReadBy(site: object): Cell[] {
    const keys = this.sharing.readBy.get(site);
    return keys ? [...keys].flatMap((key) => this.onlyCell(key) ?? []).filter((cell) => this.valuesOf(cell)) : [];
  }

  /** The keys of the listed cells whose every write is in this round's graphs. */
  traced(): string[] {
    return this.blind.size > 0
      ? []
      : [...this.sharing.listed.keys()].filter((key) => !this.isLastRound && this.onlyCell(key)?.canBeTraced);
  }

  /** Adds what this round has learnt about sharing, and says whether another round is needed. */
  learn(round: number): boolean {
    const { values } = this.sharing;
    let changed = false;
    for (const cell of [...this.named.values(), ...this.cells]) {
      const isExposed =
        this.blind.size > 0 &&
        this.isExposed(cell) &&
        [...cell.readers].some((reader) => this.blind.size > 1 || !this.blind.has(reader));
      if (!isExposed && !isContended(cell)) continue;
      const history = isExposed ? [UNKNOWN] : cell.history;
      const before = values.get(cell.key!);
      if (before !== undefined && same(oneOf([before, ...history]), before)) continue;
      let value = cell.key!.startsWith('list:')
        ? UNKNOWN
        : oneOf([before === undefined ? history[0]! : before, ...history]);
      if (before !== undefined && round > 1) value = round === 2 ? widened(before, value) : UNKNOWN;
      changed ||= before === undefined || !this.isLastRound;
      values.set(cell.key!, value);
    }
    if (changed) this.list();
    return changed;
  }

  private use(cell: Cell, modulus: number): void {
    cell.readAt = this.now;
    cell.modulus = lcm(cell.modulus, modulus);
    if (cell.originals) for (const original of cell.originals) this.use(original, modulus);
  }

  private onlyCell(key: string): Cell | undefined {
    const instances = this.instances.get(key);
    return this.named.get(key) ?? (instances?.length === 1 ? instances[0] : undefined);
  }

  private list(): void {
    const { values, listed, readBy } = this.sharing;
    listed.clear();
    for (const [key, value] of values) {
      const cell = this.onlyCell(key);
      if (!cell?.canBeTraced || !cell.sites) continue;
      const options = optionsOf(oneOf([cell.initial, value]));
      if (options.length > BUDGET.splits + 1 || !options.every((option) => isConcrete(option))) continue;
      listed.set(key, options);
      for (const site of cell.sites) readBy.set(site, (readBy.get(site) ?? new Set<string>()).add(key));
    }
  }
}
