import type { Fraction } from '@tutti/time';
import { comparePlaces, type Place } from './order.ts';

export interface Cue extends Place {
  readonly name: string;
  readonly value: unknown;
  /** The ids of its thread and group. */
  readonly sender: number;
  readonly group: number;
  /** What its sender knew of other threads' cues at that instant. */
  readonly knows: ReadonlyMap<number, number> | undefined;
}

/** The names that a `sync` or a read stands for. */
export interface Pattern {
  matches(name: string): boolean;
  /** All the names that match, when they can be listed: it saves a search. */
  names?: readonly string[];
}

export const named = (...names: string[]): Pattern => ({ names, matches: (name) => names.includes(name) });

/** Well past the furthest that a thread can fall behind. */
const KEPT_SECONDS = 8;
const KEPT_PER_NAME = 4096;
const FIRST_SWEEP = 64;

interface NameHistory {
  /** In the order of their places. */
  cues: Cue[];
  trimAt: number;
  lasting: boolean;
}

/** The cues of one group: the last few seconds' and the latest of each name, so that memory stays flat. */
export class History {
  private readonly channels = new Map<string, NameHistory>();
  private sweepAt = FIRST_SWEEP;

  get nameCount(): number {
    return this.channels.size;
  }

  /** `now` is how far its group has got. A name that is not `lasting` may be forgotten once it is old. */
  add(cue: Cue, now: number, lasting: boolean): void {
    let channel = this.channels.get(cue.name);
    if (!channel) {
      if (this.channels.size >= this.sweepAt) this.sweep(now);
      this.channels.set(cue.name, (channel = { cues: [], trimAt: 16, lasting }));
    }
    const { cues } = channel;
    let index = cues.length;
    while (index > 0 && comparePlaces(cues[index - 1]!, cue) > 0) index--;
    if (index === cues.length) cues.push(cue);
    else cues.splice(index, 0, cue);
    if (cues.length < channel.trimAt) return;
    const old = firstFrom(cues, (kept) => kept.time.value >= now - KEPT_SECONDS);
    cues.splice(0, Math.max(old - 1, cues.length - KEPT_PER_NAME, 0));
    channel.trimAt = 16 + Math.floor(cues.length * 1.5);
  }

  /** The first matching cue at `time` or later that is `wanted`, by `order`. */
  earliest(
    pattern: Pattern,
    time: Fraction,
    wanted: (cue: Cue) => boolean,
    order: (a: Place, b: Place) => number,
  ): Cue | undefined {
    let best: Cue | undefined;
    for (const cues of this.matching(pattern)) {
      for (let index = firstFrom(cues, (cue) => cue.time.compare(time) >= 0); index < cues.length; index++) {
        const cue = cues[index]!;
        if (best && cue.time.compare(best.time) > 0) break;
        if ((!best || order(cue, best) < 0) && wanted(cue)) best = cue;
      }
    }
    return best;
  }

  /** The last matching cue at `time` or earlier that is `visible`. */
  latest(pattern: Pattern, time: Fraction, visible: (cue: Cue) => boolean): Cue | undefined {
    let best: Cue | undefined;
    for (const cues of this.matching(pattern)) {
      let index = firstFrom(cues, (cue) => cue.time.compare(time) > 0) - 1;
      while (index >= 0 && !visible(cues[index]!)) index--;
      const cue = cues[index];
      if (cue && (!best || comparePlaces(cue, best) > 0)) best = cue;
    }
    return best;
  }

  *cues(): Iterable<Cue> {
    for (const { cues } of this.channels.values()) yield* cues;
  }

  clear(): void {
    this.channels.clear();
  }

  private matching(pattern: Pattern): Cue[][] {
    const lists: Cue[][] = [];
    for (const name of pattern.names ?? this.channels.keys()) {
      const channel = this.channels.get(name);
      if (channel && (pattern.names || pattern.matches(name))) lists.push(channel.cues);
    }
    return lists;
  }

  private sweep(now: number): void {
    for (const [name, { cues, lasting }] of this.channels) {
      if (!lasting && cues.at(-1)!.time.value < now - KEPT_SECONDS) this.channels.delete(name);
    }
    this.sweepAt = 2 * this.channels.size + FIRST_SWEEP;
  }
}

/** The index of the first cue that passes a test which all later ones pass too. */
function firstFrom(cues: readonly Cue[], passes: (cue: Cue) => boolean): number {
  let low = 0;
  let high = cues.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(cues[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
