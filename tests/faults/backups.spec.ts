import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { sql } from 'kysely';
import { openDatabase } from '../../apps/server/src/start/open-database.ts';
import { MIGRATIONS } from '../../apps/server/src/base/database/migrate.ts';
import { fixtureOf } from '../../apps/server/test/fixtures/stored.ts';
import { execute, succeed, tutti, TUTTI } from '../support/command.ts';
import { emptyDataFolder, removeFolder, scratchFolder } from '../support/data-folder.ts';
import { scriptedPupil } from '../support/scripted-pupil.ts';
import { spawnServer, startServer } from '../support/serve.ts';
import { startPostgres } from '../support/services.ts';
import { tablesIn } from '../support/tables.ts';

const endings = [];
test.afterEach(async () => {
  for (const end of endings.splice(0).reverse()) await end();
});

function passing(folder) {
  endings.push(() => removeFolder(folder));
  return folder;
}

async function serve(folder, env = {}) {
  const server = await startServer(['--demo', '--port', '0', '--data', folder], { TUTTI_BACKUP_MINUTES: '0', ...env });
  endings.push(() => server.stop('SIGKILL'));
  return server;
}

async function write(server, name, source) {
  const pupil = await scriptedPupil(`http://127.0.0.1:${server.port()}`, server.path('join'), name);
  await pupil.run(source);
  await pupil.saved();
  pupil.close();
}

const said = (status, words) => ({ status, output: expect.stringContaining(words) });
const backupsIn = (folder) =>
  existsSync(join(folder, 'backups'))
    ? readdirSync(join(folder, 'backups')).filter((name) => /backup$/.test(name))
    : [];

async function tablesOf(folder, env = {}) {
  const file = join(passing(scratchFolder()), 'school');
  expect(await tutti(['backup', file, '--data', folder], env)).toEqual(said(0, 'Backed up'));
  return tablesIn(file);
}
const pupilsOf = async (folder, env?) => (await tablesOf(folder, env)).pupils.map(({ name }) => name).sort();

test('a school moves from the embedded database to Postgres and back, and nothing is replaced unasked @slow', async () => {
  test.slow();
  const [folder, scratch] = [passing(await emptyDataFolder()), passing(scratchFolder())];
  const [file, back] = [join(scratch, 'school'), join(scratch, 'back')];
  const embedded = await serve(folder);
  await write(embedded, 'Zoë', 'play 60 # 🎵');
  expect(await tutti(['backup', file, '--data', folder])).toEqual(said(0, 'Backed up'));
  expect(await tutti(['backup', file, '--data', folder])).toEqual(said(1, 'already exists'));
  expect(await tutti(['backup', back, '--data', back])).toEqual(said(1, 'There is no database'));
  expect(await tutti(['restore', file, '--replace', '--data', folder])).toEqual(said(1, 'Stop it, then restore'));
  await embedded.stop();
  expect(await tutti(['restore', file, '--data', folder])).toEqual(said(1, 'Add --replace'));

  const postgres = await startPostgres();
  endings.push(postgres.remove);
  const env = { DATABASE_URL: postgres.url };
  expect(await tutti(['backup', back], env)).toEqual(said(1, 'nothing to back up'));
  await succeed(['psql', postgres.url, '-c', 'create role guest login']);
  const guest = { DATABASE_URL: postgres.url.replace('tutti@', 'guest@') };
  expect(await tutti(['restore', file], guest)).toEqual(said(1, 'guest may not create tables'));
  expect(await tutti(['restore', file], env)).toEqual(said(0, 'Restored'));
  expect(await tablesOf(folder, env)).toEqual(await tablesIn(file));
  expect(await tutti(['restore', file], env)).toEqual(said(1, 'Add --replace'));

  const moved = await serve(folder, env);
  expect(moved.path('join')).toBe(embedded.path('join'));
  await write(moved, 'Ben', 'play 72');
  expect(await tutti(['restore', file, '--replace'], env)).toEqual(said(1, 'Stop every Tutti server'));
  expect(await tutti(['backup', back], env)).toEqual(said(0, 'Backed up'));
  await moved.stop();
  const both = await tablesIn(back);
  expect([both.pupils.length, both.servers, both.room_leases]).toEqual([2, undefined, undefined]);

  truncateSync(file, statSync(file).size - 20);
  expect(await tutti(['restore', file, '--replace'], env)).toEqual(said(1, 'cut short'));
  expect(await pupilsOf(folder, env)).toEqual(['Ben', 'Zoë']);
  expect(await tutti(['restore', back, '--replace'], env)).toEqual(said(0, 'Restored'));
  expect(await tablesOf(folder, env)).toEqual(both);

  expect(await tutti(['restore', back, '--replace', '--data', folder])).toEqual(said(0, 'old database is kept'));
  expect(await tablesOf(folder)).toEqual(both);
});

