import { msg, type Message } from '@tutti/words';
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

const MESSAGES: Record<keyof typeof LIMITS, (limit: number) => Message> = {
  steps: (limit) =>
    msg(
      'This code ran for too long without a sleep (the limit is {limit, number} steps). Is a loop missing its sleep?',
      { limit },
    ),
  burst: (limit) => msg('This is too much work to do in one go (the limit is {limit, number} steps).', { limit }),
  matching: (limit) =>
    msg('This pattern takes too long to match (the limit is {limit, number} steps). Try a simpler one.', { limit }),
  depth: (limit) =>
    msg('Functions called each other too deeply (the limit is {limit, number} calls). Does one call itself for ever?', {
      limit,
    }),
  nesting: (limit) =>
    msg('These values are nested too deeply inside each other (the limit is {limit, number} levels).', { limit }),
  items: (limit) => msg('This list would be too long (the limit is {limit, number} items).', { limit }),
  characters: (limit) => msg('This text would be too long (the limit is {limit, number} characters).', { limit }),
  bits: (limit) =>
    msg('This number would be too big (the limit is {limit, number} bits, about 30,000 digits).', { limit }),
  arguments: (limit) => msg('This call is given too many values (the limit is {limit, number}).', { limit }),
  memory: (limit) =>
    msg('This part keeps too much in memory (the limit is {limit, number} MB). Is a list growing for ever?', {
      limit: limit / 1e6,
    }),
  'room-memory': (limit) =>
    msg(
      "The room's memory is full (the limit is {limit, number} MB for all its parts), and this part keeps more than its share. Is a list growing for ever?",
      { limit: limit / 1e6 },
    ),
};

export const limitError = (limit: keyof typeof LIMITS): LimitError =>
  new LimitError(limit, MESSAGES[limit](LIMITS[limit]));

/** Whatever work can be charged to. */
export interface Meter {
  spend(steps: number): void;
}
