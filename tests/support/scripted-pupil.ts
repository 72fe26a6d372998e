import { TextMessage, unpackBatch, workspaceText } from '@tutti/protocol';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { io } from 'socket.io-client';
import WebSocket from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';

// y-websocket listens for the process's end once for each connection.
process.setMaxListeners(200);

/** Calls the API as a browser would, and keeps the cookie that it is given. */
export function apiCaller(origin) {
  const headers = { cookie: '' };
  const call = async (method, path, body?) => {
    const response = await fetch(`${origin}/api${path}`, {
      method,
      headers: { ...headers, ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
    });
    headers.cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? headers.cookie;
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
    return response.json();
  };
  return { headers, call };
}

/** A pupil's connection to a part's text, with the stock y-websocket client. */
export function openText(origin, part, headers) {
  const doc = new Y.Doc();
  const provider = new WebsocketProvider(`${origin.replace('http', 'ws')}/api/text`, part, doc, {
    params: { role: 'pupil' },
    disableBc: true,
    maxBackoffTime: 400,
    WebSocketPolyfill: class extends WebSocket {
      constructor(url) {
        super(url, { headers });
      }
    },
  });
  const receipts = new Map();
  let asked = 0;
  const ask = (number) =>
    provider.synced &&
    provider.ws.send(
      encoding.encode((encoder) => [TextMessage.receipt, number].forEach((n) => encoding.writeVarUint(encoder, n))),
    );
  provider.messageHandlers[TextMessage.receipt] = (_, decoder) => {
    const number = decoding.readVarUint(decoder);
    receipts.get(number)?.();
    receipts.delete(number);
  };
  provider.on('sync', () => [...receipts.keys()].forEach(ask));
  return {
    provider,
    text: doc.getText(workspaceText(0)),
    synced: new Promise((resolve) => provider.once('sync', resolve)),
    /** Resolves once a server has stored all that has been written so far, which is when a page says "saved". */
    saved: () =>
      new Promise((resolve) => {
        receipts.set(++asked, resolve);
        ask(asked);
      }),
    close() {
      provider.destroy();
      doc.destroy();
    },
  };
}

/** A pupil without a browser, who joins, writes and runs over the same protocols, and comes back after a break. */
export async function scriptedPupil(origin, joinPath, name, transports = ['websocket']) {
  const { headers, call } = apiCaller(origin);
  const { roomId: room } = await call('POST', joinPath, { name });
  const socket = io(origin, {
    auth: { room, role: 'pupil' },
    query: { room },
    extraHeaders: headers,
    transports,
    forceNew: true,
    reconnectionDelay: 300,
    reconnectionDelayMax: 2000,
  });
  const welcomes = [];
  const events = [];
  socket.on('events', (batch) =>
    events.push(...unpackBatch(batch, atob).events.map((event) => ({ ...event, waking: welcomes.length }))),
  );
  socket.on('connect_error', () => socket.active || setTimeout(() => socket.closed || socket.connect(), 2000));
  await new Promise((resolve) =>
    socket.on('connect', () => socket.emit('enter', {}, ({ value }) => resolve(welcomes.push(value)))),
  );
  const part = welcomes[0].parts.find(({ author }) => author.id === welcomes[0].you.id).id;
  const { text, synced, saved, close } = openText(origin, part, headers);
  await synced;

  const ask = (request, body = {}) => socket.emitWithAck(request, { part, ...body });
  return {
    ...{ room, part, headers, socket, welcomes, events, text, saved, ask },
    /** `waking` counts the times that this pupil had entered when a note came. */
    notes: () => events.filter(({ kind }) => kind === 'synth'),
    run(source) {
      text.delete(0, text.length);
      text.insert(0, source);
      return ask('run', { source });
    },
    close() {
      socket.closed = true;
      socket.close();
      close();
    },
  };
}
