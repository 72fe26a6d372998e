export type * from './results.ts';

/** Changes whenever the same input could get another answer, so that stored results can be keyed by it. */
export const ANALYSER_VERSION = 1;
