// What the analyser answers: plain data, safe for JSON and for structured cloning.
import type { Diagnostic, SyncRule } from '@tutti/protocol';

/** Exact when `min` equals `max`. "No end" has both null; "unknown" has only `max` null. */
export interface Span {
  min: number | null;
  max: number | null;
}

export type Verdict = 'ok' | 'deadlock' | 'may-deadlock' | 'unknown' | 'error';

export interface AnalysisOptions {
  /** The room's tempo, 60 by default. */
  bpm?: number;
  /** Beats in a bar, 4 by default. */
  barLength?: number;
  /** `together` by default. A `use_sync_rule` in the text overrides it. */
  syncRule?: SyncRule;
  /** Makes it an error not to be strictly typable. */
  strict?: boolean;
  /** Whether there is a `:beat` and a `:bar` to sync on. There is by default. */
  roomCues?: boolean;
  /** The teacher has locked the tempo, so that `use_bpm` and its kin change nothing. */
  tempoLock?: boolean;
  /** Seconds from a sound's code to when it is heard, 0.5 by default. */
  scheduleAhead?: number;
  /** Whether `set_link_bpm!` changes the tempo. It does by default, though never in a live room. */
  codeSetsTempo?: boolean;
  /** Describes a sample that is not built in. */
  sampleInfo?: (name: string) => { seconds: number } | undefined;
}

/** Spans are in seconds unless their name says beats. Beats are those of the thread's own tempo. */
export interface LineTiming {
  line: number;
  /** When its first statement is first reached, from the start of the run. */
  start: Span;
  startBeats: Span;
  /** How long that statement takes. With a `sync` in it, `max` is null. */
  duration: Span;
  durationBeats: Span;
  /** Inside a loop or function: beats from the start of the pass or call until its first time there, without waits at a `sync`. */
  beatInPass?: Span;
}

/** Something that a thread does early in one possible run. */
export interface Moment {
  kind: 'synth' | 'sample' | 'midi' | 'cue' | 'wait' | 'pass';
  t: number;
  line: number;
  /** A sample's name, a note, or a cue as code writes it (`:drums`). */
  name?: string;
  /** Seconds that a note sounds for, where its envelope is written out in numbers. */
  lasts?: number;
  /** When a wait ends, or null if it never does. */
  until?: number | null;
}

export interface ThreadTiming {
  /** P0, P1, ... as in the types. */
  id: string;
  /** Its name without the colon, or null for a nameless `in_thread`. */
  name: string | null;
  kind: 'live_loop' | 'in_thread' | 'main';
  line: number;
  lastLine: number;
  /** From one pass to the next once the piece has settled, waiting included. Null if it has no loop. */
  period: Span | null;
  periodBeats: Span | null;
  /** When it gets past its `delay:`, its `sync:` and a `sync` that opens its first pass. Both null if it never does. */
  enters: Span;
  entersBeats: Span;
  /** In the report's notation, which leaves out a recursion that spans the whole type. */
  localType: string;
  /** The same in full: `μX.A:(P0P1)!.time.X`. */
  recursiveType?: string;
  /** The same, with the seconds that each time node lasts: `A:(P0P1)!.time(0.5)`. */
  timedType?: string;
  /** In order, over the first `horizon` seconds, and bounded in number. */
  moments: Moment[];
}

/** One end of a message. `thread` is a ThreadTiming's `id`, `main`, or `room` for `:beat` and `:bar`. */
export interface Party {
  thread: string;
  line: number;
  /** Set when it is in another part of the room. */
  part?: string;
}

/** A cue that ends a `sync`, or with `from` null a wait that is never answered. */
export interface CueMessage {
  from: Party | null;
  to: Party;
  /** As code writes it: `:drums`. */
  cue: string;
  /** When the wait began, and when it ended. */
  since: number;
  t: number | null;
}

/** One step of a run that ends in a deadlock. A cue that nobody hears has no `to`, and a wait that never ends no `from`. */
export interface WitnessStep extends Omit<CueMessage, 'to'> {
  to: Party | null;
  /** For a wait that never ends: the lines of this part that would have sent its cue. */
  unsentAt?: number[];
}

/** A run that ends in a deadlock. */
export interface Witness {
  /** The lines of the `sync`s that wait for ever at its end. */
  lines: number[];
  /** In order. Those of a long run are only its last. */
  steps: WitnessStep[];
  /** How many steps came before these. */
  skipped: number;
}

export interface Analysis {
  verdict: Verdict;
  /** The rule that it was analysed under. */
  syncRule: SyncRule;
  length: Span;
  /** In beats of the room's tempo. */
  lengthBeats: Span;
  actualLength: Span;
  /** In the order of the text. A line that is never reached has no entry. */
  lines: LineTiming[];
  /** Live loops and `in_thread` blocks, in the order of the text. */
  threads: ThreadTiming[];
  /** The code outside them. Its `id` is `main`. */
  main: ThreadTiming;
  /** Seconds that `moments` and `messages` cover. */
  horizon: number;
  /** The first messages of one possible run: one that deadlocks, if one was found. */
  messages: CueMessage[];
  /** For a `deadlock` or a `may-deadlock`, one for each group of threads that gets stuck. Version 1 has none. */
  witnesses?: Witness[];
  /** For the verdict `unknown`. `reason` is English and goes on from "because". The `cannot-tell` diagnostic words it. */
  unknown?: { line: number; reason: string };
  globalType: string | null;
  /** The same in full: with its recursion, the name of each cue, and the cues that nobody hears. Null if it is too long. */
  recursiveGlobalType?: string | null;
  strictlyTypable: boolean;
  /** In the order of the text, with those of `checkProgram`. */
  diagnostics: Diagnostic[];
}

/** A part that has a `sync` which only another part answers. */
export interface Dependency {
  listener: string;
  sender: string;
  cue: string;
  line: number;
}

export interface RoomAnalysis {
  verdict: Verdict;
  /** In the order given. */
  parts: { id: string; analysis: Analysis }[];
  waits: Dependency[];
}
