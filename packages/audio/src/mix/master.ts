import { BLOCK_FRAMES, BLOCK_VALUES } from '../base/block.ts';
import { CEILING, Limiter } from './limiter.ts';
import { STEM_UNIT, type Stem } from './stem.ts';
import { ToneFilters } from './tone.ts';

/** A channel's limiter and the safety limiter each look one block ahead. */
export const OUTPUT_DELAY_FRAMES = 2 * BLOCK_FRAMES;

/** The gain's change in a block: it makes way for a new part within 50 ms, and takes seconds to come back. */
const GAIN_FALL = 1 / 64;
const GAIN_RISE = 1 / 2048;

export interface Stereo {
  left: Float32Array<ArrayBuffer>;
  right: Float32Array<ArrayBuffer>;
}

/** From the sum of the channels to the output: the master gain, Sonic Pi's filters and the safety limiter. */
export class Master {
  private readonly tones = [new ToneFilters(), new ToneFilters()] as const;
  private readonly limiter = new Limiter(CEILING);
  private readonly block = new Float32Array(BLOCK_VALUES);
  private gain = 1;
  private playing = 0;

  process({ values, playing }: Stem): Stereo {
    const frames = playing.length * BLOCK_FRAMES;
    const output = { left: new Float32Array(frames), right: new Float32Array(frames) };
    const [leftTone, rightTone] = this.tones;
    playing.forEach((parts, index) => {
      const sounds = this.applyGain(values, index * BLOCK_VALUES, parts);
      if (!sounds && leftTone.atRest && rightTone.atRest && this.limiter.atRest) return;
      leftTone.filter(this.block, 0);
      rightTone.filter(this.block, BLOCK_FRAMES);
      this.limit(output, index * BLOCK_FRAMES);
    });
    return output;
  }

  /** Fills the block, and says whether it holds any sound. */
  private applyGain(values: Int32Array, start: number, parts: number): boolean {
    // Unrelated sounds add up in power, so this keeps the room about as loud as one part.
    const target = 1 / Math.sqrt(Math.max(parts, 1));
    const from = this.playing === 0 && parts > 0 ? target : this.gain;
    this.gain = Math.max(from - GAIN_FALL, Math.min(target, from + GAIN_RISE));
    this.playing = parts;

    const { block } = this;
    const slope = (this.gain - from) / BLOCK_FRAMES;
    let bits = 0;
    for (let left = 0; left < BLOCK_FRAMES; left++) {
      const right = BLOCK_FRAMES + left;
      const gain = (from + slope * left) / STEM_UNIT;
      bits |= values[start + left]! | values[start + right]!;
      block[left] = values[start + left]! * gain;
      block[right] = values[start + right]! * gain;
    }
    return bits !== 0;
  }

  private limit({ left, right }: Stereo, start: number): void {
    this.limiter.push(this.block);
    const { due, from, to } = this.limiter;
    const slope = (to - from) / BLOCK_FRAMES;
    for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
      const gain = from + slope * frame;
      left[start + frame] = due[frame]! * gain;
      right[start + frame] = due[BLOCK_FRAMES + frame]! * gain;
    }
  }
}
