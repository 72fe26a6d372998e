import { EventEmitter } from 'node:events';
import { TextMessage, workspaceText } from '@tutti/protocol';
import * as encoding from 'lib0/encoding';
import { afterEach, expect, test, vi } from 'vitest';
import * as sync from 'y-protocols/sync';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import { textSocketClass } from './text-socket.ts';

afterEach(() => void vi.useRealTimers().unstubAllGlobals());

function insertion(words) {
  const doc = new Y.Doc();
  doc.getText(workspaceText(0)).insert(0, words);
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, TextMessage.sync);
    sync.writeUpdate(encoder, Y.encodeStateAsUpdate(doc));
  });
}

test('a message from a replaced socket changes nothing, whichever way it came', () => {
  const sockets = [];
  vi.useFakeTimers().stubGlobal(
    'WebSocket',
    class {
      static CONNECTING = 0;
      static OPEN = 1;
      static CLOSED = 3;
      constructor() {
        sockets.push(this);
      }
      send() {}
      close() {}
    },
  );
  const room = Object.assign(new EventEmitter(), { connected: true });
  const doc = new Y.Doc();
  const options = { disableBc: true, WebSocketPolyfill: textSocketClass(room) };
  const provider = new WebsocketProvider('ws://tutti.test/api/text', 'part', doc, options);

  // The WebSocket opens and carries nothing, so it is given up for a channel of the room's socket, and that for another.
  sockets[0].onopen();
  vi.advanceTimersByTime(6000);
  room.emit('textClosed', 1, 4500, '');
  vi.advanceTimersByTime(3000);
  const { ws } = provider;

  sockets[0].onmessage?.({ data: insertion('from the WebSocket') });
  sockets[0].onclose?.({ code: 1006, reason: '' });
  room.emit('text', 1, insertion('from the old channel'));
  room.emit('textClosed', 1, 4500, '');
  room.emit('text', 2, insertion('play 60'));
  expect([doc.getText(workspaceText(0)).toJSON(), provider.ws === ws]).toEqual(['play 60', true]);
  provider.destroy();
  doc.destroy();
});
