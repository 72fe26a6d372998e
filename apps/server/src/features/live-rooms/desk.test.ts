import { FRONT, TextClose, workspaceText } from '@tutti/protocol';
import { TEACHER_REQUESTS } from '@tutti/protocol/schemas';
import { expect, test } from 'vitest';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();

const LOOP = 'live_loop :a do\n  play 60\n  sleep 1\nend';
const refused = (words) =>
  expect.objectContaining({ ok: false, code: expect.any(String), message: expect.stringContaining(words) });
const notes = ({ heard }) => heard.events.filter(({ kind }) => kind === 'synth');
const levels = (events) =>
  Object.fromEntries(events.filter(({ kind }) => kind === 'channel').map(({ part, level }) => [part, level]));

async function setUp(options = { workers: noWorkers }) {
  const school = await openSchool(held.db, options);
  const lesson = await school.lesson();
  const enter = (browser) => browser.enter(lesson.room);
  const [teacher, ana, ben] = [await enter(lesson.teacher), await enter(lesson.ana), await enter(lesson.ben)];
  await teacher.ask('configure', { bpm: 300, scheduleAhead: 3 });
  const control = ({ part }, changes) => teacher.ask('control', { part, changes });
  return { school, lesson, enter, teacher, ana, ben, control };
}

async function opened(browser, part) {
  const client = browser.openText(part);
  await client.synced();
  return client;
}

test("every one of the teacher's requests is refused to a pupil", async () => {
  const { ana } = await setUp();
  for (const name of Object.keys(TEACHER_REQUESTS))
    expect(await ana.ask(name, {})).toEqual(refused('Only the teacher'));
});

test.each([
  ['one pupil', ({ control, ana }, locked) => control(ana, { locked })],
  ['everyone', ({ teacher }, locked) => teacher.ask('rule', { locked })],
])('a lock on %s holds at once on connections that are open, and lifts again', async (_, lock) => {
  const room = await setUp();
  const { lesson, ana, ben } = room;
  await ben.ask('share', { part: ben.part, shared: true });
  const texts = [await opened(lesson.ana, ana.part), await opened(lesson.ana, ben.part)];
  await lock(room, true);
  for (const { text, closes } of texts) {
    text.insert(0, 'x');
    await until(() => expect(closes).toEqual([TextClose.refused]));
  }
  expect(await ana.run('play 60')).toEqual(refused('Your teacher has locked your part'));
  expect(await ana.ask('hand', { part: ana.part, up: true })).toMatchObject({ ok: true });

  await lock(room, false);
  const again = await opened(lesson.ana, ana.part);
  again.text.insert(0, 'y');
  await again.saved();
  expect(again.text.toJSON()).toBe('y');
});

test('level, mute and solo reach everyone, a newcomer, and the room after a restart', async () => {
  const { lesson, enter, teacher, ana, ben, control } = await setUp();
  await control(ana, { level: 0.5 });
  await control(ana, { solo: true });
  const solo = { [ana.part]: 0.5, [ben.part]: 0, [teacher.part]: 0 };
  await until(() => expect(levels(ben.heard.events)).toEqual(solo));
  expect(levels((await enter(lesson.ben)).welcome.events)).toEqual(solo);

  await control(ana, { solo: false, muted: true });
  await until(() => expect(levels(ben.heard.events)).toEqual({ [ana.part]: 0, [ben.part]: 1, [teacher.part]: 1 }));
  lesson.ben.school = await openSchool(held.db, { workers: noWorkers });
  expect(levels((await enter(lesson.ben)).welcome.events)).toEqual({ [ana.part]: 0 });
});

test('with approval on, only the text that the teacher read is played', async () => {
  const { teacher, ana } = await setUp({});
  await teacher.ask('rule', { approval: true });
  const submit = async (source) => {
    expect((await ana.run(source)).value).toEqual({ started: false, diagnostics: [] });
    return ana.heard.part.at(-1).awaiting;
  };
  await teacher.ask('approve', { awaiting: await submit('play 1'), allow: false });
  await until(() => expect(ana.heard.notice).toEqual([expect.stringContaining('has not let that one through')]));

  const stale = await submit('play 2');
  const awaiting = await submit('play 3');
  expect(await teacher.ask('approve', { awaiting: stale, allow: true })).toEqual(refused('changed or taken back'));
  expect((await teacher.ask('awaited', { awaiting })).value).toBe('play 3');
  await teacher.ask('approve', { awaiting, allow: true });
  await until(() => expect(notes(ana).map(({ opts }) => opts.note)).toEqual([3]));
});

test('a pupil is not sent the sounds that the teacher does not let them hear, and a band counts as one', async () => {
  const { lesson, enter, teacher, ana, ben, control } = await setUp({});
  await teacher.ask('rule', { pupilSpeaker: 'own' });
  await ana.run(LOOP);
  await until(() => expect(Math.min(notes(ana).length, notes(teacher).length)).toBeGreaterThan(2));
  expect([notes(ben), (await enter(lesson.ben)).welcome.events]).toEqual([[], []]);
  expect(await ben.ask('stop', { part: ana.part })).toMatchObject({ ok: false });

  for (const pupil of [ana, ben]) await control(pupil, { band: 1 });
  await until(() => expect(notes(ben).length).toBeGreaterThan(0));
  expect(ben.heard.reenter).toHaveLength(2);
  expect(await ben.ask('stop', { part: ana.part })).toMatchObject({ ok: true });
});

