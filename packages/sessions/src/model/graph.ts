// The session graph: what each thread of a part can do, in order, with all values worked out or given up on.
import type { Diagnostic, SyncRule, TextRange } from '@tutti/protocol';
import type { Doubt } from './doubts.ts';
import type { Span } from './results.ts';

/** Seconds or beats. A null `max` has no bound. */
export interface Bounds {
  min: number;
  max: number | null;
}

export interface Sleep extends Bounds {
  kind: 'sleep';
  beats: Bounds;
  /** A denominator in which both ends are whole, if there is one. */
  grain: number | null;
  /** Every length between the ends really comes up. */
  byChance?: boolean;
  /** It lasts until someone plays a keyboard. */
  keyboard?: string;
}

/** `text` is null when the name could not be worked out. */
export interface Sync extends TextRange {
  kind: 'sync';
  text: string | null;
  isSymbol: boolean;
  part?: string;
  /** Where the name is written, if it is written out. */
  nameRange?: TextRange;
  /** Seconds a beat. */
  beatLength: number;
  /** It is a `sync:` opt. */
  opens?: boolean;
}

export type Action =
  | Sleep
  | Sync
  /** A null path could be any. `own` is a live loop's own cue. */
  | { kind: 'cue'; path: string | null; own?: boolean }
  | { kind: 'spawn'; thread: number }
  | {
      kind: 'sound';
      sound: 'synth' | 'sample' | 'midi';
      name?: string;
      /** Seconds that it sounds for, where its envelope is written out. */
      lasts?: number;
      /** Seconds from now, for a tile's note. */ after?: number;
    }
  /** Actual time only. */
  | ({ kind: 'busy' } & Bounds)
  /** The start of a pass of the loop that is written at `loop`. */
  | { kind: 'pass'; loop: number; beatLength: number }
  /** By chance, every branch really comes up. Otherwise the analysis just cannot tell which is taken. */
  | { kind: 'fork'; byChance: boolean; reads?: string }
  /** It opens a branch of a fork that `reads`: the one that is taken when that shared variable has this value. */
  | { kind: 'holds'; value: number }
  /** It gives a shared variable one of these values. */
  | { kind: 'write'; key: string; values: number[]; byChance: boolean }
  /** `opaque` is code that could not be followed, and may do anything. `line` is a line's first statement. */
  | { kind: 'line' | 'join' | 'opaque' | 'end' };

/** Steps are numbered so that only the edge that closes a loop leads to an earlier one. */
export type Step = Action & { line: number; next: number[] };

export interface ThreadGraph {
  /** A `helper` is started by `at` and the like. An `aside` is code that runs out of time, as in `time_warp`. */
  kind: 'main' | 'live_loop' | 'in_thread' | 'helper' | 'aside';
  name: string | null;
  /** Where its block is written. */
  from: number;
  line: number;
  lastLine: number;
  parent: number | null;
  /** Its body is replaced while it plays, so its steps are only part of the truth. */
  redefined?: boolean;
  /** An aside that really sounds at its own time. */
  isWarp?: boolean;
  /** It starts at step 0. It has none if it is never started. */
  steps: Step[];
}

export interface LineFacts {
  line: number;
  duration: Span;
  durationBeats: Span;
  beatInPass?: Span;
  /** It may also run, at any time, as part of code that is not followed. */
  isUnfollowed?: boolean;
}

/** A variable or `set` key that threads share, and that only ever has a few values. Each value is known by its number, and the first is 0. */
export interface SharedVariable {
  key: string;
  /** `get` sees writes in the order of the threads, and a variable in the order of their turns. */
  isSetKey: boolean;
}

/** Why a line that sends a cue never runs. */
export type UnsentCause =
  { kind: 'uncalled'; name: string } | { kind: 'endlessLoop' | 'fixedSeed'; line: number } | { kind: 'untaken' };

/** How a part bears on the room's tempo, and the room's tempo on it. */
export interface TempoUse {
  /** What it sets the tempo to at the very start, or null if it does so in any other way. */
  sets?: number | null;
  /** Which of its sleeps follow the room. With `unclear`, their beats depend on the tempo too. */
  follows: 'all' | 'some' | 'none' | 'unclear';
}

/** All that a room's analysis needs of one part. It is plain data, and depends on the options that it was made with. */
export interface Outline {
  text: string;
  /** The rule that the text pins. */
  rule: SyncRule | null;
  /** Thread 0 is the main one, and a parent comes before its children. */
  threads: ThreadGraph[];
  lines: LineFacts[];
  /** The names that it listens for and that its own text could send. */
  ownNames: string[];
  /** Whether its text has anything that could wait for a cue. */
  listens: boolean;
  /** False if some of its code could not be followed. */
  isComplete: boolean;
  /** The first such code. */
  blindSpot?: Doubt;
  /** The line of a `use_sync_rule` that changes the rule while it plays. */
  ruleChangesAt?: number;
  shared?: SharedVariable[];
  tempo?: TempoUse;
  /** Where it works values out from the room's tempo: its outline for a room in which a classmate changes that. */
  ifTempoVaries?: Outline;
  /** Those of `ownNames` that no run sends: where the text would, or 0 if it works the name out, and why it does not. */
  cueSites?: { name: string; line: number; cause?: UnsentCause }[];
  /** It sets its own schedule-ahead time. */
  setsLead?: boolean;
  diagnostics: Diagnostic[];
}

export const upper = ({ max }: Bounds | Span): number => max ?? Infinity;

export const bounds = (min: number, max: number): Bounds => ({ min, max: max === Infinity ? null : max });

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

export const lcm = (a: number, b: number): number => (Number.isFinite(a * b) ? (a / gcd(a, b)) * b : Infinity);

/** Whether a cue is written as one. A type leaves out a live loop's own cue, and a `set`, unless someone listens. */
export const isExplicit = ({ own, path }: { own?: boolean; path: string | null }): boolean =>
  !own && !path?.startsWith('/set/');
