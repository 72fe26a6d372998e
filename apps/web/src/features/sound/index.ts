export { Listening } from './listening.ts';
export { IN_TIME_SECONDS } from './output/splicer.ts';
export type { NamedSound } from './preview.ts';
export { delayFromTaps, SPEAKER_DELAY_MS, TAPS_WANTED } from './taps.ts';
