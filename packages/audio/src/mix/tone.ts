// The filters of Sonic Pi's main mixer, which take out what a loudspeaker cannot play.
import { SAMPLE_RATE } from '@tutti/protocol';
import { BLOCK_FRAMES } from '../block.ts';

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
const SECTIONS = [
  butterworth('high', 29.135),
  butterworth('low', 20_495),
  butterworth('high', 10),
  butterworth('low', 20_500),
] as const;
const DC_LEAK = 0.995;

/** State below this is cleared, so that silence becomes exact. */
const NOTHING = 1e-9;

/** One side's filters. */
export class Tone {
  private readonly state = new Float64Array(2 * SECTIONS.length + 1);
  atRest = true;

  /** Filters one side of a block in place. The sections share a loop, where the processor can overlap them. */
  filter(block: Float32Array, start: number): void {
    const { state } = this;
    const [a, b, c, d] = SECTIONS;
    let [a1 = 0, a2 = 0, b1 = 0, b2 = 0, c1 = 0, c2 = 0, d1 = 0, d2 = 0, leak = 0] = state;
    for (let index = start; index < start + BLOCK_FRAMES; index++) {
      const a0 = block[index]! - a.a2 * a2 - a.a1 * a1;
      const b0 = a.gain * (a0 + a.middle * a1 + a2) - b.a2 * b2 - b.a1 * b1;
      const c0 = b.gain * (b0 + b.middle * b1 + b2) - c.a2 * c2 - c.a1 * c1;
      const d0 = c.gain * (c0 + c.middle * c1 + c2) - d.a2 * d2 - d.a1 * d1;
      const leaked = d.gain * (d0 + d.middle * d1 + d2) + DC_LEAK * leak;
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
