import type { AudioProblem } from '@tutti/audio';
import type { PartId, SoundEvent, SoundNeeds } from '@tutti/protocol';

/** Chunks lie on this grid from room frame 0, so that every browser makes the same ones. */
export const CHUNK_FRAMES = 1024;

/** While keys are played in practice, chunks may be cut this short. */
export const PROMPT_FRAMES = 256;

export interface Chunk {
  frame: number;
  left: Float32Array<ArrayBuffer>;
  right: Float32Array<ArrayBuffer>;
  silent: boolean;
}

export type ToRenderer =
  /** Forgets what was playing, and carries on from a frame with what sounds then. */
  | { type: 'restart'; frame: number; events: SoundEvent[] }
  | { type: 'events'; events: SoundEvent[] }
  | { type: 'pace'; prompt: boolean }
  | { type: 'audible'; parts: PartId[] | 'all' }
  | { type: 'preload'; request: number; needs: Partial<SoundNeeds> }
  /** Frames before `from` that have not been rendered are skipped. */
  | { type: 'render'; from: number; until: number };

export type FromRenderer =
  /** The worker keeps the beat, because a page's own timers slow down when its tab is hidden. */
  | { type: 'tick' }
  | { type: 'ready' }
  | { type: 'failed'; message: string }
  | { type: 'problem'; problem: AudioProblem }
  | { type: 'preloaded'; request: number }
  | { type: 'rendered'; chunks: Chunk[]; busySeconds: number; dropped: number };
