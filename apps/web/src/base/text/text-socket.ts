import type { PartId, TunnelDown, TunnelUp } from '@tutti/protocol';
import type { Socket } from 'socket.io-client';

/** A filter can let a WebSocket open and then pass nothing through it. */
const SILENCE_LIMIT_MS = 3000;
const LOST = 1006;

type RoomSocket = Socket<TunnelDown, TunnelUp>;

interface Line {
  send(message: Uint8Array<ArrayBuffer>): void;
  close(): void;
}

interface Handlers {
  open(): void;
  message(data: ArrayBuffer | Uint8Array): void;
  close(code: number, reason: string): void;
}

function directLine(url: string, on: Handlers, onBlocked: () => void): Line {
  const socket = Object.assign(new WebSocket(url), { binaryType: 'arraybuffer' });
  let heard = false;
  const lose = (code: number, reason: string): void => {
    if (!heard && code === LOST) onBlocked();
    on.close(code, reason);
  };
  const timer = setTimeout(() => heard || lose(LOST, ''), SILENCE_LIMIT_MS);
  socket.onopen = () => on.open();
  socket.onclose = ({ code, reason }) => lose(code, reason);
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
    heard = true;
    on.message(data);
  };
  return {
    send: (message) => socket.send(message),
    close() {
      clearTimeout(timer);
      Object.assign(socket, { onopen: null, onclose: null, onmessage: null }).close();
    },
  };
}

function tunnelledLine(room: RoomSocket, channel: number, part: PartId, on: Handlers): Line {
  const onText: TunnelDown['text'] = (to, data) => void (to === channel && on.message(data));
  const onClosed: TunnelDown['textClosed'] = (to, code, reason) => void (to === channel && on.close(code, reason));
  const onLost = (): void => on.close(LOST, '');
  room.on('text', onText).on('textClosed', onClosed).on('disconnect', onLost).emit('textOpen', channel, part);
  queueMicrotask(() => on.open());
  return {
    send: (message) => void (room.connected && room.emit('text', channel, message)),
    close() {
      room.off('text', onText).off('textClosed', onClosed).off('disconnect', onLost);
      if (room.connected) room.emit('textClose', channel);
    },
  };
}

/**
 * The class from which y-websocket makes its connections. They are WebSockets until one fails while the room's own
 * socket works; after that they go through the room's socket, which can run on plain HTTP.
 */
export function textSocketClass(room: RoomSocket): typeof WebSocket {
  let blocked = false;
  let channels = 0;

  return class {
    readonly OPEN = WebSocket.OPEN;
    readyState: number = WebSocket.CONNECTING;
    onopen?: () => void;
    onmessage?: (event: { data: ArrayBuffer | Uint8Array }) => void;
    onclose?: (event: { code: number; reason: string }) => void;
    private readonly line: Line;

    constructor(url: string) {
      const on: Handlers = {
        open: () => {
          this.readyState = WebSocket.OPEN;
          this.onopen?.();
        },
        message: (data) => this.onmessage?.({ data }),
        close: (code, reason) => this.onclose?.({ code, reason }),
      };
      const part = new URL(url).pathname.split('/').at(-1) ?? '';
      this.line =
        blocked && room.connected
          ? tunnelledLine(room, ++channels, part, on)
          : directLine(url, on, () => (blocked ||= room.connected));
    }

    send(message: Uint8Array<ArrayBuffer>): void {
      this.line.send(message);
    }

    close(): void {
      this.readyState = WebSocket.CLOSED;
      this.line.close();
    }
  } as unknown as typeof WebSocket;
}
