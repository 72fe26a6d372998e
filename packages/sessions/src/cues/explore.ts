// Finds every state that a group of abstract threads can get into. It is a small model checker.
//
// A state is the gap between two instants: where each thread stands, what is left of its sleep, and which waits have
// ever been answered. It holds no absolute time, so loops come round to states that are known, and the search ends.
//
// States are expanded breadth first:
// 1. `wakingsOf` lists the sets of sleepers that can wake next. There is one set, unless random sleeps overlap.
// 2. `Instant` plays the instant for each set. At a branch it asks `choose`, and the instant is played again until
//    every combination of answers has been tried.
// 3. Each play adds an edge, with the time that went by and marks for what happened. judge.ts reads that graph.
//
// Every real run is a way through the graph. The reverse holds only through states that are `isExact`, so only those
// can show that a deadlock really happens.
import type { SyncRule } from '@tutti/protocol';
import { inThreadOrder, type Answer } from './cue-order.ts';
import { isExplicit, lcm, upper, type Sleep } from '../model/graph.ts';
import { Instant, atStart, waitOf, type InstantDriver, type ThreadState, type SentCue, type Turn } from './instant.ts';
import type { Channel, Part, Thread, Wait, Variable } from './network.ts';
import type { Edge } from './passage.ts';
import { isInCycle, leadsTo } from './shape.ts';
import type { Values } from './shared-memory.ts';

export interface State {
  runners: readonly ThreadState[];
  /** A bit for each of the group's waits that has been answered. */
  answered: bigint;
  /** When it is reached on the first way found, in ticks. */
  time: number;
  /** Whether each of its edges can really be taken, rather than just not be ruled out. */
  isExact: boolean;
  thrashing?: Wait;
  values: Values;
  /** The state and the instant that first led to it. */
  cameFrom?: { state: number; cues: readonly CueFate[] };
}

/** A cue of one instant, and the waits that it ended. */
export interface CueFate {
  cue: SentCue;
  heardBy: { wait: Wait; since: number }[];
}

/** What an edge's marks say. */
export const Mark = {
  answered: (wait: Wait): number => 3 * wait.id,
  passed: (thread: Thread): number => 3 * thread.id + 1,
  acted: (thread: Thread): number => 3 * thread.id + 2,
  /** A wait was answered at one of its steps. */
  left: (thread: Thread, at: number): number => -1 - (thread.id * 2 ** 20 + at),
};

export interface Miss {
  wait: Wait;
  state: number;
  time: number;
  sender: Thread;
}

export interface Plan {
  /** In the order of the room, with all that can bear on the subjects. */
  cone: readonly Thread[];
  /** The threads whose times are wanted. */
  subjects: ReadonlySet<Thread>;
  ruleOf: (part: Part) => SyncRule;
  /** Ticks a second. */
  scale: number;
  mostStates: number;
  /** Tries a few lengths from each random range. Every way found is then real, but not every real way is found. */
  triesPoints?: boolean;
  /** Keeps track of the shared variables. Their writers must then be in the cone. */
  followsVariables?: boolean;
  /** Keeps the cues of every edge. */
  keepsCues?: boolean;
  /** Whose budget it spends. */
  payer: Pick<Part, 'moves'>;
}

const MOST_TICKS = 2 ** 46;
const MOST_UNORDERED = 5;

/** Ticks a second in which every sleep of these threads is whole, with room for eighths of a range. */
export function scaleOf(threads: readonly Thread[]): number | undefined {
  let [scale, longest] = [1, 1];
  for (const { steps } of threads) {
    for (const step of steps) {
      if (step.kind !== 'sleep') continue;
      if (step.grain === null && step.min === step.max) return undefined;
      if (step.min === step.max || step.grain! <= 10_000) scale = lcm(scale, step.grain ?? 1);
      longest = Math.max(longest, step.max ?? step.min);
      if (8 * scale * longest > MOST_TICKS) return undefined;
    }
  }
  return 8 * scale;
}

interface Skip {
  /** -1 stands for the end. */
  steps: readonly number[];
  isExact: boolean;
}

const THE_END: Skip = { steps: [-1], isExact: true };

