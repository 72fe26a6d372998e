import { execFile } from 'node:child_process';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { worded } from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import { openBackup } from '../../base/backups/file.ts';
import { BackupFolder, stampedAt } from '../../base/data-folder/backup-folder.ts';
import type { DataFolder } from '../../base/data-folder/data-folder.ts';
import { prepareRestored } from '../../base/data-folder/rebuild.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { bytesUnder, freeBytes, LEAST_FREE_BYTES, unlessGone } from '../../base/files/disk.ts';
import { SERVER_FOLDER } from '../../base/installation/paths.ts';

export const folderStatus = z.object({
  path: z.string(),
  disk: z.enum(['ok', 'low', 'full']),
  freeBytes: z.number(),
  databaseBytes: z.number(),
  /** The newest first. */
  backups: z.array(z.object({ name: z.string(), madeAt: z.string(), bytes: z.number() })),
  /** How many old databases a restore or a repair has set aside. */
  setAside: z.number(),
  problems: z.array(z.string()),
  problemWords: z.array(worded),
});

type FolderStatus = z.infer<typeof folderStatus>;

/** What can be done with the school's data. A failure that the administrator can act on is a `PlainError` or a `Refusal`. */
export interface Storage {
  backUp(): Promise<Readable>;
  /** Only the embedded database has these. */
  folder?: {
    status(): Promise<FolderStatus>;
    /** From a timed backup's name, or an uploaded file. It takes effect at the next start. */
    prepareRestore(source: string | Readable): Promise<void>;
    deleteSetAside(): Promise<void>;
  };
}

const LOW_BYTES = 1_000_000_000;

/** The warning comes well before backups stop, which need twice the database's size. */
function diskLevel(free: number, databaseBytes: number): FolderStatus['disk'] {
  if (free < LEAST_FREE_BYTES) return 'full';
  return free < LOW_BYTES + 3 * databaseBytes ? 'low' : 'ok';
}

export function folderStorage(folder: DataFolder): Storage {
  const { layout } = folder;
  const timed = new BackupFolder(layout.top);
  const setAside = async (): Promise<string[]> =>
    (await readdir(layout.top)).filter((name) => name.startsWith('database-before-'));

  async function describe(path: string): Promise<FolderStatus['backups']> {
    const name = basename(path);
    const found = await stat(path).catch(unlessGone);
    return found ? [{ name, madeAt: new Date(stampedAt(name)).toISOString(), bytes: found.size }] : [];
  }

  async function status(): Promise<FolderStatus> {
    const free = freeBytes(layout.top);
    const databaseBytes = await bytesUnder(layout.database);
    return {
      path: layout.top,
      disk: diskLevel(free, databaseBytes),
      freeBytes: free,
      databaseBytes,
      backups: (await Promise.all((await timed.newestFirst()).map(describe))).flat(),
      setAside: (await setAside()).length,
      problems: folder.problems().map(({ message }) => message),
      problemWords: folder.problems(),
    };
  }

  async function restoreUpload(upload: Readable): Promise<void> {
    try {
      await pipeline(upload, createWriteStream(layout.upload, { mode: 0o600 }));
      await prepareRestored(layout, await openBackup(layout.upload));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOSPC')
        throw new Refusal(409, 'disk-full', msg('The disk has no room for that file.'));
      throw error;
    } finally {
      await rm(layout.upload, { force: true });
    }
  }

  async function prepareRestore(source: string | Readable): Promise<void> {
    if (typeof source !== 'string') return restoreUpload(source);
    const path = (await timed.newestFirst()).find((each) => basename(each) === source);
    if (!path) throw new Refusal(409, 'no-such-backup', msg('That backup is no longer kept. Choose another.'));
    await prepareRestored(layout, await openBackup(path));
  }

  async function deleteSetAside(): Promise<void> {
    for (const name of await setAside()) await rm(join(layout.top, name), { recursive: true, force: true });
  }

  return {
    backUp: async () => createReadStream(await folder.backups.now()),
    folder: { status, prepareRestore, deleteSetAside },
  };
}

/** Runs `tutti backup`, so that the work does not hold up the rooms. */
async function backUpPostgres(): Promise<Readable> {
  const scratch = await mkdtemp(join(tmpdir(), 'tutti-backup-'));
  const discard = (): Promise<void> => rm(scratch, { recursive: true, force: true });
  const path = join(scratch, 'backup');
  try {
    await promisify(execFile)(process.execPath, [join(SERVER_FOLDER, 'tutti.js'), 'backup', path]);
  } catch (error) {
    await discard();
    const cause = (error as { stderr?: string }).stderr?.trim().split('\n').at(-1) ?? '';
    throw new Refusal(409, 'backup-failed', msg('No backup was made. {cause}', { cause }));
  }
  return createReadStream(path).once('close', () => void discard());
}

export const postgresStorage = (): Storage => ({ backUp: backUpPostgres });
