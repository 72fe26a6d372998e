import { SAMPLE_RATE } from '@tutti/time';

const WINDOW = 4096;

/** In place, for a length that is a power of two. */
function fourier(real: Float64Array, imaginary: Float64Array): void {
  const { length } = real;
  for (let index = 1, mirrored = 0; index < length; index++) {
    let bit = length >> 1;
    for (; mirrored & bit; bit >>= 1) mirrored ^= bit;
    mirrored ^= bit;
    if (index < mirrored) [real[index], real[mirrored]] = [real[mirrored]!, real[index]!];
  }
  for (let half = 1; half < length; half *= 2) {
    for (let step = 0; step < half; step++) {
      const [cos, sin] = [Math.cos((Math.PI * step) / half), -Math.sin((Math.PI * step) / half)];
      for (let low = step; low < length; low += 2 * half) {
        const high = low + half;
        const [x, y] = [real[high]! * cos - imaginary[high]! * sin, real[high]! * sin + imaginary[high]! * cos];
        [real[high], imaginary[high]] = [real[low]! - x, imaginary[low]! - y];
        real[low]! += x;
        imaginary[low]! += y;
      }
    }
  }
}

/** The power in each octave from 31 Hz up, for each 85 ms of a sound. */
function octavePowers(sound: Float32Array): number[] {
  const powers: number[] = [];
  for (let start = -WINDOW / 2; start + WINDOW <= sound.length; start += WINDOW / 2) {
    const real = Float64Array.from(
      { length: WINDOW },
      (_, index) => (sound[start + index] ?? 0) * Math.sin((Math.PI * index) / WINDOW) ** 2,
    );
    const imaginary = new Float64Array(WINDOW);
    fourier(real, imaginary);
    const octaves = new Array<number>(10).fill(0);
    for (let bin = 3; bin < WINDOW / 2; bin++) {
      octaves[Math.floor(Math.log2((bin * SAMPLE_RATE) / WINDOW / 31))]! += real[bin]! ** 2 + imaginary[bin]! ** 2;
    }
    powers.push(...octaves);
  }
  return powers;
}

const decibels = (power: number): number => 10 * Math.log10(power);
const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

export interface Likeness {
  /** How much louder the sound is than the model, in dB. */
  level: number;
  /** The mean gap in dB between their octaves over time, wherever either is within 30 dB of the model's loudest. */
  spectrum: number;
}

export function likeness(sound: Float32Array, model: Float32Array): Likeness {
  const [ours, theirs] = [octavePowers(sound), octavePowers(model)];
  const floor = Math.max(...theirs) / 1000;
  const gaps = ours.flatMap((power, index) =>
    Math.max(power, theirs[index]!) > floor
      ? [Math.abs(decibels(Math.max(power, floor) / Math.max(theirs[index]!, floor)))]
      : [],
  );
  return { level: decibels(total(ours) / total(theirs)), spectrum: total(gaps) / gaps.length };
}
