import type { Example, FunctionHelp } from '@tutti/lang';
import { INSTRUMENTS, SAMPLES } from '@tutti/instruments';

/** The names that help, completion and the list of sounds offer. */
export interface Catalogue {
  functions: readonly FunctionHelp[];
  examples: readonly Example[];
  synths: readonly string[];
  scales: readonly string[];
  chords: readonly string[];
  classSamples?: readonly string[];
}

export const SAMPLE_NAMES: readonly string[] = [...SAMPLES.keys()];

/** These send sound to a file or a sound card, which a room does not have. */
const NOT_IN_A_ROOM = /^(record|sound_)/;

export const FX_NAMES: readonly string[] = [...INSTRUMENTS.keys()]
  .flatMap((name) => /^fx_(.*)/.exec(name)?.[1] ?? [])
  .filter((name) => !NOT_IN_A_ROOM.test(name))
  .sort();

export const playableSynths = ({ synths }: Catalogue): string[] =>
  synths.filter((name) => !NOT_IN_A_ROOM.test(name)).sort();

/** How a function is called, as its help shows it: `rrand min, max`. */
export const signature = ({ name, args }: FunctionHelp): string => `${name} ${args.join(', ')}`.trim();

/** The functions that a beginner needs, in the order of needing them. */
export const EVERYDAY = [
  'play',
  'sleep',
  'sample',
  'live_loop',
  'use_synth',
  'use_bpm',
  'with_fx',
  'chord',
  'scale',
  'rrand',
  'sync',
];
