// The verdict on a room's cues. Each listening thread is explored with only the threads that can bear on it.
import type { SyncRule } from '@tutti/protocol';
import { BUDGET } from '../model/budget.ts';
import { doubtAt, doubtElsewhere, type Doubt, type DoubtKind } from '../model/doubts.ts';
import { Exploration, Mark, scaleOf, type Miss, type Plan } from './explore.ts';
import { Judgement } from './judge.ts';
import { stallOf, type Certainty, type WaitOutcome, type Stall } from './stalls.ts';
import { coneOf, leaderOf, type Network, type Part, type Thread, type Wait } from './network.ts';
import { Structure } from './structure.ts';

/** What is known about the threads that share one cone. */
export interface Session {
  subjects: Thread[];
  outcome: WaitOutcome;
  stalls: Stall[];
  /** Absent if the threads could not be explored. */
  judgement?: Judgement;
  /** One of them spends actual time, which may hold up the others. */
  runsLate?: boolean;
  /** The state that a witness leads to, in the exploration that found it. */
  witness?: { exploration: Exploration; state: number };
  /** Why the outcome is no more than `perhaps`. */
  doubt?: Doubt;
  thrashing?: { wait: Wait; certainty: Certainty };
  misses: (Miss & { recurs: boolean; seconds: number })[];
  /** The waits that end at other times under the other rule, and how the threads fare under it. */
  otherRule?: { waits: Wait[]; outcome: WaitOutcome };
}

export interface Sessions {
  structure: Structure;
  all: Session[];
  of: Map<Thread, Session>;
}

const RANK: readonly WaitOutcome[] = ['ok', 'perhaps', 'sometimes', 'always'];
const worst = (outcomes: readonly WaitOutcome[]): WaitOutcome =>
  RANK[Math.max(0, ...outcomes.map((outcome) => RANK.indexOf(outcome)))]!;

/** What keeps the steps of these threads from telling the whole truth about when their cues are sent, if anything. */
function obstacleIn(cone: readonly Thread[], room: Part, home: Wait): Doubt | undefined {
  const seenFromHome = ({ part }: Thread, doubt: Doubt): Doubt =>
    part === home.thread.part ? doubt : doubtElsewhere(doubt, home.sync.line, part.name ?? part.id);
  const here = (thread: Thread, line: number, kind: DoubtKind, name?: string): Doubt =>
    seenFromHome(thread, doubtAt(line, kind, name));
  const parts = new Set(cone.map(({ part }) => part).filter((part) => part !== room));
  const waits = cone.flatMap((thread) => thread.waits);
  for (const { thread, sync, isOpen, hasRivals, label } of waits) {
    const { blindSpot } = thread.part.outline;
    if (isOpen && blindSpot) return seenFromHome(thread, blindSpot);
    const unnamed = thread.part.threads
      .flatMap(({ steps }) => (isOpen ? steps : []))
      .find((step) => step.kind === 'cue' && step.path === null);
    if (isOpen) return here(thread, (unnamed ?? sync).line, 'cueName');
    if (hasRivals) return here(thread, sync.line, 'severalSenders', label);
  }
  const { sync } = home;
  if (parts.size > 1 && [...parts].some(({ playing }) => playing)) return doubtAt(sync.line, 'classmateProgress');
  if (waits.length > BUDGET.waits) return doubtAt(sync.line, 'tooManySyncs');
  // A thread that runs late in actual time could lose a race to another sender.
  const mayRace = waits.some(({ senders }) => senders.size > 1);
  for (const thread of cone) {
    const { graph, part, parent, steps } = thread;
    const { ruleChangesAt, blindSpot } = part.outline;
    if (ruleChangesAt !== undefined) return here(thread, ruleChangesAt, 'ruleChanges');
    if (graph.redefined) return here(thread, graph.line, 'loopRedefined', graph.name!);
    // A cue from inside `time_warp` is still its thread's own, and has that thread's place in the order.
    if (
      graph.kind === 'aside' &&
      (part.rule === 'ordered' || leaderOf(thread).waits.length > 0 || parent!.waits.length > 0)
    )
      return here(thread, steps.find(({ kind }) => kind === 'cue')?.line ?? graph.line, 'cueOutOfTime');
    for (const step of steps) {
      if (step.kind === 'opaque') return seenFromHome(thread, blindSpot!);
      if (step.kind === 'busy' && mayRace) return here(thread, step.line, 'race');
      if (step.kind === 'sleep' && step.min < 0) return here(thread, step.line, 'backInTime');
    }
  }
  return undefined;
}

/** Why an exploration settled nothing. */
function doubtOf({ firstDoubt, plan, isComplete }: Exploration, home: Wait): Doubt {
  const isOwn = (thread: Thread): boolean => thread.part === home.thread.part;
  if (firstDoubt && isOwn(firstDoubt.thread)) {
    const { steps } = firstDoubt.thread;
    const fork = steps.slice(firstDoubt.at).find((step) => step.kind === 'fork' && !step.byChance);
    if (fork) return doubtAt(fork.line, 'unknownBranch');
  }
  const vague = plan.cone
    .filter(isOwn)
    .flatMap(({ steps }) => steps)
    .find((step) => step.kind === 'sleep' && step.min !== step.max);
  if (vague) return doubtAt(vague.line, 'vagueWait');
  return doubtAt(home.sync.line, isComplete ? 'classmateChoices' : 'tooManyMeetings');
}

