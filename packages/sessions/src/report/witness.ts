// The run that leads to a deadlock, as the cues that pass on the way and the waits that are left.
import type { CueFate } from '../cues/explore.ts';
import { waitOf } from '../cues/instant.ts';
import type { Part, Wait } from '../cues/network.ts';
import type { SampleRun } from '../cues/sample-run.ts';
import type { Session } from '../cues/sessions.ts';
import { BUDGET } from '../model/budget.ts';
import type { Witness, WitnessStep } from '../model/results.ts';
import type { StoryContext } from './stories.ts';
import { tidy } from './words.ts';

type Found = { steps: WitnessStep[]; stuck: { wait: Wait; since: number }[] };

function fromExploration(
  { exploration, state }: NonNullable<Session['witness']>,
  waits: ReadonlySet<Wait>,
  { part, participants }: StoryContext,
): Found {
  const { states, plan } = exploration;
  const seconds = (ticks: number): number => tidy(ticks / plan.scale);
  const instants: { t: number; cues: readonly CueFate[] }[] = [];
  for (let at = states[state]!; at.cameFrom; at = states[at.cameFrom.state]!)
    instants.push({ t: seconds(at.time), cues: at.cameFrom.cues });
  const stuck = states[state]!.runners.filter((runner) => runner.state === 'waiting' && waits.has(waitOf(runner))).map(
    (runner) => ({ wait: waitOf(runner), since: seconds(runner.since) }),
  );
  const steps = instants.reverse().flatMap(({ t, cues }) =>
    cues.flatMap(({ cue, heardBy }): WitnessStep[] => {
      const from = participants.party(cue.by.thread, cue.line, part);
      const wasNeeded = stuck.some(({ wait }) => wait.channels.has(cue.channel));
      if (heardBy.length === 0) return wasNeeded ? [{ from, to: null, cue: cue.channel.label, since: t, t }] : [];
      return heardBy.map(({ wait, since }) => ({
        from,
        to: participants.party(wait.thread, wait.sync.line, part),
        cue: wait.label,
        since: seconds(since),
        t,
      }));
    }),
  );
  return { steps, stuck };
}

/** A wait that was proved hopeless without a clock is hopeless in every run, so any run will do. */
function fromSampleRun(run: SampleRun, waits: ReadonlySet<Wait>, { part, participants, times }: StoryContext): Found {
  const threads = new Set([...waits].map(({ thread }) => thread));
  const steps = run.exchanges
    .filter(({ wait }) => threads.has(wait.thread))
    .map(({ wait, senders, line, since, t }) => ({
      from: participants.party(senders[0]!, line, part),
      to: participants.party(wait.thread, wait.sync.line, part),
      cue: wait.label,
      since,
      t,
    }));
  const stuck = [...waits].map((wait) => ({
    wait,
    since: times.get(wait.thread)?.at(wait.steps[0]!)?.seconds.min ?? 0,
  }));
  return { steps, stuck };
}

export function witnessOf(session: Session, run: SampleRun, context: StoryContext): Witness[] {
  const { part, participants } = context;
  if (session.outcome !== 'always' && session.outcome !== 'sometimes') return [];
  const proved = session.stalls.filter(({ certainty }) => certainty !== 'perhaps');
  // It can be sure that one of several waits is hopeless, and not know which.
  const stalls = proved.length > 0 ? proved : session.stalls;
  if (stalls.length === 0) return [];
  const waits = new Set(stalls.flatMap(({ wait, behind }) => [wait, ...behind]));
  const { steps, stuck } = session.witness
    ? fromExploration(session.witness, waits, context)
    : fromSampleRun(run, waits, context);
  const ends = [...new Map(stuck.map((one) => [one.wait, one])).values()]
    .sort((a, b) => a.since - b.since)
    .slice(0, BUDGET.witnessSteps);
  const all = [
    ...steps,
    ...ends.map(({ wait, since }) => ({
      from: null,
      to: participants.party(wait.thread, wait.sync.line, part),
      cue: wait.label,
      since,
      t: null,
      unsentAt: linesThatSend(wait, part),
    })),
  ];
  const skipped = Math.max(0, steps.length - BUDGET.witnessSteps);
  return [{ lines: linesIn(part, ends), steps: all.slice(skipped), skipped }];
}

const linesIn = (part: Part, stuck: Found['stuck']): number[] =>
  [...new Set(stuck.filter(({ wait }) => wait.thread.part === part).map(({ wait }) => wait.sync.line))].sort(
    (a, b) => a - b,
  );

function linesThatSend({ senders, channels }: Wait, part: Part): number[] {
  const cues = [...senders]
    .filter((sender) => sender.part === part)
    .flatMap(({ steps, channelAt }) => steps.filter((_, at) => channels.has(channelAt.get(at)!)));
  return [...new Set(cues.map(({ line }) => line))].sort((a, b) => a - b);
}