test('starter code replaces nothing, reaches latecomers, and stands once after ten restarts', async () => {
  const { school, lesson, enter, teacher, ana, ben } = await setUp();
  const anas = await opened(lesson.ana, ana.part);
  anas.text.insert(0, 'mine');
  await anas.saved();
  for (let twice = 0; twice < 2; twice++) await teacher.ask('handOut', { source: 'play 60\r\n' });
  const tabs = ({ doc }) => [0, 1, 2].map((index) => doc.getText(workspaceText(index)).toJSON());
  await until(() => expect(tabs(anas)).toEqual(['mine', 'play 60\n', '']));
  expect(anas.doc.getMap(FRONT.map).get(FRONT.key)).toBe(1);
  expect((await teacher.ask('glances')).value).toContainEqual({ part: ben.part, text: 'play 60\n' });

  const chloe = await school.pupil(lesson.room, 'Chloe');
  const { part } = await enter(chloe);
  let client = await opened(chloe, part);
  for (let restart = 0; restart < 10; restart++) {
    await chloe.school.app.close();
    client.close();
    chloe.school = await openSchool(held.db, { workers: noWorkers });
    await chloe.call('POST', `/join/${lesson.room.joinCode}`, { name: 'Chloe' });
    client = chloe.openText(part, client.doc);
    await client.synced();
    await client.saved();
  }
  expect(tabs(client)).toEqual(['play 60\n', '', '']);
});

test('the history says who changed what, keeps the text before a wipe, and is not for classmates', async () => {
  const { lesson, teacher, ana, ben } = await setUp();
  const anas = await opened(lesson.ana, ana.part);
  for (const character of LOOP) anas.text.insert(anas.text.length, character);
  await anas.saved();
  await until(() => expect(teacher.heard.glance.at(-1)).toEqual({ part: ana.part, text: LOOP }));
  expect(ben.heard.glance).toEqual([]);

  const teachers = await opened(lesson.teacher, ana.part);
  teachers.text.delete(0, LOOP.length);
  await teachers.saved();
  const { value: versions } = await ana.ask('versions', { part: ana.part });
  expect(versions.map(({ authors }) => authors)).toEqual([['Teacher'], ['Ana']]);
  expect((await ana.ask('version', { part: ana.part, version: versions[0].id })).value).toEqual({
    before: LOOP,
    text: '',
  });
  expect(await ben.ask('versions', { part: ana.part })).toMatchObject({ ok: false });
  expect(await ben.ask('version', { part: ben.part, version: versions[0].id })).toEqual(refused('no longer kept'));
});

test('a pupil is renamed everywhere, but not to a name that is taken', async () => {
  const { lesson, enter, teacher, ana, ben } = await setUp();
  expect(await teacher.ask('rename', { part: ana.part, name: 'ben' })).toEqual(refused('already has a pupil called'));
  await teacher.ask('rename', { part: ana.part, name: 'Anna' });
  await until(() => expect(ben.heard.part.at(-1).author.name).toBe('Anna'));
  expect((await enter(lesson.ana)).welcome.you.name).toBe('Anna');
});

test.each([
  ['taken out', ({ control, ana }, removed) => control(ana, { removed }), 'taken you out'],
  ['in a closed room', ({ teacher }, closed) => teacher.ask('rule', { closed }), 'closed this room'],
])('a pupil who is %s loses every connection until let back in', async (_, shutOut, reason) => {
  const room = await setUp();
  const { lesson, enter, ana } = room;
  const text = await opened(lesson.ana, ana.part);
  await shutOut(room, true);
  await until(() =>
    expect([ana.heard.dismissed, ana.socket.connected, text.closes]).toEqual([
      [expect.stringContaining(reason)],
      false,
      [TextClose.dismissed],
    ]),
  );
  await expect(enter(lesson.ana)).rejects.toThrow(reason);
  expect(await lesson.ana.textStatus(ana.part)).toBe(403);
  await shutOut(room, false);
  expect((await enter(lesson.ana)).part).toBe(ana.part);
});

test('a changed code lets nobody new in by the old one', async () => {
  const { school, lesson, teacher } = await setUp();
  await teacher.ask('newCode');
  const status = async (code) => (await school.stranger().call('POST', `/join/${code}`, { name: 'Dev' })).status;
  expect([await status(lesson.room.joinCode), await status(teacher.heard.room.at(-1).joinCode)]).toEqual([404, 200]);
});

test("text through the room's socket is checked like any other", async () => {
  const { school, ana } = await setUp();
  const other = await school.lesson();
  const closed = new Promise((resolve) => ana.socket.once('textClosed', (...args) => resolve(args)));
  ana.socket.emit('textOpen', 1, (await other.ana.enter(other.room)).part);
  expect(await closed).toEqual([1, TextClose.dismissed, 'That part is not in this room.']);
});
