import { setTimeout as delay } from 'node:timers/promises';
import type { Person } from '@tutti/protocol';
import { Refusal } from '../access/refusal.ts';
import { Leases, type Lease } from '../leases.ts';
import { listParts } from '../storage/parts.ts';
import { findRoom } from '../storage/rooms.ts';
import { LiveRoom, type RoomServices } from './live-room.ts';

/** The music plays on in an empty room for this long, so that a reload or a lapse of the Wi-Fi does not end it. */
const LINGER_MS = 120_000;

/** The rooms that are awake on this server. */
export class LiveRooms {
  private readonly leases: Leases<LiveRoom>;

  constructor(services: RoomServices) {
    this.leases = new Leases({
      async load(id) {
        const stored = await findRoom(services.db, 'id', id);
        if (!stored) throw new Refusal(404, 'This room is gone.');
        const { classId, teacherId, ...view } = stored;
        return new LiveRoom(view, await listParts(services.db, id), services);
      },
      linger: () => delay(LINGER_MS, undefined, { ref: false }),
      unload: (room) => room.close(),
    });
  }

  /** Wakes a room for one of its members, and keeps it awake until the lease is released. */
  async enter(roomId: string, member: Person): Promise<Lease<LiveRoom>> {
    const lease = await this.leases.acquire(roomId);
    try {
      await lease.value.seat(member);
    } catch (error) {
      lease.release();
      throw error;
    }
    return lease;
  }

  close(): void {
    for (const room of this.leases.loaded()) room.close();
  }
}
