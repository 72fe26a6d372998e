// A global type writes a cue and its answers as one message, but a listener may take a cue later in its instant, after
// sending one of its own. So the cues of an instant are put in an order that agrees with what each thread does.
import type { SentCue, Turn } from './instant.ts';

export interface Answer {
  cue: SentCue;
  listener: Turn;
  /** How many cues the listener had sent in the instant. */
  sentBefore: number;
}

/** There may be no such order, as when two threads each cue before they hear the other. Those stay as they were sent. */
export function inThreadOrder(cues: readonly SentCue[], answers: readonly Answer[]): SentCue[] {
  const earlier = new Map(cues.map((cue) => [cue, cues.filter(({ by, count }) => by === cue.by && count < cue.count)]));
  answers.forEach(({ cue, listener, sentBefore }, index) => {
    for (const own of cues.filter(({ by }) => by === listener)) {
      if (own.count < sentBefore) earlier.get(cue)!.push(own);
      else earlier.get(own)!.push(cue);
    }
    for (const before of answers.slice(0, index)) if (before.listener === listener) earlier.get(cue)!.push(before.cue);
  });
  const ordered = new Set<SentCue>();
  while (ordered.size < cues.length) {
    const left = cues.filter((cue) => !ordered.has(cue));
    ordered.add(left.find((cue) => earlier.get(cue)!.every((other) => ordered.has(other))) ?? left[0]!);
  }
  return [...ordered];
}
