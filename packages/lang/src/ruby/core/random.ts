// `Random`. A seeded one gives Ruby's own numbers; everything else draws on the thread's stream.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { argumentError } from '../model/errors.ts';
import { classMethods, functions, methods, type Call } from '../model/native.ts';
import { RObject, type RClass, type Value } from '../model/object.ts';
import { float, RRange } from '../model/values.ts';
import { asFloat, asIndex } from './arguments.ts';

interface Stream {
  fraction(): number;
  /** From 0 to `most`, both included. */
  upTo(most: number): number;
}

const WORDS = 624;

/** MT19937, seeded from an array of words as Matsumoto and Nishimura describe. */
class RRandom extends RObject implements Stream {
  private readonly state = new Uint32Array(WORDS);
  private next = WORDS;

  constructor(readonly seed: number) {
    super();
    const { state } = this;
    const size = Math.abs(seed);
    const key = size < 2 ** 32 ? [size] : [size >>> 0, Math.floor(size / 2 ** 32)];
    const spread = (at: number, factor: number): number => Math.imul(state[at - 1]! ^ (state[at - 1]! >>> 30), factor);
    state[0] = key.length === 1 ? size : 19_650_218;
    for (let at = 1; at < WORDS; at++) state[at] = spread(at, 1_812_433_253) + at;
    if (key.length === 1) return;
    for (let round = 0, at = 1; round < 2 * WORDS - 1; round++) {
      const word = round % key.length;
      state[at] =
        round < WORDS
          ? (state[at]! ^ spread(at, 1_664_525)) + key[word]! + word
          : (state[at]! ^ spread(at, 1_566_083_941)) - at;
      if (++at === WORDS) [state[0], at] = [state[WORDS - 1]!, 1];
    }
    state[0] = 0x80000000;
  }

  get cls(): RClass {
    return Core.Random;
  }

  /** Its state stands in as references, for the memory limit. */
  override contents(): Value[] {
    return new Array<Value>(WORDS / 2).fill(null);
  }

  fraction(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }

  upTo(most: number): number {
    if (most >= 2 ** 32) return Math.floor(this.fraction() * (most + 1));
    const mask = 2 ** (32 - Math.clz32(most)) - 1;
    while (most > 0) {
      const drawn = (this.word() & mask) >>> 0;
      if (drawn <= most) return drawn;
    }
    return 0;
  }

  private word(): number {
    const { state } = this;
    if (this.next === WORDS) {
      for (let at = 0; at < WORDS; at++) {
        const joined = (state[at]! & 0x80000000) | (state[(at + 1) % WORDS]! & 0x7fffffff);
        state[at] = state[(at + 397) % WORDS]! ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
      }
      this.next = 0;
    }
    let word = state[this.next++]!;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }
}

const streamOf = ({ host }: Call): Stream => ({
  fraction: () => host.random(),
  upTo: (most) => Math.floor(host.random() * (most + 1)),
});

function draw(call: Call, stream: Stream, limit: Value = null): Value {
  if (limit === null) return float(stream.fraction());
  const { first, last, exclusive } = limit instanceof RRange ? limit : new RRange(0, limit, true);
  const width = asFloat(call, last) - asFloat(call, first);
  if (!(width > 0 || (width === 0 && !exclusive))) throw argumentError(msg('rand needs some numbers to choose from.'));
  if (typeof first === 'number' && typeof last === 'number') return first + stream.upTo(width - Number(exclusive));
  return float(asFloat(call, first) + stream.fraction() * width);
}

const freshSeed = ({ host }: Call): number => Math.floor(host.random() * 2 ** 31);

const kernelRand = (call: Call, _: Value, limit?: Value): Value =>
  draw(call, streamOf(call), limit === 0 ? null : limit);

export const randomTables = [
  classMethods(Core.Random, {
    'new (0..1)': (call, _, seed = freshSeed(call)) => {
      call.spend(2000);
      return new RRandom(asIndex(call, seed));
    },
    'rand random_number (0..1)': (call, _, limit?) => draw(call, streamOf(call), limit),
    new_seed: freshSeed,
    'srand (0..1)': () => 0,
  }),
  classMethods(Core.Kernel, { 'rand (0..1)': kernelRand }),
  methods<RRandom>(Core.Random, { 'rand (0..1)': draw, seed: (_, self) => self.seed }),
  functions({
    'rand (0..1)': kernelRand,
    'srand (0..1)': () => 0,
  }),
];
