// The load benchmark's baseline: socket.io sends each room recorded messages of events, and ws answers its typists.
// It checks nothing, stores nothing and runs no program. It is a process of its own, and is told what to send.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { TextMessage } from '@tutti/protocol';
import { Server } from 'socket.io';
import { WebSocketServer } from 'ws';

export interface Traffic {
  /** Each is the argument of one `events` message. */
  batches: object[];
  everyMs: number;
}

/** y-websocket's "you now have all that I have", with an empty update. */
const SYNCED = Uint8Array.of(TextMessage.sync, 1, 2, 0, 0);

function serve({ batches, everyMs }: Traffic): void {
  const http = createServer();
  const io = new Server(http, { destroyUpgrade: false, pingInterval: 10_000 });
  const playing = new Set<string>();
  io.on('connection', (socket) => {
    const { room } = socket.handshake.auth as { room: string };
    type Reply = (answer: object) => void;
    socket.on('enter', (_, reply: Reply) => {
      void socket.join(room);
      reply({ ok: true, value: { you: { id: '' }, parts: [{ id: socket.id, author: { id: '' } }] } });
    });
    socket.on('ping', (_, reply: Reply) => reply({ ok: true, value: performance.now() / 1000 }));
    socket.on('run', (_, reply: Reply) => {
      let sent = 0;
      if (!playing.has(room)) setInterval(() => io.to(room).emit('events', batches[sent++ % batches.length]), everyMs);
      playing.add(room);
      reply({ ok: true, value: null });
    });
  });

  const texts = new WebSocketServer({ noServer: true });
  http.on('upgrade', (request, line, head) => {
    if (!request.url?.startsWith('/api/text/')) return;
    texts.handleUpgrade(request, line, head, (socket) => {
      socket.send(SYNCED);
      // y-websocket drops a connection on which it hears nothing.
      setInterval(() => socket.send(SYNCED), 15_000);
      socket.on('message', (message: Buffer) => {
        if (message[0] === TextMessage.receipt) socket.send(message);
      });
    });
  });
  http.listen(0, '127.0.0.1', () => process.send?.((http.address() as AddressInfo).port));
}

process.once('message', (traffic: Traffic) => serve(traffic)).on('disconnect', () => process.exit());
