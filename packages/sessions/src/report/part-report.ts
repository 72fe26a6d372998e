// Puts together the analysis of one part, in the light of its room.
import { Source } from '@tutti/lang';
import type { Diagnostic } from '@tutti/protocol';
import { msg, type Message } from '@tutti/words';
import { BUDGET } from '../model/budget.ts';
import type { WaitOutcome } from '../cues/stalls.ts';
import type { Network, Part, Thread, Wait } from '../cues/network.ts';
import type { Interval } from '../cues/passage.ts';
import { sampleRun, type Delivery, type SampleRun } from '../cues/sample-run.ts';
import { outcomeOf, type Session, type Sessions } from '../cues/sessions.ts';
import { doubtAt, type Doubt } from '../model/doubts.ts';
import type {
  Analysis,
  AnalysisOptions,
  CueMessage,
  LineTiming,
  ThreadTiming,
  Verdict,
  Witness,
} from '../model/results.ts';
import { deadlines } from './deadlines.ts';
import { everyOtherRound, outOfPhase, type Periods } from './phases.ts';
import type { Participants, Participant } from './participants.ts';
import { cueDiagnostics, ruleDifference, type StoryContext } from './stories.ts';
import { earliest, hull, lengthOf, scaled, timesOf, type ThreadTimes, type When } from './timing.ts';
import type { Typing } from './types.ts';
import { witnessOf } from './witness.ts';
import { cueOf, NO_END, spanOf } from './words.ts';

export interface AnalysedRoom {
  network: Network;
  sessions: Sessions;
  participants: Participants;
  typing: Typing;
  options: AnalysisOptions;
}

export const VERDICTS: Record<WaitOutcome, Verdict> = {
  ok: 'ok',
  perhaps: 'unknown',
  sometimes: 'may-deadlock',
  always: 'deadlock',
};

const MOST_DIAGNOSTICS = 100;
const MOST_WITNESSES = 8;
const SEEDS = 12;
const UNKNOWN_TIME: Interval = { min: 0, max: Infinity };
const ANY_TIME: When = { seconds: UNKNOWN_TIME, beats: UNKNOWN_TIME, actual: UNKNOWN_TIME, isSure: false };

const STRICT_FAULTS = {
  senders: (cue: Message | string) =>
    msg('{cue} does not come from exactly one thread, so this piece has no strict session type.', { cue }),
  listeners: (cue: Message | string) =>
    msg('{cue} is heard by more than one thread, so this piece has no strict session type.', { cue }),
  order: (cue: Message | string) =>
    msg('{cue} is sent and heard in a different order by its two threads, so this piece has no strict session type.', {
      cue,
    }),
};

function linesOf({ outline }: Part, times: Iterable<ThreadTimes>): LineTiming[] {
  const visits = new Map<number, When[]>();
  let blindFrom: When | undefined;
  for (const thread of times) {
    thread.thread.steps.forEach(({ kind, line }, at) => {
      const when = kind === 'line' || kind === 'opaque' ? thread.at(at) : undefined;
      if (when && kind === 'opaque') blindFrom = earliest([when, blindFrom ?? when]);
      else if (when && !visits.get(line)?.push(when)) visits.set(line, [when]);
    });
  }
  return outline.lines
    .flatMap(({ line, duration, durationBeats, beatInPass, isUnfollowed }): LineTiming[] => {
      // Code that could not be followed may have reached this line, and sooner.
      const seen = earliest(visits.get(line) ?? []);
      const unfollowedFrom = isUnfollowed ? ANY_TIME : blindFrom;
      const when = seen ?? unfollowedFrom;
      if (!when) return [];
      const blind = seen?.isSure && !beatInPass ? undefined : unfollowedFrom;
      const from = (unit: 'seconds' | 'beats'): Interval =>
        blind
          ? { min: Math.min(when[unit].min, blind[unit].min), max: seen?.isSure ? seen[unit].max : Infinity }
          : when[unit];
      const durations = { duration: spanOf(duration), durationBeats: spanOf(durationBeats) };
      return [
        {
          line,
          start: spanOf(from('seconds')),
          startBeats: spanOf(from('beats')),
          ...durations,
          ...(beatInPass && { beatInPass: spanOf(beatInPass) }),
        },
      ];
    })
    .sort((a, b) => a.line - b.line);
}

/** Looks for a run that shows the trouble, if there is any. */
function runShowingTrouble(part: Part, horizon: number, stalled: ReadonlySet<Wait>, isByChance: boolean): SampleRun {
  let best = sampleRun(part, horizon, 1);
  const stuckFor = ({ open }: SampleRun): number =>
    Math.max(0, ...open.map(({ wait, since }) => (stalled.has(wait) ? horizon - since : 0)));
  for (let seed = 2; isByChance && seed <= SEEDS && stuckFor(best) < horizon / 2; seed++) {
    const run = sampleRun(part, horizon, seed * 2_654_435_761);
    if (stuckFor(run) > stuckFor(best)) best = run;
  }
  return best;
}

