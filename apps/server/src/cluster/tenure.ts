import { Refusal } from '../access/refusal.ts';
import type { Stage } from '../rooms/stage-keeper.ts';
import type { Database } from '../storage/schema.ts';

/** This server does not own the room, or no longer does. Trying again here cannot help. */
export class Deposed extends Refusal {
  constructor() {
    super(503, 'This room is moving to another server. Try again in a moment.');
  }
}

/** One room's lease, for one waking of it. */
export interface RoomLease {
  /** What its last owner was playing, if that was a moment ago. */
  inherited?: Stage;
  /** Leaves word for the next owner. Absent where there can be none. */
  keep?: (stage: Stage | undefined) => Promise<void>;
  release(): Promise<void>;
}

/** A stretch of time in which a server may own rooms. When it ends, all of them are lost together. */
export interface Tenure {
  readonly ended: AbortSignal;
  /** Refuses if another server has the room. */
  claim(roomId: string): Promise<RoomLease>;
  /** A transaction that is certain to end before anyone else owns these rooms. */
  write<Result>(work: (trx: Database) => Promise<Result>): Promise<Result>;
  /** Acts at once, or else holds the action back, in order, for as long as another server might have taken over. */
  whenSure(action: () => void): void;
}

/** For the embedded database, which only one server can open. */
export const soleTenure = (db: Database, ended: AbortSignal): Tenure => ({
  ended,
  claim: () => Promise.resolve({ release: () => Promise.resolve() }),
  write: (work) => (ended.aborted ? Promise.reject(new Deposed()) : db.transaction().execute(work)),
  whenSure: (action) => action(),
});
