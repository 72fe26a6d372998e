import { bounds, upper, type Bounds, type LineFacts } from '../graph.ts';
import type { Clock } from './path.ts';

const hull = (a: Bounds | undefined, b: Bounds): Bounds =>
  a ? bounds(Math.min(a.min, b.min), Math.max(upper(a), upper(b))) : b;

interface Entry {
  /** Where the line's first statement begins. */
  statement: object;
  duration?: Bounds;
  durationBeats?: Bounds;
  beatInPass?: Bounds;
  isEndless?: boolean;
}

/** How long each line's first statement takes, over all the times that it is read. */
export class LineLog {
  /** False once some code was skipped, which may have reached any function's lines. */
  areComplete = true;
  private readonly entries = new Map<number, Entry>();

  /** Gives the line's entry if this statement is its first. */
  enter(line: number, statement: object, now: Clock, passStart: Clock | undefined): Entry | undefined {
    let entry = this.entries.get(line);
    if (!entry) this.entries.set(line, (entry = { statement }));
    if (entry.statement !== statement) return undefined;
    if (passStart) {
      const most = now.openSleeps > passStart.openSleeps ? Infinity : now.maxBeats - passStart.maxBeats;
      entry.beatInPass = hull(entry.beatInPass, ordered(now.minBeats - passStart.minBeats, most));
    }
    return entry;
  }

  leave(entry: Entry, before: Clock, after: Clock): void {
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

  facts(): LineFacts[] {
    return [...this.entries].map(([line, { duration, durationBeats, beatInPass, isEndless }]) => {
      const otherwise = isEndless ? { min: null, max: null } : { min: 0, max: 0 };
      return {
        line,
        duration: duration ?? otherwise,
        durationBeats: durationBeats ?? otherwise,
        ...(beatInPass && { beatInPass }),
      };
    });
  }
}

const ordered = (min: number, max: number): Bounds => bounds(Math.min(min, max), Math.max(min, max));