/** Skips the steps that no other thread can notice, so that choices which only change sounds are no choices. */
function jumpsOf(
  thread: Thread,
  isSubject: boolean,
  isFelt: (at: number) => boolean,
  follows: (key: string) => boolean,
): Skip[] {
  const { steps, shape, parent, namesakes, spawnedAt, graph } = thread;
  // While a named thread lives, no other of its name can start.
  const holdsName =
    graph.name !== null &&
    parent !== undefined &&
    (namesakes.length > 1 || parent.parent !== undefined || spawnedAt.some((at) => isInCycle(parent.shape, at)));
  const isUseful = isSubject || holdsName ? undefined : leadsTo(steps, shape, isFelt);
  const heads = new Set(shape.cycles.map(([head]) => head));
  const jumps = new Array<Skip>(steps.length);
  const landing = (at: number): Skip => {
    const step = steps[at]!;
    const { kind } = step;
    if (isFelt(at)) return { steps: [at], isExact: true };
    if (isUseful?.[at] === 0) return THE_END;
    if (kind === 'fork' && step.reads !== undefined && follows(step.reads)) return { steps: [at], isExact: true };
    const stops =
      kind === 'sleep' || kind === 'sync' || heads.has(at) || (isSubject && (kind === 'pass' || kind === 'end'));
    return stops ? { steps: [at], isExact: true } : jumps[at]!;
  };
  for (let at = steps.length - 1; at >= 0; at--) {
    const step = steps[at]!;
    const all = step.next.map(landing);
    const [first = THE_END] = all;
    const targets = all.length > 1 ? [...new Set(all.flatMap((jump) => jump.steps))] : first.steps;
    const isIdle = all.every((jump) => jump.steps.length === targets.length);
    const isExact = (isIdle || (step.kind === 'fork' && step.byChance)) && all.every((jump) => jump.isExact);
    jumps[at] = all.length > 1 ? { steps: targets, isExact } : first;
  }
  return jumps;
}

export class Exploration implements InstantDriver {
  readonly states: State[] = [];
  readonly ways: (Edge[] | undefined)[] = [];
  /** Waits that a cue of their own instant went by. */
  readonly misses: Miss[] = [];
  /** Whether a thread ever came to a `sync` in the instant of its cue. Only then can the rules differ. */
  hasTies = false;
  /** The first choice that could not be told from chance. */
  firstDoubt: { thread: Thread; at: number } | undefined;
  readonly cuesOf = new Map<Edge, readonly CueFate[]>();
  readonly mostAnswers: number;
  readonly waits: readonly Wait[];

  private readonly bits = new Map<Wait, bigint>();
  private readonly jumps = new Map<Thread, Skip[]>();
  private readonly known = new Map<string, number>();
  // The choices of the instant being played: an odometer, whose last wheel turns first.
  private wheels: { at: number; size: number }[] = [];
  private wheel = 0;
  private isExact = true;
  private marks: number[] = [];
  private answeredNow = 0n;
  private answers: (Answer & { wait: Wait; since: number })[] = [];
  private readonly variables: Variable[];

  constructor(readonly plan: Plan) {
    const { cone, subjects, payer } = plan;
    this.waits = cone.flatMap(({ waits }) => waits);
    this.waits.forEach((wait, index) => this.bits.set(wait, 1n << BigInt(index)));
    const members = new Set(cone);
    const heard = new Set<Channel | undefined>(this.waits.flatMap(({ channels }) => [...channels]));
    this.variables = plan.followsVariables ? [...new Set(cone.flatMap(({ reads }) => [...reads]))] : [];
    let cueSteps = 0;
    for (const thread of cone) {
      const isFelt = (at: number): boolean => {
        const step = thread.steps[at]!;
        if (step.kind === 'spawn') return members.has(thread.part.threads[step.thread]!);
        if (step.kind === 'write') return this.follows(thread.part.variables.get(step.key));
        if (step.kind !== 'cue') return false;
        return heard.has(thread.channelAt.get(at)) || (plan.keepsCues === true && isExplicit(step));
      };
      this.jumps.set(
        thread,
        jumpsOf(thread, subjects.has(thread), isFelt, (key) => this.follows(thread.part.variables.get(key))),
      );
      cueSteps += thread.channelAt.size;
      payer.moves -= thread.steps.length;
    }
    this.mostAnswers = (16 + 2 * cueSteps) * Math.min(16, this.waits.length + 1);
    const roots = cone.filter(({ parent }) => !parent).map(atStart);
    this.states.push({ runners: roots, answered: 0n, time: 0, isExact: true, values: new Map() });
    this.ways.push(undefined);
    for (let state = 0; state < this.states.length && this.states.length < plan.mostStates && payer.moves > 0; state++)
      if (!this.states[state]!.thrashing) this.ways[state] = this.expand(state);
  }

