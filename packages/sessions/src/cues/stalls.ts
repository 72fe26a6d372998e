// Which of the threads that wait for ever are deadlocked, and behind whom.
import type { Wait } from './network.ts';

/** How sure it is that something goes wrong: always, for some random choices, or just not ruled out. */
export type Certainty = 'always' | 'sometimes' | 'perhaps';

export type WaitOutcome = 'ok' | Certainty;

export interface Stall {
  wait: Wait;
  certainty: Certainty;
  /** Seconds, on one way that leads to it. */
  since: number | undefined;
  /** The waits that it stands behind, nearest first. In a ring, the last is answered by this one's thread. */
  behind: Wait[];
  isRing: boolean;
}

/** A thread that waits for ever. */
export interface Stuck {
  wait: Wait;
  since: number | undefined;
  wasAnswered: boolean;
  /** The stuck threads that would have answered it. */
  senders: Stuck[];
}

/** Senders that a story looks at before it settles for the nearest. */
const LONGEST_SEARCH = 2000;

/** Leaves out those that were answered and only ran out of senders: whatever stands neither in nor behind a ring. */
export function deadlocked(stuck: readonly Stuck[]): Set<Stuck> {
  const left = new Set(stuck);
  for (let changed = true; changed;) {
    changed = false;
    for (const one of left)
      if (one.wasAnswered && !one.senders.some((sender) => left.has(sender))) changed = left.delete(one);
  }
  return left;
}

/** Tells the shortest ring that a thread stands in, or else the nearest deadlocked thread that it stands behind. */
export function stallOf(one: Stuck, among: ReadonlySet<Stuck>, certainty: Certainty): Stall {
  const { wait, since } = one;
  const cameFrom = new Map<Stuck, Stuck | undefined>([[one, undefined]]);
  let work = 0;
  for (const [listener] of cameFrom) {
    if (listener.senders.includes(one)) {
      const behind: Wait[] = [];
      for (let link = listener; link !== one; link = cameFrom.get(link)!) behind.push(link.wait);
      return { wait, certainty, since, behind: behind.reverse(), isRing: true };
    }
    for (const sender of listener.senders) if (!cameFrom.has(sender)) cameFrom.set(sender, listener);
    if ((work += listener.senders.length) > LONGEST_SEARCH) break;
  }
  const cause = one.senders.find((sender) => among.has(sender));
  return { wait, certainty, since, behind: cause ? [cause.wait] : [], isRing: false };
}
