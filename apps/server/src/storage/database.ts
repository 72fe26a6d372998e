import { CamelCasePlugin, Kysely, PostgresDialect, type PostgresPool } from 'kysely';
import { openDataFolder, type FolderOptions } from './data-folder.ts';
import { migrate } from './migrations/migrate.ts';
import { openPostgresPool } from './postgres.ts';
import type { Database, Tables } from './schema.ts';

/** A real Postgres, or the embedded one in a folder. */
export type DatabaseLocation = { url: string } | { folder: string };

export const databaseOn = (pool: PostgresPool): Database =>
  new Kysely<Tables>({
    dialect: new PostgresDialect({ pool }),
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
  });

/** Opens a database and migrates it. `destroy` closes it. */
export async function openDatabase(location: DatabaseLocation, options?: FolderOptions): Promise<Database> {
  const pool = await ('url' in location ? openPostgresPool(location.url) : openDataFolder(location.folder, options));
  const db = databaseOn(pool);
  try {
    await migrate(db);
  } catch (error) {
    await db.destroy();
    throw error;
  }
  return db;
}
