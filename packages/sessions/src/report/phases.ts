// How the periods of loops fit together.
import type { Diagnostic, TextRange } from '@tutti/protocol';
import { Fraction } from '@tutti/time';
import { msg, sentences, type Message } from '@tutti/words';
import type { Thread } from '../cues/network.ts';
import type { Interval } from '../cues/passage.ts';
import type { StoryContext } from './stories.ts';
import { beatsInWords, isExact } from './words.ts';

export type Periods = Map<Thread, { seconds: Interval; beats: Interval }>;

function headOf({ source }: StoryContext, { graph }: Thread): TextRange {
  return { from: graph.from, to: source.lineRange(graph.line).to };
}

/** Of two loops that run freely, neither period is a multiple of the other. */
export function* outOfPhase(context: StoryContext, periods: Periods): Generator<Diagnostic> {
  const { part, participants, source } = context;
  const free = [...periods].filter(
    ([{ waits, shape, graph }, { seconds }]) =>
      graph.kind !== 'main' &&
      shape.cycles.length > 0 &&
      isExact(seconds) &&
      seconds.min > 0 &&
      waits.every(({ steps }) => steps.at(-1)! < shape.cycles[0]![0]),
  );
  for (const [index, [thread, period]] of free.entries()) {
    for (const [other, { seconds }] of free.slice(0, Math.min(index, 32))) {
      const ratio = Fraction.from(period.seconds.min / seconds.min);
      if (ratio.numerator <= 1n || ratio.denominator === 1n) continue;
      const beatLength = period.seconds.min / period.beats.min;
      const meeting =
        ratio.denominator > 10_000n
          ? msg('They never quite line up again.')
          : msg('They line up again every {period}.', {
              period: beatsInWords(period.beats.min * Number(ratio.denominator)),
            });
      const drift = msg('{who} goes round every {period} and {other} every {otherPeriod}, so they drift apart.', {
        who: participants.nameAsSubject(thread, part),
        period: beatsInWords(period.beats.min),
        other: participants.nameInWords(other, part),
        otherPeriod: beatsInWords(seconds.min / beatLength),
      });
      yield source.diagnostic('out-of-phase', 'info', headOf(context, thread), sentences(drift, meeting));
      break;
    }
  }
}

/** A loop that is a little too long for its leader is still busy at each second cue. */
export function* everyOtherRound(
  { part, participants, source, times }: StoryContext,
  periods: Periods,
): Generator<Diagnostic> {
  for (const [thread, { seconds }] of periods) {
    const [wait, ...others] = thread.waits.filter(({ sync }) => !sync.opens);
    const [sender, ...rivals] = wait?.senders ?? [];
    const round = sender && periods.get(sender)?.seconds;
    if (!wait || !sender || !round || others.length + rivals.length > 0 || !isExact(seconds) || !isExact(round))
      continue;
    const own = times.get(thread)!.ownPeriod('seconds')!;
    if (Math.abs(seconds.min - 2 * round.min) > 1e-9 || own.min <= round.min + 1e-9 || own.max >= seconds.min - 1e-9)
      continue;
    const beats = (length: number): Message => beatsInWords(length / wait.sync.beatLength);
    const words = msg(
      '{who} plays only every other round: it takes {length}, so it is still busy when {sender} comes round after {round}. To play every round, make it {round} or less.',
      {
        who: participants.nameAsSubject(thread, part),
        length: beats(own.min),
        sender: participants.nameInWords(sender, part),
        round: beats(round.min),
      },
    );
    yield source.diagnostic('every-other-round', 'info', wait.sync, words);
  }
}
