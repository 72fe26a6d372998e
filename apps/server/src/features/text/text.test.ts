import { TextClose, workspaceText } from '@tutti/protocol';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as Y from 'yjs';
import { noPeers } from '../../base/cluster/peers.ts';
import { loadUpdates } from './part-updates.ts';
import { updateStore } from './update-store.ts';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();

/** The real store, behind gates that a test can shut. */
async function gatedStore() {
  const real = updateStore(held.db, await noPeers(held.db).serverLease());
  const gates = { load: async () => {}, append: async () => {} };
  const calls = { load: 0, append: 0 };
  const gated =
    (name) =>
    async (...args) => {
      calls[name]++;
      await gates[name]();
      return real[name](...args);
    };
  const shut = (name) => {
    let open;
    const opened = new Promise((resolve) => (open = resolve));
    gates[name] = () => opened;
    return open;
  };
  return { gates, calls, shut, updates: { ...real, load: gated('load'), append: gated('append') } };
}

async function storedText(part) {
  const doc = new Y.Doc();
  for (const update of await loadUpdates(held.db, part)) Y.applyUpdate(doc, update);
  return doc.getText(workspaceText(0)).toJSON();
}

async function setUp() {
  const store = await gatedStore();
  const school = await openSchool(held.db, { workers: noWorkers, updates: store.updates });
  const lesson = await school.lesson();
  const inRoom = await lesson.ana.enter(lesson.room);
  const own = lesson.ana.openText(inRoom.part);
  await own.synced();
  return { ...lesson, ...store, school, inRoom, part: inRoom.part, own };
}

test('a receipt comes only after the text is stored, for deletions too', async () => {
  const { own, ben, part, shut, calls } = await setUp();
  own.text.insert(0, 'play 600');
  await own.saved();
  expect(await storedText(part)).toBe('play 600');

  const open = shut('append');
  const reader = ben.openText(part);
  own.text.delete(7, 1);
  void own.saved();
  await until(() => expect([reader.text.toJSON(), calls.append]).toEqual(['play 60', 2]));
  expect(own.receipts).toEqual([1]);
  open();
  await until(() => expect(own.receipts).toEqual([1, 2]));
  expect(await storedText(part)).toBe('play 60');
});

test('while the database fails there is no receipt, and afterwards all is stored', async () => {
  const { own, part, gates, calls } = await setUp();
  gates.append = () => Promise.reject(new Error('away'));
  own.text.insert(0, 'play 60');
  void own.saved();
  await until(() => expect(calls.append).toBeGreaterThan(0));
  own.text.insert(7, '\nsleep 1');
  expect(own.receipts).toEqual([]);
  gates.append = async () => {};
  await own.saved();
  expect(await storedText(part)).toBe('play 60\nsleep 1');
});

test('a classmate reads but cannot write, until the author allows it, and only while they do', async () => {
  const { own, ben, part, inRoom } = await setUp();
  const write = async (client, words) => {
    await client.synced();
    client.text.insert(0, words);
  };
  const refused = ben.openText(part);
  await write(refused, 'no ');
  await until(() => expect(refused.closes).toEqual([TextClose.refused]));

  const allowed = ben.openText(part);
  await allowed.synced();
  await inRoom.ask('share', { part, shared: true });
  await write(allowed, 'yes');
  await allowed.saved();

  await inRoom.ask('share', { part, shared: false });
  allowed.text.delete(0, 1);
  await until(() => expect(allowed.closes).toEqual([TextClose.refused]));
  await own.saved();
  expect([own.text.toJSON(), await storedText(part)]).toEqual(['yes', 'yes']);
});

test('changes made offline do not get past the check on connecting, and a reader can reconnect', async () => {
  const { own, ben, part } = await setUp();
  own.text.insert(0, 'play 600');
  own.text.delete(7, 1);
  await own.saved();
  const reader = ben.openText(part);
  await reader.synced();
  reader.close();
  const again = ben.openText(part, reader.doc);
  await again.synced();
  await again.saved();
  again.close();

  reader.text.insert(0, '# ');
  const smuggler = ben.openText(part, reader.doc);
  await until(() => expect(smuggler.closes).toEqual([TextClose.refused]));
  expect(await storedText(part)).toBe('play 60');
});

test('the teacher writes in any part, and nobody from outside the room connects', async () => {
  const { school, teacher, own, ana, part } = await setUp();
  const teachers = teacher.openText(part);
  await teachers.synced();
  teachers.text.insert(0, '# Well done');
  await until(() => expect(own.text.toJSON()).toBe('# Well done'));

  const elsewhere = await school.lesson();
  expect(await ana.textStatus(part)).toBe(101);
  expect(await school.stranger().textStatus(part)).toBe(401);
  expect(await elsewhere.ana.textStatus(part)).toBe(403);
  expect(await elsewhere.teacher.textStatus(part)).toBe(403);
  expect(await ana.textStatus(part, { origin: 'http://elsewhere.test' })).toBe(403);
  expect(await ana.textStatus('nothing')).toBe(404);
});

