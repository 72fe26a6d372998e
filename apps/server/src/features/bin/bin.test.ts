import { expect, test } from 'vitest';
import { ok } from '../../../test/contest.ts';
import { noWorkers, openSchool, until, useDatabase, write } from '../../../test/school.ts';
import { daysFromNow } from '../../base/helpers/days.ts';
import { guessPartAuthors } from '../pieces/erasing.ts';
import { tidySchool } from './upkeep.ts';

const held = useDatabase();
const after = (days) => tidySchool(held.db, async () => {}, daysFromNow(days));
const names = (items) => items.map(({ name, title }) => name ?? title);

async function lesson() {
  const school = await openSchool(held.db, { workers: noWorkers });
  const made = await school.lesson();
  return { ...made, school, inClass: `/classes/${made.group.id}` };
}

/** Ben saves a piece alone, and then a second version of it with Ana. */
async function duo() {
  const made = await lesson();
  const { teacher, room, ana, ben } = made;
  const [desk, hers, his] = [await teacher.enter(room), await ana.enter(room), await ben.enter(room)];
  for (const { part } of [hers, his]) await desk.ask('control', { part, changes: { band: 1 } });
  const save = (body) => ok(ben, 'POST', `/rooms/${room.id}/pieces?role=pupil`, body);
  const solo = await save({ title: 'Solo', parts: [{ part: his.part, text: 'play 50' }] });
  const parts = [
    { part: hers.part, text: 'play 70\nsleep 8' },
    { part: his.part, text: 'play 52\nsleep 2' },
  ];
  const both = await save({ title: 'Duo', piece: solo.pieceId, parts });
  const piece = `/pieces/${solo.pieceId}`;
  const versionsFor = async (browser) =>
    (await browser.call('GET', `${piece}?role=${browser.role}`)).body.versions?.map(({ number }) => number);
  return { ...made, both, piece, versionsFor, anaId: hers.welcome.you.id };
}

test("a partner's Delete takes nothing from the other author, however long after", async () => {
  const { ana, ben, piece, versionsFor } = await duo();
  await ok(ana, 'DELETE', `${piece}?role=pupil`);
  expect([await versionsFor(ana), names(await ok(ana, 'GET', '/bin?role=pupil'))]).toEqual([[1], ['Duo']]);
  expect((await ana.call('DELETE', `${piece}?role=pupil`)).status).toBe(403);
  await after(400);
  expect([await versionsFor(ben), await ok(ben, 'GET', '/bin?role=pupil')]).toEqual([[2, 1], []]);
});

test('a piece that all its authors have deleted waits 30 days, and either can bring back their own', async () => {
  const { teacher, ana, ben, piece, versionsFor } = await duo();
  for (const author of [ana, ben]) await ok(author, 'DELETE', `${piece}?role=pupil`);
  await after(29);
  expect([await versionsFor(teacher), names(await ok(teacher, 'GET', '/bin'))]).toEqual([undefined, ['Duo']]);
  await ok(ana, 'POST', `${piece}/restore?role=pupil`);
  expect([await versionsFor(ana), await versionsFor(ben)]).toEqual([[2], undefined]);
  await after(31);
  await ok(ben, 'POST', `${piece}/restore?role=pupil`);
  expect(await versionsFor(ben)).toEqual([2]);
});

test('only a teacher brings back what a teacher has deleted', async () => {
  const { teacher, ana, piece, versionsFor } = await duo();
  await ok(ana, 'DELETE', `${piece}?role=pupil`);
  await ok(teacher, 'DELETE', piece);
  expect((await ana.call('POST', `${piece}/restore?role=pupil`)).status).toBe(404);
  await ok(teacher, 'POST', `${piece}/restore`);
  expect(await versionsFor(ana)).toEqual([2, 1]);
});

