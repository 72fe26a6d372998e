import type { ClassSample } from './class-samples.ts';
import type { ChannelEvent } from './events.ts';
import type { RoomTime } from '@tutti/time';
import type { ToWorker } from './worker-messages.ts';

/** A message and the room time at which the worker took it, or a move on the mixer. */
export interface JamMove {
  at: RoomTime;
  /** Names and samples are kept one to a move, and add to those before, so that an erased pupil's can go alone. */
  move:
    | Exclude<ToWorker, { type: 'samples' }>
    | { type: 'channel'; event: ChannelEvent }
    | { type: 'sample'; sample: ClassSample }
    | { type: 'sampleGone'; id: string };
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
