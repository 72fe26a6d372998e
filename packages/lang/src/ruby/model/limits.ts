import { LimitError } from './errors.ts';

/** Limits count steps and sizes, never time, so they strike alike on every machine. docs/limits.md explains each. */
export const LIMITS = {
  /** Between two calls of `Runtime.refill`. */
  steps: 60_000_000,
  /** Within one built-in method, which cannot be time-sliced. */
  burst: 15_000_000,
  /** For one search with a regular expression. */
  matching: 3_000_000,
  depth: 10_000,
  /** Lists within lists, and methods such as `inspect` and `<=>` within each other. */
  nesting: 100,
  items: 1_000_000,
  characters: 1_000_000,
  bits: 100_000,
  arguments: 10_000,
  /** Bytes, by the estimate of `census.ts`. */
  memory: 64_000_000,
  /** Of all of a room's parts. Collecting the garbage of more would make them late. */
  'room-memory': 128_000_000,
} as const;

const count = (limit: number): string => String(limit).replace(/\B(?=(\d{3})+$)/g, ',');

const MESSAGES: Record<keyof typeof LIMITS, string> = {
  steps: `This code ran for too long without a sleep (the limit is ${count(LIMITS.steps)} steps). Is a loop missing its sleep?`,
  burst: `This is too much work to do in one go (the limit is ${count(LIMITS.burst)} steps).`,
  matching: `This pattern takes too long to match (the limit is ${count(LIMITS.matching)} steps). Try a simpler one.`,
  depth: `Functions called each other too deeply (the limit is ${count(LIMITS.depth)} calls). Does one call itself for ever?`,
  nesting: `These values are nested too deeply inside each other (the limit is ${LIMITS.nesting} levels).`,
  items: `This list would be too long (the limit is ${count(LIMITS.items)} items).`,
  characters: `This text would be too long (the limit is ${count(LIMITS.characters)} characters).`,
  bits: `This number would be too big (the limit is ${count(LIMITS.bits)} bits, about 30,000 digits).`,
  arguments: `This call is given too many values (the limit is ${count(LIMITS.arguments)}).`,
  memory: `This part keeps too much in memory (the limit is ${LIMITS.memory / 1e6} MB). Is a list growing for ever?`,
  'room-memory': `The room's memory is full (the limit is ${LIMITS['room-memory'] / 1e6} MB for all its parts), and this part keeps more than its share. Is a list growing for ever?`,
};

export const limitError = (limit: keyof typeof LIMITS): LimitError => new LimitError(limit, MESSAGES[limit]);

/** Whatever work can be charged to. */
export interface Meter {
  spend(steps: number): void;
}