/** The verdict that needs no clock. */
function byStructure(subjects: readonly Thread[], structure: Structure): Pick<Session, 'outcome' | 'stalls'> {
  const isReached = ({ thread, steps }: Wait): boolean => steps.some((at) => structure.reached.get(thread)?.[at]);
  const doubted = subjects.flatMap(({ waits }) => waits).filter((wait) => !structure.fed.has(wait) && isReached(wait));
  const stalls = doubted.flatMap((wait) => {
    const stuck = structure.starved.get(wait);
    const certainty = stuck && structure.surelyReaches(wait.thread, wait.steps[0]!) ? 'always' : 'perhaps';
    return stuck ? [stallOf(stuck, structure.stuck, certainty)] : [];
  });
  return {
    outcome: worst([doubted.length > 0 ? 'perhaps' : 'ok', ...stalls.map(({ certainty }) => certainty)]),
    stalls,
  };
}

const judge = (plan: Plan, structure: Structure): Judgement => new Judgement(new Exploration(plan), structure);

/** The first times at which a wait is answered, on a way without choices. */
function answersTo(wait: Wait, { exploration: { ways } }: Judgement, count: number): number[] {
  const mark = Mark.answered(wait);
  const times: number[] = [];
  for (let state = 0, time = 0, quiet = 0; times.length < count && quiet++ <= ways.length;) {
    const edge = ways[state]?.[0];
    if (!edge) break;
    state = edge.to;
    time += edge.min;
    for (const made of edge.marks) if (made === mark && times.length < count && times.push(time)) quiet = 0;
  }
  return times;
}

function soundsAlike(wait: Wait, a: Judgement, b: Judgement): boolean {
  const mark = Mark.answered(wait);
  // Two sequences that each come round within their number of states are equal if they start alike for that long.
  const count = Math.min(256, a.exploration.ways.length + b.exploration.ways.length);
  const rhythm = (one: Judgement): string =>
    a.isDeterministic && b.isDeterministic
      ? answersTo(wait, one, count).join()
      : JSON.stringify([one.first(mark), one.interval(mark)]);
  return rhythm(a) === rhythm(b);
}

function underOtherRule(judgement: Judgement, structure: Structure, outcome: WaitOutcome): Session['otherRule'] {
  const { plan, hasTies, isComplete } = judgement.exploration;
  const subjects = [...plan.subjects].filter(({ part }) => part.outline.rule === null);
  if (!hasTies || subjects.length === 0 || plan.payer.moves < 0) return undefined;
  const flipped = ({ rule, outline }: Part): SyncRule => outline.rule ?? (rule === 'together' ? 'ordered' : 'together');
  const other = judge({ ...plan, ruleOf: flipped, mostStates: BUDGET.statesForTimes }, structure);
  const areWhole = isComplete && other.exploration.isComplete;
  const differs = (wait: Wait): boolean => {
    if (plan.payer.moves < 0 || ![...wait.channels].some(({ part }) => part === wait.thread.part)) return false;
    if (areWhole) return !soundsAlike(wait, judgement, other);
    const [ours, theirs] = [judgement, other].map((one) => one.first(Mark.answered(wait)));
    return ours?.min !== theirs?.min && (ours?.isSure ?? true) && (theirs?.isSure ?? true);
  };
  const waits = subjects.flatMap((thread) => thread.waits).filter(differs);
  const thrashes = (one: Judgement): boolean => one.thrashing() !== undefined;
  const otherOutcome = thrashes(other) ? 'always' : other.stalls().outcome;
  return waits.length > 0 || otherOutcome !== outcome ? { waits, outcome: otherOutcome } : undefined;
}

function exploreFully(plan: Plan, structure: Structure, isOpen: boolean): { judgement: Judgement; explored: Explored } {
  const judgement = judge(plan, structure);
  const explored = judgement.stalls();
  const isWorthMore =
    (isOpen && explored.outcome !== 'ok' && explored.outcome !== 'always') || judgement.isDeterministic;
  if (!isWorthMore || judgement.exploration.states.length < plan.mostStates || plan.payer.moves <= BUDGET.moves / 2)
    return { judgement, explored };
  const fuller = judge({ ...plan, mostStates: BUDGET.states }, structure);
  return { judgement: fuller, explored: fuller.stalls() };
}

type Explored = ReturnType<Judgement['stalls']>;

