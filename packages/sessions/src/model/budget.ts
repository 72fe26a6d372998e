// Every limit of the analysis. They count work and not time, so that a text gets the same answer on every machine.

export const BUDGET = {
  /** Pieces of the tree evaluated in one part, over all rounds. */
  evaluations: 300_000,
  /** Steps in one part's graph. */
  steps: 40_000,
  threads: 600,
  /** Blocks and functions inside one another. */
  depth: 120,
  /** Calls of one function inside itself. */
  recursion: 24,
  /** Passes of a counted loop that are followed one by one. */
  repeats: 1024,
  /** Passes of an open loop that are followed before its values are widened to ranges: at least, and at most. */
  passes: [16, 600],
  /** Evaluations that one loop may spend on following passes one by one. */
  loopEvaluations: 60_000,
  /** Alternatives that one value keeps apart. */
  options: 32,
  /** Copies of the same code that are followed for the values of random variables. */
  splits: 16,
  /** States of one group of threads that cue each other. */
  states: 20_000,
  /** The same at the first try, which is the only one if it settles the verdict of threads that make choices. */
  statesForTimes: 400,
  /** The `sync`s of such a group. */
  waits: 512,
  /** Threads alive at once in such a group. */
  runners: 640,
  /** Moves of abstract threads, and visits to their states, for each part. */
  moves: 600_000,
  movesAnInstant: 100_000,
  /** Turns of the interpreter in one try of a live function, and those of them that take a whole slice. */
  trialTurns: 2000,
  trialSlices: 40,
  /** States of the exploration that a global type is read from. */
  statesForTypes: 160,
  /** The last steps of a witness that are kept. */
  witnessSteps: 24,
  /** Fixes that are checked by analysing their result. Any others are held back until these are mended. */
  fixes: 8,
  /** What the timeline and the sequence chart get. */
  bars: 4,
  moments: 256,
  messages: 64,
} as const;
