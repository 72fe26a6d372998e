// One instant of abstract threads. It mirrors the scheduler: its order of turns, and both its sync rules.
import type { SyncRule } from '@tutti/protocol';
import { BUDGET } from '../model/budget.ts';
import type { Sleep } from '../model/graph.ts';
import { descendsFrom, type Channel, type Part, type Thread, type Wait } from './network.ts';

/** A thread between two instants. Times are whole ticks. */
export interface ThreadState {
  readonly thread: Thread;
  /** The step that it has just taken. */
  at: number;
  state: 'ready' | 'asleep' | 'waiting' | 'ended';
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
}

/** What an exploration or a sample run decides, and what it is told. */
export interface InstantDriver {
  includes(thread: Thread): boolean;
  ruleOf(part: Part): SyncRule;
  /** The next step that matters, or undefined when none will. */
  stepAfter(thread: Thread, at: number): number | undefined;
  lengthOf(sleep: Sleep): [least: number, most: number];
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

  constructor(
    runners: readonly ThreadState[],
    private readonly now: number,
    private readonly driver: InstantDriver,
  ) {
    this.turns = runners.map(turnOf);
  }

  play(): this {
    for (let answers = 0; !this.overflowed;) {
      this.moves += this.turns.length / 4;
      const ready = this.turns.find(({ state }) => state === 'ready');
      const answered = ready ? undefined : this.answerFirst();
      if (!ready && !answered) break;
      if (answered && ++answers > this.driver.mostAnswers) {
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
    if (this.cues.length === 0) return undefined;
    for (const turn of this.turns) {
      const cue = turn.state === 'waiting' ? this.answerFor(turn) : undefined;
      if (!cue) continue;
      (turn.taken ??= []).push(cue);
      turn.received = cue;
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
    turns.splice(place, 0, turnOf(atStart(child)));
    this.overflowed ||= turns.length > BUDGET.runners;
  }
}
