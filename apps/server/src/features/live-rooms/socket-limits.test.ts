import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { TextClose, TextMessage } from '@tutti/protocol';
import { MEMBER_REQUESTS } from '@tutti/protocol/schemas';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INTERNAL_FAULT } from '../../base/errors/refusal.ts';
import { CONNECTIONS_LIMIT, TOO_FAST } from './room/quota.ts';
import { openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();

/** It answers each Run at once, and plays what the test tells it to. */
function mockWorkers() {
  const workers = {
    tell: undefined,
    close() {},
    take: () => ({
      listen: (onMessage) => (workers.tell = onMessage),
      send: ({ type, request }) =>
        type === 'run' && workers.tell({ type: 'ran', request, result: { started: false, diagnostics: [] } }),
      kill() {},
    }),
  };
  return workers;
}

async function setUp() {
  const [clock, workers] = [{ now: 0 }, mockWorkers()];
  const school = await openSchool(held.db, { workers, machineClock: () => clock.now });
  const lesson = await school.lesson();
  const [ana, ben] = [await lesson.ana.enter(lesson.room), await lesson.ben.enter(lesson.room)];
  const cutOffs = async (reason) =>
    Number(new RegExp(`reason="${reason}"} (\\d+)`).exec((await school.app.inject('/metrics')).body)[1]);
  async function expectUnharmed() {
    const text = lesson.ben.openText(ben.part);
    await text.synced();
    text.text.insert(0, 'play 60');
    await text.saved();
    expect(await ben.run('play 60')).toMatchObject({ ok: true });
  }
  return { clock, workers, school, lesson, ana, ben, cutOffs, expectUnharmed };
}

/** What each request that names a part needs besides. The rest concern only the asker, or what the whole room hears. */
const ABOUT_A_PART = {
  run: { source: '' },
  prepare: { source: '' },
  stop: {},
  keys: { presses: [{ t: 0, key: 60, down: true }] },
  share: { shared: true },
  hand: { up: true },
  versions: {},
  version: { version: 'none' },
};
const FOR_ANY_MEMBER = ['enter', 'ping', 'source', 'playing', 'stuck'];

test("every request about a part is refused for a classmate's, and to everyone for one of another class", async () => {
  expect([...Object.keys(ABOUT_A_PART), ...FOR_ANY_MEMBER].sort()).toEqual(Object.keys(MEMBER_REQUESTS).sort());
  const { school, lesson, ana, ben } = await setUp();
  const teacher = await lesson.teacher.enter(lesson.room);
  const other = await school.lesson();
  const foreign = (await other.ana.enter(other.room)).part;
  const teachers = { control: { changes: { muted: true } }, rename: { name: 'Eve' }, rule: { spotlight: foreign } };

  for (const [name, body] of Object.entries(ABOUT_A_PART)) {
    const own = await ana.ask(name, { ...body, part: ana.part });
    expect(own.ok || own.message, name).toBe(name === 'version' ? 'That version is no longer kept.' : true);
    await ana.ask('share', { part: ana.part, shared: false });
    expect((await ben.ask(name, { ...body, part: ana.part })).message, name).toMatch(/Only the teacher|only read it/);
  }
  for (const [name, body] of Object.entries({ ...ABOUT_A_PART, ...teachers })) {
    for (const member of name in teachers ? [teacher] : [teacher, ana])
      expect((await member.ask(name, { ...body, part: foreign })).message, name).toBe('That part is not in this room.');
  }
  ana.socket.emit('textOpen', 1, foreign);
  expect(await once(ana.socket, 'textClosed')).toEqual([1, TextClose.dismissed, 'That part is not in this room.']);
});

test('any message of any shape is answered or ignored, and none is a fault of the server', async () => {
  const { clock, ana, expectUnharmed } = await setUp();
  const field = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant(ana.part), fc.uint8Array());
  const keys = fc.constantFrom('part', 'source', 'run', 'presses', 'last', 'lead', 'version', 'thread', '__proto__');
  const names = fc.constantFrom(...Object.keys(MEMBER_REQUESTS));
  for (const [name, body, stray] of fc.sample(fc.tuple(names, fc.dictionary(keys, field), field), {
    seed: 5,
    numRuns: 400,
  })) {
    clock.now++;
    for (const tunnel of ['textOpen', 'text', 'textClose', 'constructor', name])
      ana.socket.emit(tunnel, stray, body.part);
    expect((await ana.ask(name, body)).message).not.toBe(INTERNAL_FAULT);
  }
  await expectUnharmed();
});

