// Between whoever owns a room, on the server or for private practice, and the worker that runs its parts.
import type { ClassSample } from './class-samples.ts';
import type { NodeId, PartId, RoomEvent } from './events.ts';
import type { Press } from './keys.ts';
import type { BeatGrid, PartStatus, RoomSettings, RunResult } from './status.ts';
import type { RoomTime } from '@tutti/time';

/** Gives a spare worker its room. The numbers carry on from the room's earlier workers. */
export interface OpenRoom {
  type: 'open';
  /** What the clock that both sides share read at room time 0. */
  origin: number;
  settings: RoomSettings;
  firstNode: NodeId;
  firstRun: number;
  grid?: BeatGrid;
  /** There is no network: keys sound as soon as they can. */
  promptKeys?: boolean;
}

export type ToWorker =
  | OpenRoom
  | { type: 'names'; names: [PartId, string][] }
  | { type: 'run'; request: number; part: PartId; source: string; onTop: boolean; atOnce?: boolean }
  | { type: 'stop'; part: PartId; thread?: number }
  | { type: 'stopAll' }
  | { type: 'samples'; samples: ClassSample[] }
  | { type: 'keys'; part: PartId; presses: Press[] }
  | { type: 'configure'; settings: Partial<RoomSettings> }
  | { type: 'lead'; seconds: number };

export type FromWorker =
  | { type: 'events'; events: RoomEvent[] }
  | { type: 'ran'; request: number; result: RunResult }
  | { type: 'grid'; grid: BeatGrid }
  /** When the worker acted on a message. The same messages at the same times give the same events. */
  | { type: 'took'; at: RoomTime; message: ToWorker }
  /** With nothing changed, it is the heartbeat of a worker that has had nothing else to say. */
  | { type: 'status'; changed: PartStatus[] };
