import { join } from 'node:path';

/** What a data folder holds, besides its backups. */
export interface FolderLayout {
  top: string;
  database: string;
  /** There while the database has writes that may not have reached the disk. */
  marker: string;
  /** The copy from which a timed backup is being made. */
  snapshot: string;
  /** A database that is being filled from a backup. */
  restoring: string;
  /** The same once it is whole, until it has taken the old one's place. */
  restored: string;
  /** What could be read from a doubtful database. */
  salvage: string;
}

export const layoutOf = (top: string): FolderLayout => ({
  top,
  database: join(top, 'database'),
  marker: join(top, 'in-use'),
  snapshot: join(top, 'snapshot'),
  restoring: join(top, 'restoring'),
  restored: join(top, 'restored'),
  salvage: join(top, 'salvage.tutti-backup'),
});