function sessionOf(subjects: Thread[], cone: Thread[], { room }: Network, structure: Structure): Session {
  const plain = byStructure(subjects, structure);
  const { part: payer } = subjects[0]!;
  const waits = subjects.flatMap((thread) => thread.waits);
  const home = waits.find((wait) => !structure.fed.has(wait)) ?? waits[0]!;
  const planFor = (threads: Thread[], followsVariables: boolean): Plan | Doubt => {
    const obstacle = obstacleIn(threads, room, home);
    const scale = payer.moves > 0 && !obstacle ? scaleOf(threads) : undefined;
    if (scale === undefined) return obstacle ?? doubtAt(home.sync.line, 'tooManyMeetings');
    return {
      cone: threads,
      subjects: new Set(subjects),
      ruleOf: ({ rule }) => rule,
      scale,
      mostStates: BUDGET.statesForTimes,
      payer,
      followsVariables,
    };
  };
  let plan = planFor(cone, false);
  if ('reason' in plan) return { subjects, ...plain, misses: [], doubt: plan };
  // Following the writers of shared variables takes more states, so it is left for when a branch on one matters.
  const first = cone.some(({ reads }) => reads.size > 0) ? judge(plan, structure) : undefined;
  const withWriters = first?.exploration.firstDoubt && planFor(coneOf(subjects, true), true);
  const isOpen = plain.outcome === 'perhaps';
  let { judgement, explored } = exploreFully(
    withWriters && 'cone' in withWriters ? withWriters : plan,
    structure,
    isOpen,
  );
  if (first && explored.outcome === 'perhaps' && first.stalls().outcome !== 'perhaps')
    [judgement, explored] = [first, first.stalls()];
  plan = judgement.exploration.plan;
  let { exploration } = judgement;
  const hasRanges = plan.cone.some(({ steps }) => steps.some((step) => step.kind === 'sleep' && step.byChance));
  if (explored.outcome === 'perhaps' && hasRanges && isOpen) {
    const tried = judge({ ...plan, triesPoints: true, mostStates: BUDGET.statesForTimes }, structure);
    const found = tried.stalls();
    if (found.outcome === 'sometimes') [explored, exploration] = [found, tried.exploration];
  }
  const { outcome, stalls, worstState }: Explored =
    explored.outcome === 'perhaps' && (!isOpen || explored.stalls.length === 0) ? plain : explored;
  const { recurring } = judgement.graph;
  const { scale } = plan;
  const misses = judgement.exploration.misses
    .filter(({ state }) => judgement.isReal(state))
    .map((miss) => ({ ...miss, recurs: recurring[miss.state] === 1, seconds: miss.time / scale }));
  return {
    subjects,
    outcome,
    stalls,
    judgement,
    misses,
    thrashing: judgement.thrashing(),
    runsLate: plan.cone.some(({ steps }) => steps.some(({ kind }) => kind === 'busy')),
    otherRule: underOtherRule(judgement, structure, outcome),
    witness: worstState === undefined ? undefined : { exploration, state: worstState },
    doubt: outcome === 'perhaps' ? doubtOf(judgement.exploration, home) : undefined,
  };
}

/** Explores listeners all together and keeps every cue, for their global type. Undefined unless that can be done whole. */
export function exploreCues(listeners: readonly Thread[], { room }: Network): Exploration | undefined {
  const cone = coneOf(listeners, true);
  const scale = obstacleIn(cone, room, listeners[0]!.waits[0]!) ? undefined : scaleOf(cone);
  if (scale === undefined) return undefined;
  const plan = {
    cone,
    subjects: new Set(listeners),
    scale,
    mostStates: BUDGET.statesForTypes,
    payer: { moves: BUDGET.moves / 32 },
  };
  const exploration = new Exploration({ ...plan, ruleOf: ({ rule }) => rule, followsVariables: true, keepsCues: true });
  return exploration.isComplete ? exploration : undefined;
}

export function sessionsOf(network: Network): Sessions {
  const structure = new Structure(network);
  const groups = new Map<string, { subjects: Thread[]; cone: Thread[] }>();
  for (const thread of new Set(network.waits.map((wait) => wait.thread))) {
    const cone = coneOf([thread]);
    const key = `${thread.part.id} ${cone.map(({ id }) => id).join()}`;
    if (!groups.get(key)?.subjects.push(thread)) groups.set(key, { subjects: [thread], cone });
  }
  const all = [...groups.values()].map(({ subjects, cone }) => sessionOf(subjects, cone, network, structure));
  const of = new Map(all.flatMap((session) => session.subjects.map((thread) => [thread, session] as const)));
  return { structure, all, of };
}

/**
 * How the waits of some parts fare. One throw of the dice may decide which thread is stuck, and leave one stuck in any
 * case, so the sessions that may stall are also explored as one: the `joint` session.
 */
export function outcomeOf(
  parts: readonly Part[],
  network: Network,
  { all, structure }: Sessions,
): { outcome: WaitOutcome; joint?: Session } {
  const own = all.filter(({ subjects }) => parts.includes(subjects[0]!.part));
  const isBlind = parts.some(({ outline }) => outline.listens && !outline.isComplete);
  const outcome = worst([isBlind ? 'perhaps' : 'ok', ...own.map((session) => session.outcome)]);
  const shaky = own.filter(({ stalls }) => stalls.length > 0);
  if (outcome === 'always' || shaky.length < 2) return { outcome };
  const subjects = shaky.flatMap((session) => session.subjects);
  const joint = sessionOf(subjects, coneOf(subjects), network, structure);
  return { outcome: worst([outcome, joint.outcome]), joint };
}
