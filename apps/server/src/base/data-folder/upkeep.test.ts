import { randomBytes } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { emptyDataFolder, removeFolder } from '../../../../../tests/support/data-folder.ts';
import { startServer } from '../../../../../tests/support/serve.ts';
import { ok } from '../../../test/contest.ts';
import { openSchool, until } from '../../../test/school.ts';
import { openStorage } from '../../start/open-database.ts';
import { bytesUnder, listTree } from '../files/disk.ts';
import { Upkeep } from './upkeep.ts';

const [NAME, CODE] = ['Xenophilia', 'quixotic_melody'];
const MINUTE = 60_000;
let top, db, folder;

beforeEach(async () => {
  top = await emptyDataFolder();
  ({ db, folder } = await openStorage({ folder: top }));
});
afterEach(() => db.destroy().finally(() => removeFolder(top)));

async function filesWithTraces() {
  const files = (await listTree(top)).filter(({ isFolder }) => !isFolder).map(({ path }) => path);
  return files.filter((path) => [NAME, CODE].some((trace) => readFileSync(join(top, path)).includes(trace)));
}

async function eraseAPupil() {
  const school = await openSchool(db);
  const { teacher, group, room } = await school.lesson();
  const pupil = await school.pupil(room, NAME);
  const { part, welcome, run } = await pupil.enter(room);
  const text = `live_loop :${CODE} do\n  play 60\n  sleep 1\nend`;
  const editor = pupil.openText(part);
  await editor.synced();
  editor.text.insert(0, text);
  await editor.saved();
  await run(text);
  await until(async () => expect(await db.selectFrom('runs').select('id').execute()).toHaveLength(1));
  await ok(pupil, 'POST', `/rooms/${room.id}/pieces?role=pupil`, { title: CODE, parts: [{ part, text }] });
  await sql`checkpoint`.execute(db);
  await ok(teacher, 'DELETE', `/classes/${group.id}/pupils/${welcome.you.id}`);
  await school.app.close();
  expect((await filesWithTraces()).length).toBeGreaterThan(4);
}

async function restart() {
  await db.destroy();
  await (await startServer(['--port', '0', '--data', top])).stop('SIGKILL');
}

test('an erased pupil leaves every file after a minute without writes', async () => {
  await eraseAPupil();
  const upkeep = new Upkeep(folder.pool);
  expect([await upkeep.look(0), await upkeep.look(MINUTE - 1), await upkeep.look(MINUTE)]).toEqual([
    false,
    false,
    true,
  ]);
  expect(await filesWithTraces()).toEqual([]);
  expect(await db.selectFrom('pupils').select('name').orderBy('name').execute()).toEqual([
    { name: 'Ana' },
    { name: 'Ben' },
  ]);
});

test('where writing never pauses, upkeep waits six hours', async () => {
  const upkeep = new Upkeep(folder.pool);
  const tidiedAt = [];
  for (let hour = 0; hour <= 13; hour++) {
    await sql`select pg_current_xact_id()`.execute(db);
    if (await upkeep.look(hour * 60 * MINUTE)) tidiedAt.push(hour);
  }
  expect(tidiedAt).toEqual([6, 12]);
});

test(
  'an erased pupil leaves at the next start, also from log files that were kept for reuse',
  { tags: 'slow' },
  async () => {
    await eraseAPupil();
    const log = join(top, 'database', 'pg_wal');
    copyFileSync(join(log, readdirSync(log)[0]), join(log, '0000000100000000000000AA'));
    await restart();
    expect(await filesWithTraces()).toEqual([]);
  },
);

test(
  '210 MB of samples that are deleted give their space back, though others lie behind them',
  { tags: 'slow' },
  async () => {
    const school = await openSchool(db);
    const { teacher, room } = await school.lesson();
    const wav = readFileSync(new URL('../../../test/sounds/tones.wav', import.meta.url));
    await teacher.call('POST', `/rooms/${room.id}/samples?role=teacher&file=voice.wav`, wav, {
      'content-type': 'application/octet-stream',
    });
    await school.app.close();
    const before = await bytesUnder(top);
    const sample = await db.selectFrom('classSamples').selectAll().executeTakeFirstOrThrow();
    const sound = randomBytes(5_000_000);
    for (let count = 0; count <= 42; count++) {
      await db
        .insertInto('classSamples')
        .values({ ...sample, id: `copy${count}`, name: `copy${count}`, sound })
        .execute();
    }
    await db.deleteFrom('classSamples').where('id', 'not in', [sample.id, 'copy42']).execute();
    expect((await bytesUnder(top)) - before).toBeGreaterThan(210e6);
    await restart();
    const growth = (await bytesUnder(top)) - before - sound.length;
    console.log(`The folder is ${(growth / 1e6).toFixed(1)} MB larger.`);
    expect(growth).toBeLessThan(64e6);
  },
);
