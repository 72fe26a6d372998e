import { TextClose, type Person } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { admitToPart } from '../../access/identity.ts';
import type { LiveRooms } from '../../rooms/live-rooms.ts';
import { connectToPart } from '../../rooms/part-connection.ts';
import type { Database } from '../../storage/schema.ts';
import { DOCUMENT_BYTES_LIMIT } from '../../text/part-document.ts';
import type { App } from '../types.ts';

const HEARTBEAT_MS = 10_000;
const UNREAD_BYTES_LIMIT = 2 * DOCUMENT_BYTES_LIMIT;

/** Cuts off a browser that has gone without closing, which takes its cursor away. */
function watchPulse(socket: WebSocket): void {
  let answered = true;
  const timer = setInterval(() => {
    if (answered) socket.ping();
    else socket.terminate();
    answered = false;
  }, HEARTBEAT_MS);
  socket.on('pong', () => (answered = true)).on('close', () => clearInterval(timer));
}

export function partTextRoute(api: App, db: Database, rooms: LiveRooms): void {
  const admitted = new WeakMap<object, { person: Person; roomId: string }>();

  async function attach(socket: WebSocket, partId: string, person: Person, roomId: string): Promise<void> {
    const { value: room, release } = await rooms.enter(roomId, person);
    if (socket.readyState !== socket.OPEN) return release();
    const connection = connectToPart(room, person, partId, {
      send: (message) => (socket.bufferedAmount > UNREAD_BYTES_LIMIT ? socket.terminate() : socket.send(message)),
      close: (code, reason) => socket.close(code, reason),
    });
    socket.on('message', (message: Buffer) => connection.receive(message));
    socket.on('close', () => {
      connection.end();
      release();
    });
    watchPulse(socket);
  }

  api.get(
    '/text/:partId',
    {
      websocket: true,
      config: { access: 'member' },
      schema: { params: z.object({ partId: schemas.id }), querystring: z.object({ role: schemas.role }) },
      async preHandler(request) {
        admitted.set(request, await admitToPart(db, request.cookies, request.query.role, request.params.partId));
      },
    },
    (socket, request) => {
      const member = admitted.get(request);
      if (!member) return socket.terminate();
      // The browser speaks first, and nothing may be read until there is a listener for it.
      socket.pause();
      attach(socket, request.params.partId, member.person, member.roomId)
        .catch((error: unknown) => {
          request.log.error(error);
          socket.close(TextClose.loadFailed, 'The server could not open the room.');
        })
        .finally(() => socket.resume());
    },
  );
}