function messagesOf(part: Part, run: SampleRun, stalled: ReadonlySet<Wait>, participants: Participants): CueMessage[] {
  const to = ({ thread, sync }: Wait): CueMessage['to'] => participants.party(thread, sync.line, part);
  const answered = run.exchanges.slice(0, BUDGET.messages).map(({ wait, senders, line, since, t }) => ({
    from: participants.party(senders[0]!, line, part),
    to: to(wait),
    cue: wait.label,
    since,
    t,
  }));
  const unanswered = run.open.filter(({ wait }) => stalled.has(wait)).slice(0, BUDGET.messages);
  for (const { moment } of unanswered) if (moment) moment.until = null;
  return [
    ...answered,
    ...unanswered.map(({ wait, since }) => ({ from: null, to: to(wait), cue: wait.label, since, t: null })),
  ];
}

function threadReport(
  { id, threads }: Participant,
  times: Map<Thread, ThreadTimes>,
  periods: Periods,
  run: SampleRun,
  typing: Typing,
): ThreadTiming {
  const first = threads[0]!;
  const { name, kind, line, lastLine } = first.graph;
  const known = threads.flatMap((thread) => periods.get(thread) ?? []);
  // Code that could not be followed may start a thread that nothing else does.
  const unseen = first.part.outline.isComplete ? undefined : ANY_TIME;
  if (known.length === 0 && unseen && kind === 'live_loop') known.push(unseen);
  const periodIn = (unit: 'seconds' | 'beats'): ThreadTiming['period'] =>
    known.length > 0 ? spanOf(known.map((period) => period[unit]).reduce(hull)) : null;
  const entry = earliest(threads.flatMap((thread) => times.get(thread)!.entry ?? [])) ?? unseen;
  const moments = threads.flatMap((thread) => run.moments.get(thread) ?? []);
  return {
    id,
    name,
    kind: kind === 'live_loop' || kind === 'in_thread' ? kind : 'main',
    line,
    lastLine,
    period: periodIn('seconds'),
    periodBeats: periodIn('beats'),
    enters: entry ? spanOf(entry.seconds) : NO_END,
    entersBeats: entry ? spanOf(entry.beats) : NO_END,
    ...typing.localTypes(first),
    moments: moments.sort((a, b) => a.t - b.t).slice(0, BUDGET.moments),
  };
}

/** One of each, in the order of the text. A block that is read twice can be at fault twice. */
function tidied(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const kept = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics.toSorted((a, b) => a.from - b.from)) {
    const key = `${diagnostic.code} ${diagnostic.from}`;
    if (!kept.has(key) || (diagnostic.severity === 'error' && kept.get(key)!.severity !== 'error'))
      kept.set(key, diagnostic);
  }
  const rank = ({ severity }: Diagnostic): number => ['error', 'warning', 'info'].indexOf(severity);
  return [...kept.values()]
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_DIAGNOSTICS)
    .sort((a, b) => a.from - b.from);
}

const doubtIn = ({ outline }: Part, sessions: readonly Session[]): Doubt =>
  outline.blindSpot ?? sessions.find(({ outcome }) => outcome === 'perhaps')?.doubt ?? doubtAt(1, 'unreadable');

/** A ring is found from each of its threads, and those who wait behind it find it again. The fullest run is kept. */
function distinctWitnesses(witnesses: readonly Witness[]): Witness[] {
  const kept: Witness[] = [];
  for (const witness of witnesses.toSorted((a, b) => b.lines.length - a.lines.length))
    if (!witness.lines.every((line) => kept.some(({ lines }) => lines.includes(line)))) kept.push(witness);
  return kept.slice(0, MOST_WITNESSES).sort((a, b) => a.lines[0]! - b.lines[0]!);
}

/** The first `sync` that the other rule would end at other times. */
function firstDifferingWait(
  part: Part,
  sessions: readonly Session[],
  run: SampleRun,
  horizon: number,
): Wait | undefined {
  const [explored] = sessions
    .flatMap(({ otherRule }) => otherRule?.waits ?? [])
    .sort((a, b) => a.sync.from - b.sync.from);
  const isSettled = sessions.every(({ judgement }) => judgement?.exploration.isComplete && judgement.isDeterministic);
  if (explored || isSettled || part.outline.rule !== null || part.outline.ruleChangesAt !== undefined) return explored;
  // Where the states are too many to compare, one run is: the same choices, until the rules first part ways.
  const other = sampleRun(part, horizon, 1, part.rule === 'ordered' ? 'together' : 'ordered').exchanges;
  const inOrder = (deliveries: readonly Delivery[]): Delivery[] =>
    deliveries.toSorted((a, b) => a.t - b.t || a.wait.id - b.wait.id);
  const [ours, theirs] = [inOrder(run.exchanges), inOrder(other)];
  const first = ours.find(({ wait, t }, index) => theirs[index]?.wait !== wait || theirs[index].t !== t);
  return first && first.t === first.since && [...first.wait.channels].some((channel) => channel.part === part)
    ? first.wait
    : undefined;
}

