// A room's sockets are passed on to its owner directly, and not through Redis: the music then outlasts Redis, pings
// stay quick, and long polling needs no sticky sessions.
import { randomBytes } from 'node:crypto';
import { Agent, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { id as idSchema } from '@tutti/protocol/schemas';
import { createProxyServer } from 'httpxy';
import type { Database } from '../database/schema.ts';
import { BEAT_MS, type Membership } from './membership.ts';
import { claimRoom, LEASE_SECONDS, type ServerRow } from './servers.ts';

export interface ForwardingServices {
  db: Database;
  membership: Membership;
  isAwake: (roomId: string) => boolean;
  roomOfPart: (partId: string) => Promise<string | undefined>;
  onFault: (fault: unknown) => void;
}

const FORWARDED = 'x-tutti-forwarded';
const ROOM_TRAFFIC = /^\/(?:socket\.io\/|api\/text\/([^/?]+))\?(.*)$/;
/** An owner that has missed two renewals has probably gone, so a newcomer waits to see. */
const DOUBTFUL_SECONDS = (2 * BEAT_MS) / 1000;
const BEATS_AWAITED = (2 * LEASE_SECONDS * 1000) / BEAT_MS;

/** A socket.io session's id names its server, so that any other can pass its requests on. */
export const newSessionId = ({ serverId }: Membership): string =>
  `${serverId}.${randomBytes(15).toString('base64url')}`;

async function serverOfSession(sessionId: string, membership: Membership): Promise<ServerRow | undefined> {
  const [id = ''] = sessionId.split('.');
  // It may have started since the last beat.
  if (id !== membership.serverId && !membership.others.has(id)) await membership.nextBeat();
  return membership.others.get(id);
}

/** A free room is claimed at once, so that a class which arrives at several servers together ends up at one. */
async function serverOfRoom(roomId: string, services: ForwardingServices): Promise<ServerRow | undefined> {
  const { db, membership, isAwake } = services;
  for (let beats = 0; !isAwake(roomId); beats++) {
    const { serverId } = await membership.serverLease();
    const owner = await claimRoom(db, roomId, serverId);
    if (owner === undefined || owner === serverId) break;
    const other = membership.others.get(owner);
    if ((other && other.silence < DOUBTFUL_SECONDS) || beats === BEATS_AWAITED) return other;
    await membership.nextBeat();
  }
  return undefined;
}

/** The other server that a request belongs to, if any. */
async function destination(url: string, services: ForwardingServices): Promise<ServerRow | undefined> {
  const [, partId, search] = ROOM_TRAFFIC.exec(url) ?? [];
  const query = new URLSearchParams(search);
  const session = query.get('sid');
  if (session && !partId) return serverOfSession(session, services.membership);
  const named = idSchema.safeParse(partId ?? query.get('room')).data;
  const roomId = partId && named ? await services.roomOfPart(named) : named;
  return roomId === undefined ? undefined : serverOfRoom(roomId, services);
}

/** Call it once everything else listens to the server. */
export function forwardRoomTraffic(server: Server, services: ForwardingServices): () => void {
  const { membership, onFault } = services;
  // Each browser that polls keeps a request open, and the library's own agent has room for only 256.
  const agent = new Agent({ keepAlive: true });
  const proxy = createProxyServer({ agent, headers: { [FORWARDED]: '1' } });
  const open = new Map<ServerResponse | Socket, string>();
  // A server that has frozen keeps its connections open, and its browsers would wait on them.
  membership.pulse.on('beat', () => {
    for (const [line, to] of open) if (!membership.others.has(to)) line.destroy();
  });

  function intercept<Line extends ServerResponse | Socket>(
    event: 'request' | 'upgrade',
    forward: (request: IncomingMessage, line: Line, target: string, head: Buffer) => Promise<void>,
  ): void {
    const listeners = server.listeners(event) as ((...args: unknown[]) => void)[];
    server.removeAllListeners(event).on(event, (request: IncomingMessage, line: Line, head: Buffer) => {
      const { url = '', headers } = request;
      const serveHere = (): void => listeners.forEach((listener) => listener.call(server, request, line, head));
      if (headers[FORWARDED] || !ROOM_TRAFFIC.test(url)) return serveHere();
      line.on('error', () => line.destroy());
      destination(url, services)
        .then((other) => {
          if (line.destroyed) return;
          if (!other) return serveHere();
          open.set(line, other.id);
          line.once('close', () => open.delete(line));
          return forward(request, line, other.address, head);
        })
        .catch((error: unknown) => {
          onFault(error);
          line.destroy();
        });
    });
  }

  intercept<ServerResponse>('request', (request, response, target) => proxy.web(request, response, { target }));
  intercept<Socket>('upgrade', (request, socket, target, head) => proxy.ws(request, socket, { target }, head));
  return () => [agent, ...open.keys()].forEach((line) => line.destroy());
}
