import initialState from '../data/random-state.json' with { type: 'json' };

/** The length of Sonic Pi's random stream, after which it starts again. */
export const RANDOM_TABLE_LENGTH = 441_000;

/** The stream is this many values, ten times over. */
const PERIOD = 44_100;
const STATE_WORDS = 624;

/** The outputs of MT19937 from a given state, whose own words come out before the first twist. */
function mersenneTwister(words: readonly number[]): () => number {
  const state = Uint32Array.from(words);
  let position = 0;
  return () => {
    if (position === STATE_WORDS) {
      for (let i = 0; i < STATE_WORDS; i++) {
        const joined = (state[i]! & 0x80000000) | (state[(i + 1) % STATE_WORDS]! & 0x7fffffff);
        state[i] = state[(i + 397) % STATE_WORDS]! ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
      }
      position = 0;
    }
    let word = state[position++]!;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  };
}

let period: Float32Array | undefined;

function computePeriod(): Float32Array {
  const next = mersenneTwister(initialState);
  // Sonic Pi keeps the stream in a 16-bit sound file, hence the rounding.
  return Float32Array.from({ length: PERIOD }, () => {
    const unit = ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
    return Math.round(unit * 32767) / 32768;
  });
}

/** The entry of Sonic Pi's white random stream at a whole index, which wraps round. It lies in [0, 1). */
export function randomTableAt(index: number): number {
  period ??= computePeriod();
  return period[((index % PERIOD) + PERIOD) % PERIOD]!;
}
