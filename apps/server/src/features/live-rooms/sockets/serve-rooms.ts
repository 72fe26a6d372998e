import type { RefusalBody, Refused, SocketReply, RequestName } from '@tutti/protocol';
import { handshake, REQUESTS, TEACHER_REQUESTS } from '@tutti/protocol/schemas';
import { msg, wordingOf } from '@tutti/words';
import { ZodError } from 'zod';
import type { Database } from '../../../base/database/schema.ts';
import { INTERNAL_FAULT, invalidRequest, Refusal } from '../../../base/errors/refusal.ts';
import type { Cookies } from '../../../base/sign-ins/cookies.ts';
import { admit } from '../../rooms/index.ts';
import type { Handlers } from '../requests/handlers.ts';
import { memberHandlers } from '../requests/member.ts';
import { teacherHandlers } from '../requests/teacher.ts';
import type { Connection } from '../room/audience.ts';
import type { LiveRooms } from '../room/live-rooms.ts';
import { limitSocket } from './socket-limits.ts';
import type { RoomSocket, RoomSockets } from './socket-types.ts';
import { serveTextTunnel } from './text-tunnel.ts';

export interface SocketServices {
  db: Database;
  rooms: LiveRooms;
  parseCookies: (header: string) => Cookies;
  onFault: (fault: unknown) => void;
}

const HANDLERS: Handlers<RequestName> = { ...memberHandlers, ...teacherHandlers };

/** The words for the browser, or undefined for a fault of our own. */
function explain(error: unknown): RefusalBody | undefined {
  if (error instanceof ZodError) return invalidRequest(error.issues[0]?.message ?? error.message);
  return error instanceof Refusal ? error.body : undefined;
}

function serve(socket: RoomSocket, { rooms, onFault }: SocketServices): void {
  const { person, hold } = socket.data;
  const room = hold.value;
  const quota = room.audience.quotaOf(person);
  const answer = async (
    name: RequestName,
    body: unknown,
    reply: (reply: SocketReply<unknown>) => void,
  ): Promise<void> => {
    try {
      const setsOwnTempo = name === 'configure' && room.view.personal;
      if (name in TEACHER_REQUESTS && person.role !== 'teacher' && !setsOwnTempo)
        throw new Refusal(403, 'teacher-only', msg('Only the teacher can do that.'));
      quota.request(name);
      const result = HANDLERS[name](
        { id: socket.id, person, room, announce: rooms.announce },
        REQUESTS[name].parse(body) as never,
      );
      // An answer that is ready leaves at once: a welcome must go before the next event does.
      reply({ ok: true, value: (result instanceof Promise ? await result : result) ?? null });
    } catch (error) {
      const refusal = explain(error);
      if (refusal === undefined) onFault(error);
      reply({ ok: false, ...(refusal ?? INTERNAL_FAULT) });
    }
  };
  for (const name of Object.keys(REQUESTS) as RequestName[]) {
    socket.on(name, (body, reply) => {
      if (typeof reply !== 'function') return;
      const startedAt = performance.now();
      void answer(name, body, reply as (reply: SocketReply<unknown>) => void);
      quota.took(performance.now() - startedAt);
    });
  }
  serveTextTunnel(socket);
  limitSocket(socket, quota, room.services.metrics);

  const connection: Connection = {
    person,
    dismiss(reason) {
      socket.emit('dismissed', reason.message, wordingOf(reason));
      socket.disconnect(true);
    },
    // Closing the transport, unlike a disconnect, leaves the browser trying to come back.
    drop: () => socket.conn.close(),
  };
  room.audience.connections.add(connection);
  socket.on('disconnect', () => {
    room.audience.connections.delete(connection);
    room.leave(socket.id, person);
    hold.release();
  });
}

/** Lets a room's members in over socket.io, and answers their requests. */
export function serveRooms(io: RoomSockets, services: SocketServices): void {
  const { db, rooms, parseCookies, onFault } = services;
  const asked = new WeakSet<object>();
  const letIn = async (socket: RoomSocket): Promise<void> => {
    // Each try costs queries, so a connection gets one.
    if (asked.has(socket.conn)) return socket.conn.close(true);
    asked.add(socket.conn);
    const { room: roomId, role } = handshake.parse(socket.handshake.auth);
    const person = await admit(db, parseCookies(socket.handshake.headers.cookie ?? ''), role, roomId);
    const hold = await rooms.enter(roomId, person);
    socket.data = { person, hold };
    // socket.io says nothing more of a browser that left while it was being checked.
    if (socket.conn.readyState !== 'open') hold.release();
  };

  io.use((socket, next) => {
    letIn(socket).then(
      () => next(),
      (error: unknown) => {
        const refusal = explain(error);
        if (refusal === undefined) onFault(error);
        const passing = refusal === undefined || (error instanceof Refusal && error.statusCode === 503);
        const data: Refused | undefined = passing ? undefined : { ...refusal, refused: true };
        next(Object.assign(new Error((refusal ?? INTERNAL_FAULT).message), { data }));
      },
    );
  });
  io.on('connection', (socket) => serve(socket, services));
}