  get isComplete(): boolean {
    return !this.ways.includes(undefined);
  }

  wasAnswered(state: State, wait: Wait): boolean {
    return (state.answered & this.bits.get(wait)!) !== 0n;
  }

  includes(thread: Thread): boolean {
    return this.jumps.has(thread);
  }

  ruleOf(part: Part): SyncRule {
    return this.plan.ruleOf(part);
  }

  follows(variable: Variable | undefined): boolean {
    return this.variables.includes(variable!);
  }

  stepAfter(thread: Thread, at: number): number | undefined {
    const { steps, isExact } = this.jumps.get(thread)![at]!;
    if (!isExact && steps.length > 1) this.firstDoubt ??= { thread, at };
    const step = steps[this.choose(steps.length, isExact)]!;
    return step < 0 ? undefined : step;
  }

  lengthOf(sleep: Sleep): [number, number] {
    const { scale, triesPoints } = this.plan;
    if (sleep.min === sleep.max) return [Math.round(sleep.min * scale), Math.round(sleep.min * scale)];
    const [least, most] = [Math.floor(sleep.min * scale + 1e-3), Math.ceil(upper(sleep) * scale - 1e-3)];
    if (triesPoints && sleep.byChance && most - least >= 8) {
      const point = least + Math.round(((most - least) * [1, 4, 7][this.choose(3, true)]!) / 8);
      return [point, point];
    }
    return least === 0 && !sleep.byChance && !sleep.keyboard && this.choose(2, false) ? [0, 0] : [least, most];
  }

  stepped({ thread, at }: Turn): void {
    if (!this.plan.subjects.has(thread)) return;
    const step = thread.steps[at]!;
    if (step.kind === 'pass' && step.loop === thread.shape.mainLoop) this.marks.push(Mark.passed(thread));
    if (!this.marks.includes(Mark.acted(thread))) this.marks.push(Mark.acted(thread));
  }

  answered(turn: Turn, wait: Wait, cue: SentCue): void {
    this.answers.push({ cue, wait, since: turn.since, listener: turn, sentBefore: turn.sent });
    this.hasTies ||= turn.isNew;
    this.answeredNow |= this.bits.get(wait)!;
    this.marks.push(Mark.answered(wait), Mark.left(turn.thread, turn.at));
  }

  choose(size: number, isExact: boolean): number {
    if (size === 1) return 0;
    this.isExact &&= isExact;
    return (this.wheels[this.wheel++] ??= { at: 0, size }).at;
  }

  private turnWheels(): boolean {
    const { wheels } = this;
    while (wheels.length > 0 && ++wheels.at(-1)!.at === wheels.at(-1)!.size) wheels.pop();
    return wheels.length > 0;
  }

