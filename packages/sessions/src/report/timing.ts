// The time system: when each step of each thread is first reached, and from that lines, periods and lengths.
import { Mark } from '../cues/explore.ts';
import { type Part, type Thread, isFirstOfItsName } from '../cues/network.ts';
import { TimedGraph, type Interval } from '../cues/passage.ts';
import type { Sessions } from '../cues/sessions.ts';
import { isInCycle, type Shape } from '../cues/shape.ts';
import { upper, type Step } from '../model/graph.ts';

/** One moment, as early and as late as it can be. */
export interface When {
  seconds: Interval;
  beats: Interval;
  /** The paper's actual time. */
  actual: Interval;
  /** Every run gets here. */
  isSure: boolean;
}

const ZERO: Interval = { min: 0, max: 0 };
const OPEN: Interval = { min: 0, max: Infinity };

const plus = (a: Interval, min: number, max: number): Interval => ({ min: a.min + min, max: a.max + max });
export const hull = (a: Interval, b: Interval): Interval => ({
  min: Math.min(a.min, b.min),
  max: Math.max(a.max, b.max),
});
const later = (a: Interval, b: Interval): Interval => ({ min: Math.max(a.min, b.min), max: Math.max(a.max, b.max) });
export const scaled = ({ min, max }: Interval, by: number): Interval => ({ min: min * by, max: max * by });

const either = (a: When | undefined, b: When): When =>
  !a || a === b
    ? b
    : {
        seconds: hull(a.seconds, b.seconds),
        beats: hull(a.beats, b.beats),
        actual: hull(a.actual, b.actual),
        isSure: a.isSure && b.isSure,
      };

const unbounded = ({ seconds, beats, actual }: When): When => ({
  seconds: plus(seconds, 0, Infinity),
  beats: plus(beats, 0, Infinity),
  actual: plus(actual, 0, Infinity),
  isSure: false,
});

/** The first of several moments. Any that is sure to come bounds it from above. */
export function earliest(moments: readonly When[]): When | undefined {
  const all = moments.reduce<When | undefined>(either, undefined);
  const sure = moments.filter(({ isSure }) => isSure);
  if (!all || sure.length === 0) return all;
  const capped = (unit: 'seconds' | 'beats' | 'actual'): Interval => ({
    min: all[unit].min,
    max: sure.reduce((most, moment) => Math.min(most, moment[unit].max), Infinity),
  });
  return { seconds: capped('seconds'), beats: capped('beats'), actual: capped('actual'), isSure: true };
}

export class ThreadTimes {
  /** For each step, when it is reached on the first way round any loops. */
  private readonly before: (When | undefined)[];
  /** The loops that take time. Any number of passes of another still ends at once. */
  private readonly timedCycles: Shape['cycles'];
  readonly repeats: boolean;
  readonly start: When | undefined;

  constructor(
    readonly thread: Thread,
    parent: ThreadTimes | undefined,
    private readonly sessions: Sessions,
  ) {
    const { steps, shape, spawnedAt } = thread;
    const isFirst = isFirstOfItsName(thread);
    this.repeats =
      parent !== undefined && (parent.repeats || spawnedAt.some((at) => isInCycle(parent.thread.shape, at)));
    let start = parent
      ? earliest(spawnedAt.flatMap((at) => parent.at(at) ?? []))
      : { seconds: ZERO, beats: ZERO, actual: ZERO, isSure: true };
    // A loop's new block waits for the old one's pass to end, and a thread whose name is taken does not start.
    if (start && thread.graph.redefined)
      start = isFirst && !this.repeats ? { ...start, isSure: false } : unbounded(start);
    else if (start && !isFirst) start = this.repeats ? unbounded(start) : { ...start, isSure: false };
    this.start = steps.length > 0 ? start : undefined;
    this.timedCycles = shape.cycles.filter(([head, tail]) =>
      steps.slice(head, tail + 1).some(({ kind }) => /sleep|sync|opaque|busy/.test(kind)),
    );
    this.before = new Array<When | undefined>(steps.length);
    this.before[0] = this.start;
    steps.forEach((step, at) => {
      const arrival = this.before[at];
      const departure = arrival && this.after(step, at, arrival);
      for (const next of departure ? step.next : []) {
        if (next <= at) continue;
        const leavesLoop =
          next > at + 1 && this.timedCycles.some(([head, tail]) => head <= at && at <= tail && next > tail);
        this.before[next] = either(this.before[next], leavesLoop ? unbounded(departure!) : departure!);
      }
    });
  }

