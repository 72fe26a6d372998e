import type { SynthDef } from './format.ts';

/** The synths that the packaged defs lack, or that need a generator which this engine lacks. */
export const OWN_SYNTHDEFS: ReadonlyMap<string, () => SynthDef> = new Map([]);