test('too many Runs or look-ups are refused for a while, but Stop never is', async () => {
  const { clock, lesson, ana, expectUnharmed } = await setUp();
  const repeat = (count, ask) => Promise.all(Array.from({ length: count }, ask));
  const runs = await repeat(70, () => ana.run(''));
  expect(runs.filter(({ ok }) => ok)).toHaveLength(60);
  expect((await repeat(70, () => ana.ask('playing'))).at(-1)).toEqual({ ok: false, code: 'too-fast', ...TOO_FAST });
  expect(await ana.ask('stop', { part: ana.part })).toMatchObject({ ok: true });

  clock.now += 0.5;
  const secondTab = await lesson.ana.enter(lesson.room);
  expect((await secondTab.run('')).message).toMatch('a lot of Runs');
  await expectUnharmed();
  clock.now += 1;
  expect(await ana.run('')).toMatchObject({ ok: true });
});

test('a flood on either socket cuts off its sender, who can come back', async () => {
  const { clock, lesson, ana, cutOffs, expectUnharmed } = await setUp();
  const text = lesson.ana.openText(ana.part);
  await text.synced();
  const { ws } = text.provider;
  for (let count = 0; count < 10_000; count++) ws.send(Uint8Array.of(TextMessage.receipt, 1));
  await until(() => expect(text.closes).toContain(TextClose.tooFast));
  expect(text.receipts.length).toBeLessThan(4096);
  text.close();

  clock.now += 60;
  const before = await cutOffs('flood');
  for (let count = 0; count < 10_000; count++) ana.socket.emit('nonsense');
  await until(() => expect(ana.socket.connected).toBe(false));
  expect(await cutOffs('flood')).toBeGreaterThan(before);
  await expectUnharmed();
  clock.now += 60;
  expect(await (await lesson.ana.enter(lesson.room)).run('')).toMatchObject({ ok: true });
});

test.each(['ping', 'pong'])('a flood of %s frames cuts off either socket, and a few do not', async (frame) => {
  const { lesson, ana, cutOffs, expectUnharmed } = await setUp();
  const text = lesson.ana.openText(ana.part);
  await text.synced();
  const upgraded = await lesson.ana.connect(lesson.room, {}, ['polling', 'websocket']);
  await until(() => expect(upgraded.socket.io.engine.transport.name).toBe('websocket'));
  const sockets = [text.provider.ws, ...[ana, upgraded].map(({ socket }) => socket.io.engine.transport.ws)];
  const send = (count) => sockets.forEach((socket) => Array.from({ length: count }, () => socket[frame]()));

  send(50);
  await Promise.all([text.saved(), ana.ask('ping'), upgraded.ask('ping')]);
  expect(await cutOffs('flood')).toBe(0);
  send(100);
  await until(() => expect(sockets.map((socket) => socket.readyState === socket.CLOSED)).toEqual([true, true, true]));
  expect(await cutOffs('flood')).toBe(3);
  await expectUnharmed();
});

test('a client that stops reading is cut off after a few megabytes, on either socket', async () => {
  const { clock, workers, lesson, ana, ben, cutOffs, expectUnharmed } = await setUp();
  const feedUntilCutOff = async (count, feed) => {
    for (let megabytes = 0; (await cutOffs('unread')) < count; megabytes += 0.25) {
      // The kernel's buffers take some, before the server holds any.
      expect(megabytes).toBeLessThan(40);
      clock.now += 10;
      await feed(randomBytes(2 ** 18).toString('base64'));
    }
  };
  const deaf = lesson.ana.openText(ben.part);
  const writer = lesson.ben.openText(ben.part);
  await Promise.all([deaf.synced(), writer.synced()]);
  deaf.provider.ws.pause();
  await feedUntilCutOff(1, async () => {
    if (writer.text.length === 0) writer.text.insert(0, 'x'.repeat(2 ** 18));
    // It asks for the whole text again and again.
    deaf.provider.ws.send(Uint8Array.of(TextMessage.sync, 0, 1, 0));
    await ben.ask('ping');
  });
  deaf.close();

  await ben.run('');
  ana.socket.io.engine.transport.ws.pause();
  await feedUntilCutOff(2, async (text) => {
    workers.tell({ type: 'events', events: [{ kind: 'print', t: clock.now, part: ben.part, text }] });
    await ben.ask('ping');
  });
  await until(() => expect(ben.heard.part.at(-1)).toMatchObject({ id: ana.part, present: false }));
  await expectUnharmed();
});

test('one person has a limited number of connections', async () => {
  const { lesson, expectUnharmed } = await setUp();
  for (let count = 1; count < CONNECTIONS_LIMIT; count++) await lesson.ana.connect(lesson.room);
  await expect(lesson.ana.connect(lesson.room)).rejects.toThrow('too many of your tabs');
  await expectUnharmed();
});

test('a message over the size limit ends only its own connection', async () => {
  const { lesson, ana, expectUnharmed } = await setUp();
  const text = lesson.ana.openText(ana.part);
  await text.synced();
  text.provider.ws.send(new Uint8Array(5 * 2 ** 20));
  ana.socket.emit('run', { source: 'x'.repeat(4_000_000) });
  await until(() => expect([text.closes[0], ana.socket.connected]).toEqual([1009, false]));
  await expectUnharmed();
});