  /** When a step is first reached, if it can be. */
  at(step: number): When | undefined {
    const when = this.before[step];
    const { isSure, isLate } = this.thread.shape;
    // A body that is replaced may come again at any later time.
    if (when && this.thread.graph.redefined && (this.repeats || !isFirstOfItsName(this.thread))) return unbounded(when);
    if (!when || (isSure[step] && (when.isSure || !this.repeats))) return when;
    return isLate[step] || this.repeats ? unbounded(when) : { ...when, isSure: false };
  }

  /** When it gets past its `delay:`, its `sync:` and a `sync` that opens its first pass. */
  get entry(): When | undefined {
    const { steps } = this.thread;
    let at = 0;
    for (let inBody = false; steps[at]?.next.length === 1 && steps[at]!.next[0]! > at; at = steps[at]!.next[0]!) {
      const step = steps[at]!;
      inBody ||= step.kind === 'line' || step.kind === 'pass';
      if (step.kind === 'sound' || step.kind === 'spawn' || (inBody && step.kind === 'sleep' && !step.keyboard)) break;
      if (inBody && step.kind === 'sync') return this.at(step.next[0]!);
    }
    return this.at(at);
  }

  /** When it does its last deed. Undefined if it never starts. */
  get finish(): When | 'never' | undefined {
    const { thread, start, sessions } = this;
    if (!start) return undefined;
    const { steps, waits, graph } = thread;
    if (graph.redefined && thread.namesakes.some((other) => other.shape.canEnd)) return unbounded(start);
    const judgement = sessions.of.get(thread)?.judgement;
    if (judgement?.exploration.isComplete) {
      const seconds = judgement.finish(thread);
      return seconds === 'never'
        ? seconds
        : { seconds, beats: OPEN, actual: this.afterCue(start.actual, seconds), isSure: start.isSure };
    }
    if (!waits.every((wait) => sessions.structure.fed.has(wait))) return { ...unbounded(start), isSure: start.isSure };
    const ends = steps.flatMap(({ kind, next }, at) => ((next.length === 0 || kind === 'opaque') && this.at(at)) || []);
    const end = ends.reduce<When | undefined>(either, undefined);
    if (!end) return 'never';
    const mayGoOn =
      this.repeats || !thread.part.outline.isComplete || this.timedCycles.some(([head]) => this.before[head]);
    return { ...(mayGoOn ? unbounded(end) : end), isSure: start.isSure };
  }

  /** When the last note or cue of a `time_warp` is due. */
  get lastWarpedSound(): When | undefined {
    const { steps, graph } = this.thread;
    const moments = steps.flatMap(
      ({ kind }, at) => (graph.isWarp && (kind === 'sound' || kind === 'cue') && this.at(at)) || [],
    );
    const sure = moments.filter(({ isSure }) => isSure);
    if (moments.length === 0) return undefined;
    const latest = (unit: 'seconds' | 'beats' | 'actual'): Interval => ({
      min: Math.max(0, ...sure.map((moment) => moment[unit].min)),
      max:
        this.repeats || this.timedCycles.length > 0 ? Infinity : Math.max(...moments.map((moment) => moment[unit].max)),
    });
    return { seconds: latest('seconds'), beats: latest('beats'), actual: ZERO, isSure: true };
  }

  /** The time that a pass spends asleep, leaving out its waits for cues. */
  ownPeriod(unit: 'seconds' | 'beats'): Interval | undefined {
    const { steps, shape } = this.thread;
    if (shape.mainLoop === undefined) return undefined;
    const [PASS, NOTHING] = [[1], []];
    const isPass = (step: Step): boolean => step.kind === 'pass' && step.loop === shape.mainLoop;
    // Runs of steps without a choice are one edge.
    const nodes = new Map([[0, 0]]);
    const ways = [];
    for (const [from] of nodes) {
      ways.push(
        steps[from]!.next.map((to) => {
          let [min, max] = [0, 0];
          for (let step = steps[to]!; ; step = steps[(to = step.next[0]!)]!) {
            if (step.kind === 'opaque') max = Infinity;
            if (step.kind === 'sleep') {
              const length = unit === 'beats' ? step.beats : step;
              min += length.min;
              max += upper(length);
            }
            if (isPass(step) || step.next.length !== 1 || (step.next[0]! <= to && !isPass(steps[step.next[0]!]!)))
              break;
          }
          if (!nodes.has(to)) nodes.set(to, nodes.size);
          return { to: nodes.get(to)!, min, max, marks: isPass(steps[to]!) ? PASS : NOTHING };
        }),
      );
    }
    const [again] = ways.at(-1)!;
    const isOnePass = ways.length === 2 && ways[1]!.length === 1 && again!.to === 1 && again!.marks === PASS;
    if (isOnePass) return { min: again!.min, max: again!.max };
    return new TimedGraph(ways, () => undefined).interval(() => true);
  }