test('a backup of each schema version restores into Postgres whole @slow', async () => {
  const postgres = await startPostgres();
  endings.push(postgres.remove);
  const env = { DATABASE_URL: postgres.url };
  for (const { backup } of Object.keys(MIGRATIONS).map(fixtureOf)) {
    expect(await tutti(['restore', backup, '--replace'], env)).toEqual(said(0, 'Restored'));
    expect(await tablesOf('unused', env)).toMatchObject(await tablesIn(backup));
  }
});

test('a backup is of one instant, while writes go on @slow', async () => {
  const postgres = await startPostgres();
  endings.push(postgres.remove);
  const folder = passing(await emptyDataFolder());
  for (const location of [{ folder }, { url: postgres.url }]) {
    const db = await openDatabase(location);
    await sql`insert into teachers (id, name, is_admin) values ('t', '0', true)`.execute(db);
    let written = 0;
    let writing = true;
    // `classes` is copied first and `teachers` near the end.
    const writer = (async () => {
      for (; writing; written++) {
        await db.transaction().execute(async (trx) => {
          await sql`insert into classes (id, teacher_id, name) values (${`${written}`}, 't', '')`.execute(trx);
          await sql`update teachers set name = ${`${written + 1}`}`.execute(trx);
        });
      }
    })();
    const { classes, teachers } = await tablesOf(folder, { DATABASE_URL: location.url ?? '' });
    writing = false;
    await writer;
    await db.destroy();
    expect(Number(teachers[0].name)).toBe(classes.length);
    expect([classes.length > 0, written > classes.length]).toEqual([true, true]);
  }
});

test('timed backups follow changes, and there is no new one without a change @slow', async () => {
  const folder = passing(await emptyDataFolder());
  const server = await serve(folder, { TUTTI_BACKUP_MINUTES: '0.05' });
  await write(server, 'Ana', 'play 60');
  const newest = async () =>
    backupsIn(folder).length ? tablesIn(join(folder, 'backups', backupsIn(folder).at(-1))) : {};
  await expect.poll(async () => (await newest()).pupils?.length, { timeout: 120_000 }).toBe(1);
  await expect(async () => {
    const before = backupsIn(folder);
    await tablesOf(folder);
    expect(backupsIn(folder)).toEqual(before);
  }).toPass();
  expect(await server.stop()).toMatchObject({ status: 0, output: expect.not.stringContaining('failed') });
  expect(readdirSync(folder).sort()).toEqual(['backups', 'database']);
});

test('a backup is flushed before it gets its name, and its folder after @slow', async () => {
  const [folder, scratch] = [passing(await emptyDataFolder()), passing(scratchFolder())];
  await (await openDatabase({ folder })).destroy();
  const trace = [
    'strace',
    '-f',
    '-y',
    '--seccomp-bpf',
    '-e',
    'trace=fsync,/^rename,/^unlink',
    '-o',
    `${scratch}/calls`,
  ];
  expect(await execute([...trace, ...TUTTI, 'backup', `${scratch}/school`, '--data', folder])).toEqual(
    said(0, 'Backed'),
  );
  const inOrder = [
    `fsync.*<${scratch}/school\\.\\d+\\.part>`,
    `rename.*"${scratch}/school"`,
    `fsync.*<${scratch}>`,
    `fsync.*<${folder}/database/global/pg_control>`,
  ];
  expect(readFileSync(`${scratch}/calls`, 'utf8')).toMatch(new RegExp(inOrder.join('[^]*')));
});

