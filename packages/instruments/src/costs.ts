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

/** How much may sound at once. */
export interface Budget {
  /** Voices and effects, which the engine has a fixed number of places for. */
  nodes: number;
  /** How many times a room's processor time it may take. */
  slowness: number;
}

/** For sound that a pupil's computer makes as it is heard. The engine can start 511 voices at one instant. */
export const LIVE_BUDGET: Budget = { nodes: 500, slowness: 1 };
/** For sound that is written to a file, and so need not keep up. */
export const FILE_BUDGET: Budget = { nodes: 900, slowness: 4 };

/**
 * Opts that set the length of a delay line: the most seconds that it gets, and the least that each second costs.
 * At these rates a whole budget of delay lines fits in the engine's memory.
 */
export const DELAY_LINES: ReadonlyMap<string, { longest: number; costPerSecond: number }> = new Map([
  ['max_phase', { longest: 16, costPerSecond: 4 }],
  ['max_delay_time', { longest: 2, costPerSecond: 4 }],
  ['window_size', { longest: 2, costPerSecond: 12 }],
]);

/** The delay lines that effects have when no opt is given, or what would take as much memory. */
const DEFAULT_DELAY_LINES: ReadonlyMap<string, Opts> = new Map<string, Opts>([
  ['fx_echo', { max_phase: 2 }],
  ['fx_ping_pong', { max_phase: 1 }],
  ['fx_gverb', { max_phase: 4 }],
  ['fx_flanger', { max_phase: 1 }],
  ['fx_whammy', { max_delay_time: 1 }],
  ['fx_pitch_shift', { window_size: 0.2 }],
]);

/**
 * What a node costs while it runs, in beeps. A name that cannot sound costs 1. A slower budget makes processor time
 * cheaper, but not the memory of delay lines.
 */
export function nodeCost(name: string, opts: Opts = {}, { slowness }: Budget = LIVE_BUDGET): number {
  const profile = NODE_PROFILES.get(name);
  let cost = profile?.cost ?? 1;
  for (const opt in profile?.extras) if (opt in opts) cost += profile.extras[opt]!;
  cost /= slowness;
  for (const [opt, { longest, costPerSecond }] of DELAY_LINES) {
    const seconds = opts[opt] ?? DEFAULT_DELAY_LINES.get(name)?.[opt];
    if (seconds) cost = Math.max(cost, costPerSecond * Math.min(seconds, longest));
  }
  return cost;
}
