import { SAMPLE_RATE } from '@tutti/time';

/** The engine renders this many frames at a time. Blocks lie on a grid that starts at room frame 0. */
export const BLOCK_FRAMES = 128;
export const BLOCK_SECONDS = BLOCK_FRAMES / SAMPLE_RATE;

/** A stereo block is the left side's frames, then the right's. */
export const BLOCK_VALUES = 2 * BLOCK_FRAMES;

export const frameAt = (seconds: number): number => Math.round(seconds * SAMPLE_RATE);
export const blockStart = (frame: number): number => Math.floor(frame / BLOCK_FRAMES) * BLOCK_FRAMES;
