import { accessSync, constants, mkdirSync } from 'node:fs';
import type { PostgresPool } from 'kysely';
import { PlainError } from '../errors/plain-error.ts';
import { layoutOf } from './folder-layout.ts';
import { lockFolder, type FolderLock } from './folder-lock.ts';
import { markClosed, markDamaged } from './in-use-marker.ts';
import { startSound, type Say } from './recovery.ts';
import { TimedBackups } from './timed-backups.ts';

export interface FolderOptions {
  /** How often to make a backup. There are no timed ones without it. */
  backupMinutes?: number;
  /** Tells whoever runs Tutti about damage, repairs and failed backups. */
  say?: Say;
}

/** Makes the folder if need be, and takes it for this process. */
export function claimFolder(folder: string): Promise<FolderLock> {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason = code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in the way' : 'it may not write there';
    throw new PlainError(`Tutti cannot keep its data in ${folder}: ${reason}. Choose another folder with --data.`);
  }
  return lockFolder(folder);
}

/** The embedded database with all that keeps it safe: the lock, repair at the start, backups, and a flush at the end. */
export async function openDataFolder(folder: string, options: FolderOptions = {}): Promise<PostgresPool> {
  const { backupMinutes, say = console.error } = options;
  const layout = layoutOf(folder);
  const lock = await claimFolder(folder);
  const pool = await startSound(layout, say).catch((error: unknown) => {
    lock.release();
    throw error;
  });
  pool.onDamage = () => {
    pool.onDamage = undefined;
    markDamaged(layout);
    say('Part of the database cannot be read. Stop Tutti and start it again: it will mend or restore the database.');
  };
  const backups = new TimedBackups(pool, layout);
  lock.offerBackups(() => backups.now());
  if (backupMinutes) {
    void backups.repeat(backupMinutes * 60_000, ({ message }) =>
      say(`The timed backup failed, and the earlier ones are kept: ${message}`),
    );
  }
  return {
    connect: () => pool.connect(),
    async end() {
      try {
        await backups.stop();
        await pool.end();
        await markClosed(layout);
      } finally {
        lock.release();
      }
    },
  };
}
