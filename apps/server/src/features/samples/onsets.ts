import type { Recording } from '@tutti/audio';

const HOP_SECONDS = 0.0025;
/** The hops before and after a moment whose energies are compared. Each side spans a cycle of a low note. */
const [BEFORE, AFTER] = [12, 8];
/** A hit multiplies the energy of the whole sound, or of its treble, by this much. */
const RISE = 2.5;
/** Sound this far below the loudest, 40 dB, is background. */
const FLOOR = 1e-4;
const CLOSEST_HOPS = 24;
const MOST_ONSETS = 500;

/** Each hop's energy: of the sound, and of its differences, which favour the treble. */
function energies({ channels }: Recording, hop: number): Float64Array[] {
  const count = Math.ceil(channels[0]!.length / hop);
  const [whole, treble] = [new Float64Array(count), new Float64Array(count)];
  for (const values of channels) {
    for (let frame = 0; frame < values.length; frame++) {
      const index = Math.floor(frame / hop);
      whole[index]! += values[frame]! ** 2;
      treble[index]! += (values[frame]! - (values[frame - 1] ?? 0)) ** 2;
    }
  }
  return [whole, treble];
}

/** For each hop, the factor by which the energy rises there. */
function rises(energy: Float64Array): Float64Array {
  const floor = FLOOR * energy.reduce((most, value) => Math.max(most, value), Number.EPSILON);
  const mean = (from: number, count: number): number =>
    energy.subarray(Math.max(0, from), from + count).reduce((sum, value) => sum + value, 0) / count;
  return energy.map((_, index) => mean(index, AFTER) / (mean(index - BEFORE, BEFORE) + floor));
}

/** The seconds at which `onset:` finds a hit: where the sound's energy rises most steeply. */
export function findOnsets(recording: Recording): number[] {
  const hop = Math.round(recording.rate * HOP_SECONDS);
  const [whole, treble] = energies(recording, hop).map(rises) as [Float64Array, Float64Array];
  const rise = whole.map((value, index) => Math.max(value, treble[index]!));
  const hits: number[] = [];
  rise.forEach((value, index) => {
    if (value < RISE || index - (hits.at(-1) ?? -Infinity) < CLOSEST_HOPS) return;
    const near = rise.subarray(Math.max(0, index - CLOSEST_HOPS), index + CLOSEST_HOPS);
    if (near.every((other) => other <= value)) hits.push(index);
  });
  const seconds = hits.slice(0, MOST_ONSETS).map((index) => Number(((index * hop) / recording.rate).toFixed(6)));
  return seconds.length > 0 ? seconds : [0];
}
