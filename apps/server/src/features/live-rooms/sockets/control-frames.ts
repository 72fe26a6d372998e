import type { WebSocket } from 'ws';
import { TokenBucket } from '../../../base/helpers/token-bucket.ts';

/** A browser sends one pong in ten seconds, and a proxy may add a ping now and then. */
const CONTROL_FRAMES = { burst: 100, perSecond: 10 };

/** ws answers a ping below any quota, and would hold the pongs for ever for a client that reads none. */
export function limitControlFrames(socket: WebSocket, now: () => number, onCutOff: () => void): void {
  const bucket = new TokenBucket(CONTROL_FRAMES, now);
  const count = (): void => {
    if (bucket.spend()) return;
    socket.off('ping', count).off('pong', count).terminate();
    onCutOff();
  };
  socket.on('ping', count).on('pong', count);
}
