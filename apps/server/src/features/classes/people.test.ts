import { strFromU8, unzipSync } from 'fflate';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { createLink } from '../accounts/links.ts';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();

async function setUp() {
  const school = await openSchool(held.db, { workers: noWorkers });
  const lesson = await school.lesson();
  const path = `/classes/${lesson.group.id}`;
  const pupils = async () => (await lesson.teacher.call('GET', path)).body.pupils;
  async function join(claim) {
    const browser = school.stranger();
    return Object.assign(browser, await browser.call('POST', `/join/${lesson.room.joinCode}`, claim));
  }
  async function write(browser, text) {
    const inRoom = await browser.enter(lesson.room);
    const client = browser.openText(inRoom.part);
    await client.synced();
    client.text.insert(0, text);
    await client.saved();
    return { ...inRoom, client };
  }
  return { ...lesson, school, path, pupils, join, write };
}

test('a secret opens a pupil’s work on another device, a name does not, and a new secret ends the old', async () => {
  const { teacher, ana, room, path, pupils, join } = await setUp();
  const first = await ana.enter(room);
  const issue = async () =>
    (await teacher.call('POST', `${path}/secrets`, { pupils: [(await pupils())[0].id] })).body[0].secret;
  expect((await join({ name: 'Ana' })).status).toBe(401);

  const secret = await issue();
  expect(first.socket.connected).toBe(true);
  const home = await join({ name: 'Ana', secret: `${secret.slice(0, 4)}-${secret.slice(4)}`.toLowerCase() });
  expect((await home.enter(room)).part).toBe(first.part);
  expect(JSON.stringify(await held.db.selectFrom('pupils').selectAll().execute())).not.toContain(secret);

  const next = await issue();
  await until(() => expect(first.heard.dismissed).toEqual([expect.stringContaining('new secret')]));
  await expect(home.enter(room)).rejects.toThrow('Join this room');
  expect([(await join({ name: 'Ana', secret })).status, (await join({ name: 'Ana', secret: next })).status]).toEqual([
    403, 200,
  ]);
});

test("120 listed pupils join from one address, while another's wrong guesses lock nobody out", async () => {
  const { teacher, path, pupils, join } = await setUp();
  const { body: cards } = await teacher.call('POST', `${path}/pupils`, {
    names: Array.from({ length: 120 }, (_, n) => `Sam ${n}`),
  });
  const guesses = await Promise.all(Array.from({ length: 50 }, (_, n) => join({ name: 'Sam 0', secret: `${n}` })));
  expect(new Set(guesses.map(({ status }) => status))).toEqual(new Set([403]));
  expect((await join({ name: 'sam' })).status).toBe(401);
  const joined = await Promise.all(cards.map(({ secret }) => join({ name: 'Sam', secret })));
  expect(new Set(joined.map(({ status }) => status))).toEqual(new Set([200]));

  const tooMany = await teacher.call('POST', `${path}/pupils`, { names: Array(100).fill('More') });
  expect([tooMany.body.message, (await pupils()).length]).toEqual(['A class can have at most 200 pupils.', 122]);
});

test('an export holds each tab and its history, under names that stay inside the zip', async () => {
  const { school, teacher, ana, room, path, pupils, write } = await setUp();
  await write(ana, 'play 60 # 🎵');
  await write(await school.pupil(room, '../../x'), 'play 1');
  const exported = async (query) =>
    unzipSync((await teacher.call('GET', `${path}/export${query}`)).response.rawPayload);

  expect(Object.keys(await exported(''))).toEqual(
    expect.arrayContaining(['Jam/Ana/tab 1.rb', 'Jam/______x/tab 1.rb', 'Jam/Ben/part.json']),
  );
  const hers = await exported(`?pupil=${(await pupils()).find(({ name }) => name === 'Ana').id}`);
  expect(Object.keys(hers)).toEqual(['class.json', 'Jam/Ana/tab 1.rb', 'Jam/Ana/part.json']);
  expect(strFromU8(hers['Jam/Ana/tab 1.rb'])).toBe('play 60 # 🎵');
  expect(JSON.parse(strFromU8(hers['Jam/Ana/part.json'])).history).toMatchObject([
    { authors: ['Ana'], tab: 1, text: 'play 60 # 🎵' },
  ]);
  expect(strFromU8(hers['class.json'])).not.toContain('Ben');
});

