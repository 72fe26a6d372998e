// Runs threads in virtual time. A thread's virtual time moves only when it sleeps or takes a cue. Actual time decides
// when it gets its turn, and never what it does.
//
// - Each group keeps a heap of its threads, by due time and then by line of descent. So the turns of one group come in
//   one order, however the work is sliced.
// - A thread at a `sync` leaves the heap. A cue that answers it is only offered, and the thread is queued last in that
//   instant, so that a cue which comes earlier in the order can still replace the offer.
// - Between groups, the one that has used the fewest slices goes first. A thread that takes a cue from another group
//   is held until that group has caught up with it.
import type { SyncRule } from '@tutti/protocol';
import { Fraction } from '@tutti/time';
import type { Cue, Pattern } from './history.ts';
import { comparePaths, type ThreadPath } from './order.ts';
import { answers, comesFirst, firstAnswer, latestSeen, take } from './sync-rules.ts';
import { boundedTime, Tempo } from './tempo.ts';
import { compareTurns, Group, Thread, type Listening, type Task } from './thread.ts';

/** How far behind a thread may fall, in seconds. */
export interface Tolerance {
  /** Lateness up to this is the timer's own jitter, and no overrun. */
  jitter: number;
  /** The paper's ε: an overrun is weak up to it and strong past it. */
  epsilon: number;
  /** How much further than ε a thread may fall before it must stop. */
  limit: number;
}

export interface Overrun {
  level: 'weak' | 'strong' | 'stop';
  seconds: number;
}

export interface SchedulerOptions {
  /** Actual time in seconds. It must never step back. */
  now: () => number;
  bpm?: number;
  tolerance?: Partial<Tolerance>;
}

export interface CueOptions {
  /** Lower comes earlier in its instant, under the `ordered` rule. */
  priority?: number;
  /** Its latest value is kept for good, however many other names come and go. */
  lasting?: boolean;
}

/** The least that a turn adds to a group's load, so that many tiny turns count as work too. */
const TURN_LOAD = 1 / 256;
/** Slices of unfinished work up to which a group that listens to others keeps strictly in step with them. */
const PATIENCE = 100;
const LONGEST_PATH = 64;
const ROUNDING = 1e-9;

/** Its owner calls `advance` whenever that says to. */
export class Scheduler {
  readonly tempo: Tempo;
  readonly tolerance: Tolerance;
  readonly now: () => number;
  private readonly groups: Group[] = [];

  private threadCount = 0;

  constructor({ now, bpm = 60, tolerance }: SchedulerOptions) {
    this.now = now;
    this.tempo = new Tempo(Fraction.from(bpm));
    this.tolerance = { jitter: 0, epsilon: 0.5, limit: 1, ...tolerance };
  }

  addGroup(rule: SyncRule = 'together'): Group {
    const group = new Group(this.groups.length, rule);
    this.groups.push(group);
    return group;
  }

  /** Starts a thread with no parent. Within an instant it and its children come before the group's older ones. */
  start(group: Group, time: Fraction, task: Task, followsTempo = false): Thread {
    return this.create(group, [group.index, --group.roots], time, task, followsTempo);
  }

  /** Starts a thread at its parent's time. It first runs when the parent next waits. */
  fork(parent: Thread, task: Task): Thread {
    const child = this.create(parent.group, this.childPath(parent), parent.time, task, false);
    child.knows = parent.knows;
    return child;
  }

  /** Gives a thread the place in the order that a fork of `parent` would get now. */
  adopt(parent: Thread, thread: Thread): void {
    const queued = thread.heapIndex >= 0;
    thread.group.queue.remove(thread);
    thread.path = this.childPath(parent);
    if (queued) thread.group.queue.add(thread);
  }

  end(thread: Thread): void {
    this.withdraw(thread);
    thread.state = 'ended';
    thread.group.threads.delete(thread);
    thread.received = thread.taken = thread.knows = undefined;
    thread.recent = undefined;
    this.release(thread.group);
  }

  /** Moves a thread's virtual time, without waiting. */
  warp(thread: Thread, time: Fraction): void {
    if (thread.taken && !time.equals(thread.time)) thread.taken = undefined;
    if (!thread.taken) thread.knows = undefined;
    thread.time = boundedTime(time);
    thread.received = undefined;
    thread.recent = undefined;
  }

