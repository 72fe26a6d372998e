import type { Person } from '@tutti/protocol';
import { Refusal } from '../access/refusal.ts';
import type { LocalRooms, Peers } from '../cluster/peers.ts';
import { Deposed, type Tenure } from '../cluster/tenure.ts';
import type { Hold } from '../holds.ts';
import { takingTurns } from '../in-turn.ts';
import { Documents } from '../text/documents.ts';
import type { UpdateStore } from '../text/update-store.ts';
import type { LiveRoom } from './live-room.ts';
import { follow, type Notice } from './notices.ts';
import { RoomHost } from './room-host.ts';
import type { RoomServices } from './services.ts';

export interface HostingServices extends Omit<RoomServices, 'tenure' | 'documents' | 'inBackground'> {
  peers: Peers;
  updates: (tenure: Tenure) => UpdateStore;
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

  /** Wakes a room for one of its members, and keeps it awake until the hold is released. */
  async enter(roomId: string, member: Person): Promise<Hold<LiveRoom>> {
    const host = this.hostFor(await this.services.peers.tenure());
    const hold = await host.rooms.acquire(roomId);
    try {
      await hold.value.seat(member);
      if (this.closed || host !== this.hosting) throw new Deposed();
      if (!hold.value.audience.hasRoomFor(member))
        throw new Refusal(429, 'This room is open in too many of your tabs. Close some, and try again.');
    } catch (error) {
      hold.release();
      throw error;
    }
    return hold;
  }

  /** Has the rooms of every server follow a change. It never fails, since the change is stored already. */
  async announce(notice: Notice): Promise<void> {
    await Promise.all([this.act(notice).catch(this.services.onFault), this.services.peers.tell(notice)]);
  }

  act(notice: Notice): Promise<unknown> {
    return Promise.all(this.all.map((room) => follow(room, notice)));
  }

  /** Ends the music, and resolves when all is stored. */
  async close(): Promise<void> {
    this.closed = true;
    await this.hosting?.close();
  }

  private get hosting(): RoomHost | undefined {
    return this.host?.services.tenure.ended.aborted ? undefined : this.host;
  }

  private hostFor(tenure: Tenure): RoomHost {
    if (this.closed) throw new Deposed();
    if (this.host?.services.tenure === tenure) return this.host;
    const documents = new Documents({ store: this.services.updates(tenure), onError: this.services.onFault });
    return (this.host = new RoomHost({ ...this.services, tenure, documents, inBackground: takingTurns() }));
  }
}
