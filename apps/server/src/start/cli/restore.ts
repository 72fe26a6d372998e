import { existsSync } from 'node:fs';
import type { PostgresPool } from 'kysely';
import { openBackup, type Backup } from '../../base/backups/file.ts';
import { holdsData, load } from '../../base/backups/load.ts';
import { inTransaction } from '../../base/backups/sql-connection.ts';
import { claimFolder } from '../../base/data-folder/data-folder.ts';
import { layoutOf } from '../../base/data-folder/folder-layout.ts';
import { FolderInUse } from '../../base/data-folder/folder-lock.ts';
import { rebuild } from '../../base/data-folder/rebuild.ts';
import { withEmbedded } from '../../base/database/embedded.ts';
import { checkPostgres } from '../../base/database/postgres-checks.ts';
import { openPostgresPool } from '../../base/database/postgres.ts';
import { PlainError } from '../../base/errors/plain-error.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { DATA_FLAG, databaseLocation } from './database-flag.ts';

export const usage = `Usage: tutti restore FILE [--data DIR] [--replace]

Fills the database from a file that "tutti backup" wrote, or from one in the data folder's "backups". Stop Tutti first.

  --data DIR  The embedded database's folder (tutti-data)
  --replace   Replace what the database holds now

With DATABASE_URL set, it restores into that Postgres instead.`;

const occupied = (place: string, fate: string): PlainError =>
  new PlainError(`${place} already holds a school's data. Add --replace to put the backup in its place; ${fate}.`);

const otherUsers = (pool: PostgresPool): Promise<unknown[]> =>
  inTransaction(pool, 'read only', (connection) =>
    connection.rows(
      `select from pg_stat_activity where datname = current_database() and usename = current_user
       and backend_type = 'client backend' and pid <> pg_backend_pid()`,
    ),
  );

async function intoPostgres(url: string, backup: Backup, replace: boolean): Promise<void> {
  const pool = await openPostgresPool(url, checkPostgres);
  try {
    if ((await otherUsers(pool)).length > 0) {
      throw new PlainError('Something else is connected to this database. Stop every Tutti server, then restore.');
    }
    if (!replace && (await holdsData(pool))) {
      throw occupied('The database in DATABASE_URL', 'that deletes what is there, so run "tutti backup" first');
    }
    await load(pool, backup);
  } finally {
    await pool.end();
  }
}

async function intoFolder(folder: string, backup: Backup, replace: boolean): Promise<void> {
  const layout = layoutOf(folder);
  const lock = await claimFolder(folder).catch((error: unknown) => {
    throw error instanceof FolderInUse ? new PlainError(`Tutti is using ${folder}. Stop it, then restore.`) : error;
  });
  try {
    // One that cannot be opened may hold anything.
    if (!replace && existsSync(layout.database) && (await withEmbedded(layout.database, holdsData).catch(() => true))) {
      throw occupied(folder, 'the old database is then kept beside the new one');
    }
    const aside = await rebuild(layout, backup);
    if (aside) console.error(`The old database is kept in ${aside}. Delete that when you are content.`);
  } finally {
    lock.release();
  }
}

export async function run(args: string[]): Promise<ExitStatus> {
  const { values, positionals } = parseFlags(args, { data: DATA_FLAG, replace: { type: 'boolean', default: false } });
  const [path] = positionals;
  if (!path || positionals.length > 1) throw new UsageError('Give the name of one backup file.');
  const backup = await openBackup(path);
  const location = databaseLocation(values.data);
  if ('url' in location) await intoPostgres(location.url, backup, values.replace);
  else await intoFolder(location.folder, backup, values.replace);
  const target = 'url' in location ? 'the database in DATABASE_URL' : location.folder;
  console.error(`Restored the backup of ${new Date(backup.madeAt).toLocaleString()} into ${target}.`);
  return 0;
}
