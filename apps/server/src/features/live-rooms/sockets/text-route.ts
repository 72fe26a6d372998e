import { TextClose, type Person, type Role } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { phrase } from '@tutti/words';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import type { Database } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import type { App } from '../../../base/http/types.ts';
import { identify, type Cookies } from '../../../base/sign-ins/cookies.ts';
import { admitToPart } from '../../rooms/index.ts';
import type { LiveRooms } from '../room/live-rooms.ts';
import { TOO_FAST, UNREAD_BYTES_LIMIT } from '../room/quota.ts';
import { connectToPart } from './part-connection.ts';

interface Admitted {
  person: Person;
  roomId: string;
}

const HEARTBEAT_MS = 10_000;
/** Time for the reason to reach a browser that is being cut off. */
const LAST_WORDS_MS = 1000;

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
  const admitted = new WeakMap<object, Admitted>();

  /** Whoever is in the room has been let in already, and would have been put out if they might not stay. */
  async function admit(cookies: Cookies, role: Role, partId: string): Promise<Admitted> {
    const room = rooms.all.find(({ parts }) => parts.find(partId));
    const person = room && (await identify(db, cookies, role));
    const isInside = person && room.audience.connectionsOf(person.id).length > 0;
    return isInside ? { person, roomId: room.view.id } : admitToPart(db, cookies, role, partId);
  }

  async function attach(socket: WebSocket, partId: string, person: Person, roomId: string): Promise<void> {
    const { value: room, release } = await rooms.enter(roomId, person);
    if (socket.readyState !== socket.OPEN) return release();
    const quota = room.audience.quotaOf(person);
    const { cutOffs } = room.services.metrics;
    const isOpen = (): boolean => socket.readyState === socket.OPEN;
    const close = (code: number, reason: string): void => {
      socket.close(code, reason);
      setTimeout(() => socket.terminate(), LAST_WORDS_MS).unref();
    };
    const connection = connectToPart(room, person, partId, {
      send(message) {
        if (!isOpen()) return;
        if (socket.bufferedAmount <= UNREAD_BYTES_LIMIT) return socket.send(message);
        cutOffs.inc({ reason: 'unread' });
        socket.terminate();
      },
      close,
    });
    socket.on('message', (message: Buffer) => {
      if (!isOpen()) return socket.pause();
      if (quota.receive(message.length)) return connection.receive(message);
      cutOffs.inc({ reason: 'flood' });
      close(TextClose.tooFast, TOO_FAST.message);
    });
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
        admitted.set(request, await admit(request.cookies, request.query.role, request.params.partId));
      },
    },
    (socket, request) => {
      const member = admitted.get(request);
      if (!member) return socket.terminate();
      // The browser speaks first, and nothing may be read until there is a listener for it.
      socket.pause();
      attach(socket, request.params.partId, member.person, member.roomId)
        .catch((error: unknown) => {
          if (!(error instanceof Refusal)) request.log.error(error);
          socket.close(
            TextClose.loadFailed,
            error instanceof Refusal ? error.message : phrase('The server could not open the room.'),
          );
        })
        .finally(() => socket.resume());
    },
  );
}