test.describe('with Ana in a backup, and Ben only in the database', () => {
  let original, pupilsFile;

  test.beforeAll(async () => {
    original = await emptyDataFolder();
    const server = await serve(original);
    await write(server, 'Ana', 'play 60');
    await tablesOf(original);
    await write(server, 'Ben', 'play 72');
    await server.stop();
    const db = await openDatabase({ folder: original });
    pupilsFile = (await sql`select pg_relation_filepath('pupils') as path`.execute(db)).rows[0].path;
    await db.destroy();
  });
  test.afterAll(() => removeFolder(original));

  function copy() {
    const folder = passing(scratchFolder());
    cpSync(original, folder, { recursive: true });
    return folder;
  }
  const asides = (folder) => readdirSync(folder).filter((name) => name.startsWith('database-before-'));
  /** A power cut under a Tutti that did not flush its writes left this file. */
  const cutPower = (folder) => writeFileSync(join(folder, 'in-use'), '1000\n');
  const tearPage = (folder) => {
    const path = join(folder, 'database', pupilsFile);
    writeFileSync(path, readFileSync(path).fill(0, 4096, 8192));
  };

  const damages = {
    'the control file is empty': (folder) => truncateSync(join(folder, 'database/global/pg_control')),
    'the log is gone': (folder) => rmSync(join(folder, 'database/pg_wal'), { recursive: true }),
    'the version file is gone': (folder) => rmSync(join(folder, 'database/PG_VERSION')),
    'a power cut has torn a page': (folder) => [cutPower, tearPage].forEach((harm) => harm(folder)),
  };
  for (const [how, damage] of Object.entries(damages)) {
    test(`when ${how}, the server restores the newest sound backup and keeps the old folder @slow`, async () => {
      const folder = copy();
      damage(folder);
      writeFileSync(join(folder, 'backups', '2999-01-01T000000.000Z.tutti-backup'), '');
      const server = await serve(folder);
      expect(server.output()).toMatch(/cannot be used[^]*is damaged[^]*Restored/);
      await server.stop();
      expect([await pupilsOf(folder), asides(folder).length]).toEqual([['Ana'], 1]);
    });
  }

  test('when the whole database is gone, the server restores it instead of starting empty @slow', async () => {
    const folder = copy();
    rmSync(join(folder, 'database'), { recursive: true });
    expect((await (await serve(folder)).stop()).output).toMatch(/is missing[^]*Restored/);
    expect(await pupilsOf(folder)).toEqual(['Ana']);
  });

  test('after a power cut that did no harm, all is kept; after kill -9 nothing needs checking @slow', async () => {
    const folder = copy();
    cutPower(folder);
    const server = await serve(folder);
    expect(server.output()).toContain('The database is sound');
    await write(server, 'Chloe', 'play 84');
    await server.stop('SIGKILL');
    expect([await pupilsOf(folder), asides(folder).length]).toEqual([['Ana', 'Ben', 'Chloe'], 1]);
  });

  test('a restore that was killed between its two renames is finished at the next start @slow', async () => {
    const folder = copy();
    renameSync(join(folder, 'database'), join(folder, 'restored'));
    await (await serve(folder)).stop();
    expect(await pupilsOf(folder)).toEqual(['Ana', 'Ben']);
  });

  test('damage that shows only in use is reported, and mended at the next start @slow', async () => {
    const folder = copy();
    tearPage(folder);
    const failed = await tutti(['backup', join(folder, 'never'), '--data', folder]);
    expect([failed, existsSync(join(folder, 'never'))]).toEqual([said(1, 'start it again'), false]);
    expect(failed.output).not.toMatch(/\n\s+at /);
    expect(await pupilsOf(folder)).toEqual(['Ana']);
  });

  test('without a backup the server says what to do, and that works @slow', async () => {
    const folder = copy();
    rmSync(join(folder, 'backups'), { recursive: true });
    damages['the control file is empty'](folder);
    expect(await spawnServer(['--port', '0', '--data', folder]).ended).toEqual(said(1, 'tutti restore FILE --replace'));
    const elsewhere = join(original, 'backups', backupsIn(original)[0]);
    expect(await tutti(['restore', elsewhere, '--replace', '--data', folder])).toEqual(said(0, 'Restored'));
    expect(await pupilsOf(folder)).toEqual(['Ana']);
  });

  test('a newer database is refused untouched by every command, even after a power cut @slow', async () => {
    const folder = copy();
    const db = await openDatabase({ folder });
    await sql`insert into kysely_migration values ('9999-future', '2100-01-01')`.execute(db);
    await db.destroy();
    const contents = () => readFileSync(join(folder, 'database', pupilsFile));
    const [before, backups] = [contents(), backupsIn(folder)];
    const refusal = said(1, 'newer Tutti');
    expect(await tutti(['backup', join(folder, 'never'), '--data', folder])).toEqual(refusal);
    cutPower(folder);
    expect(await spawnServer(['--port', '0', '--data', folder]).ended).toEqual(refusal);
    writeFileSync(join(folder, 'database/PG_VERSION'), '99\n');
    expect(await spawnServer(['--port', '0', '--data', folder]).ended).toEqual(refusal);
    expect([contents().equals(before), backupsIn(folder), asides(folder)]).toEqual([true, backups, []]);
  });
});
