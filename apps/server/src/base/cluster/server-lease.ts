import type { BeatGrid, PartId, RunSource } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { Database } from '../database/schema.ts';
import { Refusal } from '../errors/refusal.ts';

/** This server does not own the room, or no longer does. Trying again here cannot help. */
export class LeaseLost extends Refusal {
  constructor() {
    super(503, 'lease-lost', msg('This room is moving to another server. Try again in a moment.'));
  }
}

/** All that it takes to start a room's music again on the same beat. */
export interface Handover {
  /** What the machine's clock read at room time 0. */
  origin: number;
  grid: BeatGrid;
  /** The room's lead, if its listeners had given it one. */
  lead?: number;
  /** The parts that are playing, each with its layers. */
  programs: [PartId, RunSource[]][];
}

/** One room's lease, for one waking of it. */
export interface RoomLease {
  /** What its last owner was playing, if that was a moment ago. */
  inherited?: Handover;
  /** Leaves word for the next owner. Absent where there can be none. */
  keep?: (handover: Handover | undefined) => Promise<void>;
  release(): Promise<void>;
}

/** A stretch of time in which a server may own rooms. When it ends, all of them are lost together. */
export interface ServerLease {
  readonly ended: AbortSignal;
  /** Refuses if another server has the room. */
  claim(roomId: string): Promise<RoomLease>;
  /** A transaction that is certain to end before anyone else owns these rooms. */
  write<Result>(work: (trx: Database) => Promise<Result>): Promise<Result>;
  /** Acts at once, or else holds the action back, in order, for as long as another server might have taken over. */
  whenSure(action: () => void): void;
}

/** For the embedded database, which only one server can open. */
export const soleServerLease = (db: Database, ended: AbortSignal): ServerLease => ({
  ended,
  claim: () => Promise.resolve({ release: () => Promise.resolve() }),
  write: (work) => (ended.aborted ? Promise.reject(new LeaseLost()) : db.transaction().execute(work)),
  whenSure: (action) => action(),
});
