import { setTimeout as delay } from 'node:timers/promises';
import { createAdapter } from '@socket.io/redis-streams-adapter';
import type { DefaultEventsMap, Server } from 'socket.io';
import { newId } from '../helpers/tokens.ts';
import { succeedsWithin, within } from '../helpers/within.ts';
import type { Membership, PeerChannel } from './membership.ts';
import type { RedisClient } from './redis.ts';
import type { RoomChange } from './room-changes.ts';

export type PeerSockets = Server<DefaultEventsMap, DefaultEventsMap, ServerMessages>;

/** What servers say to each other. A change is answered with the id of the server that has acted on it. */
export interface ServerMessages {
  notice: (id: string, change: RoomChange, answer: (serverId: string | null) => void) => void;
  gone: (serverId: string) => void;
}

const PING_MS = 500;
const ANSWER_MS = 6000;
const RETRY_MS = 1000;
/** While Redis is away, no more than this many changes wait for it. */
const CHANGES_KEPT = 1000;

/** Carries changes between servers, over socket.io's adapter. Each is repeated until every server has had it, once. */
export class Messenger implements PeerChannel {
  private readonly handled = new Map<string, Promise<unknown>>();
  private undelivered = 0;
  private closed = false;

  constructor(
    private readonly io: PeerSockets,
    private readonly redis: RedisClient,
    private readonly membership: () => Membership,
  ) {
    io.adapter(createAdapter(redis, { streamName: 'tutti', channelPrefix: 'tutti' }));
    io.on('gone', (serverId) => membership().heardGone(serverId));
  }

  get connected(): boolean {
    return this.redis.status === 'ready';
  }

  async reachable(): Promise<boolean> {
    return this.connected && succeedsWithin(PING_MS, this.redis.ping());
  }

  announceGone(serverId: string): void {
    this.io.serverSideEmit('gone', serverId);
  }

  listen(act: (change: RoomChange) => Promise<unknown>): void {
    this.io.on('notice', (id, change, answer) => {
      const acting = this.handled.get(id) ?? act(change);
      this.handled.set(id, acting);
      const [oldest = ''] = this.handled.keys();
      if (this.handled.size > CHANGES_KEPT) this.handled.delete(oldest);
      acting.then(
        () => answer(this.membership().serverId ?? null),
        () => this.handled.delete(id),
      );
    });
  }

  async deliver(change: RoomChange): Promise<void> {
    const id = newId();
    const told = new Set<string | null>();
    const untold = (): boolean => [...this.membership().others.keys()].some((server) => !told.has(server));
    this.undelivered++;
    await this.membership().lookForOthers();
    do {
      const asking = this.connected ? this.io.serverSideEmitWithAck('notice', id, change) : Promise.resolve([]);
      for (const server of await within(ANSWER_MS, asking).catch(() => [])) told.add(server);
      if (untold()) await delay(RETRY_MS, undefined, { ref: false });
    } while (untold() && !this.closed && this.undelivered <= CHANGES_KEPT);
    this.undelivered--;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.io.sockets.adapter.close();
  }
}