test.each([true, false])(
  'erasing a pupil leaves a bandmate their own part (authors of parts recorded: %s)',
  async (recorded) => {
    const { teacher, ben, inClass, both, anaId } = await duo();
    if (!recorded) await held.db.updateTable('pieceVersions').set({ partAuthors: null }).execute();
    await ok(teacher, 'POST', `${inClass}/pupils/${anaId}`, { name: 'Anna' });
    await ok(teacher, 'DELETE', `${inClass}/pupils/${anaId}`);
    const left = await ok(ben, 'GET', `/versions/${both.id}?role=pupil`);
    expect(left).toMatchObject({
      parts: [{ name: 'Ben', text: 'play 52\nsleep 2' }],
      authors: [{ name: 'Ben' }],
      length: 2,
      analyses: [{ verdict: 'ok' }],
    });
  },
);

test.each([
  [
    ['Sam', 'Sam 2', 'Ben'],
    ['Sam', 'Ben'],
    [0, 0, 1],
  ],
  [
    ['Sam', 'Sam 2'],
    ['Sam', 'Sam 2'],
    [0, 1],
  ],
  [
    ['Al', 'Bo', 'Al 2'],
    ['Alice', 'Bob'],
    [0, 1, 0],
  ],
  [['Bo'], ['Saver', 'Bob'], [1]],
])('in an old version, parts called %j by %j are by %j', (parts, authors, expected) => {
  const people = authors.map((name, index) => ({ name, id: String(index) }));
  expect(
    guessPartAuthors(
      parts.map((name) => ({ name })),
      people,
    ).map(Number),
  ).toEqual(expected);
});

test('a deleted room puts its pupils out, keeps their code for 30 days, and comes back whole', async () => {
  const { teacher, ana, room } = await lesson();
  const { heard } = await write(ana, room, 'play 61');
  await ok(teacher, 'POST', `/rooms/${room.id}`, { deleted: true });
  await until(() => expect(heard.dismissed).toEqual(['This room has been deleted.']));
  expect((await ana.call('GET', `/join/${room.joinCode}`)).status).toBe(404);
  await after(29);
  expect((await ok(ana, 'GET', '/pupil/work')).items).toMatchObject([
    { goesAt: expect.any(String), tabs: [{ start: 'play 61' }] },
  ]);
  await ok(teacher, 'POST', `/rooms/${room.id}`, { deleted: false, name: 'Week 1' });
  expect((await ana.enter(room)).welcome.room.name).toBe('Week 1');
  await ok(teacher, 'POST', `/rooms/${room.id}`, { deleted: true });
  await after(31);
  expect([await ok(teacher, 'GET', '/bin'), (await ok(ana, 'GET', '/pupil/work')).items]).toEqual([[], []]);
});

test('a deleted class is shut to everyone until it is brought back', async () => {
  const { teacher, ana, room, inClass } = await lesson();
  await ok(teacher, 'POST', inClass, { deleted: true });
  const statuses = () =>
    Promise.all(
      [teacher.call('GET', inClass), ana.call('GET', '/pupil/me'), ana.call('GET', `/join/${room.joinCode}`)].map(
        async (call) => (await call).status,
      ),
    );
  expect([await statuses(), await ok(teacher, 'GET', '/classes'), names(await ok(teacher, 'GET', '/bin'))]).toEqual([
    [404, 403, 404],
    [],
    ['Year 8'],
  ]);
  await ok(teacher, 'POST', inClass, { deleted: false });
  expect(await statuses()).toEqual([200, 200, 200]);
});

test('an idle class is kept for ever, unless the administrator says otherwise, and then its teacher is warned first', async () => {
  const { teacher, inClass } = await lesson();
  const warnings = async () => (await ok(teacher, 'GET', '/classes')).map(({ binnedAt }) => binnedAt !== null);
  await after(5000);
  expect(await warnings()).toEqual([false]);
  await held.db.updateTable('teachers').set({ isAdmin: true }).execute();
  await ok(teacher, 'POST', '/idle-classes', { months: 12 });
  await after(300);
  expect(await warnings()).toEqual([false]);
  await after(500);
  expect(await warnings()).toEqual([true]);
  await ok(teacher, 'POST', inClass, {});
  expect(await warnings()).toEqual([false]);
  await after(500);
  await after(529);
  expect(await warnings()).toEqual([true]);
  await after(531);
  expect([await warnings(), names(await ok(teacher, 'GET', '/bin'))]).toEqual([[], ['Year 8']]);
  await ok(teacher, 'POST', '/idle-classes', { months: null });
});
