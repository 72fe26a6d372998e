// One instant of abstract threads. It mirrors the scheduler: its order of turns, and both its sync rules.
import type { SyncRule } from '@tutti/protocol';
import { BUDGET } from '../model/budget.ts';
import type { Sleep } from '../model/graph.ts';
import { descendsFrom, type Channel, type Part, type Thread, type Variable, type Wait } from './network.ts';
import { SharedMemory, type Values, type Write } from './shared-memory.ts';

/** A thread between two instants. Times are whole ticks. */
export interface ThreadState {
  readonly thread: Thread;
  /** The step that it has just taken. */
  at: number;
  /** A thread is `settling` while a `get` lets the others of its instant go first. */
  state: 'ready' | 'asleep' | 'waiting' | 'settling' | 'ended';
  /** What is left of its sleep, at least and at most. */
  least: number;
  most: number;
  /** When it came to its `sync`. */
  since: number;
}

export interface SentCue {
  channel: Channel;
  by: Turn;
  line: number;
  /** A live loop's own cue comes first under the `ordered` rule. */
  priority: number;
  count: number;
}

/** A runner with what it has done in this instant. */
export interface Turn extends ThreadState {
  sent: number;
  taken: SentCue[] | undefined;
  received: SentCue | undefined;
  /** It came to its `sync` in this instant. */
  isNew: boolean;
  /** It may have heard at second hand of what was set in this instant. */
  hasHearsay: boolean;
}

/** What an exploration or a sample run decides, and what it is told. */
export interface InstantDriver {
  includes(thread: Thread): boolean;
  ruleOf(part: Part): SyncRule;
  /** The next step that matters, or undefined when none will. */
  stepAfter(thread: Thread, at: number): number | undefined;
  lengthOf(sleep: Sleep): [least: number, most: number];
  /** Whether it keeps track of a shared variable. */
  follows(variable: Variable): boolean;
  /** One of so many ways. They are exact if each really comes up. */
  choose(ways: number, isExact: boolean): number;
  /** Told of each step before it is taken. */
  stepped(turn: Turn): void;
  answered(turn: Turn, wait: Wait, cue: SentCue): void;
  /** More answers than this in one instant are taken to go on for ever. */
  readonly mostAnswers: number;
}

export const atStart = (thread: Thread): ThreadState => ({
  thread,
  at: 0,
  state: 'ready',
  least: 0,
  most: 0,
  since: 0,
});

export const waitOf = ({ thread, at }: ThreadState): Wait => thread.waitAt.get(at)!;

const turnOf = ({ thread, at, state, least, most, since }: ThreadState): Turn => ({
  thread,
  at,
  state,
  least,
  most,
  since,
  sent: 0,
  taken: undefined,
  received: undefined,
  isNew: false,
  hasHearsay: false,
});

export class Instant {
  /** In the scheduler's order: a parent, then its children as they were started. */
  readonly turns: Turn[];
  readonly cues: SentCue[] = [];
  moves = 0;
  /** The `sync` at which threads were found to cue each other without end. */
  thrashing: Wait | undefined;
  /** It was cut short by a budget. */
  overflowed = false;
  readonly memory: SharedMemory<Turn>;

  constructor(
    runners: readonly ThreadState[],
    private readonly now: number,
    private readonly driver: InstantDriver,
    values: Values,
  ) {
    this.memory = new SharedMemory(values, (turn) => this.turns.indexOf(turn));
    this.turns = runners.map(turnOf);
  }

  play(): this {
    for (let answers = 0; !this.overflowed;) {
      this.moves += this.turns.length / 4;
      const ready = this.turns.find(({ state }) => state === 'ready');
      const answered = ready ? undefined : this.answerFirst();
      if (!ready && !answered) break;
      if (answered?.state === 'waiting' && ++answers > this.driver.mostAnswers) {
        this.thrashing = waitOf(answered);
        break;
      }
      this.run(ready ?? answered!);
    }
    return this;
  }

  /** The cues of this instant that are for a waiting thread's name, and that it has not taken. */
  passedBy(turn: Turn): SentCue[] {
    const { channels } = waitOf(turn);
    return this.cues.filter((cue) => cue.by !== turn && channels.has(cue.channel) && !turn.taken?.includes(cue));
  }

  /** Threads that a cue wakes go after all others. */
  private answerFirst(): Turn | undefined {
    for (const turn of this.turns) {
      if (turn.state === 'settling') return turn;
      const cue = turn.state === 'waiting' && this.cues.length > 0 ? this.answerFor(turn) : undefined;
      if (!cue) continue;
      (turn.taken ??= []).push(cue);
      turn.received = cue;
      turn.hasHearsay ||= cue.by.taken !== undefined || cue.by.hasHearsay;
      this.driver.answered(turn, waitOf(turn), cue);
      return turn;
    }
    return undefined;
  }

