import type { Metrics } from '../../../base/monitoring/metrics.ts';
import { TOO_FAST, UNREAD_BYTES_LIMIT, type Quota } from '../room/quota.ts';
import { webSocketOf } from './attach-sockets.ts';
import type { RoomSocket } from './socket-types.ts';

interface Packet {
  data?: string | Uint8Array;
}

/** Without waiting for what is still to be sent, or for the other end to agree. */
function cutOff({ conn }: RoomSocket): void {
  const socket = webSocketOf(conn.transport);
  conn.close(true);
  socket?.terminate();
}

/** Cuts off a room socket that floods the server, or that has stopped reading. */
export function limitSocket(socket: RoomSocket, quota: Quota, { cutOffs }: Metrics): void {
  const { conn } = socket;
  let unread = 0;
  // A transport takes no more packets until it has sent the last ones.
  conn.on('flush', () => (unread = 0));
  conn.on('packetCreate', ({ data }: Packet) => {
    unread += data?.length ?? 0;
    if (unread <= UNREAD_BYTES_LIMIT) return;
    cutOffs.inc({ reason: 'unread' });
    cutOff(socket);
  });
  conn.on('packet', ({ data }: Packet) => {
    if (quota.receive(data?.length ?? 0)) return;
    cutOffs.inc({ reason: 'flood' });
    socket.emit('notice', TOO_FAST.message, TOO_FAST);
    cutOff(socket);
  });
}
