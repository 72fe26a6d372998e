// Reads an exploration: which threads wait for ever, and when each wait ends.
//
// For each wait, a search backwards from the edges that answer it gives the states from which an answer is possible. A
// thread that waits in any other state waits for ever. That is certain if every way leads to such a state, and happens
// for some random choices if exact states lead to one.
import { BUDGET } from '../model/budget.ts';
import { Mark, type Exploration, type State } from './explore.ts';
import { waitOf, type ThreadState } from './instant.ts';
import type { Thread, Wait } from './network.ts';
import { TimedGraph, type Edge, type Interval } from './passage.ts';
import { deadlocked, stallOf, type Certainty, type WaitOutcome, type Stall, type Stuck } from './stalls.ts';
import type { Structure } from './structure.ts';

export interface Arrival extends Interval {
  isSure: boolean;
}

const has =
  (mark: number) =>
  ({ marks }: Edge): boolean =>
    marks.includes(mark);

export class Judgement {
  readonly graph: TimedGraph;
  private readonly real: Uint8Array;
  /** The one way through, if there are no choices: when each mark is first made. */
  private readonly firsts: Map<number, Interval> | undefined;

  constructor(
    readonly exploration: Exploration,
    private readonly structure: Structure,
  ) {
    const { ways, states, plan } = exploration;
    this.graph = new TimedGraph(ways, (moves) => (plan.payer.moves -= moves / 4));
    this.real = new Uint8Array(states.length);
    const reached = new Set([0]);
    for (const state of reached) {
      this.real[state] = 1;
      if (states[state]!.isExact) for (const { to } of ways[state] ?? []) reached.add(to);
    }
    if (ways.some((edges) => edges && edges.length > 1)) return;
    this.firsts = new Map();
    let time = { min: 0, max: 0 };
    for (const [edge] of ways.map((edges) => edges ?? [])) {
      if (edge) time = { min: time.min + edge.min, max: time.max + edge.max };
      for (const mark of edge?.marks ?? []) if (!this.firsts.has(mark)) this.firsts.set(mark, time);
    }
  }

  get isDeterministic(): boolean {
    return this.firsts !== undefined;
  }

  /** When a mark is first made, in seconds. Undefined if it never is. */
  first(mark: number): Arrival | undefined {
    const { isComplete, plan } = this.exploration;
    const known = this.firsts?.get(mark);
    if (known) return { ...this.inSeconds(known), isSure: true };
    if (this.firsts && isComplete) return undefined;
    if (this.firsts || plan.payer.moves < 0) return { min: 0, max: Infinity, isSure: false };
    const { min, max, isSure } = this.graph.passage(has(mark));
    return min[0] === Infinity
      ? undefined
      : { ...this.inSeconds({ min: min[0]!, max: max[0]! }), isSure: isSure[0] === 1 };
  }

  interval(mark: number): Interval | undefined {
    const ticks = this.graph.interval((other) => other === mark);
    return ticks && this.inSeconds(ticks);
  }

  /** When a thread does its last deed, in seconds. It needs a complete exploration. */
  finish(thread: Thread): Interval | 'never' {
    const acts = has(Mark.acted(thread));
    const willAct = this.graph.attractor(acts, () => false);
    const { min, max, isSure } = this.graph.passage(({ to }) => !willAct[to]);
    if (min[0] === Infinity) return 'never';
    const endsQuietly = this.exploration.ways.some(
      (edges, state) => willAct[state] && edges?.some((edge) => !willAct[edge.to] && !acts(edge)),
    );
    return this.inSeconds({ min: endsQuietly ? 0 : min[0]!, max: isSure[0] ? max[0]! : Infinity });
  }

  /** Where threads cue each other for ever within one instant. */
  thrashing(): { wait: Wait; certainty: Certainty } | undefined {
    const { states } = this.exploration;
    const wait = states.find(({ thrashing }) => thrashing)?.thrashing;
    return wait && { wait, certainty: this.certaintyOf((state) => states[state]!.thrashing !== undefined) };
  }

