import { Refusal } from '../access/refusal.ts';
import { newId } from '../access/secrets.ts';
import type { Stage } from '../rooms/stage-keeper.ts';
import type { Database } from '../storage/schema.ts';
import { claimRoom, LEASE_SECONDS, pinServer, readStage, releaseRoom, saveStage } from '../storage/servers.ts';
import type { DatabaseClock } from './database-clock.ts';
import { Deposed, type RoomLease, type Tenure } from './tenure.ts';

export interface LeaseServices {
  db: Database;
  machineClock: () => number;
  databaseClock: DatabaseClock;
  /** Whether another server could take up this one's music. */
  handsOver: boolean;
}

/** The life of one row in the table of servers. */
export class LeasedTenure implements Tenure {
  readonly serverId = newId();
  /** Until when, on the machine's clock, nobody can have taken over unnoticed. */
  sureUntil = -Infinity;
  private readonly ending = new AbortController();
  readonly ended = this.ending.signal;
  private heldBack: (() => void)[] = [];

  constructor(private readonly services: LeaseServices) {}

  /** The leases were still this server's at some time after `askedAt`. */
  assure(askedAt: number): void {
    this.sureUntil = Math.max(this.sureUntil, askedAt + LEASE_SECONDS);
    if (this.sure) for (const action of this.heldBack.splice(0)) action();
  }

  end(): void {
    this.heldBack = [];
    this.ending.abort();
  }

  whenSure(action: () => void): void {
    if (this.sure && this.heldBack.length === 0) action();
    else if (!this.ended.aborted) this.heldBack.push(action);
  }

  async write<Result>(work: (trx: Database) => Promise<Result>): Promise<Result> {
    if (this.ended.aborted) throw new Deposed();
    return this.services.db.transaction().execute(async (trx) => {
      if (await pinServer(trx, this.serverId)) return work(trx);
      this.end();
      throw new Deposed();
    });
  }

  async claim(roomId: string): Promise<RoomLease> {
    const { db, databaseClock, handsOver } = this.services;
    const token = newId();
    const owner = await claimRoom(db, roomId, this.serverId, token);
    if (owner === undefined) throw new Refusal(404, 'This room is gone.');
    if (owner !== this.serverId) throw new Deposed();
    const release = (): Promise<void> => this.write((trx) => releaseRoom(trx, roomId, token));
    if (!handsOver) return { release };

    // A machine's own clock means nothing on another, so a stage is stored by the database's.
    const moved = (stage: Stage, by: number): Stage => ({ ...stage, origin: stage.origin + by });
    const stored = await readStage(db, roomId);
    return {
      release,
      inherited: stored === undefined ? undefined : moved(JSON.parse(stored) as Stage, -databaseClock.offset),
      keep: (stage) =>
        this.write((trx) =>
          saveStage(trx, roomId, token, stage ? JSON.stringify(moved(stage, databaseClock.offset)) : null),
        ),
    };
  }

  private get sure(): boolean {
    return !this.ended.aborted && this.services.machineClock() < this.sureUntil;
  }
}
