// Deadlines: code that is certain to fall further behind than the schedule-ahead time.
//
// A thread's lag is its actual time less its virtual time. `kernel_sleep` adds to it, a sleep takes its length off down
// to 0, and a negative sleep or warp adds to it. The least lag on any way is carried along the graph, and a way is
// dropped where it is too late. If no way gets to an end, or round a loop without gaining lag, every run is late.
import type { Diagnostic } from '@tutti/protocol';
import { msg, sentences } from '@tutti/words';
import type { Thread } from '../cues/network.ts';
import { upper, type Step } from '../model/graph.ts';
import type { StoryContext } from './stories.ts';
import { rounded } from './words.ts';

/** Seconds past the schedule-ahead time at which the scheduler stops a thread. */
const OVERRUN_LIMIT = 1;
const ROUNDING = 1e-9;

interface Lag {
  seconds: number;
  /** The step that last added to it. */
  cause?: Step;
}

function lagAfter(step: Step, lag: Lag): Lag {
  if (step.kind === 'busy') return { seconds: lag.seconds + step.min, cause: step };
  if (step.kind === 'sync' || step.kind === 'opaque') return { seconds: 0 };
  if (step.kind !== 'sleep') return lag;
  return { seconds: lag.seconds - upper(step), cause: upper(step) < 0 ? step : lag.cause };
}

/** The lag at which every run of a thread is past a limit, if there is one. `checked` says which steps have a deadline. */
function certainOverrun(thread: Thread, limit: number, checked: (step: Step) => boolean): Lag | undefined {
  const { steps, graph } = thread;
  let overrun: Lag | undefined;
  /** Whether some way from a step stays in time: to an end, or round a loop for ever. */
  const survives = (from: number, start: Lag, loops: ReadonlySet<number>): boolean => {
    const lags = new Map([[from, start]]);
    for (let at = from; at < steps.length; at++) {
      const [step, before] = [steps[at]!, lags.get(at)];
      if (!before) continue;
      let lag = lagAfter(step, before);
      if (checked(step) && lag.seconds > limit + ROUNDING) {
        if (!overrun || lag.seconds < overrun.seconds) overrun = lag;
        continue;
      }
      // A sleep waits for its time, except in a warp.
      if (step.kind === 'sleep' && graph.kind !== 'aside' && lag.seconds < 0) lag = { seconds: 0 };
      if (step.next.length === 0 || step.kind === 'opaque') return true;
      for (const next of step.next) {
        if (next > at && lag.seconds < (lags.get(next)?.seconds ?? Infinity)) lags.set(next, lag);
        if (next > at) continue;
        if (lag.seconds <= (lags.get(next)?.seconds ?? Infinity) + ROUNDING || loops.size > 3) return true;
        // A loop that still gains lag when it starts at the limit gains it from any start below that.
        const again = { ...lag, seconds: Math.max(lag.seconds, limit) };
        if (
          loops.has(next)
            ? !steps.slice(next, at).some(checked)
            : thread.shape.canEnd || survives(next, again, new Set(loops).add(next))
        )
          return true;
      }
    }
    return false;
  };
  return survives(0, { seconds: 0 }, new Set()) ? undefined : overrun;
}

export function* deadlines(
  { part, source, participants, times }: StoryContext,
  scheduleAhead = 0.5,
): Generator<Diagnostic> {
  for (const thread of part.threads) {
    const mayLag = thread.steps.some((step) => step.kind === 'busy' || (step.kind === 'sleep' && upper(step) < 0));
    if (!mayLag || !times.get(thread)?.start) continue;
    const isSleep = ({ kind }: Step): boolean => kind === 'sleep' && thread.graph.kind !== 'aside';
    const late = certainOverrun(
      thread,
      scheduleAhead,
      (step) => isSleep(step) || (step.kind === 'sound' && !step.after && !part.outline.setsLead),
    );
    if (!late?.cause) continue;
    const isStopped = certainOverrun(thread, scheduleAhead + OVERRUN_LIMIT, isSleep) !== undefined;
    const why =
      late.cause.kind === 'busy'
        ? msg('This line keeps it busy for longer than its sleeps allow.')
        : msg('This line goes too far back in time.');
    const [who, seconds] = [participants.nameAsSubject(thread, part), rounded(scheduleAhead)];
    const lateness = isStopped
      ? msg(
          '{who} is sure to fall more than {seconds, number} s behind the beat, so its sounds will come too late and it will be stopped.',
          { who, seconds },
        )
      : msg('{who} is sure to fall more than {seconds, number} s behind the beat, so its sounds will come too late.', {
          who,
          seconds,
        });
    yield source.diagnostic(
      'deadline',
      isStopped && times.get(thread)!.start!.isSure ? 'error' : 'warning',
      source.lineRange(late.cause.line),
      sentences(lateness, why),
    );
  }
}
