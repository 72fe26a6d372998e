import type { Diagnostic } from './diagnostic.ts';
import type { PartId } from './events.ts';
import type { RoomTime } from '@tutti/time';

export type SyncRule = 'together' | 'ordered';

/** Where a new run starts when the room is already playing. */
export type Launch = 'bar' | 'beat' | 'now';

/** What a teacher can set for a room. */
export interface RoomSettings {
  bpm: number;
  /** Beats in a bar. */
  barLength: number;
  /** Seconds between a sound's virtual time and when it is heard. */
  scheduleAhead: number;
  launch: Launch;
  /** Every part follows `bpm`, whatever tempo its code sets. */
  tempoLock: boolean;
  /** The class's rule, for parts that do not choose their own. Without one it is `together`. */
  syncRule?: SyncRule;
}

export const DEFAULT_SETTINGS: RoomSettings = {
  bpm: 60,
  barLength: 4,
  scheduleAhead: 0.5,
  launch: 'bar',
  tempoLock: false,
};

/** The room's beats as they are heard, from `at` until the next grid takes over. */
export interface BeatGrid {
  at: RoomTime;
  /** The position at `at`, in bars from 0: 2.25 is the second of four beats in the third bar. */
  bar: number;
  bpm: number;
  barLength: number;
}

/** A live loop, or another thread that outlasts an instant. */
export interface ThreadStatus {
  id: number;
  /** A live loop's or a named thread's own name. */
  name?: string;
  kind: 'main' | 'thread' | 'live_loop';
  run: number;
  line: number;
  /** The `sync` that it is held at. */
  waiting?: { cue: string; line: number };
}

export interface PartStatus {
  part: PartId;
  /** When the latest run is first heard. */
  startsAt: RoomTime;
  threads: ThreadStatus[];
  /** One of them listens to the keys. */
  hearsKeys?: true;
}

/** A run that is refused leaves the part's music as it was. */
export type RunResult =
  | { started: true; run: number; startsAt: RoomTime; diagnostics: Diagnostic[] }
  | { started: false; diagnostics: Diagnostic[] };
