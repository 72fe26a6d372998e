import { createReadStream, existsSync, statSync } from 'node:fs';
import type { PostgresPool } from 'kysely';
import { dump } from '../../base/backups/dump.ts';
import { writeBackupFile } from '../../base/backups/file.ts';
import { openDataFolder } from '../../base/data-folder/data-folder.ts';
import { layoutOf } from '../../base/data-folder/folder-layout.ts';
import { askHolder } from '../../base/data-folder/folder-lock.ts';
import { openPostgresPool } from '../../base/database/postgres.ts';
import { PlainError } from '../../base/errors/plain-error.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { DATA_FLAG, databaseLocation } from './database-flag.ts';

export const usage = `Usage: tutti backup FILE [--data DIR] [--replace]

Writes everything that Tutti has stored to FILE. The server may be running.

  --data DIR  The embedded database's folder (tutti-data)
  --replace   Write over FILE if it exists

With DATABASE_URL set, it backs up that Postgres instead.`;

const dumpAndClose = (pool: PostgresPool, path: string): Promise<void> => dump(pool, path).finally(() => pool.end());

async function backUpFolder(folder: string, path: string): Promise<void> {
  if (!existsSync(layoutOf(folder).database)) {
    throw new PlainError(`There is no database in ${folder}. Name the server's data folder with --data.`);
  }
  const fromServer = await askHolder(folder, 'backup').catch(({ message }: Error) => {
    throw new PlainError(`No backup was made: ${message}`);
  });
  if (fromServer === undefined) return dumpAndClose((await openDataFolder(folder)).pool, path);
  await writeBackupFile(path, async (file) => {
    for await (const chunk of createReadStream(fromServer)) file.write(chunk as Buffer);
  });
}

export async function run(args: string[]): Promise<ExitStatus> {
  const { values, positionals } = parseFlags(args, { data: DATA_FLAG, replace: { type: 'boolean' } });
  const [path] = positionals;
  if (!path || positionals.length > 1) throw new UsageError('Give the name of one file to write.');
  if (!values.replace && existsSync(path) && statSync(path).isFile()) {
    throw new PlainError(`${path} already exists. Choose another name, or add --replace.`);
  }
  const location = databaseLocation(values.data);
  if ('url' in location) await dumpAndClose(await openPostgresPool(location.url), path);
  else await backUpFolder(location.folder, path);
  const source = 'url' in location ? 'the database in DATABASE_URL' : location.folder;
  console.error(`Backed up ${source} to ${path}. It holds pupils' names and work, so keep it somewhere private.`);
  return 0;
}
