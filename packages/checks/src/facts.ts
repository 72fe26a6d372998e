import type { Diagnostic, RoomEvent, SampleEvent, SynthEvent } from '@tutti/protocol';
import type { Message } from '@tutti/words';

/** What is known of any piece of music, from its analysis and from running it. */
export interface Facts {
  /** Why it does not play through, if it does not. */
  mistake: Message | null;
  /** By the time system, in seconds. No end is both null, and unknown is `max` null. */
  expected: { min: number | null; max: number | null };
  /** By running it. Null if it was still going when the run ended. */
  seconds: number | null;
  /** Null if the code cannot be read. */
  lines: number | null;
  /** Different synths and samples heard before the longest length is up. */
  sounds: number;
  /** Those of them that are the class's own. */
  ownSamples: string[];
  pupils: number;
}

/** What a program did in its first bars, at 60 bpm unless it set a tempo. */
export interface Heard {
  events: RoomEvent[];
  notes: SynthEvent[];
  samples: SampleEvent[];
  /** Notes and samples together, in order. */
  sounds: (SynthEvent | SampleEvent)[];
}

/** How long a program is listened to. */
export const HEARD_SECONDS = 32;

/** What is also known of one program that can be played again. */
export interface ProgramFacts extends Facts {
  heard: Heard;
  /** The error that stopped the program, or one of its threads. */
  error: Diagnostic | undefined;
  /** Whether it plays something else without its loops, without its functions, or with other random choices. */
  needsLoop: boolean;
  needsFunction: boolean;
  needsChance: boolean;
  /** A line at which it may wait for ever, or `unknown` if the analyser cannot tell. */
  waitsForEver: number | 'unknown' | null;
}
