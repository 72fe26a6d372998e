import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dump, UnreadableDatabase } from '../backups/dump.ts';
import { BadBackup, openBackup } from '../backups/file.ts';
import { DamagedDatabase, startEmbedded, withEmbedded, type EmbeddedPool } from '../database/embedded.ts';
import { PlainError } from '../errors/plain-error.ts';
import { BackupFolder } from './backup-folder.ts';
import type { FolderLayout } from './folder-layout.ts';
import { clearDoubt, isInDoubt } from './doubt.ts';
import { rebuild, takeRestored } from './rebuild.ts';

export type Say = (message: string) => void;

const keptAt = (aside?: string): string =>
  aside ? ` The old database is kept in ${aside}; delete that when you are content.` : '';

/** Copying every row into a new database checks each page, key and reference, and leaves no doubtful index. */
async function salvage(layout: FolderLayout, say: Say): Promise<boolean> {
  say('The database was not closed properly, perhaps because of a power cut. Tutti is checking it.');
  try {
    await withEmbedded(layout.database, (pool) => dump(pool, layout.salvage));
    const aside = await rebuild(layout, await openBackup(layout.salvage));
    say(`The database is sound. What was stored in the last moments before it stopped may be missing.${keptAt(aside)}`);
    return true;
  } catch (error) {
    // Anything else, such as a full disk, is no reason to go back in time.
    if ([DamagedDatabase, UnreadableDatabase, BadBackup].some((kind) => error instanceof kind)) return false;
    throw error;
  } finally {
    await rm(layout.salvage, { force: true });
  }
}

async function restoreNewest(layout: FolderLayout, say: Say): Promise<void> {
  const trouble = `The database in ${layout.top} is ${existsSync(layout.database) ? 'damaged' : 'missing'}`;
  for (const path of await new BackupFolder(layout.top).newestFirst()) {
    try {
      const backup = await openBackup(path);
      say(`${trouble}. Tutti is restoring its backup of ${new Date(backup.madeAt).toLocaleString()}.`);
      return say(`Restored. Whatever was changed after that time is lost.${keptAt(await rebuild(layout, backup))}`);
    } catch (error) {
      if (!(error instanceof BadBackup)) throw error;
      say(`The backup ${path} cannot be used.`);
    }
  }
  throw new PlainError(
    `${trouble}, and that folder holds no backup that can be used. Nothing has been deleted.\n` +
      `With a backup from elsewhere, run: tutti restore FILE --replace --data "${layout.top}"\n` +
      'To start again with nothing, rename the folder, or choose another with --data.',
  );
}

/** Starts a data folder's database, after mending it if need be. The caller holds the folder's lock. */
export async function startSound(layout: FolderLayout, say: Say): Promise<EmbeddedPool> {
  const start = (): Promise<EmbeddedPool> => startEmbedded(layout.database);
  // Left by a process that was killed in the middle.
  for (const path of [layout.snapshot, layout.restoring, layout.upload, layout.salvage])
    await rm(path, { recursive: true, force: true, maxRetries: 3 });
  await takeRestored(layout);
  if (!existsSync(layout.database)) {
    clearDoubt(layout);
    if ((await new BackupFolder(layout.top).newestFirst()).length === 0) return start();
  } else if (isInDoubt(layout)) {
    if (await salvage(layout, say)) return start();
  } else {
    try {
      return await start();
    } catch (error) {
      if (!(error instanceof DamagedDatabase)) throw error;
    }
  }
  await restoreNewest(layout, say);
  return start();
}
