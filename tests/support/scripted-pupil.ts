import { unpackBatch } from '@tutti/protocol';
import { io } from 'socket.io-client';
import { TextClient } from './text-client.ts';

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
  const editor = new TextClient(origin, part, { headers });
  const { text } = editor;
  await editor.synced();

  const ask = (request, body = {}) => socket.emitWithAck(request, { part, ...body });
  return {
    room,
    part,
    headers,
    call,
    socket,
    welcomes,
    events,
    text,
    ask,
    saved: () => editor.saved(),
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
      editor.close();
    },
  };
}
