import type { AudioProblem } from '@tutti/audio';
import type { PartId, SoundEvent, SoundNeeds } from '@tutti/protocol';
import type { Chunk } from './output/chunks.ts';

/** Chunks lie on this grid from room frame 0, so that every browser makes the same ones. */
export const CHUNK_FRAMES = 1024;

/** While keys are played in practice, chunks may be cut this short. */
export const PROMPT_FRAMES = 256;

/** How far to render, in room time. */
export interface Advance {
  /** The first moment that can still be played. */
  earliest: number;
  until: number;
  /** Added to a room frame, it gives the frame of the sound card. */
  cardOffset: number;
  prompt: boolean;
}

export interface Rendered {
  take: number;
  chunks: Chunk[];
  busySeconds: number;
  /** In all, since the worker started. */
  dropped: number;
  /** Since the last report: whether sound was skipped, and by how many seconds events came after their frames. */
  skipped: boolean;
  lateBy: number;
}

export type ToRenderer =
  /** Forgets what was playing, and carries on from a time with what sounds then. Chunks also go to the port, if there is one. */
  | { type: 'restart'; take: number; from: number; events: SoundEvent[]; port?: MessagePort }
  | { type: 'events'; events: SoundEvent[] }
  /** A sound apart from the music, whose times count from 0. */
  | { type: 'preview'; events: SoundEvent[] }
  | { type: 'pace'; quick: boolean }
  | { type: 'audible'; parts: PartId[] | 'all' }
  | { type: 'preload'; request: number; needs: Partial<SoundNeeds> }
  | ({ type: 'advance' } & Advance);

export type FromRenderer =
  /** The worker keeps the beat, because a page's own timers slow down when its tab is hidden. */
  | { type: 'tick' }
  | { type: 'ready' }
  | { type: 'failed'; message: string }
  | { type: 'problem'; problem: AudioProblem }
  | { type: 'preloaded'; request: number }
  | { type: 'previewed'; chunk: Chunk }
  | ({ type: 'rendered' } & Rendered);
