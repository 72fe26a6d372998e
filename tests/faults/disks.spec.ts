import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import { sql } from 'kysely';
import { openDatabase } from '../../apps/server/src/start/open-database.ts';
import { typeThroughCrashes } from '../support/crashes.ts';
import { makeDisk, MAY_MOUNT } from '../support/disks.ts';
import { apiCaller, scriptedPupil } from '../support/scripted-pupil.ts';
import { spawnServer, startServer } from '../support/serve.ts';
import { TextClient } from '../support/text-client.ts';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  disk: async ({}, use) => {
    const disk = makeDisk(400);
    await use(disk);
    disk.remove();
  },
});

test.skip(!MAY_MOUNT && !process.env.CI, 'Mounting a disk needs Linux and root.');

function leaveFree({ top }, bytes) {
  rmSync(join(top, 'filler'), { force: true });
  const { bavail, bsize } = statfsSync(top);
  execFileSync('fallocate', ['-l', `${bavail * bsize - bytes}`, join(top, 'filler')]);
}

test('a power cut at 50 random moments, while 30 clients type, loses nothing that was shown as saved @slow', async ({
  disk,
}) => {
  test.setTimeout(20 * 60_000);
  const [folder, unflushed] = [join(disk.top, 'data'), join(disk.top, 'unflushed')];
  await typeThroughCrashes(folder, 50, async (server) => {
    expect(server.output()).not.toMatch(/damaged|Restored|checking/);
    writeFileSync(unflushed, 'lost');
    disk.cutPower();
    await server.stop('SIGKILL');
    disk.powerOn();
    expect(existsSync(unflushed) && readFileSync(unflushed, 'utf8'), 'a write that was not flushed').not.toBe('lost');
  });
  expect(readdirSync(folder).filter((name) => name.startsWith('database'))).toEqual(['database']);
});

test('a disk that fills is warned of, loses nothing that was saved, and is used again once there is room @slow', async ({
  disk,
}) => {
  const flags = ['--demo', '--port', '0', '--data', join(disk.top, 'data')];
  let server = await startServer(flags);
  try {
    const origin = `http://127.0.0.1:${server.port()}`;
    const { call } = apiCaller(origin);
    const token = server.path('set-up').split('/').at(-1);
    await call('POST', '/teachers', { token, name: 'Head', email: 'head@school.example', password: 'correct horse' });
    const diskState = async () => (await call('GET', '/administration')).folder.disk;
    const ana = await scriptedPupil(origin, server.path('join'), 'Ana');
    ana.text.insert(0, 'one');
    await ana.saved();
    expect(await diskState()).toBe('low');

    leaveFree(disk, 100_000);
    ana.text.insert(3, ' two');
    let isSaved = false;
    const saving = ana.saved().then(() => (isSaved = true));
    await expect.poll(() => server.output()).toContain('53100');
    expect([await diskState(), isSaved]).toEqual(['full', false]);
    await expect(call('POST', '/classes', { name: 'Year 9' })).rejects.toThrow(/507.*is full/);
    await expect(call('GET', '/administration/backup')).rejects.toThrow(/409.*too little room/);
    leaveFree(disk, 200_000_000);
    await saving;
    ana.close();

    leaveFree(disk, 100_000);
    await server.stop('SIGKILL');
    expect(await spawnServer(flags).ended).toEqual({ status: 1, output: expect.stringMatching(/disk is full/) });
    leaveFree(disk, 200_000_000);
    server = await startServer(flags);
    const editor = new TextClient(`http://127.0.0.1:${server.port()}`, ana.part, { headers: ana.headers });
    await editor.synced();
    editor.close();
    expect(editor.text.toJSON()).toBe('one two');
  } finally {
    await server.stop('SIGKILL');
  }
});

test('a database that crashes as the disk fills in mid-write opens again by itself @slow', async ({ disk }) => {
  const db = await openDatabase({ folder: join(disk.top, 'data') });
  await sql`create table notes as select 'saved' as text`.execute(db);
  const crashing = db.transaction().execute(async (trx) => {
    await sql`insert into notes values ('never saved')`.execute(trx);
    leaveFree(disk, 1_000_000);
    // The commit then needs a new log file.
    await sql`select pg_switch_wal()`.execute(trx);
  });
  await expect(crashing).rejects.toThrow('has stopped');
  leaveFree(disk, 200_000_000);
  await expect(async () => expect((await sql`table notes`.execute(db)).rows).toEqual([{ text: 'saved' }])).toPass({
    timeout: 60_000,
  });
  await db.destroy();
});
