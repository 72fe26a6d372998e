import table from '../data/samples.json' with { type: 'json' };

export interface SampleInfo {
  group: string | null;
  frames: number;
  channels: number;
  rate: number;
  /** Seconds at which `onset:` finds a hit. */
  onsets: number[];
}

/** The built-in samples, by name. */
export const SAMPLES: ReadonlyMap<string, SampleInfo> = /* @__PURE__ */ new Map(/* @__PURE__ */ Object.entries(table));
