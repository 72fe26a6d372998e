import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { emptyDataFolder, removeFolder } from '../../../../../tests/support/data-folder.ts';
import { tablesIn } from '../../../../../tests/support/tables.ts';
import { ACCOUNT, asSql, fixtureOf, TEXT } from '../../../test/fixtures/stored.ts';
import { findByPassword } from '../../features/accounts/teachers.ts';
import { readRun } from '../../features/analyses/runs.ts';
import { listClasses } from '../../features/classes/classes.ts';
import { listPupils } from '../../features/classes/pupils.ts';
import { listWork } from '../../features/my-work/work.ts';
import { exportClass } from '../../features/personal-data/export.ts';
import { readVersion } from '../../features/pieces/piece-versions.ts';
import { dump } from '../backups/dump.ts';
import { openBackup } from '../backups/file.ts';
import { load } from '../backups/load.ts';
import { databaseOn } from './database.ts';
import { startEmbedded } from './embedded.ts';
import { migrate, MIGRATIONS } from './migrate.ts';

const NAMES = Object.keys(MIGRATIONS);

let folder, pool;
beforeAll(async () => {
  folder = await emptyDataFolder();
  pool = await startEmbedded(join(folder, 'database'));
});
afterAll(() => pool.end().finally(() => removeFolder(folder)));

test('each migration has a fixture and is as it was stored, and none has gone', () => {
  for (const name of NAMES) {
    const { backup, statements } = fixtureOf(name);
    expect(existsSync(backup), `${name} has no fixture. Run "npm run fixtures".`).toBe(true);
    expect(asSql(MIGRATIONS[name]), `${name} has been edited. Put the change in a new migration.`).toBe(
      readFileSync(statements, 'utf8').replaceAll('\r\n', '\n'),
    );
  }
  const stored = readdirSync(new URL('../../../test/fixtures', import.meta.url)).filter((file) =>
    file.endsWith('.sql'),
  );
  expect(stored.sort()).toEqual(NAMES.map((name) => `${name}.sql`));
});

test.each(NAMES)('a school that was stored at %s migrates whole', async (name) => {
  const backup = await openBackup(fixtureOf(name).backup);
  expect(backup.schema).toBe(name);
  await load(pool, backup, name);
  const db = databaseOn(pool);
  await migrate(db);

  await dump(pool, join(folder, 'after'));
  const before = await tablesIn(backup.name);
  expect(Object.values(before).filter((rows) => rows.length === 0)).toEqual([]);
  expect(await tablesIn(join(folder, 'after'))).toMatchObject(before);

  const teacher = await findByPassword(db, ACCOUNT.email, ACCOUNT.password);
  const [group] = await listClasses(db, teacher.id);
  const files = unzipSync(await exportClass(db, group.id));
  const part = JSON.parse(strFromU8(files['Jam/Ana/part.json']));
  expect(strFromU8(files['Jam/Ana/tab 1.rb'])).toBe(TEXT);
  expect(JSON.stringify(part.history)).toContain('Zoë 🎵');
  const ana = (await listPupils(db, group.id)).find((pupil) => pupil.name === 'Ana');
  expect((await listWork(db, ana.id, 0)).items).toMatchObject([
    { roomName: 'Jam', tabs: [{ start: TEXT }, { start: 'play 72' }] },
  ]);
  const since = (version) => Number(name >= version);
  const count = (pattern) => Object.keys(files).filter((file) => pattern.test(file)).length;
  expect([part.runs.length, count(/^samples\/voice/), count(/^pieces\/Rain.*Ana\.rb/)]).toEqual(
    ['0002', '0003', '0004'].map(since),
  );

  // An analysis is read as the analyser of its day wrote it.
  const runs = await db.selectFrom('runs').select(['id', 'partId']).execute();
  const versions = await db.selectFrom('pieceVersions').select('id').execute();
  const analyses = [
    ...(await Promise.all(runs.map(async ({ id, partId }) => (await readRun(db, partId, id)).analysis))),
    ...(await Promise.all(versions.map(async ({ id }) => (await readVersion(db, id)).analyses[0]))),
  ];
  expect(analyses.length).toBeGreaterThanOrEqual(since('0002') + since('0004'));
  for (const { verdict, length, threads, witnesses } of analyses) {
    expect([verdict, Object.keys(length), Array.isArray(threads)]).toEqual(['ok', ['min', 'max'], true]);
    // The first analyser, which the released schemas were stored with, had no witnesses.
    if (name <= '0006-servers') expect(witnesses).toBeUndefined();
  }
});
