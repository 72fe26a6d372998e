import { msg } from '@tutti/words';
import type { Database } from '../database/schema.ts';
import { Refusal } from '../errors/refusal.ts';
import { newId } from '../helpers/tokens.ts';
import type { DatabaseClock } from './database-clock.ts';
import { LeaseLost, type Handover, type RoomLease, type ServerLease } from './server-lease.ts';
import { claimRoom, LEASE_SECONDS, pinServer, readHandover, releaseRoom, saveHandover } from './servers.ts';

export interface LeaseServices {
  db: Database;
  machineClock: () => number;
  databaseClock: DatabaseClock;
  /** Whether another server could take up this one's music. */
  handsOver: boolean;
}

/** The life of one row in the table of servers. */
export class DatabaseLease implements ServerLease {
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
    if (this.ended.aborted) throw new LeaseLost();
    return this.services.db.transaction().execute(async (trx) => {
      if (await pinServer(trx, this.serverId)) return work(trx);
      this.end();
      throw new LeaseLost();
    });
  }

  async claim(roomId: string): Promise<RoomLease> {
    const { db, databaseClock, handsOver } = this.services;
    const token = newId();
    const owner = await claimRoom(db, roomId, this.serverId, token);
    if (owner === undefined) throw new Refusal(404, 'room-gone', msg('This room is gone.'));
    if (owner !== this.serverId) throw new LeaseLost();
    const release = (): Promise<void> => this.write((trx) => releaseRoom(trx, roomId, token));
    if (!handsOver) return { release };

    // A machine's own clock means nothing on another, so a handover is stored by the database's.
    const moved = (handover: Handover, by: number): Handover => ({ ...handover, origin: handover.origin + by });
    const stored = await readHandover(db, roomId);
    return {
      release,
      inherited: stored === undefined ? undefined : moved(JSON.parse(stored) as Handover, -databaseClock.offset),
      keep: (handover) =>
        this.write((trx) =>
          saveHandover(trx, roomId, token, handover ? JSON.stringify(moved(handover, databaseClock.offset)) : null),
        ),
    };
  }

  private get sure(): boolean {
    return !this.ended.aborted && this.services.machineClock() < this.sureUntil;
  }
}