  private answerFor(turn: Turn): SentCue | undefined {
    const { channels } = waitOf(turn);
    const { part } = turn.thread;
    const usesOrder = this.driver.ruleOf(part) === 'ordered';
    let best: SentCue | undefined;
    this.moves += this.cues.length / 4;
    for (const cue of this.cues) {
      if (!channels.has(cue.channel)) continue;
      const isOrdered = usesOrder && cue.channel.part === part;
      if (isOrdered) {
        const place =
          turn.received?.channel.part === part ? turn.received : { priority: 0, by: turn, count: turn.sent };
        if (turn.isNew && this.compare(cue, place, true) <= 0) continue;
      } else if (cue.by === turn || turn.taken?.includes(cue)) continue;
      if (!best || this.compare(cue, best, isOrdered) < 0) best = cue;
    }
    return best;
  }

  private compare(a: SentCue, b: Pick<SentCue, 'priority' | 'by' | 'count'>, byPriority: boolean): number {
    const priority = byPriority ? a.priority - b.priority : 0;
    return priority || this.turns.indexOf(a.by) - this.turns.indexOf(b.by) || a.count - b.count;
  }

  private run(turn: Turn): void {
    const { driver } = this;
    const { thread } = turn;
    if (turn.state === 'settling') this.takeBranch(turn, this.variableAt(turn)!);
    for (turn.state = 'ready'; !(this.overflowed ||= ++this.moves > BUDGET.movesAnInstant);) {
      const at = driver.stepAfter(thread, turn.at);
      const step = at === undefined ? undefined : thread.steps[(turn.at = at)];
      if (step) driver.stepped(turn);
      if (!step || step.kind === 'end' || step.kind === 'opaque') {
        turn.state = 'ended';
        return;
      }
      if (step.kind === 'spawn') this.spawn(turn, thread.part.threads[step.thread]!);
      else if (step.kind === 'cue') {
        const channel = thread.channelAt.get(turn.at);
        if (channel)
          this.cues.push({ channel, by: turn, line: step.line, priority: step.own ? -1 : 0, count: turn.sent++ });
      } else if (step.kind === 'write') {
        const variable = thread.part.variables.get(step.key);
        if (!variable || !driver.follows(variable)) continue;
        const value = step.values[driver.choose(step.values.length, step.byChance)]!;
        this.memory.write({ variable, value, by: turn, after: this.cues.length });
      } else if (step.kind === 'fork') {
        const variable = this.variableAt(turn);
        if (variable?.isSetKey) {
          turn.state = 'settling';
          return;
        }
        if (variable) this.takeBranch(turn, variable);
      } else if (step.kind === 'sync') {
        turn.state = 'waiting';
        turn.isNew = true;
        turn.since = this.now;
        return;
      } else if (step.kind === 'sleep') {
        [turn.least, turn.most] = driver.lengthOf(step);
        turn.received = undefined;
        if (turn.most > 0) turn.state = 'asleep';
        return;
      }
    }
  }

  private variableAt({ thread, at }: Turn): Variable | undefined {
    const step = thread.steps[at]!;
    const variable = step.kind === 'fork' ? thread.part.variables.get(step.reads!) : undefined;
    return variable && this.driver.follows(variable) ? variable : undefined;
  }

  /** Moves a thread from a fork to the branch for the value that it reads. */
  private takeBranch(turn: Turn, variable: Variable): void {
    const { steps, part } = turn.thread;
    const knows = ({ by, after }: Write<Turn>): boolean | undefined => {
      if (this.driver.ruleOf(part) === 'ordered') return false;
      if (turn.taken?.some((cue) => cue.by === by && this.cues.indexOf(cue) >= after)) return true;
      return turn.hasHearsay ? undefined : false;
    };
    const values = this.memory.read(variable, turn, knows);
    const { next } = steps[turn.at]!;
    const fitting = next.filter((at) => {
      const step = steps[at]!;
      return step.kind === 'holds' && values.includes(step.value);
    });
    const ways = fitting.length === values.length ? fitting : next;
    turn.at = ways[this.driver.choose(ways.length, false)]!;
  }

  private spawn(parent: Turn, child: Thread): void {
    const { turns } = this;
    if (!this.driver.includes(child)) return;
    if (
      child.graph.name !== null &&
      turns.some(({ thread, state }) => thread.namesakes === child.namesakes && state !== 'ended')
    )
      return;
    let place = turns.indexOf(parent) + 1;
    while (place < turns.length && descendsFrom(turns[place]!.thread, parent.thread)) place += 1;
    turns.splice(place, 0, { ...turnOf(atStart(child)), hasHearsay: parent.hasHearsay || parent.taken !== undefined });
    this.overflowed ||= turns.length > BUDGET.runners;
  }
}
