import type { Answer, Broadcasts, Person, Refused, Reply, RequestBody, RequestName } from '@tutti/protocol';
import { handshake, REQUESTS } from '@tutti/protocol/schemas';
import type { Server, Socket } from 'socket.io';
import { ZodError } from 'zod';
import { admit, type Cookies } from '../access/identity.ts';
import { INTERNAL_FAULT, Refusal } from '../access/refusal.ts';
import type { Lease } from '../leases.ts';
import type { Database } from '../storage/schema.ts';
import type { LiveRoom } from './live-room.ts';
import type { LiveRooms } from './live-rooms.ts';

interface Member {
  person: Person;
  roomId: string;
  lease: Lease<LiveRoom>;
}

type Incoming = Record<RequestName, (body: unknown, reply: unknown) => void>;
export type RoomSockets = Server<Incoming, Broadcasts, object, Member>;
type RoomSocket = Socket<Incoming, Broadcasts, object, Member>;

type Result<Name extends RequestName> = Answer<Name> extends null ? void : Answer<Name>;
type Handlers = { [Name in RequestName]: (body: RequestBody<Name>) => Result<Name> | Promise<Result<Name>> };

export interface SocketServices {
  db: Database;
  rooms: LiveRooms;
  parseCookies: (header: string) => Cookies;
  onFault: (fault: unknown) => void;
}

function handlersFor(socket: RoomSocket): Handlers {
  const { person, roomId, lease } = socket.data;
  const room = lease.value;
  return {
    enter(body) {
      // In the same turn as the welcome is made, so that no event falls between the two.
      void socket.join(roomId);
      return room.welcome(person, body);
    },
    ping({ lead }) {
      room.noteLead(socket.id, lead);
      return room.now();
    },
    run: (body) => room.run(person, body),
    stop: (body) => room.stop(person, body),
    stopAll: () => room.stopAll(person),
    source: ({ run }) => room.sourceOf(run),
    share: (body) => room.share(person, body),
    configure: (body) => room.configure(person, body),
  };
}

/** The words for the browser, or undefined for a fault of our own. */
function explain(error: unknown): string | undefined {
  if (error instanceof ZodError) return error.issues[0]?.message;
  return error instanceof Refusal ? error.message : undefined;
}

function serve(socket: RoomSocket, onFault: SocketServices['onFault']): void {
  const handlers = handlersFor(socket);
  const answer = async (name: RequestName, body: unknown, reply: (reply: Reply<unknown>) => void): Promise<void> => {
    try {
      const result = handlers[name](REQUESTS[name].parse(body) as never);
      // An answer that is ready leaves at once: a welcome must go before the next event does.
      reply({ ok: true, value: (result instanceof Promise ? await result : result) ?? null });
    } catch (error) {
      const message = explain(error);
      if (message === undefined) onFault(error);
      reply({ ok: false, message: message ?? INTERNAL_FAULT });
    }
  };
  for (const name of Object.keys(REQUESTS) as RequestName[]) {
    socket.on(name, (body, reply) => {
      if (typeof reply === 'function') void answer(name, body, reply as (reply: Reply<unknown>) => void);
    });
  }

  const { person, lease } = socket.data;
  lease.value.roster.countConnection(person, 1);
  socket.on('disconnect', () => {
    lease.value.roster.countConnection(person, -1);
    lease.value.noteLead(socket.id, undefined);
    lease.release();
  });
}

/** Lets a room's members in over socket.io, and answers their requests. */
export function serveRooms(io: RoomSockets, { db, rooms, parseCookies, onFault }: SocketServices): void {
  const letIn = async (socket: RoomSocket): Promise<void> => {
    const { room: roomId, role } = handshake.parse(socket.handshake.auth);
    const person = await admit(db, parseCookies(socket.handshake.headers.cookie ?? ''), role, roomId);
    const lease = await rooms.enter(roomId, person);
    socket.data = { person, roomId, lease };
    // socket.io says nothing more of a browser that left while it was being checked.
    if (socket.conn.readyState !== 'open') lease.release();
  };

  io.use((socket, next) => {
    letIn(socket).then(
      () => next(),
      (error: unknown) => {
        const message = explain(error);
        if (message === undefined) onFault(error);
        const data: Refused | undefined = message === undefined ? undefined : { refused: true };
        next(Object.assign(new Error(message ?? INTERNAL_FAULT), { data }));
      },
    );
  });
  io.on('connection', (socket) => serve(socket, onFault));
}