  /** Gives undefined if a budget ran out. */
  private expand(index: number): Edge[] | undefined {
    const state = this.states[index]!;
    const { payer, subjects, mostStates } = this.plan;
    const wakings = index === 0 ? [{ runners: state.runners, min: 0, max: 0 }] : wakingsOf(state.runners);
    if (!wakings) return undefined;
    const edges: Edge[] = [];
    this.isExact = wakings.length <= 1;
    for (const { runners, min, max } of wakings) {
      const time = state.time + min;
      this.wheels = [];
      do {
        this.wheel = 0;
        this.marks = [];
        this.answers = [];
        this.answeredNow = state.answered;
        const instant = new Instant(runners, time, this, state.values).play();
        payer.moves -= instant.moves + 2 * runners.length;
        if (instant.overflowed || payer.moves < 0 || this.states.length > 2 * mostStates) return undefined;
        for (const turn of instant.thrashing ? [] : instant.turns) {
          const [cue] = turn.state === 'waiting' && turn.isNew ? instant.passedBy(turn) : [];
          this.hasTies ||= cue !== undefined;
          const isMiss =
            cue && subjects.has(turn.thread) && !turn.taken?.some(({ channel }) => channel === cue.channel);
          if (isMiss) this.misses.push({ wait: waitOf(turn), state: index, time, sender: cue.by.thread });
        }
        const edge = { to: this.stateAfter(instant, time, index), min, max, marks: this.marks };
        if (this.plan.keepsCues) this.cuesOf.set(edge, this.fatesIn(instant));
        edges.push(edge);
      } while (this.turnWheels());
    }
    state.isExact = this.isExact;
    return edges;
  }

  private fatesIn({ cues, thrashing }: Instant): CueFate[] {
    if (thrashing) return [];
    const ordered = this.plan.keepsCues ? inThreadOrder(cues, this.answers) : cues;
    return ordered.map((cue) => ({ cue, heardBy: this.answers.filter((answer) => answer.cue === cue) }));
  }

  private stateAfter(instant: Instant, time: number, from: number): number {
    const { turns, thrashing } = instant;
    const values = instant.memory.after;
    const runners: ThreadState[] = [];
    const names: string[] = [];
    for (const turn of thrashing ? [] : turns) {
      if (turn.state === 'ended') continue;
      const { thread, at, least, most } = turn;
      const name = turn.state === 'waiting' ? `${thread.id}:${at}` : `${thread.id}:${at}:${least}:${most}`;
      // Copies of a thread that wait at one step move as one, and two of them stand for any number.
      if (turn.state === 'waiting' && name === names.at(-1) && name === names.at(-2)) continue;
      runners.push(turn);
      names.push(name);
    }
    const key = `${thrashing?.id} ${this.answeredNow} ${names.join()} ${this.variables.map((variable) => values.get(variable) ?? 0).join()}`;
    let index = this.known.get(key);
    if (index === undefined) {
      index =
        this.states.push({
          runners,
          answered: this.answeredNow,
          time,
          isExact: true,
          thrashing,
          values,
          cameFrom: { state: from, cues: this.fatesIn(instant) },
        }) - 1;
      this.known.set(key, index);
      this.ways.push(undefined);
    }
    return index;
  }
}

interface Waking {
  runners: readonly ThreadState[];
  /** The ticks that go by first. */
  min: number;
  max: number;
}

/** Each set of sleepers that can be the next to wake. Undefined if there are too many. */
function wakingsOf(runners: readonly ThreadState[]): Waking[] | undefined {
  const sleepers = runners.filter(({ state }) => state === 'asleep');
  if (sleepers.length === 0) return [];
  const max = sleepers.reduce((soonest, { most }) => Math.min(soonest, most), Infinity);
  const fixed = sleepers.filter(({ least, most }) => least === max && most === max);
  const groups = sleepers
    .filter((sleeper) => sleeper.least <= max && sleeper.least < sleeper.most)
    .map((sleeper) => [sleeper]);
  if (fixed.length > 0) groups.push(fixed);
  if (groups.length > MOST_UNORDERED) return undefined;
  const wakings: Waking[] = [];
  for (let set = 1; set < 2 ** groups.length; set++) {
    const woken = groups.length === 1 ? groups[0]! : groups.filter((_, index) => set & (1 << index)).flat();
    const min = woken.reduce((latest, { least }) => Math.max(latest, least), 0);
    if (sleepers.some((sleeper) => sleeper.most <= min && !woken.includes(sleeper))) continue;
    const later = runners.map((runner): ThreadState => {
      if (runner.state !== 'asleep') return runner;
      const { thread, at, since } = runner;
      const state = woken.includes(runner) ? 'ready' : 'asleep';
      return { thread, at, state, since, least: Math.max(0, runner.least - max), most: runner.most - min };
    });
    wakings.push({ runners: later, min, max });
  }
  return wakings;
}
