/** A seeded model of a school's devices and Wi-Fi. Times are true seconds unless they say otherwise. */

/** A number from 0 up to 1 that depends only on its arguments. */
export function noise(...keys: number[]): number {
  let hash = 0x9e3779b9;
  for (const key of keys) {
    hash = Math.imul(hash ^ key, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return (hash >>> 0) / 2 ** 32;
}

const LEAST_DELAY = 0.005;
const MOST_DELAY = 0.08;
const LOSS = 0.01;

/** One-way delays from 5 to 80 ms, from two numbers between 0 and 1. */
export const JITTERS = {
  /** Most messages are near the floor: the median is 9 ms, and one in 28 is at the cap. */
  Pareto: (u: number): number => Math.min(MOST_DELAY, LEAST_DELAY * (1 - u) ** (-1 / 1.2)),
  /** A busy access point, where few messages come near the floor: the median is 17 ms. */
  'log-normal': (u: number, v: number): number =>
    Math.min(MOST_DELAY, LEAST_DELAY + 0.012 * Math.exp(Math.sqrt(-2 * Math.log(1 - u)) * Math.cos(2 * Math.PI * v))),
};

export type Jitter = (u: number, v: number) => number;

export interface Device {
  /** What its own clock reads, to a browser's tenth of a millisecond. */
  clock(t: number): number;
  /** How long a message sent at `t` takes, or undefined if it is lost. Whoever sends at that moment gets the same. */
  delay(t: number, direction: 'up' | 'down'): number | undefined;
}

export function makeDevice(seed: number, jitter: Jitter): Device {
  const offset = 600 * noise(seed, 1);
  const rate = 1 + 250e-6 * (2 * noise(seed, 2) - 1);
  return {
    clock: (t) => Math.round((offset + t * rate) * 1e4) / 1e4,
    delay(t, direction) {
      const draw = (which: number): number => noise(seed, Math.round(t * 1000), direction === 'up' ? 0 : 1, which);
      return draw(0) < LOSS ? undefined : jitter(draw(1), draw(2));
    },
  };
}
