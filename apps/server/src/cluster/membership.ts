import { EventEmitter, once } from 'node:events';
import { Refusal } from '../access/refusal.ts';
import type { Database } from '../storage/schema.ts';
import {
  dropAbandonedLeases,
  enrolServer,
  LEASE_SECONDS,
  removeServer,
  renewServer,
  STAGE_SECONDS,
  strikeOffSilent,
  type ServerRow,
} from '../storage/servers.ts';
import { within } from '../within.ts';
import { DatabaseClock } from './database-clock.ts';
import { LeasedTenure } from './leased-tenure.ts';

/** The second way for a server to learn that it has been struck off, for when it cannot ask the database. */
export interface Grapevine {
  reachable(): Promise<boolean>;
  announceGone(serverId: string): void;
}

export interface MembershipServices {
  db: Database;
  machineClock: () => number;
  /** Absent for a server that is meant to be the only one. */
  grapevine?: Grapevine;
  /** Where the other servers reach this one. */
  address: () => Promise<string>;
  onFault: (fault: unknown) => void;
}

export const BEAT_MS = 500;
const ANSWER_MS = 1500;
const STRUCK_OFF =
  'This server has lost its rooms. Either it was silent for too long, or another gives the same address: see TUTTI_PEER_URL.';

/** Keeps this server's leases renewed, knows of the other servers, and frees the rooms of those that fall silent. */
export class Membership {
  /** Emits `beat` after each attempt to renew. */
  readonly pulse = new EventEmitter().setMaxListeners(0);
  others: ReadonlyMap<string, ServerRow> = new Map();
  private current: LeasedTenure | undefined;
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

  async tenure(): Promise<LeasedTenure> {
    if (!this.live) await this.nextBeat();
    if (!this.live) throw new Refusal(503, 'The server cannot reach its database. Try again in a moment.');
    return this.live;
  }

  nextBeat(): Promise<unknown> {
    return once(this.pulse, 'beat');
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
    const { machineClock, grapevine, onFault } = this.services;
    const [tenure, askedAt] = [this.live, machineClock()];
    try {
      if (tenure) await within(ANSWER_MS, this.renew(tenure));
      else await within(ANSWER_MS, (this.enrolling ??= this.enrol().finally(() => (this.enrolling = undefined))));
    } catch (error) {
      onFault(error);
      this.steadySince = Infinity;
      // With only the database away the music goes on, since news of a takeover would still arrive.
      if (!grapevine || (await grapevine.reachable())) tenure?.assure(askedAt);
      else if (tenure && askedAt > tenure.sureUntil) tenure.end();
    }
    this.pulse.emit('beat');
  }

  private get live(): LeasedTenure | undefined {
    return this.current?.ended.aborted ? undefined : this.current;
  }

  private async enrol(): Promise<void> {
    const { db, machineClock, grapevine, address } = this.services;
    const { databaseClock } = this;
    const tenure = new LeasedTenure({ db, machineClock, databaseClock, handsOver: grapevine !== undefined });
    await enrolServer(db, tenure.serverId, await address());
    await this.renew(tenure);
    this.current = tenure;
  }

  private async renew(tenure: LeasedTenure): Promise<void> {
    const { db, machineClock, grapevine } = this.services;
    const askedAt = machineClock();
    const renewal = await renewServer(db, tenure.serverId);
    if (!renewal) {
      if (!tenure.ended.aborted) this.services.onFault(STRUCK_OFF);
      return tenure.end();
    }
    const now = machineClock();
    tenure.assure(askedAt);
    this.databaseClock.add(askedAt, renewal.at, now);
    this.steadySince = Math.min(this.steadySince, now);

    const anySilent = renewal.others.some(({ silence }) => silence > LEASE_SECONDS);
    const gone = anySilent && now - this.steadySince > LEASE_SECONDS ? await strikeOffSilent(db) : [];
    for (const id of gone) grapevine?.announceGone(id);
    this.others = new Map(renewal.others.filter(({ id }) => !gone.includes(id)).map((other) => [other.id, other]));
    if (now - this.sweptAt < STAGE_SECONDS) return;
    this.sweptAt = now;
    await dropAbandonedLeases(db);
  }
}
