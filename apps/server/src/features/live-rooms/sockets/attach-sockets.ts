import { EventEmitter } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import { PART_TEXT_LIMIT } from '@tutti/protocol';
import { Server, type Socket } from 'socket.io';
import type { WebSocket } from 'ws';
import { isSameOrigin } from '../../../base/network/origin.ts';
import type { RoomSockets } from './socket-types.ts';

type Engine = Socket['conn'];

/** Undefined for a transport that polls. */
export const webSocketOf = (transport: Engine['transport']): WebSocket | undefined =>
  (transport as unknown as { socket?: WebSocket }).socket;

/** Is told of each of socket.io's WebSockets, whether a connection begins with it or moves to it. */
export function onWebSocket(io: RoomSockets, listener: (socket: WebSocket) => void): void {
  const tell = (transport: Engine['transport']): void => {
    const socket = webSocketOf(transport);
    if (socket) listener(socket);
  };
  io.engine.on('connection', (engine: Engine) => tell(engine.on('upgrading', tell).transport));
}

/** socket.io and @fastify/websocket each take every upgrade for their own, so the second gets only the rest. */
export function attachSockets(server: HttpServer): { io: RoomSockets; otherUpgrades: HttpServer } {
  const io: RoomSockets = new Server(server, {
    serveClient: false,
    destroyUpgrade: false,
    pingInterval: 10_000,
    pingTimeout: 10_000,
    // A run carries its part's text, and JSON may spend six bytes on a character.
    maxHttpBufferSize: 6 * PART_TEXT_LIMIT + 1024,
    allowRequest: (request, decide) => decide(null, isSameOrigin(request.headers)),
  });
  const otherUpgrades = new EventEmitter();
  server.on('upgrade', (request, socket, head) => {
    if (!request.url?.startsWith('/socket.io/')) otherUpgrades.emit('upgrade', request, socket, head);
  });
  return { io, otherUpgrades: otherUpgrades as HttpServer };
}
