import { BLOCK_FRAMES } from '../base/block.ts';
import { CEILING, Limiter } from './limiter.ts';
import { STEM_UNIT } from './stem.ts';

/** Sonic Pi's gains at its usual volume: 0.3 in a run's mixer, then 0.32 and 6 in the main one. */
const SONIC_PI_GAIN = 0.3 * 0.32 * 6;

/** A fader crosses its whole range in 21 ms. */
const LEVEL_STEP = 1 / 8;

/** A part's strip on the mixer: Sonic Pi's gain, a limiter, then the teacher's fader. */
export class Channel {
  private readonly limiter = new Limiter(CEILING / SONIC_PI_GAIN);

  constructor(private level: number) {}

  get atRest(): boolean {
    return this.limiter.atRest;
  }

  /** Takes a block, and adds the one before it to `stem` at `start`. False if the block held NaN or an infinity. */
  mix(block: Float32Array, level: number, stem: Int32Array, start: number): boolean {
    const { limiter } = this;
    const finite = limiter.push(block);
    const from = limiter.from * this.level * SONIC_PI_GAIN * STEM_UNIT;
    this.level = Math.max(this.level - LEVEL_STEP, Math.min(level, this.level + LEVEL_STEP));
    const to = limiter.to * this.level * SONIC_PI_GAIN * STEM_UNIT;
    if (limiter.duePeak * Math.max(from, to) < 1) return finite;

    const { due } = limiter;
    const slope = (to - from) / BLOCK_FRAMES;
    for (let left = 0; left < BLOCK_FRAMES; left++) {
      const right = BLOCK_FRAMES + left;
      const gain = from + slope * left;
      stem[start + left]! += (due[left]! * gain) | 0;
      stem[start + right]! += (due[right]! * gain) | 0;
    }
    return finite;
  }
}
