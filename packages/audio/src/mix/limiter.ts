import { BLOCK_VALUES } from '../base/block.ts';

/** Just under -1 dBFS, with room for rounding to 16 bits. */
export const CEILING = 0.89;

/** 27 ms, a whole wave of the lowest notes, so that the gain does not follow their shape. */
const HOLD_BLOCKS = 10;

/** The share of the way back to full gain that a block makes up: a time constant of 90 ms. */
const RELEASE = 0.03;

/**
 * Holds back one block, and works out the gain at which it stays under a ceiling. The gain runs in a line from
 * `from` to `to` across the block, and is exactly 1 while the sound is quiet enough.
 */
export class Limiter {
  /** The block that is due, which is the one given before the last. */
  due = new Float32Array(BLOCK_VALUES);
  duePeak = 0;
  from = 1;
  to = 1;

  private held = new Float32Array(BLOCK_VALUES);
  private dueBits = new Int32Array(this.due.buffer);
  private heldBits = new Int32Array(this.held.buffer);
  private heldPeak = 0;
  private readonly recentPeaks = new Float64Array(HOLD_BLOCKS);
  private position = 0;

  constructor(private readonly ceiling: number) {}

  /** Takes the next block. Values that are not finite become 0, and the result says whether there were none. */
  push(block: Float32Array): boolean {
    const held = this.due;
    this.due = this.held;
    this.held = held;
    const bits = this.dueBits;
    this.dueBits = this.heldBits;
    this.heldBits = bits;
    held.set(block);
    let peak = peakOf(bits);
    const finite = peak < Infinity;
    if (!finite) {
      held.forEach((value, index) => Number.isFinite(value) || (held[index] = 0));
      peak = peakOf(bits);
    }
    this.duePeak = this.heldPeak;
    this.heldPeak = peak;
    this.recentPeaks[this.position] = peak;
    this.position = (this.position + 1) % HOLD_BLOCKS;

    let loudest = this.ceiling;
    for (let index = 0; index < HOLD_BLOCKS; index++) loudest = Math.max(loudest, this.recentPeaks[index]!);
    this.from = this.to;
    const released = this.from > 0.9999 ? 1 : this.from + (1 - this.from) * RELEASE;
    this.to = Math.min(released, this.ceiling / loudest);
    return finite;
  }

  /** Silence in would give silence out and change nothing. */
  get atRest(): boolean {
    return this.heldPeak === 0 && this.to === 1 && this.recentPeaks.every((peak) => peak <= this.ceiling);
  }
}

const scratch = new Float32Array(1);
const scratchBits = new Int32Array(scratch.buffer);

/** NaN if the block holds one. Floats without their signs sort as whole numbers do, and those need no branches. */
function peakOf(bits: Int32Array): number {
  let even = 0;
  let odd = 0;
  for (let index = 0; index < BLOCK_VALUES; index += 2) {
    even = Math.max(even, bits[index]! & 0x7fffffff);
    odd = Math.max(odd, bits[index + 1]! & 0x7fffffff);
  }
  scratchBits[0] = Math.max(even, odd);
  return scratch[0]!;
}