  get period(): { seconds: Interval; beats: Interval } | undefined {
    const { thread, sessions } = this;
    const own = this.start && this.ownPeriod('seconds');
    if (!own) return undefined;
    const { cycles, mainLoop } = thread.shape;
    const firstPass = thread.steps.findIndex((step) => step.kind === 'pass' && step.loop === mainLoop);
    const loopStart = cycles.reduce((first, [head]) => Math.min(first, head), cycles.length > 0 ? Infinity : firstPass);
    const lastWait = thread.waits.reduce((last, { steps }) => Math.max(last, steps.at(-1)!), -1);
    if (lastWait < loopStart) return this.before[loopStart] && { seconds: own, beats: this.ownPeriod('beats')! };
    const judgement = sessions.of.get(thread)?.judgement;
    const isKnown = judgement?.exploration.isComplete && !(this.repeats && thread.graph.name === null);
    const seconds = isKnown ? judgement.interval(Mark.passed(thread)) : plus(own, 0, Infinity);
    return (
      seconds && {
        seconds,
        beats: scaled(seconds, 1 / (thread.steps[lastWait] as Step & { beatLength: number }).beatLength),
      }
    );
  }

  private afterCue(actual: Interval, seconds: Interval): Interval {
    return plus(later(actual, seconds), 0, this.sessions.of.get(this.thread)?.runsLate ? Infinity : 0);
  }

  private after(step: Step, at: number, when: When): When | undefined {
    const { actual, isSure } = when;
    switch (step.kind) {
      case 'sleep': {
        const seconds = plus(when.seconds, step.min, upper(step));
        const beats = plus(when.beats, step.beats.min, upper(step.beats));
        return { seconds, beats, actual: later(actual, seconds), isSure: isSure && !step.keyboard };
      }
      case 'busy':
        return { ...when, actual: plus(actual, step.min, upper(step)) };
      case 'opaque':
        return unbounded(when);
      case 'sync': {
        const { thread, sessions } = this;
        if (sessions.structure.starved.has(thread.waitAt.get(at)!)) return undefined;
        const { judgement } = sessions.of.get(thread)!;
        if (!judgement) return unbounded(when);
        const answer = judgement.first(Mark.left(thread, at));
        if (!answer) return undefined;
        const seconds = { min: Math.max(answer.min, when.seconds.min), max: answer.max };
        return {
          seconds,
          beats: scaled(seconds, 1 / step.beatLength),
          actual: this.afterCue(actual, seconds),
          isSure: answer.isSure,
        };
      }
      default:
        return when;
    }
  }
}

export function timesOf({ threads }: Part, sessions: Sessions): Map<Thread, ThreadTimes> {
  const times = new Map<Thread, ThreadTimes>();
  for (const thread of threads)
    times.set(thread, new ThreadTimes(thread, thread.parent && times.get(thread.parent), sessions));
  return times;
}

/** When the last thread of a part is done. */
export function lengthOf(times: Iterable<ThreadTimes>): { seconds: Interval; actual: Interval } | 'endless' {
  let length = { seconds: ZERO, actual: ZERO };
  for (const threadTimes of times) {
    const { thread, start } = threadTimes;
    const finish = thread.graph.kind === 'aside' ? threadTimes.lastWarpedSound : threadTimes.finish;
    if (!finish) continue;
    if (
      finish === 'never' &&
      (start!.isSure ||
        (thread.graph.redefined &&
          isFirstOfItsName(thread) &&
          thread.namesakes.every(({ shape }) => !shape.canEnd) &&
          thread.parent?.shape.isSure[thread.spawnedAt[0]!]))
    )
      return 'endless';
    const end = finish === 'never' ? unbounded(start!) : finish;
    const counted = (unit: 'seconds' | 'actual'): Interval =>
      later(length[unit], end.isSure ? end[unit] : { min: 0, max: end[unit].max });
    length = { seconds: counted('seconds'), actual: counted('actual') };
  }
  return length;
}
