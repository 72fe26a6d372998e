import type { Fraction } from '@tutti/time';

/** A thread's line of descent: its group, its root, then which child it is at each fork. */
export type ThreadPath = readonly number[];

/** Where something stands in the one order of all that happens. */
export interface Place {
  readonly time: Fraction;
  /** Lower comes first within an instant. */
  readonly priority: number;
  readonly path: ThreadPath;
  /** How many cues its thread had sent before. */
  readonly count: number;
}

/** A parent comes before its children, and children in the order of their starting. */
export function comparePaths(a: ThreadPath, b: ThreadPath): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let depth = 0; depth < shared; depth++) {
    if (a[depth] !== b[depth]) return a[depth]! - b[depth]!;
  }
  return a.length - b.length;
}

export const comparePlaces = (a: Place, b: Place): number =>
  a.time.compare(b.time) || a.priority - b.priority || comparePaths(a.path, b.path) || a.count - b.count;

/** The order in which the `together` rule takes cues: priority plays no part. */
export const compareIgnoringPriority = (a: Place, b: Place): number =>
  a.time.compare(b.time) || comparePaths(a.path, b.path) || a.count - b.count;
