import table from '../data/costs.json' with { type: 'json' };
import type { Opts } from '@tutti/protocol';

/** What `npm run bench -- costs --write` finds out about a synthdef. */
export interface NodeProfile {
  /** Processor time while it runs, in beeps. */
  cost: number;
  /** What a sample player costs on top for each of these opts. */
  extras?: Opts;
  /** Its own defaults for the opts that decide how long it lasts. */
  envelope?: Opts;
}

/** Every synthdef that can sound, by its name without `sonic-pi-`: `beep`, `stereo_player`, `fx_reverb`. */
export const NODE_PROFILES: ReadonlyMap<string, NodeProfile> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(table as Record<string, NodeProfile>),
);

/** The most that a room's sounds and effects may cost at one time. docs/sound.md says where the figure comes from. */
export const ROOM_COST_BUDGET = 600;

/**
 * Opts that set the length of a delay line: the most seconds that it gets, and the least that each second costs.
 * At these rates a whole budget of delay lines fits in the engine's memory.
 */
export const DELAY_LINES: ReadonlyMap<string, { longest: number; costPerSecond: number }> = new Map([
  ['max_phase', { longest: 16, costPerSecond: 4 }],
  ['max_delay_time', { longest: 2, costPerSecond: 4 }],
  ['window_size', { longest: 2, costPerSecond: 12 }],
]);

const ECHO_DEFAULTS: Opts = { max_phase: 2 };

/** What a node costs while it runs, in beeps. A name that cannot sound costs 1. */
export function nodeCost(name: string, opts: Opts = {}): number {
  const profile = NODE_PROFILES.get(name);
  let cost = profile?.cost ?? 1;
  for (const opt in profile?.extras) if (opt in opts) cost += profile.extras[opt]!;
  for (const [opt, { longest, costPerSecond }] of DELAY_LINES) {
    const seconds = opts[opt] ?? (name === 'fx_echo' ? ECHO_DEFAULTS[opt] : undefined);
    if (seconds) cost = Math.max(cost, costPerSecond * Math.min(seconds, longest));
  }
  return cost;
}
