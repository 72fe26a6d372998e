// Events are most of what a server sends. socket.io takes each copy through several queues and callbacks, so a message
// is framed once here, and written straight to every connection that has nothing waiting ahead of it.
import type { Writable } from 'node:stream';
import type { SendTo } from '../room/audience.ts';
import { webSocketOf } from './attach-sockets.ts';
import type { RoomSocket, RoomSockets } from './socket-types.ts';

/** Engine.IO's "message", and then Socket.IO's "event". */
const EVENT_PACKET = '42';
const WHOLE_TEXT_FRAME = 0x81;
/** Lengths up to the first fit in the frame's second byte, and up to the second in two more. */
const [SHORT, MEDIUM] = [125, 0xffff];

/** Undefined for a message too long for a two-byte length, which is rare enough to go the usual way. */
function frameOf(message: unknown[]): Buffer | undefined {
  const text = EVENT_PACKET + JSON.stringify(message);
  const length = Buffer.byteLength(text);
  if (length > MEDIUM) return undefined;
  const head = length <= SHORT ? [WHOLE_TEXT_FRAME, length] : [WHOLE_TEXT_FRAME, SHORT + 1, length >> 8, length & 0xff];
  const frame = Buffer.allocUnsafe(head.length + length);
  frame.set(head);
  frame.write(text, head.length);
  return frame;
}

/** The connection's own stream, if it is an open WebSocket and all that was sent before has left. */
function idleStreamOf({ conn }: RoomSocket): Writable | undefined {
  const socket = webSocketOf(conn.transport);
  if (!socket || socket.readyState !== socket.OPEN || socket.bufferedAmount > 0) return undefined;
  // Neither library offers these. Should one go, every message takes the usual way.
  const { writeBuffer } = conn as unknown as { writeBuffer?: unknown[] };
  const { _socket: stream } = socket as unknown as { _socket?: Writable };
  return conn.readyState === 'open' && writeBuffer?.length === 0 ? stream : undefined;
}

export const broadcasterOf =
  (io: RoomSockets): SendTo =>
  (ids) =>
  (name, ...args) => {
    const frame = frameOf([name, ...args]);
    const waiting = ids.filter((id) => {
      const socket = io.sockets.sockets.get(id);
      const stream = frame && socket && idleStreamOf(socket);
      stream?.write(frame);
      return !stream;
    });
    if (waiting.length > 0) io.local.to(waiting).emit(name, ...(args as never));
  };