  /** Notes a thread's place in time, and gives a way back to it after a `warp`. */
  bookmark(thread: Thread): () => void {
    const { time, received, taken, knows, recent } = thread;
    thread.recent = undefined;
    return () => void Object.assign(thread, { time, received, taken, knows, recent });
  }

  /**
   * Moves a thread's virtual time and has it wait until actual time gets there, and no longer. It says by how much
   * actual time is past that already; on `stop` the caller ends the thread. It also cuts short any other wait.
   */
  sleepUntil(thread: Thread, time: Fraction, followsTempo = false): Overrun | undefined {
    if (thread.state !== 'running') this.withdraw(thread);
    this.warp(thread, time);
    this.enqueue(thread, thread.time, false, followsTempo);
    const { jitter, epsilon, limit } = this.tolerance;
    const seconds = this.now() - time.value;
    const late = seconds - ROUNDING;
    if (late <= jitter) return undefined;
    if (late > epsilon + limit) return { level: 'stop', seconds };
    return { level: late > epsilon ? 'strong' : 'weak', seconds };
  }

  /** Spends actual time and no virtual time, while other threads go on. */
  kernelSleep(thread: Thread, seconds: number): void {
    this.enqueue(thread, Fraction.from(this.now() + seconds), false, false);
  }

  cue(thread: Thread, name: string, value: unknown, { priority = 0, lasting = false }: CueOptions = {}): Cue {
    const { group, time, path, id: sender, knows } = thread;
    const cue: Cue = { name, value, time, priority, path, count: thread.cuesSent++, sender, group: group.index, knows };
    group.history.add(cue, thread.due.value, lasting);
    if (priority === 0) (thread.recent ??= new Map()).set(name, cue);
    for (const listener of group.listeners) this.offer(listener, cue, group);
    for (const other of this.groups) {
      if (other === group || other.reaching.size === 0) continue;
      for (const listener of other.reaching) if (listener.listening) this.offer(listener, cue, group);
    }
    return cue;
  }

  /** Has a thread wait for a cue. When it next runs, it stands at the cue's time and `received` holds the cue. */
  sync(thread: Thread, listening: Listening): void {
    thread.state = 'syncing';
    thread.listening = listening;
    thread.recent = undefined;
    thread.group.listeners.add(thread);
    if (listening.hears) thread.group.reaching.add(thread);
    const cue = firstAnswer(thread, listening, this.groups);
    if (cue) this.accept(thread, cue);
  }

  /** Whether a thread that comes before this one in the order could still run at this instant. */
  mayBePreceded(thread: Thread): boolean {
    const { queue, listeners } = thread.group;
    if (!queue.first || queue.first.due.compare(thread.due) > 0) return false;
    if (comparePaths(queue.first.path, thread.path) < 0) return true;
    if (thread.last) return false;
    for (const listener of listeners) if (comparePaths(listener.path, thread.path) < 0) return true;
    return false;
  }

  /** Has a thread wait, before it reads from a group, for whatever comes before it in its instant. */
  settle(thread: Thread, group = thread.group): void {
    this.enqueue(thread, thread.due, true, false);
    if (group === thread.group) return;
    thread.awaits = group;
    thread.group.reaching.add(thread);
  }

  /** The latest matching cue that a thread can see. */
  read(thread: Thread, pattern: Pattern, group = thread.group): Cue | undefined {
    return latestSeen(thread, pattern, group);
  }

  /** Changes the shared tempo from `time` on. Threads that sleep in its beats wake on the same beat as before. */
  setTempo(bpm: number, time: Fraction): void {
    const sleepers = this.groups
      .flatMap((group) => [...group.threads])
      .filter((thread) => thread.state === 'sleeping' && thread.followsTempo)
      .map((thread) => ({ thread, beat: this.tempo.beatAt(thread.time) }));
    this.tempo.change(Fraction.from(bpm), time);
    for (const { thread, beat } of sleepers) {
      thread.group.queue.remove(thread);
      thread.time = boundedTime(this.tempo.timeAt(beat));
      this.enqueue(thread, thread.time, false, true);
    }
  }

  /**
   * Gives turns to the threads that are due, until about `slices` of work are done. It returns the actual time at
   * which to call again, which may have passed, or undefined when no thread has a time to wake.
   */
  advance(slices = 1): number | undefined {
    const now = this.now();
    for (let work = 0; work < slices;) {
      const thread = this.choose(now);
      if (!thread) break;
      const before = thread.group.load;
      this.giveTurn(thread);
      work += thread.group.load - before;
    }
    let next = Infinity;
    for (const group of this.groups) {
      const due = group.next?.due.value ?? Infinity;
      if (due > now) group.load = 0;
      if (due < next) next = due;
    }
    return next === Infinity ? undefined : next;
  }