export function reportOn(part: Part, { network, sessions, participants, typing, options }: AnalysedRoom): Analysis {
  const { bpm = 60, barLength = 4, strict } = options;
  const source = new Source(part.outline.text);
  const members = participants.of(part);
  const times = timesOf(part, sessions);
  const periods: Periods = new Map();
  for (const thread of [members.main, ...members.listed].flatMap(({ threads }) => threads)) {
    const { period } = times.get(thread)!;
    if (period) periods.set(thread, period);
  }
  const own = sessions.all.filter(({ subjects }) => subjects[0]!.part === part);
  const { outcome, joint } = outcomeOf([part], network, sessions);
  const context: StoryContext = { part, source, participants, times, isInRoom: network.parts.length > 1 };
  const diagnostics = [
    ...part.outline.diagnostics,
    ...own.flatMap((session) => [...cueDiagnostics(context, session)]),
    ...deadlines(context, options.scheduleAhead),
    ...outOfPhase(context, periods),
    ...everyOtherRound(context, periods),
  ];

  const stalls = own.flatMap((session) => session.stalls).filter(({ certainty }) => certainty !== 'perhaps');
  const stalled = new Set(stalls.map(({ wait }) => wait));
  const horizon = (BUDGET.bars * barLength * 60) / bpm;
  const run = runShowingTrouble(part, horizon, stalled, outcome === 'sometimes');

  const isBroken = (): boolean =>
    diagnostics.some(({ severity, code }) => severity === 'error' && code !== 'deadlock' && code !== 'never-cued');
  // What the other rule would do is beside the point while something is wrong under this one.
  if (!diagnostics.some(({ severity }) => severity === 'error'))
    diagnostics.push(...ruleDifference(context, own, firstDifferingWait(part, own, run, horizon)));
  const unknown = outcome === 'perhaps' && !isBroken() ? doubtIn(part, own) : undefined;
  if (unknown) {
    const words = unknown.words ?? { message: unknown.reason };
    diagnostics.push(source.diagnostic('cannot-tell', 'info', source.lineRange(unknown.line), words));
  }
  const types = outcome === 'ok' && !isBroken() ? typing.globalTypes(part, run.exchanges) : undefined;
  const globalType = types?.short ?? null;
  const fault = globalType === null ? undefined : typing.strictFault(part);
  if (strict && fault) {
    const words = STRICT_FAULTS[fault.reason](cueOf(fault.wait));
    diagnostics.push(source.diagnostic('not-strict', 'error', fault.wait.sync, words));
  } else if (strict && outcome !== 'ok' && outcome !== 'always' && !isBroken()) {
    const at = own.find((session) => session.outcome !== 'ok')?.subjects[0]!.waits[0]!.sync ?? { from: 0, to: 0 };
    diagnostics.push(
      source.diagnostic(
        'not-strict',
        'error',
        at,
        msg('This piece is not sure to be free of deadlock, so it has no strict session type.'),
      ),
    );
  }

  const length =
    part.threads[0]!.steps.length > 0 ? lengthOf(times.values()) : { seconds: UNKNOWN_TIME, actual: UNKNOWN_TIME };
  const report = (participant: Participant): ThreadTiming => threadReport(participant, times, periods, run, typing);
  return {
    verdict: isBroken() ? 'error' : VERDICTS[outcome],
    syncRule: part.rule,
    length: length === 'endless' ? NO_END : spanOf(length.seconds),
    lengthBeats: length === 'endless' ? NO_END : spanOf(scaled(length.seconds, bpm / 60)),
    actualLength: length === 'endless' ? NO_END : spanOf(length.actual),
    lines: linesOf(part, times.values()),
    messages: messagesOf(part, run, stalled, participants),
    threads: members.listed.map(report),
    main: report(members.main),
    horizon,
    witnesses:
      outcome === 'always' || outcome === 'sometimes'
        ? distinctWitnesses([...own, ...(joint ? [joint] : [])].flatMap((session) => witnessOf(session, run, context)))
        : [],
    ...(unknown && { unknown: { line: unknown.line, reason: unknown.reason } }),
    globalType,
    recursiveGlobalType: types?.full ?? null,
    strictlyTypable: globalType !== null && !fault,
    diagnostics: tidied(diagnostics),
  };
}
