import type { SynthDef } from './format.ts';
import { piano } from './piano.ts';
import { arrange } from './rewrite.ts';
import { winwoodLead } from './winwood-lead.ts';

const arranged = (make: () => SynthDef) => (): SynthDef => {
  const def = make();
  arrange(def);
  return def;
};

/** The packaged piano needs a generator that this engine lacks, and winwood_lead is not packaged. */
export const OWN_SYNTHDEFS: ReadonlyMap<string, () => SynthDef> = new Map([
  ['piano', arranged(piano)],
  ['winwood_lead', arranged(winwoodLead)],
]);