  /**
   * The earliest due thread among the groups that have used the fewest whole slices. A group that listens to others
   * does not overtake them unless they are slow, so that its threads interleave alike on every machine.
   */
  private choose(now: number): Thread | undefined {
    let earliest: Thread | undefined;
    let backlog = 0;
    for (const { next, load } of this.groups) {
      if (!next || next.due.value > now) continue;
      backlog += load;
      if (!earliest || compareTurns(next, earliest) < 0) earliest = next;
    }
    if (!earliest || earliest.group.load < 1) return earliest;
    let best = earliest;
    for (const { next, load, reaching } of this.groups) {
      if (!next || next.due.value > now || (reaching.size > 0 && backlog < PATIENCE)) continue;
      if ((Math.floor(load) - Math.floor(best.group.load) || compareTurns(next, best)) < 0) best = next;
    }
    return best;
  }

  private giveTurn(thread: Thread): void {
    const { group, awaits, offer } = thread;
    group.load += TURN_LOAD;
    group.queue.remove(thread);
    group.paused = undefined;
    if (awaits && isBehind(awaits, thread)) {
      awaits.held.add(thread);
      return;
    }
    if (awaits || offer) this.withdraw(thread);
    if (offer) take(thread, offer);
    thread.state = 'running';
    const turn = thread.task.resume(thread);
    if (turn === 'done') this.end(thread);
    else if (turn === 'paused' && thread.state === 'running') group.paused = thread;
    this.release(group);
  }

  /** Lets go the threads that were held for a group, once it has caught up with them. */
  private release(group: Group): void {
    if (group.held.size === 0) return;
    for (const thread of group.held) {
      if (isBehind(group, thread)) continue;
      group.held.delete(thread);
      thread.group.queue.add(thread);
    }
  }

  private offer(listener: Thread, cue: Cue, from: Group): void {
    const { pattern, hears } = listener.listening!;
    if (!pattern.matches(cue.name) || (hears && !hears(from, cue.time))) return;
    if (!answers(cue, listener)) return;
    if (!listener.offer || comesFirst(listener, cue, listener.offer)) this.accept(listener, cue);
  }

  private accept(thread: Thread, cue: Cue): void {
    thread.awaits?.held.delete(thread);
    thread.group.queue.remove(thread);
    thread.offer = cue;
    thread.awaits = cue.group === thread.group.index ? undefined : this.groups[cue.group];
    this.enqueue(thread, cue.time, true, false);
    thread.state = 'syncing';
  }

  private create(group: Group, path: ThreadPath, time: Fraction, task: Task, followsTempo: boolean): Thread {
    const thread = new Thread(++this.threadCount, group, path, time, task);
    group.threads.add(thread);
    this.enqueue(thread, time, false, followsTempo);
    return thread;
  }

  /** Past a depth, a child is placed as a later sibling, so that threads which each start the next stay small. */
  private childPath(parent: Thread): ThreadPath {
    const index = parent.forks++;
    return parent.path.length < LONGEST_PATH
      ? [...parent.path, index]
      : [...parent.path.slice(0, LONGEST_PATH), ++this.threadCount];
  }

  private enqueue(thread: Thread, due: Fraction, last: boolean, followsTempo: boolean): void {
    thread.state = 'sleeping';
    thread.due = due;
    thread.last = last;
    thread.followsTempo = followsTempo;
    thread.group.queue.add(thread);
  }

  /** Takes a thread out of whatever it waits for. */
  private withdraw(thread: Thread): void {
    const { group } = thread;
    group.queue.remove(thread);
    if (group.paused === thread) group.paused = undefined;
    group.listeners.delete(thread);
    group.reaching.delete(thread);
    thread.awaits?.held.delete(thread);
    thread.listening = thread.offer = thread.awaits = undefined;
  }
}

/** Whether a group still has work that comes before a thread's turn. */
function isBehind(group: Group, thread: Thread): boolean {
  const { next, paused } = group;
  if (!next) return false;
  return paused ? paused.due.compare(thread.due) <= 0 : compareTurns(next, thread) < 0;
}
