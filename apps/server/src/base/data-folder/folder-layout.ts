import { join } from 'node:path';

/** What a data folder holds, besides its backups. */
export interface FolderLayout {
  top: string;
  database: string;
  /**
   * There if the database must be checked row by row: damage has been seen, or it was left open by an earlier Tutti,
   * which did not flush its writes. The file's name is that Tutti's.
   */
  doubt: string;
  /** The copy from which a timed backup is being made. */
  snapshot: string;
  /** A database that is being filled from a backup. */
  restoring: string;
  /** The same once it is whole, until it has taken the old one's place. */
  restored: string;
  /** What could be read from a doubtful database. */
  salvage: string;
  /** A backup on its way in from the administrator's page. */
  upload: string;
  /** Where a second start learns the first one's address. */
  address: string;
}

export const layoutOf = (top: string): FolderLayout => ({
  top,
  database: join(top, 'database'),
  doubt: join(top, 'in-use'),
  snapshot: join(top, 'snapshot'),
  restoring: join(top, 'restoring'),
  restored: join(top, 'restored'),
  salvage: join(top, 'salvage.tutti-backup'),
  upload: join(top, 'upload.tutti-backup'),
  address: join(top, 'address.json'),
});
