export { asWritten, nameInPath, plainName } from './base/cue-paths.ts';
export { FUNCTIONS, type FunctionHelp } from './help.ts';
export { library } from './library.ts';
export { isNoteName } from './base/notes.ts';
export { SonicThread } from './base/sonic-thread.ts';
export { defaultSettings, type Settings } from './base/settings.ts';
export { fxNames, synthNames } from './values/instruments.ts';
export { sampleNames } from './sound/sample-search.ts';
export type * from './base/part-services.ts';
export { chordNames, scaleNames } from './base/theory.ts';

export type { Voice } from './values/voice.ts';
