import { once } from 'node:events';
import { unpackBatch, workspaceText } from '@tutti/protocol';
import { io } from 'socket.io-client';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';

import { emptyDataFolder, removeFolder } from '../../../tests/support/data-folder.ts';
import { TextClient } from '../../../tests/support/text-client.ts';
import { newId } from '../src/base/helpers/tokens.ts';
import { buildApp } from '../src/start/app.ts';
import { openDatabase } from '../src/start/open-database.ts';
import { createSignIn } from '../src/base/sign-ins/sign-ins.ts';

export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** One embedded database for a test file. */
export function useDatabase() {
  const held = { db: undefined, folder: '' };
  beforeAll(async () => {
    held.folder = await emptyDataFolder();
    held.db = await openDatabase({ folder: held.folder });
  });
  afterAll(async () => {
    await held.db.destroy();
    removeFolder(held.folder);
  });
  return held;
}

/** Someone's browser: it keeps its cookies, and can open sockets. */
class Browser {
  cookies = {};

  constructor(
    public school,
    public role,
  ) {}

  get headers() {
    return {
      cookie: Object.entries(this.cookies)
        .map(([name, value]) => `${name}=${value}`)
        .join('; '),
    };
  }

  async call(method, path, body?, headers = {}) {
    const response = await this.school.app.inject({ method, url: `/api${path}`, body, cookies: this.cookies, headers });
    for (const { name, value } of response.cookies) this.cookies[name] = value;
    return {
      status: response.statusCode,
      body: response.headers['content-type']?.includes('json') && response.json(),
      response,
    };
  }

  /** Connects to a room, or rejects with the refusal. */
  async connect(room, headers = {}, transports = ['websocket']) {
    const socket = io(this.school.origin, {
      auth: { room: room.id, role: this.role },
      extraHeaders: { ...this.headers, ...headers },
      transports,
      reconnection: false,
      forceNew: true,
    });
    onTestFinished(() => void socket.close());
    const heard = new Proxy({}, { get: (lists, name) => (name === 'then' ? undefined : (lists[name] ??= [])) });
    socket.onAny((name, value) =>
      heard[name].push(...[name === 'events' ? unpackBatch(value, atob).events : value].flat()),
    );
    await new Promise((resolve, reject) => socket.once('connect', resolve).once('connect_error', reject));
    return { socket, heard, ask: (name, body = {}) => socket.emitWithAck(name, body) };
  }

  async enter(room, last?) {
    const connection = await this.connect(room);
    const { value: welcome } = await connection.ask('enter', { last });
    const part = welcome.parts.find(({ author }) => author.id === welcome.you.id).id;
    return { ...connection, welcome, part, run: (source) => connection.ask('run', { part, source }) };
  }

  openText(part, doc?) {
    const client = new TextClient(this.school.origin, part, {
      headers: this.headers,
      role: this.role,
      doc,
      retryMs: 50,
    });
    onTestFinished(() => client.close());
    return client;
  }

  /** The HTTP status with which the server answers an attempt to open a part's text. */
  async textStatus(part, headers = {}) {
    const url = `${this.school.origin.replace('http', 'ws')}/api/text/${part}?role=${this.role}`;
    const socket = new WebSocket(url, { headers: { ...this.headers, ...headers } }).on('error', () => {});
    const status = await Promise.race([
      once(socket, 'open').then(() => 101),
      once(socket, 'unexpected-response').then(([, response]) => response.statusCode),
    ]);
    socket.terminate();
    return status;
  }
}

/** A listening server for one test. */
export async function openSchool(db, options = {}, atTheEnd = onTestFinished) {
  const app = await buildApp({ db, logLevel: 'silent', ...options });
  atTheEnd(() => app.close());
  const origin = await app.listen({ host: '127.0.0.1', port: 0 });
  const school = {
    app,
    origin,
    stranger: (role = 'pupil') => new Browser(school, role),

    async teacher(name = 'Teacher') {
      const person = { role: 'teacher', id: newId(), name };
      await db.insertInto('teachers').values({ id: person.id, name, isAdmin: false }).execute();
      const browser = new Browser(school, 'teacher');
      browser.cookies.tutti_teacher = (await createSignIn(db, person)).token;
      return browser;
    },

    async pupil(room, name) {
      const browser = new Browser(school, 'pupil');
      await browser.call('POST', `/join/${room.joinCode}`, { name, namesake: true });
      return browser;
    },

    /** A teacher with a class, a room and two pupils. */
    async lesson() {
      const teacher = await school.teacher();
      const { body: group } = await teacher.call('POST', '/classes', { name: 'Year 8' });
      const { body: room } = await teacher.call('POST', `/classes/${group.id}/rooms`, { name: 'Jam' });
      return { teacher, group, room, ana: await school.pupil(room, 'Ana'), ben: await school.pupil(room, 'Ben') };
    },
  };
  return school;
}

/** For tests in which nothing is run. */
export const noWorkers = {
  take() {
    throw new Error('This test has no workers.');
  },
  close() {},
};

/** Types into a tab of a member's part, and waits until it is stored. */
export async function write(browser, room, text, workspace = 0) {
  const seat = await browser.enter(room);
  const client = browser.openText(seat.part);
  await client.synced();
  client.doc.getText(workspaceText(workspace)).insert(0, text);
  await client.saved();
  return { ...seat, client };
}
