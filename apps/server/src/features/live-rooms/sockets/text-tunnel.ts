import { TextClose } from '@tutti/protocol';
import { phrase } from '@tutti/words';
import type { TextConnection } from '../../text/index.ts';
import { connectToPart } from './part-connection.ts';
import type { RoomSocket } from './socket-types.ts';

/** Its own part, the one on screen, and a few that are still being stored. */
const CHANNELS_LIMIT = 16;

/** Carries parts' text over the room's socket, which falls back to plain HTTP where WebSockets are blocked. */
export function serveTextTunnel(socket: RoomSocket): void {
  const { person, hold } = socket.data;
  const channels = new Map<number, TextConnection>();
  const end = (channel: number): void => {
    channels.get(channel)?.end();
    channels.delete(channel);
  };

  socket.on('textOpen', (channel, part) => {
    if (!Number.isInteger(channel) || channels.has(channel)) return;
    const close = (code: number, reason: string): void => {
      end(channel);
      socket.emit('textClosed', channel, code, reason);
    };
    if (!hold.value.parts.find(part)) return close(TextClose.dismissed, phrase('That part is not in this room.'));
    if (channels.size >= CHANNELS_LIMIT || !hold.value.audience.hasRoomFor(person))
      return close(TextClose.loadFailed, phrase('Too many parts are open.'));
    const send = (message: Uint8Array): void => void socket.emit('text', channel, message);
    channels.set(channel, connectToPart(hold.value, person, part, { send, close }));
  });
  socket.on('text', (channel, message) => {
    if (message instanceof Uint8Array) channels.get(channel)?.receive(message);
  });
  socket.on('textClose', end);
  socket.on('disconnect', () => [...channels.keys()].forEach(end));
}
