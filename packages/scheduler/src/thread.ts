import type { SyncRule } from '@tutti/protocol';
import type { Fraction } from '@tutti/time';
import { Heap } from './heap.ts';
import { History, type Cue, type Pattern } from './history.ts';
import { comparePaths, type ThreadPath } from './order.ts';

/**
 * How a task's turn ended: it called one of the scheduler's waits; it has used a slice of work and has more to do
 * at the same instant; or it has finished.
 */
export type Turn = 'waiting' | 'paused' | 'done';

/** The work of a thread. */
export interface Task {
  resume(thread: Thread): Turn;
}

/** What a `sync` listens for. */
export interface Listening {
  pattern: Pattern;
  /** Which groups it hears at a time. Without it, only its own. */
  hears?: (group: Group, time: Fraction) => boolean;
}

export class Thread {
  /** `sleeping` covers every wait that ends at a known time. */
  state: 'sleeping' | 'syncing' | 'running' | 'ended' = 'sleeping';
  /** The cue that ended its last `sync`, until it next sleeps. */
  received: Cue | undefined;

  // The rest is the scheduler's own.
  /** When it next runs. Apart from `time` only while it spends actual time or waits for a cue. */
  due: Fraction;
  /** Runs after the other threads of its instant, whose cues it may need. */
  last = false;
  /** Its wait is in beats of the shared tempo, and stretches when that changes. */
  followsTempo = false;
  heapIndex = -1;
  forks = 0;
  cuesSent = 0;
  listening: Listening | undefined;
  /** The first cue so far that answers its `sync`. An earlier one may still come. */
  offer: Cue | undefined;
  /** Another group that must get past this thread's instant before it runs. */
  awaits: Group | undefined;
  /** The cues that it has taken at its current instant. */
  taken: Set<Cue> | undefined;
  /** For each thread that it has heard from at this instant, how many of that thread's cues it knows of. */
  knows: ReadonlyMap<number, number> | undefined;
  /** What it has sent since it last waited, which it reads back before anything else. */
  recent: Map<string, Cue> | undefined;

  constructor(
    readonly id: number,
    readonly group: Group,
    public path: ThreadPath,
    /** Its virtual time, in seconds. A task may move it without waiting. */
    public time: Fraction,
    public task: Task,
  ) {
    this.due = time;
  }
}

export const compareTurns = (a: Thread, b: Thread): number =>
  a.due.compare(b.due) || Number(a.last) - Number(b.last) || comparePaths(a.path, b.path);

/** Threads that share names and take turns in one fixed order. Groups are time-sliced against each other. */
export class Group {
  readonly threads = new Set<Thread>();
  readonly history = new History();
  /** Slices of work done since it last had nothing due. A task adds what its turn cost. */
  load = 0;

  // The rest is the scheduler's own.
  readonly queue = new Heap<Thread>(compareTurns);
  /** Goes on before any other thread of the group, so that slicing never changes the order. */
  paused: Thread | undefined;
  readonly listeners = new Set<Thread>();
  /** Its threads that wait on other groups. */
  readonly reaching = new Set<Thread>();
  /** Other groups' threads that wait for this one to catch up. */
  readonly held = new Set<Thread>();
  roots = 0;

  constructor(
    readonly index: number,
    public rule: SyncRule,
  ) {}

  get next(): Thread | undefined {
    return this.paused ?? this.queue.first;
  }
}
