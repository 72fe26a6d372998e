import { openDataFolder, type DataFolder } from '../base/data-folder/data-folder.ts';
import { databaseOn } from '../base/database/database.ts';
import { migrate } from '../base/database/migrate.ts';
import { checkPostgres } from '../base/database/postgres-checks.ts';
import { openPostgresPool } from '../base/database/postgres.ts';
import type { Database } from '../base/database/schema.ts';

/** A real Postgres, or the embedded one in a folder. */
export type DatabaseLocation = { url: string } | { folder: string };

export interface OpenStorage {
  db: Database;
  /** For the embedded database. */
  folder?: DataFolder;
}

async function connect(location: DatabaseLocation): Promise<OpenStorage> {
  if ('url' in location) return { db: databaseOn(await openPostgresPool(location.url, checkPostgres)) };
  const folder = await openDataFolder(location.folder);
  return { db: databaseOn(folder.pool), folder };
}

/** Opens a database and migrates it. `db.destroy` closes it. */
export async function openStorage(location: DatabaseLocation): Promise<OpenStorage> {
  const storage = await connect(location);
  try {
    await migrate(storage.db);
  } catch (error) {
    await storage.db.destroy();
    throw error;
  }
  return storage;
}

export const openDatabase = async (location: DatabaseLocation): Promise<Database> => (await openStorage(location)).db;
