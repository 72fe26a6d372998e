import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { flush } from '../files/disk.ts';
import { withEmbedded } from '../database/embedded.ts';
import type { FolderLayout } from './folder-layout.ts';
import { clearDoubt } from './doubt.ts';
import type { Backup } from '../backups/file.ts';
import { load, refuseUnknownSchema } from '../backups/load.ts';
import { stamp } from './backup-folder.ts';

/** Puts a restored database in place, if one is waiting. Resolves to where the old one has been set aside. */
export async function takeRestored(layout: FolderLayout): Promise<string | undefined> {
  if (!existsSync(layout.restored)) return undefined;
  const aside = existsSync(layout.database) ? `${layout.database}-before-${stamp(new Date())}` : undefined;
  if (aside) await rename(layout.database, aside);
  clearDoubt(layout);
  await rename(layout.restored, layout.database);
  await flush(layout.top);
  return aside;
}

/** Makes a new embedded database from a backup, beside the old one. It takes that one's place at the next start. */
export async function prepareRestored(layout: FolderLayout, backup: Backup): Promise<void> {
  refuseUnknownSchema(backup);
  const discard = (): Promise<void> => rm(layout.restoring, { recursive: true, force: true });
  await discard();
  try {
    await withEmbedded(layout.restoring, (pool) => load(pool, backup));
    await rename(layout.restoring, layout.restored);
    await flush(layout.top);
  } finally {
    await discard();
  }
}

/** The old database, which must be closed, is not touched until the new one is whole and on disk. */
export async function rebuild(layout: FolderLayout, backup: Backup): Promise<string | undefined> {
  refuseUnknownSchema(backup);
  await takeRestored(layout);
  await prepareRestored(layout, backup);
  return takeRestored(layout);
}
