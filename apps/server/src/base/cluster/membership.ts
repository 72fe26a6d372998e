import { EventEmitter, once } from 'node:events';
import { msg } from '@tutti/words';
import { Refusal } from '../errors/refusal.ts';
import type { Database } from '../database/schema.ts';
import {
  dropAbandonedLeases,
  enrolServer,
  LEASE_SECONDS,
  removeServer,
  renewServer,
  HANDOVER_SECONDS,
  strikeOffSilent,
  type ServerRow,
} from './servers.ts';
import { within } from '../helpers/within.ts';
import { DatabaseClock } from './database-clock.ts';
import { DatabaseLease } from './database-lease.ts';

/** The second way for a server to learn that it has been struck off, for when it cannot ask the database. */
export interface PeerChannel {
  reachable(): Promise<boolean>;
  announceGone(serverId: string): void;
}

export interface MembershipServices {
  db: Database;
  machineClock: () => number;
  /** Absent for a server that is meant to be the only one. */
  peerChannel?: PeerChannel;
  /** Where the other servers reach this one. */
  address: () => Promise<string>;
  onFault: (fault: unknown) => void;
}

export const BEAT_MS = 500;
const ANSWER_MS = 1500;
const STRUCK_OFF =
  'This server has lost its rooms. Either it was silent for too long, or another gives the same address: see TUTTI_PEER_URL.';

/*
 * How rooms change hands. A server owns rooms for as long as its row in `servers` is renewed, twice a second. Any
 * server may strike off a row that has been silent for longer than the lease, which frees that server's rooms. A write
 * pins the writer's row, so a server that has been struck off can store nothing, and one in mid-write is not struck off.
 */

/** Keeps this server's leases renewed, knows of the other servers, and frees the rooms of those that fall silent. */
export class Membership {
  /** Emits `beat` after each attempt to renew. */
  readonly pulse = new EventEmitter().setMaxListeners(0);
  others: ReadonlyMap<string, ServerRow> = new Map();
  private current: DatabaseLease | undefined;
  private enrolling: Promise<void> | undefined;
  private readonly databaseClock = new DatabaseClock();
  /** Since when every renewal has worked. After an outage all servers look silent, and each needs time to renew. */
  private steadySince = -Infinity;
  private sweptAt = -Infinity;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly services: MembershipServices) {}

  start(): void {
    this.timer = setInterval(() => void this.beat(), BEAT_MS);
    void this.beat();
  }

  get serverId(): string | undefined {
    return this.live?.serverId;
  }

  async serverLease(): Promise<DatabaseLease> {
    if (!this.live) await this.nextBeat();
    if (!this.live)
      throw new Refusal(503, 'database-away', msg('The server cannot reach its database. Try again in a moment.'));
    return this.live;
  }

  nextBeat(): Promise<unknown> {
    return once(this.pulse, 'beat');
  }

  /** Brings `others` up to date, which is otherwise as old as the last beat. */
  async lookForOthers(): Promise<void> {
    if (this.live) await this.beat();
  }

  heardGone(serverId: string): void {
    if (this.serverId === serverId) this.current?.end();
  }

  /** Frees this server's rooms for the others at once. */
  async leave(): Promise<void> {
    clearInterval(this.timer);
    await this.enrolling?.catch(() => undefined);
    this.current?.end();
    if (this.current) await removeServer(this.services.db, this.current.serverId);
  }

  /** Beats may overlap, so that one which gets no answer does not delay the next. */
  async beat(): Promise<void> {
    const { machineClock, peerChannel, onFault } = this.services;
    const [serverLease, askedAt] = [this.live, machineClock()];
    try {
      if (serverLease) await within(ANSWER_MS, this.renew(serverLease));
      else await within(ANSWER_MS, (this.enrolling ??= this.enrol().finally(() => (this.enrolling = undefined))));
    } catch (error) {
      onFault(error);
      this.steadySince = Infinity;
      // With only the database away the music goes on, since news of a takeover would still arrive.
      if (!peerChannel || (await peerChannel.reachable())) serverLease?.assure(askedAt);
      else if (serverLease && askedAt > serverLease.sureUntil) serverLease.end();
    }
    this.pulse.emit('beat');
  }

  private get live(): DatabaseLease | undefined {
    return this.current?.ended.aborted ? undefined : this.current;
  }

  private async enrol(): Promise<void> {
    const { db, machineClock, peerChannel, address } = this.services;
    const { databaseClock } = this;
    const serverLease = new DatabaseLease({ db, machineClock, databaseClock, handsOver: peerChannel !== undefined });
    await enrolServer(db, serverLease.serverId, await address());
    await this.renew(serverLease);
    this.current = serverLease;
  }

  private async renew(serverLease: DatabaseLease): Promise<void> {
    const { db, machineClock, peerChannel } = this.services;
    const askedAt = machineClock();
    const renewal = await renewServer(db, serverLease.serverId);
    if (!renewal) {
      if (!serverLease.ended.aborted) this.services.onFault(STRUCK_OFF);
      return serverLease.end();
    }
    const now = machineClock();
    serverLease.assure(askedAt);
    this.databaseClock.add(askedAt, renewal.at, now);
    this.steadySince = Math.min(this.steadySince, now);

    const anySilent = renewal.others.some(({ silence }) => silence > LEASE_SECONDS);
    const gone = anySilent && now - this.steadySince > LEASE_SECONDS ? await strikeOffSilent(db) : [];
    for (const id of gone) peerChannel?.announceGone(id);
    this.others = new Map(renewal.others.filter(({ id }) => !gone.includes(id)).map((other) => [other.id, other]));
    if (now - this.sweptAt < HANDOVER_SECONDS) return;
    this.sweptAt = now;
    await dropAbandonedLeases(db);
  }
}
