// One possible start of a part's abstract threads, for the timeline and the sequence chart.
import type { SyncRule } from '@tutti/protocol';
import { phrase } from '@tutti/words';
import { BUDGET } from '../model/budget.ts';
import type { Sleep } from '../model/graph.ts';
import type { Moment } from '../model/results.ts';
import { scaleOf } from './explore.ts';
import { Instant, atStart, waitOf, type InstantDriver, type ThreadState, type SentCue, type Turn } from './instant.ts';
import { coneOf, leaderOf, type Part, type Thread, type Wait } from './network.ts';
import type { Values } from './shared-memory.ts';

export interface Delivery {
  wait: Wait;
  since: number;
  t: number;
  line: number;
  /** The one whose cue was taken, then any others whose cue would have done. */
  senders: Thread[];
}

export interface SampleRun {
  /** By the listed thread that they belong to. */
  moments: Map<Thread, Moment[]>;
  exchanges: Delivery[];
  /** The waits that had not ended when it did. */
  open: { wait: Wait; since: number; moment: Moment | undefined }[];
}

/** Whole for most lengths that people write. */
const FALLBACK_SCALE = 720_720_000;
const MOST_MOVES = 40_000;

/** The same seed gives the same run, so that a picture stays still while its text does. */
export function sampleRun(part: Part, horizon: number, seed: number, ownRule: SyncRule = part.rule): SampleRun {
  const cone = coneOf(part.threads.filter(({ steps }) => steps.length > 0));
  const members = new Set(cone);
  const scale = scaleOf(cone) ?? FALLBACK_SCALE;
  const run: SampleRun = { moments: new Map(), exchanges: [], open: [] };
  const waitMoments = new Map<Thread, Moment[]>();
  let now = 0;
  let answers: { turn: Turn; cue: SentCue; exchange: Delivery }[] = [];
  const random = (): number => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;

  function note(thread: Thread, moment: Moment): Moment {
    const leader = leaderOf(thread);
    let moments = run.moments.get(leader);
    if (!moments) run.moments.set(leader, (moments = []));
    if (moments.length < BUDGET.moments) moments.push(moment);
    return moment;
  }

  const driver: InstantDriver = {
    mostAnswers: 256,
    includes: (thread) => members.has(thread),
    ruleOf: (other) => (other === part ? ownRule : other.rule),
    follows: ({ writers }) => [...writers].every((writer) => members.has(writer)),
    choose: (ways) => (ways > 1 ? Math.floor(random() * ways) : 0),
    stepAfter({ steps }, at) {
      for (;;) {
        const { next } = steps[at]!;
        const to = next.length > 1 ? next[Math.floor(random() * next.length)] : next[0];
        const step = to === undefined || to <= at ? undefined : steps[to]!;
        if (step?.kind !== 'line' && step?.kind !== 'join' && (step?.kind !== 'fork' || step.reads !== undefined))
          return to;
        at = to!;
      }
    },
    lengthOf({ min, max }: Sleep) {
      const ticks =
        max === null ? Infinity : Math.round(Math.max(0, min === max ? min : min + random() * (max - min)) * scale);
      return [ticks, ticks];
    },
    stepped({ thread, at }) {
      if (thread.part !== part) return;
      const step = thread.steps[at]!;
      const [t, line] = [now / scale, step.line];
      if (step.kind === 'sound') {
        const moment: Moment = { kind: step.sound, t: t + (step.after ?? 0), line };
        if (step.name !== undefined) moment.name = step.name;
        if (step.lasts !== undefined) moment.lasts = step.lasts;
        if (moment.t < horizon) note(thread, moment);
      } else if (step.kind === 'pass' && step.loop === thread.shape.mainLoop) note(thread, { kind: 'pass', t, line });
      else if (step.kind === 'cue' && !step.own)
        note(thread, { kind: 'cue', t, line, name: thread.channelAt.get(at)?.label ?? phrase('a cue') });
      else if (step.kind === 'sleep' && step.keyboard)
        note(thread, { kind: 'wait', t, line, name: step.keyboard, until: null });
      else if (step.kind === 'sync') {
        const moment = note(thread, { kind: 'wait', t, line, name: thread.waitAt.get(at)!.label, until: horizon });
        waitMoments.set(thread, [...(waitMoments.get(thread) ?? []), moment]);
      }
    },
    answered(turn, wait, cue) {
      const moment = waitMoments.get(turn.thread)?.shift();
      if (moment) moment.until = now / scale;
      const exchange = { wait, since: turn.since / scale, t: now / scale, line: cue.line, senders: [cue.by.thread] };
      if (wait.thread.part === part) answers.push({ turn, cue, exchange });
    },
  };

  let runners: ThreadState[] = cone.filter(({ parent, steps }) => !parent && steps.length > 0).map(atStart);
  let values: Values = new Map();
  for (let moves = 0; moves < MOST_MOVES && now / scale < horizon;) {
    answers = [];
    const instant = new Instant(runners, now, driver, values).play();
    values = instant.memory.after;
    moves += instant.moves + runners.length / 4;
    for (const { turn, cue, exchange } of answers.slice(0, BUDGET.messages)) {
      const others = instant.cues.filter(
        (other) => other !== cue && other.by !== turn && exchange.wait.channels.has(other.channel),
      );
      exchange.senders.push(...others.slice(0, BUDGET.messages).map(({ by }) => by.thread));
      run.exchanges.push(exchange);
    }
    runners = instant.turns.filter(({ state }) => state !== 'ended');
    const gap = runners.reduce(
      (soonest, { state, least }) => (state === 'asleep' ? Math.min(soonest, least) : soonest),
      Infinity,
    );
    if (gap === Infinity || instant.thrashing || instant.overflowed) break;
    now += gap;
    for (const runner of runners) if (runner.state === 'asleep' && (runner.least -= gap) === 0) runner.state = 'ready';
  }
  for (const runner of runners) {
    if (runner.state !== 'waiting' || runner.thread.part !== part) continue;
    run.open.push({
      wait: waitOf(runner),
      since: runner.since / scale,
      moment: waitMoments.get(runner.thread)?.shift(),
    });
  }
  return run;
}
