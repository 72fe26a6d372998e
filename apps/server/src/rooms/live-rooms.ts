import { setTimeout as delay } from 'node:timers/promises';
import type { Person } from '@tutti/protocol';
import { Refusal } from '../access/refusal.ts';
import { Leases, type Lease } from '../leases.ts';
import { listSamples } from '../storage/class-samples.ts';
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
        const { teacherId, ...view } = stored;
        return new LiveRoom(
          view,
          await listParts(services.db, id),
          await listSamples(services.db, view.classId),
          services,
        );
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

  awake(roomId: string): LiveRoom | undefined {
    return this.leases.peek(roomId);
  }

  /** Call it once a class has gained or lost a sample. */
  async samplesChanged(classId: string): Promise<void> {
    const rooms = this.leases.loaded().filter(({ view }) => view.classId === classId);
    await Promise.all(rooms.map((room) => room.reloadSamples()));
  }

  /** Resolves when every room has stored its jam so far. */
  async flushed(): Promise<void> {
    await Promise.all(this.leases.loaded().flatMap(({ jams, analyses }) => [jams.flush(), analyses.flushed()]));
  }

  /** Call it once a person's new name is stored. */
  renamed(personId: string, name: string): void {
    for (const room of this.leases.loaded()) {
      const part = room.roster.partOf(personId);
      if (!part) continue;
      room.roster.update(part.id, { author: { ...part.author, name } });
      room.enforce();
    }
  }

  /** Ends a person's connections, as when their sign-ins have been taken away. */
  dismiss(personId: string, reason: string): void {
    for (const { audience } of this.leases.loaded()) {
      for (const connection of [...audience.connections])
        if (connection.person.id === personId) connection.dismiss(reason);
    }
  }

  /** Call it once a pupil has been erased from the database. Their parts stop, and go from every screen. */
  pupilErased(pupilId: string): void {
    this.dismiss(pupilId, 'This room is no longer open to you.');
    for (const room of this.leases.loaded()) {
      if (room.samples.some((sample) => sample.pupilId === pupilId)) room.reloadSamples().catch(room.services.onFault);
      const part = room.roster.partOf(pupilId)?.id;
      if (!part) continue;
      room.approvals.withdraw(part);
      room.performance.tell({ type: 'stop', part });
      room.roster.delete(part);
      room.audience.tell('partGone', part);
      room.enforce();
    }
  }

  classErased(classId: string): void {
    for (const room of this.leases.loaded().filter(({ view }) => view.classId === classId)) {
      for (const connection of [...room.audience.connections]) connection.dismiss('This room is gone.');
      room.close();
    }
  }

  close(): void {
    for (const room of this.leases.loaded()) room.close();
  }
}