/** The tables in which any row holds this text, as text or as bytes. */
async function tablesHolding(text) {
  const { rows: tables } = await sql`select tablename from pg_tables where schemaname = 'public'`.execute(held.db);
  const holding = [];
  for (const { tablename } of tables) {
    const all = JSON.stringify((await sql`select t::text from ${sql.table(tablename)} t`.execute(held.db)).rows);
    if (all.includes(text) || all.includes(Buffer.from(text).toString('hex'))) holding.push(tablename);
  }
  return holding.sort();
}

test('erasing a pupil or a class leaves nothing of them, even while they are typing', async () => {
  const { school, teacher, ben, room, path, pupils, write } = await setUp();
  const leaver = await write(await school.pupil(room, 'Quillon'), 'leaving words');
  const stayer = await write(ben, 'staying words');
  expect(await tablesHolding('leaving words')).toEqual(['part_updates', 'part_versions']);

  leaver.client.text.insert(0, 'leaving words');
  await teacher.call('DELETE', `${path}/pupils/${(await pupils()).at(-1).id}`);
  await until(() => expect([stayer.heard.partGone, leaver.socket.connected]).toEqual([[leaver.part], false]));
  expect(await tablesHolding('staying words')).toHaveLength(2);

  await teacher.call('DELETE', path);
  await until(() => expect(stayer.heard.dismissed).toEqual(['This room is gone.']));
  await school.app.close();
  for (const trace of ['Quillon', 'leaving words', 'staying words', room.joinCode])
    expect(await tablesHolding(trace)).toEqual([]);
});

test("a teacher cannot reach another's pupils, even by naming them in a class of their own", async () => {
  const [mine, theirs] = [await setUp(), await setUp()];
  const [{ id }] = await theirs.pupils();
  const calls = [mine.path, theirs.path].flatMap((path) => [
    ['POST', `${path}/secrets`, { pupils: [id] }],
    ['GET', `${path}/export?pupil=${id}`],
    ['DELETE', `${path}/pupils/${id}`],
  ]);
  calls.push(['GET', theirs.path], ['DELETE', theirs.path], ['POST', `${theirs.path}/pupils`, { names: ['X'] }]);
  for (const call of calls) expect([call, (await mine.teacher.call(...call)).status]).toEqual([call, 404]);
});

test('a teacher invites a teacher, and only the administrator resets a password', async () => {
  const school = await openSchool(held.db, { workers: noWorkers });
  const [head, colleague] = [school.stranger('teacher'), school.stranger('teacher')];
  const account = (email, token) => ({ name: 'Teacher', email, password: 'correct horse', token });
  const { body: admin } = await head.call(
    'POST',
    '/teachers',
    account('head@school.example', await createLink(held.db, 'first-teacher', null)),
  );
  const { token } = (await head.call('POST', '/invitations', {})).body;
  await head.call('POST', '/invitations', {});

  expect((await colleague.call('POST', '/teachers', account('head@school.example', token))).status).toBe(409);
  const { body: invited } = await colleague.call('POST', '/teachers', account('music@school.example', token));
  expect((await colleague.call('GET', '/teachers')).body).toEqual([]);
  expect((await colleague.call('POST', `/teachers/${admin.id}/password-link`, {})).status).toBe(403);

  const { body: reset } = await head.call('POST', `/teachers/${invited.id}/password-link`, {});
  const fresh = school.stranger('teacher');
  expect((await fresh.call('POST', '/teachers', account('third@school.example', reset.token))).status).toBe(410);
  expect((await fresh.call('POST', '/password', { ...reset, password: 'another horse' })).status).toBe(200);
  expect((await colleague.call('GET', '/me')).status).toBe(401);
  expect(
    (await colleague.call('POST', '/sign-in', { email: 'music@school.example', password: 'another horse' })).status,
  ).toBe(200);
});