  /** The subjects' waits that may never end, and how sure it is that at least one does not. */
  stalls(): { outcome: WaitOutcome; stalls: Stall[]; worstState?: number } {
    const { states, ways, isComplete, plan, waits } = this.exploration;
    const { fed } = this.structure;
    const doubted = waits.filter((wait) => !fed.has(wait));
    if (!doubted.some(({ thread }) => plan.subjects.has(thread))) return { outcome: 'ok', stalls: [] };
    const isWhole = isComplete && !plan.triesPoints;
    const possible = new Map<Wait, Uint8Array>();
    const assured = new Map<Wait, Uint8Array>();
    // A listener whose senders never wait is safe for good once it has been answered, so the rest need not be seen.
    const isSettled = (wait: Wait): boolean =>
      this.structure.hasFreeSenders(wait) &&
      states.every((state, index) => ways[index] ?? this.exploration.wasAnswered(state, wait));
    const isEnough = isWhole || (!plan.triesPoints && doubted.every(isSettled));
    for (const wait of isEnough ? doubted : []) {
      if (plan.payer.moves < -BUDGET.moves / 2) return { outcome: 'perhaps', stalls: [] };
      const isAnswer = has(Mark.answered(wait));
      possible.set(
        wait,
        this.graph.attractor(isAnswer, () => false),
      );
      assured.set(
        wait,
        this.graph.attractor(isAnswer, (state) => !states[state]!.isExact),
      );
    }

    const found = new Map<Wait, { stall: Stall; states: Set<number> }>();
    let isDoubtful = !isEnough;
    let worst = { state: 0, score: 0 };
    states.forEach((state, index) => {
      const waiting = state.runners.filter((runner) => runner.state === 'waiting' && !fed.has(waitOf(runner)));
      if (waiting.length === 0) return;
      if (plan.payer.moves < -BUDGET.moves) return void (isDoubtful = true);
      const lacking = (hope: Map<Wait, Uint8Array>): ThreadState[] =>
        waiting.filter((runner) => !hope.get(waitOf(runner))![index]);
      const doomed = isWhole ? lacking(possible) : this.doomedByShape(state, waiting);
      isDoubtful ||= this.deadlocked(state, lacking(assured)).length > 0;
      const stalls = this.deadlocked(state, doomed);
      // The witness leads to the first state in which most threads have come to a stop, and to a real one if it can.
      const stopped = new Set(stalls.flatMap(({ wait, behind }) => [wait, ...behind])).size;
      const score = stopped === 0 ? 0 : stopped + this.real[index]! * BUDGET.runners;
      if (score > worst.score) worst = { state: index, score };
      for (const stall of stalls) {
        const entry = found.get(stall.wait) ?? { stall, states: new Set<number>() };
        // The fullest story is that of the state in which most threads have come to a stop.
        if (stall.behind.length > entry.stall.behind.length || (stall.isRing && !entry.stall.isRing))
          entry.stall = stall;
        found.set(stall.wait, entry);
        entry.states.add(index);
      }
    });
    const entries = [...found.values()];
    const stalls = entries.map(({ stall, states: bad }) => ({
      ...stall,
      certainty: this.certaintyOf((state) => bad.has(state)),
    }));
    if (entries.length === 0) return { outcome: isDoubtful ? 'perhaps' : 'ok', stalls };
    return {
      outcome: this.certaintyOf((state) => entries.some((entry) => entry.states.has(state))),
      stalls,
      worstState: worst.state,
    };
  }

  /** Whether a state can really be reached. */
  isReal(state: number): boolean {
    return this.real[state] === 1;
  }

  private inSeconds({ min, max }: Interval): Interval {
    const { scale } = this.exploration.plan;
    return { min: min / scale, max: max / scale };
  }

  private certaintyOf(isBad: (state: number) => boolean): Certainty {
    const { states, plan } = this.exploration;
    if (
      !plan.triesPoints &&
      this.graph.attractor(
        () => false,
        () => true,
        isBad,
      )[0]
    )
      return 'always';
    return states.some((_, state) => this.real[state] && isBad(state)) ? 'sometimes' : 'perhaps';
  }

  private mayAnswer(sender: ThreadState, listener: ThreadState): boolean {
    return sender !== listener && this.structure.mayYetAnswer(sender.thread, sender.at, waitOf(listener));
  }

  /** The waiting threads that no thread which can go on has a cue for. */
  private doomedByShape({ runners }: State, waiting: readonly ThreadState[]): ThreadState[] {
    this.exploration.plan.payer.moves -= (runners.length * waiting.length) / 4;
    const doomed = new Set(waiting);
    const moving = runners.filter((runner) => !doomed.has(runner));
    for (const sender of moving) {
      for (const listener of doomed)
        if (this.mayAnswer(sender, listener) && doomed.delete(listener)) moving.push(listener);
    }
    return [...doomed];
  }

  /** Of threads that wait for ever, the subjects that were never answered, or stand in or behind a ring. */
  private deadlocked(state: State, runners: readonly ThreadState[]): Stall[] {
    if (runners.length === 0) return [];
    const { plan } = this.exploration;
    const stuck = runners.map((runner): Stuck => {
      const wait = waitOf(runner);
      return {
        wait,
        since: runner.since / plan.scale,
        wasAnswered: this.exploration.wasAnswered(state, wait),
        senders: [],
      };
    });
    plan.payer.moves -= stuck.length ** 2;
    stuck.forEach(
      (one) =>
        (one.senders = stuck.filter(
          (other, index) =>
            other !== one && this.structure.isSenderOf(runners[index]!.thread, runners[index]!.at, one.wait),
        )),
    );
    const found = deadlocked(stuck);
    return [...found].filter(({ wait }) => plan.subjects.has(wait.thread)).map((one) => stallOf(one, found, 'perhaps'));
  }
}
