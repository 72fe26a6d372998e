import { openDataFolder, type FolderOptions } from '../base/data-folder/data-folder.ts';
import { databaseOn } from '../base/database/database.ts';
import { migrate } from '../base/database/migrate.ts';
import { openPostgresPool } from '../base/database/postgres.ts';
import type { Database } from '../base/database/schema.ts';

/** A real Postgres, or the embedded one in a folder. */
export type DatabaseLocation = { url: string } | { folder: string };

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
