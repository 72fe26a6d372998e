import { bounds, upper, type Bounds, type LineFacts } from '../model/graph.ts';
import type { Elapsed } from './path.ts';

function hull(a: Bounds | undefined, b: Bounds): Bounds {
  if (!a) return b;
  if (a.min <= b.min && upper(a) >= upper(b)) return a;
  return bounds(Math.min(a.min, b.min), Math.max(upper(a), upper(b)));
}

export interface Pass {
  start: Elapsed;
  /** A counted repeat inside it is past its first time, which is the one that the gutter shows. */
  isRepeating?: boolean;
}

interface Entry {
  /** The line's first statement. */
  statement: object;
  /** Stands for the line in a set of lines. */
  bit: bigint;
  duration?: Bounds;
  durationBeats?: Bounds;
  beatInPass?: Bounds;
  isEndless?: boolean;
  isUnfollowed?: boolean;
}

/** How long each line's first statement takes, over all the times that it is read. */
export class LineLog {
  /** False once some code was skipped, which may have reached any function's lines. */
  areComplete = true;
  private readonly entries = new Map<number, Entry>();

  /** Gives the line's entry if this statement is its first. */
  enter(line: number, statement: object, now: Elapsed, pass: Pass | undefined): Entry | undefined {
    let entry = this.entries.get(line);
    if (!entry)
      this.entries.set(
        line,
        (entry = {
          statement,
          bit: 1n << BigInt(this.entries.size),
          duration: undefined,
          durationBeats: undefined,
          beatInPass: undefined,
          isEndless: false,
        }),
      );
    if (entry.statement !== statement) return undefined;
    if (pass && !(pass.isRepeating && entry.beatInPass)) {
      const passStart = pass.start;
      const most = now.openSleeps > passStart.openSleeps ? Infinity : now.maxBeats - passStart.maxBeats;
      entry.beatInPass = hull(entry.beatInPass, ordered(now.minBeats - passStart.minBeats, most));
    }
    return entry;
  }

  leave(entry: Entry, before: Elapsed, after: Elapsed): void {
    const open = after.openSleeps > before.openSleeps || after.syncs > before.syncs ? Infinity : 0;
    entry.duration = hull(entry.duration, ordered(after.min - before.min, after.max - before.max + open));
    entry.durationBeats = hull(
      entry.durationBeats,
      ordered(after.minBeats - before.minBeats, after.maxBeats - before.maxBeats + open),
    );
  }

  has(line: number): boolean {
    return this.entries.has(line);
  }

  /** Lines that were skipped may take any time. */
  addSkipped(lines: readonly number[]): void {
    const open = bounds(0, Infinity);
    for (const line of lines)
      if (!this.has(line)) this.entries.set(line, { statement: this, bit: 0n, duration: open, durationBeats: open });
  }

  /** Lines that may run where the graphs do not show them. */
  addUnfollowed(lines: readonly number[]): void {
    this.addSkipped(lines);
    for (const line of lines) this.entries.get(line)!.isUnfollowed = true;
  }

  facts(): LineFacts[] {
    return [...this.entries].map(([line, { duration, durationBeats, beatInPass, isEndless, isUnfollowed }]) => {
      const otherwise = isEndless ? { min: null, max: null } : { min: 0, max: 0 };
      return {
        line,
        duration: duration ?? otherwise,
        durationBeats: durationBeats ?? otherwise,
        ...(beatInPass && { beatInPass }),
        ...(isUnfollowed && { isUnfollowed }),
      };
    });
  }
}

const ordered = (min: number, max: number): Bounds => bounds(Math.min(min, max), Math.max(min, max));
