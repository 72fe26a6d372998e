import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { emptyDataFolder, removeFolder } from '../../../../../tests/support/data-folder.ts';
import { tablesIn } from '../../../../../tests/support/tables.ts';
import { dump } from './dump.ts';
import { openBackup } from './file.ts';
import { holdsData, load } from './load.ts';
import { inTransaction } from './sql-connection.ts';
import { BackupFolder } from '../data-folder/backup-folder.ts';
import { ownTables } from './tables.ts';
import { POSTGRES_VERSION, startEmbedded } from '../database/embedded.ts';

const NAME = 'Zoë "\\N" \\ \t\r\n\u2028 🎵 {a,b}';
const SOUND = randomBytes(3_000_000);

let folder, pool, good;
const ask = (sql, ...parameters) => inTransaction(pool, '', (connection) => connection.rows(sql, parameters));
const restore = async (path) => load(pool, await openBackup(path));

async function dumped() {
  await dump(pool, join(folder, 'again'));
  return tablesIn(join(folder, 'again'));
}

function fileOf(bytes) {
  writeFileSync(join(folder, 'other'), bytes);
  return join(folder, 'other');
}

const edited = (change) => gzipSync(change(gunzipSync(readFileSync(good)).toString()), { level: 1 });

beforeAll(async () => {
  folder = await emptyDataFolder();
  pool = await startEmbedded(join(folder, 'database'));
  const entries = () => [{ rows: 0, sequences: {} }];
  await load(pool, { name: 'empty', schema: '0001-rooms', madeAt: '', entries });
  expect(await holdsData(pool)).toBe(false);
  await ask(
    `insert into teachers (id, name, is_admin, created_at) values ('t', $1, true, '2026-03-29 01:30:00.123456+01')`,
    NAME,
  );
  await ask(`insert into classes (id, teacher_id, name) values ('c', 't', '')`);
  await ask(`insert into rooms (id, class_id, name, join_code, bpm, bar_length, schedule_ahead, launch)
    values ('r', 'c', 'null', 'CODE', 0.1::float8 + 0.2, 4, 1e-300, 'bar')`);
  await ask(`insert into parts (id, room_id, teacher_id, seat) values ('p', 'r', 't', 0)`);
  await ask(`insert into part_updates (part_id, data) select 'p', int4send(n) from generate_series(1, 2500) n`);
  await ask('delete from part_updates where id > 2490');
  await dump(pool, (good = join(folder, 'good')));
});

afterAll(async () => {
  await pool.end();
  removeFolder(folder);
});

test('a backup knows every table that the migrations make, and the version of the embedded Postgres', async () => {
  const all = await ask(
    `select tablename from pg_tables where schemaname = 'public' and tablename !~ '^kysely' order by 1`,
  );
  expect(await inTransaction(pool, '', ownTables)).toEqual(all.map(({ tablename }) => tablename));
  expect(Number(readFileSync(join(folder, 'database', 'PG_VERSION'), 'utf8'))).toBe(POSTGRES_VERSION);
});

test('a bad file gets a clear error, and changes nothing', async () => {
  const whole = readFileSync(good);
  const flipped = Buffer.from(whole);
  flipped[whole.length - 6] ^= 0x10;
  const files = [
    ['not a Tutti backup', ''],
    ['not a Tutti backup', '-- PostgreSQL database dump\n'],
    ['not a Tutti backup', gzipSync('{"format":"other"}\n')],
    ['not a Tutti backup', gunzipSync(whole)],
    ['cut short', whole.subarray(0, whole.length >> 1)],
    ['cut short', whole.subarray(0, -1)],
    ['cut short', edited((text) => text.replace(/\{"rows".*\n/, ''))],
    ['is damaged', flipped],
    ['is damaged', edited((text) => text.replace('"table":"rooms"', '"table":"pg_authid"'))],
    ['foreign key', edited((text) => text.replace('["c",', '["d",'))],
    ['newer Tutti', edited((text) => text.replace('"version":1', '"version":2'))],
    ['newer Tutti', edited((text) => text.replace(/"schema":"\d+/, '"schema":"9999'))],
  ];
  await ask(`update classes set name = 'Since the backup'`);
  const before = await dumped();
  for (const [words, bytes] of files) await expect(restore(fileOf(bytes))).rejects.toThrow(words);
  await expect(restore(join(folder, 'nowhere'))).rejects.toThrow('there is no such file');
  await expect(restore(folder)).rejects.toThrow('it is a folder');
  expect(await dumped()).toEqual(before);
});

test("a restore gives back every value, carries on the numbering, and leaves another program's table", async () => {
  await ask(`insert into part_updates (part_id, data) values ('p', $1), ('p', $1), ('p', '')`, SOUND);
  const [{ last }] = await ask('delete from part_updates where data = $1 returning id as last', new Uint8Array());
  await ask('create table visitors as select 1 as id');
  const before = await dumped();
  expect([before.visitors, before.part_updates.length]).toEqual([undefined, 2492]);
  expect(statSync(join(folder, 'again')).mode & 0o077).toBe(0);
  await ask('delete from teachers');

  await restore(join(folder, 'again'));
  expect(await dumped()).toEqual(before);
  expect(await ask('select t.name, bpm, starter, t.created_at::text from teachers t, rooms, visitors')).toEqual([
    { name: NAME, bpm: 0.1 + 0.2, starter: null, created_at: '2026-03-29 00:30:00.123456+00' },
  ]);
  expect(await ask('select from part_updates where data = $1', SOUND)).toHaveLength(2);
  expect(await ask(`insert into part_updates (part_id, data) values ('p', '') returning id`)).toEqual([
    { id: last + 1 },
  ]);
  await ask('delete from teachers');
  expect(await ask('select from part_updates')).toEqual([]);
});

test('the three newest backups are kept, and the last of each of the past seven days', async () => {
  const shelf = new BackupFolder(folder);
  mkdirSync(shelf.folder);
  writeFileSync(join(shelf.folder, 'mine.tutti-backup'), '');
  const make = async (time) => {
    const path = await shelf.nextPath(time);
    writeFileSync(path, '');
    writeFileSync(`${path}.123.part`, '');
    await shelf.tidy(time);
    return path;
  };
  for (let day = 1; day <= 20; day++) {
    for (const hour of [9, 10, 11, 12]) await make(new Date(Date.UTC(2027, 0, day, hour)));
  }
  const kept = () => readdirSync(shelf.folder).map((name) => name.replace(/2027-01-(\d\dT\d\d).*/, '$1'));
  const newest = ['20T10', '20T11', '20T12', 'mine.tutti-backup'];
  expect(kept()).toEqual(['13T12', '14T12', '15T12', '16T12', '17T12', '18T12', '19T12', ...newest]);
  await shelf.tidy(new Date(Date.UTC(2027, 1, 18)));
  expect(kept()).toEqual(newest);
  await shelf.tidy(new Date(Date.UTC(2027, 1, 19)));
  expect(kept()).toEqual(['20T12', 'mine.tutti-backup']);

  const afterClockReset = await make(new Date(0));
  expect((await shelf.newestFirst())[0]).toBe(afterClockReset);
});
