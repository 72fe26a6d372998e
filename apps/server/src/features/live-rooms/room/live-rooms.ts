import type { Person } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { LocalRooms, Peers } from '../../../base/cluster/peers.ts';
import type { Announce, RoomChange } from '../../../base/cluster/room-changes.ts';
import { LeaseLost, type ServerLease } from '../../../base/cluster/server-lease.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import type { Hold } from '../../../base/helpers/held-values.ts';
import { takingTurns } from '../../../base/helpers/in-turn.ts';
import { findPart } from '../../rooms/index.ts';
import { Documents, type UpdateStore } from '../../text/index.ts';
import { follow } from './follow-change.ts';
import type { LiveRoom } from './live-room.ts';
import { RoomHost } from './room-host.ts';
import type { RoomServices } from './services.ts';

export interface HostingServices extends Omit<RoomServices, 'serverLease' | 'documents' | 'inBackground'> {
  peers: Peers;
  updates: (serverLease: ServerLease) => UpdateStore;
}

/** The rooms that are awake on this server. */
export class LiveRooms implements LocalRooms {
  private host: RoomHost | undefined;
  private closed = false;

  constructor(private readonly services: HostingServices) {}

  get all(): LiveRoom[] {
    return this.hosting?.rooms.loaded() ?? [];
  }

  get unstoredParts(): number {
    return this.hosting?.services.documents.unstored ?? 0;
  }

  isAwake(roomId: string): boolean {
    return this.hosting?.rooms.peek(roomId) !== undefined;
  }

  async roomOfPart(partId: string): Promise<string | undefined> {
    return (await findPart(this.services.db, partId))?.roomId;
  }

  /** Wakes a room for one of its members, and keeps it awake until the hold is released. */
  async enter(roomId: string, member: Person): Promise<Hold<LiveRoom>> {
    const host = this.hostFor(await this.services.peers.serverLease());
    const hold = await host.rooms.acquire(roomId);
    try {
      await hold.value.ensurePartOf(member);
      if (this.closed || host !== this.hosting) throw new LeaseLost();
      if (!hold.value.audience.hasRoomFor(member))
        throw new Refusal(
          429,
          'too-many-tabs',
          msg('This room is open in too many of your tabs. Close some, and try again.'),
        );
    } catch (error) {
      hold.release();
      throw error;
    }
    return hold;
  }

  readonly announce: Announce = async (change) => {
    await Promise.all([this.act(change).catch(this.services.onFault), this.services.peers.tell(change)]);
  };

  act(change: RoomChange): Promise<unknown> {
    return Promise.all(this.all.map((room) => follow(room, change)));
  }

  /** Ends the music, and resolves when all is stored. */
  async close(): Promise<void> {
    this.closed = true;
    await this.hosting?.close();
  }

  private get hosting(): RoomHost | undefined {
    return this.host?.services.serverLease.ended.aborted ? undefined : this.host;
  }

  private hostFor(serverLease: ServerLease): RoomHost {
    if (this.closed) throw new LeaseLost();
    if (this.host?.services.serverLease === serverLease) return this.host;
    const documents = new Documents({ store: this.services.updates(serverLease), onError: this.services.onFault });
    return (this.host = new RoomHost({ ...this.services, serverLease, documents, inBackground: takingTurns() }));
  }
}
