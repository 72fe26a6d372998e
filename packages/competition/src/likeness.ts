import { scramble } from './hash.ts';

/** Hashes of a program's short runs of steps, each once, in rising order. */
export type Fingerprint = number[];

/** Two programs that share this much are near copies. */
export const NEAR_COPY = 0.6;

/** The share of two fingerprints that they have in common (Dice's coefficient). */
export function likeness(one: Fingerprint, other: Fingerprint): number {
  const inOne = new Set(one);
  const shared = other.filter((hash) => inOne.has(hash)).length;
  return shared === 0 ? 0 : (2 * shared) / (one.length + other.length);
}

// With these, a pair right at NEAR_COPY shares a bucket 199 times in 200, and a pair a tenth alike once in 100.
const BUCKETS = 64;
const HASHES_PER_BUCKET = 3;

/** MinHash buckets. Only programs that share one need be compared, so a new entry is not held against all others. */
export function bucketsOf(fingerprint: Fingerprint): number[] {
  return Array.from({ length: fingerprint.length > 0 ? BUCKETS : 0 }, (_, bucket) => {
    let key = bucket;
    for (let row = 1; row <= HASHES_PER_BUCKET; row++) {
      const salt = scramble(bucket * HASHES_PER_BUCKET + row);
      key = scramble(key ^ fingerprint.reduce((least, hash) => Math.min(least, scramble(hash ^ salt)), Infinity));
    }
    return key;
  });
}
