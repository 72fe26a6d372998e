import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { emptyDataFolder, removeFolder } from '../../../tests/support/data-folder.ts';
import { prepareDemo } from '../src/features/joining/demo.ts';
import { createClass, listClasses } from '../src/features/classes/classes.ts';
import { openDatabase } from '../src/start/open-database.ts';
import { createLink, findLink } from '../src/features/accounts/links.ts';

import { appendUpdates } from '../src/features/text/part-updates.ts';
import { ensurePart, listParts } from '../src/features/rooms/parts.ts';
import { createPupil } from '../src/features/classes/pupils.ts';
import { createRoom, findRoom, updateRoom } from '../src/features/rooms/rooms.ts';
import { createSignIn, deleteExpired, findSignedIn } from '../src/base/sign-ins/sign-ins.ts';
import { createTeacher, findByPassword, hasAdministrator } from '../src/features/accounts/teachers.ts';
import { updateStore } from '../src/features/text/update-store.ts';

const engines = {
  async embedded() {
    const folder = await emptyDataFolder();
    return { location: { folder }, remove: () => removeFolder(folder) };
  },

  /** A database of its own on the server that TEST_DATABASE_URL names. */
  async postgres() {
    const admin = new pg.Client(process.env.TEST_DATABASE_URL);
    await admin.connect();
    const name = `tutti_test_${randomBytes(6).toString('hex')}`;
    await admin.query(`create database ${name}`);
    return {
      location: { url: Object.assign(new URL(process.env.TEST_DATABASE_URL), { pathname: name }).href },
      remove: () => admin.query(`drop database ${name} with (force)`).finally(() => admin.end()),
    };
  },
};

describe.each(process.env.TEST_DATABASE_URL ? ['embedded', 'postgres'] : ['embedded'])('%s', (engine) => {
  let place, db, teacher, group, room;

  beforeAll(async () => {
    place = await engines[engine]();
    db = await openDatabase(place.location);
    const account = { name: 'Teacher', email: 'head@school.example', password: 'correct horse' };
    teacher = await createTeacher(db, await createLink(db, 'first-teacher', null), account);
    group = await createClass(db, teacher.id, 'Year 8');
    room = await createRoom(db, group.id, 'Jam');
  });

  afterAll(async () => {
    await db.destroy();
    await place.remove();
  });

  test('a teacher is found by password', async () => {
    expect(await hasAdministrator(db)).toBe(true);
    expect(await findByPassword(db, 'head@school.example', 'correct horse')).toEqual(teacher);
    expect(await findByPassword(db, 'nobody@school.example', '')).toBeUndefined();
  });

  test("a room's settings come back as numbers", async () => {
    await updateRoom(db, room.id, { bpm: 133.5, barLength: 7 });
    expect((await findRoom(db, 'joinCode', room.joinCode)).settings).toEqual({
      bpm: 133.5,
      barLength: 7,
      tempoLock: false,
      scheduleAhead: 0.5,
      launch: 'bar',
      syncRule: 'together',
    });
  });

  test('pupils who join at once get names and seats of their own, and one part each', async () => {
    const pupils = await Promise.all(Array.from({ length: 12 }, () => createPupil(db, group.id, 'Zoë')));
    await Promise.all([...pupils, ...pupils, teacher].map((person) => ensurePart(db, room.id, person)));
    const parts = await listParts(db, room.id);
    expect(parts.map(({ seat }) => seat)).toEqual([...Array(13).keys()]);
    expect(parts.map(({ author }) => author)).toEqual(expect.arrayContaining([...pupils, teacher]));
    expect(await listClasses(db, teacher.id)).toEqual([{ ...group, pupils: 12, rooms: [room] }]);
  });

  test('compacting keeps the text, with an update that is stored meanwhile, and drops what was deleted', async () => {
    const { id } = await ensurePart(db, room.id, teacher);
    const store = updateStore(db, { write: (work) => db.transaction().execute(work) });
    const append = (data) =>
      db.transaction().execute((trx) => appendUpdates(trx, [{ partId: id, data, versions: [] }]));
    const doc = new Y.Doc();
    const updates = [];
    doc.on('update', (update) => updates.push(update));
    doc.getText().insert(0, `${'x'.repeat(5000)}play 🎵`);
    doc.getText().delete(0, 5000);
    doc.getText().insert(0, '# \u0000');
    for (const update of updates.slice(0, 2)) await append(update);
    await Promise.all([store.compact(id), append(updates[2])]);

    const loaded = await store.load(id);
    const copy = new Y.Doc();
    for (const update of loaded) Y.applyUpdate(copy, update);
    expect(copy.getText().toJSON()).toBe('# \u0000play 🎵');
    expect(Buffer.concat(loaded).length).toBeLessThan(200);
  });

  test('sign-ins and links stop working when they expire', async () => {
    const { token } = await createSignIn(db, teacher);
    const link = await createLink(db, 'sign-in', teacher.id);
    expect([await findSignedIn(db, token, 'teacher'), await findSignedIn(db, token, 'pupil')]).toEqual([
      teacher,
      undefined,
    ]);
    expect(await findLink(db, link)).toMatchObject({ teacherId: teacher.id });
    for (const table of ['signIns', 'links'])
      await db
        .updateTable(table)
        .set({ expiresAt: new Date(0) })
        .execute();
    expect([await findSignedIn(db, token, 'teacher'), await findLink(db, link)]).toEqual([undefined, undefined]);
    await deleteExpired(db);
    expect(await db.selectFrom('signIns').selectAll().execute()).toEqual([]);
  });

  test('a failed transaction leaves nothing behind, and other queries do not run inside it', async () => {
    const failing = db.transaction().execute(async (trx) => {
      await createClass(trx, teacher.id, 'Rolled back');
      await createClass(trx, 'no such teacher', 'Refused');
    });
    const [failed] = await Promise.allSettled([failing, createClass(db, teacher.id, 'Kept')]);
    expect(failed.reason.code).toBe('23503');
    expect((await listClasses(db, teacher.id)).map(({ name }) => name).sort()).toEqual(['Kept', 'Year 8']);
  });

  test('all is there after reopening, and a database from a newer Tutti is refused', async () => {
    const { joinCode } = await prepareDemo(db);
    await db.destroy();
    db = await openDatabase(place.location);
    expect((await prepareDemo(db)).joinCode).toBe(joinCode);

    await sql`insert into kysely_migration values ('9999-future', '2100-01-01')`.execute(db);
    await db.destroy();
    await expect(openDatabase(place.location)).rejects.toThrow('newer Tutti');
  });
});
