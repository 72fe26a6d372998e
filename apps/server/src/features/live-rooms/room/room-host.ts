import { setTimeout as delay } from 'node:timers/promises';
import { msg } from '@tutti/words';
import { LeaseLost } from '../../../base/cluster/server-lease.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { HeldValues } from '../../../base/helpers/held-values.ts';
import { noteUse } from '../../classes/index.ts';
import { findRoom, listParts } from '../../rooms/index.ts';
import { hasPlaceForClass, SERVER_FULL } from './capacity.ts';
import { LiveRoom } from './live-room.ts';
import type { RoomServices } from './services.ts';

/** The music plays on in an empty room for this long, so that a reload or a lapse of the Wi-Fi does not end it. */
const LINGER_MS = 120_000;

/** The rooms that a server wakes under one lease. When that ends, their browsers are sent to find the next owner. */
export class RoomHost {
  readonly rooms = new HeldValues<LiveRoom>({
    load: (id) => this.wakeIfThereIsPlace(id),
    linger: () => delay(LINGER_MS, undefined, { ref: false }),
    unload: (room) => void this.retire(room).catch(this.services.onFault),
  });

  private waking = 0;

  constructor(readonly services: RoomServices) {
    services.serverLease.ended.addEventListener('abort', () => void this.close());
  }

  /** Ends the music and every connection, and resolves when all is stored. */
  async close(): Promise<void> {
    const closing = this.rooms.loaded().map((room) => {
      const stored = room.close();
      for (const connection of [...room.audience.connections]) connection.drop();
      return stored;
    });
    await Promise.all(closing);
    await this.services.documents.flushed();
  }

  /** A refusal comes before the room is claimed, so that a fellow server can take it at the next try. */
  private async wakeIfThereIsPlace(id: string): Promise<LiveRoom> {
    const { db, roomLimit, metrics } = this.services;
    const awake = this.rooms.loaded().map(({ use }) => use);
    if (!hasPlaceForClass(awake, this.waking, roomLimit) && !(await findRoom(db, 'id', id))?.personal) {
      metrics.refusedAsFull.inc();
      throw new Refusal(429, 'server-full', SERVER_FULL);
    }
    this.waking++;
    try {
      return await this.wake(id);
    } finally {
      this.waking--;
    }
  }

  private async wake(id: string): Promise<LiveRoom> {
    const { db, serverLease } = this.services;
    // The lease comes first, so that nobody changes what is read next.
    const lease = await serverLease.claim(id);
    const stored = await findRoom(db, 'id', id);
    if (!stored) throw new Refusal(404, 'room-gone', msg('This room is gone.'));
    const { teacherIds, ...view } = stored;
    const [parts, samples] = [await listParts(db, id), await this.services.loadSamples(db, view.classId)];
    await noteUse(db, view.classId);
    if (serverLease.ended.aborted) throw new LeaseLost();
    return new LiveRoom(view, parts, samples, lease, this.services);
  }

  private async retire(room: LiveRoom): Promise<void> {
    await room.close();
    await this.services.documents.flushed();
    await room.lease.release();
  }
}
