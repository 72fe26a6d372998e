import type { ChannelEvent } from './events.ts';
import type { RoomTime } from './units.ts';
import type { ToWorker } from './worker-messages.ts';

/** A message and the room time at which the worker took it, or a move on the mixer. */
export interface JamMove {
  at: RoomTime;
  /** A recorded `names` has one part's name, and adds to those before it. */
  move: ToWorker | { type: 'channel'; event: ChannelEvent };
}

/** A stretch of a room's music, from a first Run until it has been silent for some minutes. */
export interface JamSummary {
  id: string;
  /** An ISO date. */
  startedAt: string;
  /** The room time of its start. */
  from: number;
  seconds: number;
  /** How many parts were run. */
  parts: number;
  /** It reached a limit, and the rest was not kept. */
  cutShort: boolean;
}

export const JAM_LIMITS = {
  seconds: 3 * 3600,
  moves: 50_000,
  bytes: 10_000_000,
  perRoom: 30,
  /** Of one WAV file, which is then 690 MB. */
  downloadSeconds: 3600,
} as const;