test('a cursor carries the name that the server knows, and goes with its connection', async () => {
  const { own, ben, part } = await setUp();
  const reader = ben.openText(part);
  await reader.synced();
  reader.provider.awareness.setLocalStateField('user', { name: 'Teacher', color: 'red; display: none' });
  const seen = () => own.provider.awareness.getStates().get(reader.doc.clientID);
  await until(() => expect(seen()?.user).toEqual({ name: 'Ben', hue: expect.any(Number) }));
  reader.provider.shouldConnect = false;
  reader.provider.ws.terminate();
  await until(() => expect(seen()).toBeUndefined());
});

test('a cursor that was set unwatched reaches a newcomer, and one that is no cursor shows as none', async () => {
  const { own, ben, part } = await setUp();
  const setCursor = (cursor) => own.provider.awareness.setLocalStateField('cursor', cursor);
  const end = { tname: 'text', assoc: 0 };
  setCursor({ anchor: end, head: end });
  await own.saved();
  const reader = ben.openText(part);
  const seen = () => reader.provider.awareness.getStates().get(own.doc.clientID);
  await until(() => expect(seen()).toMatchObject({ cursor: { head: end }, user: { name: 'Ana' } }));
  setCursor({ anchor: 'nowhere' });
  await until(() => expect(seen()).toBeUndefined());
  setCursor('x'.repeat(3000));
  await until(() => expect(own.closes).toContain(TextClose.malformed));
});

test('a client is synced only once slow storage has given the text, and a failed load stores nothing', async () => {
  const { own, ana, part, gates, calls, shut } = await setUp();
  own.text.insert(0, 'play 60');
  await own.saved();
  own.close();

  // The part is unloaded some time after its connection closes; until then, a newcomer is given the loaded one.
  gates.load = () => Promise.reject(new Error('away'));
  const failed = await until(async () => {
    const client = ana.openText(part);
    await until(() => expect(client.provider.synced || client.closes.length > 0).toBe(true));
    if (client.closes.length > 0) return client;
    client.close();
    throw new Error('still loaded');
  });
  expect(failed.closes[0]).toBe(TextClose.loadFailed);
  expect(await storedText(part)).toBe('play 60');

  const open = shut('load');
  const { load } = calls;
  await until(() => expect(calls.load).toBeGreaterThan(load));
  expect(failed.provider.synced).toBe(false);
  open();
  await failed.synced();
  expect(failed.text.toJSON()).toBe('play 60');
});

test('text typed just before leaving is there for someone who comes while it is being stored', async () => {
  const { own, ben, part, shut, calls } = await setUp();
  const open = shut('append');
  own.text.insert(0, 'last words');
  own.close();
  await until(() => expect(calls.append).toBe(1));
  const reader = ben.openText(part);
  await reader.synced();
  expect(reader.text.toJSON()).toBe('last words');
  open();
  await reader.saved();
  expect(await storedText(part)).toBe('last words');
});

test('a message that cannot be read closes only its own connection', async () => {
  const { own, ana, part } = await setUp();
  for (const bytes of [[0, 2, 3, 200, 200, 200], [0], [1, 5, 1, 1, 1, 1, 123]]) {
    const other = ana.openText(part);
    await other.synced();
    other.provider.ws.send(Uint8Array.from(bytes));
    if (bytes[0] === 0) await until(() => expect(other.closes).toEqual([TextClose.malformed]));
  }
  own.text.insert(0, 'fine');
  await own.saved();
  expect([own.closes, await storedText(part)]).toEqual([[], 'fine']);
});

test('closing the server stores what was still waiting', async () => {
  const { own, ben, part, school } = await setUp();
  const reader = ben.openText(part);
  await reader.synced();
  own.text.insert(0, 'play 60');
  await until(() => expect(reader.text.toJSON()).toBe('play 60'));
  await school.app.close();
  expect(await storedText(part)).toBe('play 60');
});

test('a browser that goes silent without closing delays nobody, and its cursor is gone within 30 s', async () => {
  const { own, ben, part, school } = await setUp();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const silent = ben.openText(part);
  await silent.synced();
  silent.provider.awareness.setLocalStateField('cursor', null);
  const cursors = () => own.provider.awareness.getStates().size;
  await until(() => expect(cursors()).toBe(2));
  silent.provider.shouldConnect = false;
  silent.provider.ws.pause();

  own.text.insert(0, 'play 60');
  await own.saved();
  const connections = school.app.websocketServer.clients.size;
  vi.advanceTimersByTime(20_000);
  vi.useRealTimers();
  await until(() => expect([cursors(), school.app.websocketServer.clients.size]).toEqual([1, connections - 1]));
});

test('with a slow sign-in check, what a client sends as it connects is not lost', async () => {
  const { own, ana, part } = await setUp();
  own.text.insert(0, 'play 60');
  await own.saved();
  own.close();

  // The embedded database has one connection, so the check waits for this transaction.
  const blocker = await held.db.startTransaction().execute();
  own.text.insert(0, '# ');
  const client = ana.openText(part, own.doc);
  await until(() => expect(client.provider.wsconnecting).toBe(true));
  client.text.insert(2, 'slow\n');
  expect(client.provider.synced).toBe(false);
  await blocker.rollback().execute();
  await client.synced();
  await client.saved();
  expect(await storedText(part)).toBe('# slow\nplay 60');
});
