import table from '../data/costs.json';
import type { Opts } from './events.ts';

/** What `npm run bench -- costs --write` finds out about a synthdef. */
export interface NodeProfile {
  /** Processor time while it runs, in beeps. */
  cost: number;
  /** Its own defaults for the opts that decide how long it lasts. */
  envelope?: Opts;
}

/** Every synthdef that can sound, by its name without `sonic-pi-`: `beep`, `stereo_player`, `fx_reverb`. */
export const NODE_PROFILES: ReadonlyMap<string, NodeProfile> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(table as Record<string, NodeProfile>),
);

/** The most that a room's sounds and effects may cost at one time. docs/sound.md says where the figure comes from. */
export const ROOM_COST_BUDGET = 600;

/** The longest delay line that an echo or ping-pong gets, in seconds. */
export const LONGEST_ECHO = 16;

/** A delay line's memory also counts, at a rate at which a whole budget of them fits in the engine. */
const COST_OF_A_SECOND_OF_ECHO = 4;

/** What a node costs while it runs, in beeps. A name that cannot sound costs 1. */
export function nodeCost(name: string, opts: Opts = {}): number {
  const cost = NODE_PROFILES.get(name)?.cost ?? 1;
  if (name !== 'fx_echo' && name !== 'fx_ping_pong') return cost;
  return Math.max(cost, COST_OF_A_SECOND_OF_ECHO * Math.min(opts.max_phase ?? 2, LONGEST_ECHO));
}
