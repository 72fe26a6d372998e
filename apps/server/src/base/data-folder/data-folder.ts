import { accessSync, constants, mkdirSync } from 'node:fs';
import { msg, type Message } from '@tutti/words';
import type { PostgresPool } from 'kysely';
import { PlainError } from '../errors/plain-error.ts';
import { markDamaged } from './doubt.ts';
import { layoutOf, type FolderLayout } from './folder-layout.ts';
import { lockFolder, type FolderLock } from './folder-lock.ts';

import { startSound, type Say } from './recovery.ts';
import { TimedBackups } from './timed-backups.ts';
import { Upkeep } from './upkeep.ts';

/** The embedded database with all that keeps it safe. Ending its pool closes all of it. */
export interface DataFolder {
  pool: PostgresPool;
  layout: FolderLayout;
  lock: FolderLock;
  backups: TimedBackups;
  /** What is wrong just now, in sentences. */
  problems(): Message[];
  /** For a server, once the tables are migrated: tidies the database, and then keeps it tidy and backed up. */
  lookAfter(backupMinutes: number): Promise<void>;
}

const DAMAGED = msg(
  'Part of the database cannot be read. Stop Tutti and start it again: it will mend or restore the database.',
);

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

/** `say` tells whoever runs Tutti about damage, repairs and failures. */
export async function openDataFolder(folder: string, say: Say = console.error): Promise<DataFolder> {
  const layout = layoutOf(folder);
  const lock = await claimFolder(folder);
  const pool = await startSound(layout, say).catch((error: unknown) => {
    lock.release();
    throw error;
  });
  const problems = new Map<string, Message>();
  /** Says each problem once, until it has passed. */
  const report =
    (subject: string, wordsFor: (cause: Message | string) => Message) =>
    (failure?: Error): void => {
      if (!failure) return void problems.delete(subject);
      const sentence = wordsFor((failure instanceof PlainError && failure.words) || failure.message.replace(/\.$/, ''));
      if (problems.get(subject)?.message !== sentence.message) say(sentence.message);
      problems.set(subject, sentence);
    };
  pool.onDamage = () => {
    pool.onDamage = undefined;
    markDamaged(layout);
    problems.set('damage', DAMAGED);
    say(DAMAGED.message);
  };
  const backups = new TimedBackups(pool, layout);
  const upkeep = new Upkeep(pool);
  lock.offer('backup', () => backups.now());

  async function end(): Promise<void> {
    try {
      await Promise.all([backups.stop(), upkeep.stop()]);
      await pool.end();
    } finally {
      lock.release();
    }
  }

  return {
    pool: { connect: () => pool.connect(), end },
    layout,
    lock,
    backups,
    problems: () => [...problems.values()],
    async lookAfter(backupMinutes) {
      await upkeep.start(
        report('upkeep', (cause) =>
          msg('The database could not be tidied, so erased data may still be in its files: {cause}.', { cause }),
        ),
      );
      const onBackup = report('backup', (cause) =>
        msg('The timed backup failed, and the earlier ones are kept: {cause}.', { cause }),
      );
      if (backupMinutes > 0) void backups.repeat(backupMinutes * 60_000, onBackup);
    },
  };
}
