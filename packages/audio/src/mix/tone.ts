// The filters of Sonic Pi's main mixer, which take out what a loudspeaker cannot play.
import { SAMPLE_RATE } from '@tutti/time';
import { BLOCK_FRAMES } from '../base/block.ts';

interface Biquad {
  gain: number;
  /** The middle term of the numerator: 2 for a low-pass, -2 for a high-pass. */
  middle: number;
  a1: number;
  a2: number;
}

function butterworth(kind: 'low' | 'high', hertz: number): Biquad {
  // Rounded, because JavaScript engines may differ in the last digit of a tangent.
  const k = Math.fround(Math.tan((Math.PI * hertz) / SAMPLE_RATE));
  const norm = 1 / (1 + Math.SQRT2 * k + k * k);
  return {
    gain: kind === 'low' ? k * k * norm : norm,
    middle: kind === 'low' ? 2 : -2,
    a1: 2 * (k * k - 1) * norm,
    a2: (1 - Math.SQRT2 * k + k * k) * norm,
  };
}

/** Notes 22 and 135.5, and two fixed ones. */
const A = butterworth('high', 29.135);
const B = butterworth('low', 20_495);
const C = butterworth('high', 10);
const D = butterworth('low', 20_500);
const DC_LEAK = 0.995;

/** State below this is cleared, so that silence becomes exact. */
const NOTHING = 1e-9;

/** One side's filters. */
export class ToneFilters {
  /** Two past values for each section, and one for the leak of DC. */
  private readonly state = new Float64Array(9);
  atRest = true;

  /** Filters one side of a block in place. The sections share a loop, where the processor can overlap them. */
  filter(block: Float32Array, start: number): void {
    const { state } = this;
    // Read one by one: numbers that come out of a destructuring are boxed, which makes this loop several times slower.
    let a1 = state[0]!;
    let a2 = state[1]!;
    let b1 = state[2]!;
    let b2 = state[3]!;
    let c1 = state[4]!;
    let c2 = state[5]!;
    let d1 = state[6]!;
    let d2 = state[7]!;
    let leak = state[8]!;
    for (let index = start; index < start + BLOCK_FRAMES; index++) {
      const a0 = block[index]! - A.a2 * a2 - A.a1 * a1;
      const b0 = A.gain * (a0 + A.middle * a1 + a2) - B.a2 * b2 - B.a1 * b1;
      const c0 = B.gain * (b0 + B.middle * b1 + b2) - C.a2 * c2 - C.a1 * c1;
      const d0 = C.gain * (c0 + C.middle * c1 + c2) - D.a2 * d2 - D.a1 * d1;
      const leaked = D.gain * (d0 + D.middle * d1 + d2) + DC_LEAK * leak;
      block[index] = leaked - leak;
      leak = leaked;
      a2 = a1;
      a1 = a0;
      b2 = b1;
      b1 = b0;
      c2 = c1;
      c1 = c0;
      d2 = d1;
      d1 = d0;
    }
    state.set([a1, a2, b1, b2, c1, c2, d1, d2, leak]);
    this.atRest = state.every((value) => Math.abs(value) < NOTHING);
    if (this.atRest) state.fill(0);
  }
}
