// Between whoever owns a room, on the server or for private practice, and the worker that runs its parts.
import type { NodeId, PartId, RoomEvent } from './events.ts';
import type { BeatGrid, PartStatus, RoomSettings, RunResult } from './status.ts';

/** Gives a spare worker its room. The numbers carry on from the room's earlier workers. */
export interface OpenRoom {
  type: 'open';
  /** What the clock that both sides share read at room time 0. */
  origin: number;
  settings: RoomSettings;
  firstNode: NodeId;
  firstRun: number;
  grid?: BeatGrid;
}

export type ToWorker =
  | OpenRoom
  | { type: 'names'; names: [PartId, string][] }
  | { type: 'run'; request: number; part: PartId; source: string; onTop: boolean }
  | { type: 'stop'; part: PartId; thread?: number }
  | { type: 'stopAll' }
  | { type: 'configure'; settings: Partial<RoomSettings> }
  | { type: 'lead'; seconds: number };

export type FromWorker =
  | { type: 'events'; events: RoomEvent[] }
  | { type: 'ran'; request: number; result: RunResult }
  | { type: 'grid'; grid: BeatGrid }
  /** Also the worker's heartbeat, so it comes when nothing has changed too. */
  | { type: 'status'; changed: PartStatus[] };
