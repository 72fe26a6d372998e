import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { emptyDataFolder, removeFolder } from '../../../tests/support/data-folder.ts';
import { tablesIn } from '../../../tests/support/tables.ts';
import { dump } from '../src/backup/dump.ts';
import { openBackup } from '../src/backup/file.ts';
import { load } from '../src/backup/load.ts';
import { exportClass } from '../src/export.ts';
import { listClasses } from '../src/storage/classes.ts';
import { databaseOn } from '../src/storage/database.ts';
import { startEmbedded } from '../src/storage/embedded.ts';
import { migrate, MIGRATIONS } from '../src/storage/migrations/migrate.ts';
import { findByPassword } from '../src/storage/teachers.ts';
import { ACCOUNT, asSql, fixtureOf, TEXT } from './fixtures/stored.ts';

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
  const stored = readdirSync(new URL('fixtures', import.meta.url)).filter((file) => file.endsWith('.sql'));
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
  const since = (version) => Number(name >= version);
  const count = (pattern) => Object.keys(files).filter((file) => pattern.test(file)).length;
  expect([part.runs.length, count(/^samples\/voice/), count(/^pieces\/Rain.*Ana\.rb/)]).toEqual(
    ['0002', '0003', '0004'].map(since),
  );
});
