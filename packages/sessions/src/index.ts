export { analyse, analyseRoom, checkFixes } from './analyse.ts';
export type { RoomPart } from './cues/network.ts';
export type { Outline } from './model/graph.ts';
export { outline } from './reading/outline.ts';
export type * from './model/results.ts';
export { RoomAnalyser, type PartFindings, type Surroundings } from './room-analyser.ts';

/** Changes whenever the same input could get another answer, so that stored results can be keyed by it. */
export const ANALYSER_VERSION = 3;
