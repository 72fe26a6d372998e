import { TICK_SECONDS } from './metronome.ts';

export const TAPS_WANTED = 8;
export const SPEAKER_DELAY_MS = { min: -100, max: 400, step: 5 };

/** Nobody is on the beat at once. */
const WARM_UP_TAPS = 2;
/** People tap a little early, so a tap may come this long before its tick. */
const EARLIEST_SECONDS = 0.2;
/** Taps that typically stray further from their middle were not made along with the ticks. */
const STEADY_SECONDS = 0.05;
/** Below this, a child's tapping says less than the browser's own figure. */
const NOTICEABLE_MS = 45;

const median = (values: number[]): number => {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2;
};

/**
 * The speaker's delay in milliseconds, from the room times of taps along with the metronome, and the delay that was set
 * while they were made. Undefined if they were too uneven to tell.
 */
export function delayFromTaps(taps: number[], setMs: number): number | undefined {
  const delays = taps
    .slice(WARM_UP_TAPS)
    .map((t) => ((t + setMs / 1000 + EARLIEST_SECONDS) % TICK_SECONDS) - EARLIEST_SECONDS);
  const middle = median(delays);
  if (median(delays.map((delay) => Math.abs(delay - middle))) > STEADY_SECONDS) return undefined;
  const { max, step } = SPEAKER_DELAY_MS;
  const ms = Math.round((1000 * middle) / step) * step;
  return ms < NOTICEABLE_MS ? 0 : Math.min(ms, max);
}
