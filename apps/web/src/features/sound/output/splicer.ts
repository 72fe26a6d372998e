import { SAMPLE_RATE } from '@tutti/time';
import type { Chunk } from './chunks.ts';

/** Two sounds further apart than this are heard as two. */
export const IN_TIME_SECONDS = 0.01;

/** An error begins to be mended past the first, and is mended down to the second. */
const TOLERATED_FRAMES = 0.0007 * SAMPLE_RATE;
const SETTLED_FRAMES = 0.0001 * SAMPLE_RATE;
const HURRY_FRAMES = 0.003 * SAMPLE_RATE;
/** Past this, a jump is less harmful than seconds out of time. */
const JUMP_FRAMES = 0.025 * SAMPLE_RATE;
/** A frame is gained or lost over this many, which bends the pitch by 7 cents for 5 ms. */
const FRAMES_PER_SLIP = 256;

/** Where a chunk goes on the sound card's clock, in whole frames: any other start would blur its edges. */
export interface Splice {
  start: number;
  /** Frames to cut from its front, because their time has gone. */
  skip: number;
  /** Frames to add to its length, or with a minus sign to take off it. */
  slip: number;
}

/** What became of a chunk. */
export interface SpliceReport {
  late: boolean;
  silent: boolean;
  inTime: boolean;
}

/** Lays chunks end to end, while keeping them on the room's time as the sound card's clock drifts from it. */
export class Splicer {
  private end: number | undefined;
  private mending = false;

  /** Gives no splice if there is nothing to play. After silence, the next chunk can start exactly where it should. */
  take(
    { left: { length }, silent }: Chunk,
    wanted: number,
    earliest: number,
  ): { splice?: Splice; report: SpliceReport } {
    if (silent) {
      this.end = undefined;
      return { report: { late: wanted < earliest, silent, inTime: true } };
    }
    const splice = this.place(length, wanted, earliest);
    const start = splice.start - splice.skip;
    const inTime = Math.abs(start - wanted) <= IN_TIME_SECONDS * SAMPLE_RATE;
    return { splice: splice.skip < length ? splice : undefined, report: { late: start < earliest, silent, inTime } };
  }

  /** `wanted` is where the room's time puts the chunk, and `earliest` the first frame that can still be played. */
  place(length: number, wanted: number, earliest: number): Splice {
    const error = this.end === undefined ? Infinity : wanted - this.end;
    const follows = this.end !== undefined && Math.abs(error) <= JUMP_FRAMES && this.end >= earliest;
    const start = follows ? (this.end ?? 0) : Math.round(wanted);
    const free = Math.max(Math.ceil(earliest), this.end ?? -Infinity);
    const skip = Math.min(length, Math.max(0, free - start));

    this.mending = follows && Math.abs(error) > (this.mending ? SETTLED_FRAMES : TOLERATED_FRAMES);
    const pace = Math.abs(error) > HURRY_FRAMES ? Math.floor(length / FRAMES_PER_SLIP) : 1;
    const slip = this.mending ? Math.sign(error) * pace : 0;
    if (skip < length) this.end = start + length + slip;
    return { start: start + skip, skip, slip };
  }
}

/** A chunk's samples as they are to be played. Only the last few are touched by a slip. */
export function spliced(samples: Float32Array<ArrayBuffer>, { skip, slip }: Splice): Float32Array<ArrayBuffer> {
  if (slip === 0) return samples.subarray(skip);
  const span = Math.abs(slip) * FRAMES_PER_SLIP - 1;
  const kept = samples.length - 1 - span;
  const result = new Float32Array(samples.length + slip);
  result.set(samples.subarray(0, kept + 1));
  for (let step = 1; step <= span + slip; step++) {
    const position = kept + (step * span) / (span + slip);
    const index = Math.floor(position);
    const before = samples[index] ?? 0;
    result[kept + step] = before + ((samples[index + 1] ?? before) - before) * (position - index);
  }
  return result;
}
