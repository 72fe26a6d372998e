import { BLOCK_FRAMES, BLOCK_VALUES } from '../base/block.ts';

/** Full scale in a stem. 512 channels at their ceiling still fit in 32 bits. */
export const STEM_UNIT = 2 ** 22;

/**
 * The sum of some parts' channels. It is kept in whole numbers, whose sum does not depend on their order, so that
 * parts can be rendered apart, in any grouping, and still give the same samples.
 */
export interface Stem {
  /** Stereo blocks, one after another. */
  values: Int32Array<ArrayBuffer>;
  /** For each block, how many of those parts are playing. */
  playing: Uint16Array<ArrayBuffer>;
}

export function emptyStem(frames: number): Stem {
  const blocks = frames / BLOCK_FRAMES;
  if (!Number.isInteger(blocks) || blocks < 0) {
    throw new RangeError(
      `Sound is rendered in blocks of ${BLOCK_FRAMES} frames, and ${frames} is no multiple of that.`,
    );
  }
  return { values: new Int32Array(blocks * BLOCK_VALUES), playing: new Uint16Array(blocks) };
}

/** Adds `other`, which is as long, to `stem`. */
export function addStem(stem: Stem, other: Stem): Stem {
  for (let index = 0; index < stem.values.length; index++) stem.values[index]! += other.values[index]!;
  for (let index = 0; index < stem.playing.length; index++) stem.playing[index]! += other.playing[index]!;
  return stem;
}
