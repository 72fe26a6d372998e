import { TextMessage, workspaceText } from '@tutti/protocol';
import { io } from 'socket.io-client';
import WebSocket from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';

// y-websocket listens for the process's end once for each connection.
process.setMaxListeners(100);

/** A pupil without a browser, who joins, writes and runs over the same protocols. */
export async function scriptedPupil(origin, joinPath, name) {
  const joined = await fetch(`${origin}/api${joinPath}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ name }),
  });
  const headers = { cookie: joined.headers.getSetCookie()[0].split(';')[0] };
  const auth = { room: (await joined.json()).roomId, role: 'pupil' };
  const socket = io(origin, { auth, extraHeaders: headers, transports: ['websocket'], forceNew: true });
  const { value: welcome } = await socket.emitWithAck('enter', {});
  const part = welcome.parts.find(({ author }) => author.id === welcome.you.id).id;

  const doc = new Y.Doc();
  const provider = new WebsocketProvider(`${origin.replace('http', 'ws')}/api/text`, part, doc, {
    params: { role: 'pupil' },
    disableBc: true,
    WebSocketPolyfill: class extends WebSocket {
      constructor(url) {
        super(url, { headers });
      }
    },
  });
  await new Promise((resolve) => provider.once('sync', resolve));

  const ask = (request, body = {}) => socket.emitWithAck(request, { part, ...body });
  return {
    ask,
    run(source) {
      const text = doc.getText(workspaceText(0));
      text.delete(0, text.length);
      text.insert(0, source);
      return ask('run', { source });
    },
    /** Resolves once the server has stored all that was written. */
    saved: () =>
      new Promise((resolve) => {
        provider.messageHandlers[TextMessage.receipt] = resolve;
        provider.ws.send(Uint8Array.of(TextMessage.receipt, 1));
      }),
    close() {
      socket.close();
      provider.destroy();
      doc.destroy();
    },
  };
}
