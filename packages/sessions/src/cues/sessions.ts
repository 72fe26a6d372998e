// The verdict on a room's cues. Each listening thread is explored with only the threads that can bear on it.
import type { SyncRule } from '@tutti/protocol';
import { BUDGET } from '../model/budget.ts';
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

/** Whether the steps of these threads tell the whole truth about when their cues are sent. */
function isExplorable(cone: readonly Thread[], room: Part): boolean {
  const parts = new Set(cone.map(({ part }) => part).filter((part) => part !== room));
  if (parts.size > 1 && [...parts].some(({ playing }) => playing)) return false;
  if (cone.reduce((count, { waits }) => count + waits.length, 0) > BUDGET.waits) return false;
  const waits = cone.flatMap((thread) => thread.waits);
  // A thread that runs late in actual time could lose a race to another sender.
  const mayRace = waits.some(({ senders }) => senders.size > 1);
  // A cue from inside `time_warp` is still its thread's own, and has that thread's place in the order.
  const isOwnWarp = (aside: Thread): boolean =>
    aside.part.rule === 'ordered' || leaderOf(aside).waits.length > 0 || aside.parent!.waits.length > 0;
  return (
    waits.every(({ isOpen, hasRivals }) => !isOpen && !hasRivals) &&
    cone.every(
      (thread) =>
        !thread.graph.redefined &&
        !(thread.graph.kind === 'aside' && isOwnWarp(thread)) &&
        thread.steps.every(
          (step) =>
            step.kind !== 'opaque' && !(step.kind === 'busy' && mayRace) && (step.kind !== 'sleep' || step.min >= 0),
        ),
    )
  );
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

function sessionOf(subjects: Thread[], cone: Thread[], { room }: Network, structure: Structure): Session {
  const plain = byStructure(subjects, structure);
  const scale = subjects[0]!.part.moves > 0 && isExplorable(cone, room) ? scaleOf(cone) : undefined;
  if (scale === undefined) return { subjects, ...plain, misses: [] };
  const plan: Plan = {
    cone,
    subjects: new Set(subjects),
    ruleOf: ({ rule }) => rule,
    scale,
    mostStates: BUDGET.statesForTimes,
    payer: subjects[0]!.part,
  };
  let judgement = judge(plan, structure);
  let explored = judgement.stalls();
  const isOpen = plain.outcome === 'perhaps' && explored.outcome !== 'ok' && explored.outcome !== 'always';
  if (
    (isOpen || judgement.isDeterministic) &&
    judgement.exploration.states.length >= plan.mostStates &&
    plan.payer.moves > BUDGET.moves / 2
  ) {
    judgement = judge({ ...plan, mostStates: BUDGET.states }, structure);
    explored = judgement.stalls();
  }
  const thrashing = judgement.thrashing();
  const hasRanges = cone.some(({ steps }) => steps.some((step) => step.kind === 'sleep' && step.byChance));
  if (explored.outcome === 'perhaps' && hasRanges && plain.outcome === 'perhaps') {
    const tried = judge({ ...plan, triesPoints: true, mostStates: BUDGET.statesForTimes }, structure).stalls();
    if (tried.outcome === 'sometimes') explored = tried;
  }
  const verdict =
    explored.outcome === 'perhaps' && (plain.outcome !== 'perhaps' || explored.stalls.length === 0) ? plain : explored;
  const { recurring } = judgement.graph;
  const misses = judgement.exploration.misses
    .filter(({ state }) => judgement.isReal(state))
    .map((miss) => ({ ...miss, recurs: recurring[miss.state] === 1, seconds: miss.time / scale }));
  const otherRule = underOtherRule(judgement, structure, verdict.outcome);
  const runsLate = cone.some(({ steps }) => steps.some(({ kind }) => kind === 'busy'));
  return { subjects, ...verdict, judgement, runsLate, thrashing, misses, otherRule };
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

/** How the waits of some parts fare. One throw of the dice may decide which thread is stuck, and leave one stuck in any case. */
export function outcomeOf(parts: readonly Part[], network: Network, { all, structure }: Sessions): WaitOutcome {
  const own = all.filter(({ subjects }) => parts.includes(subjects[0]!.part));
  const isBlind = parts.some(({ outline }) => outline.listens && !outline.isComplete);
  const outcome = worst([isBlind ? 'perhaps' : 'ok', ...own.map((session) => session.outcome)]);
  const shaky = own.filter(({ stalls }) => stalls.length > 0).flatMap(({ subjects }) => subjects);
  if (
    outcome === 'always' ||
    new Set(shaky.map((thread) => own.find(({ subjects }) => subjects.includes(thread)))).size < 2
  )
    return outcome;
  return worst([outcome, sessionOf(shaky, coneOf(shaky), network, structure).outcome]);
}
