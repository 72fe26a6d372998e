import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, rm } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { msg } from '@tutti/words';
import type { PostgresPool } from 'kysely';
import { takingTurns } from '../helpers/in-turn.ts';
import { workerFile } from '../installation/paths.ts';
import { PlainError } from '../errors/plain-error.ts';
import { bytesUnder, flush, freeBytes, LEAST_FREE_BYTES } from '../files/disk.ts';
import type { FolderLayout } from './folder-layout.ts';
import { inTransaction } from '../backups/sql-connection.ts';
import { BackupFolder } from './backup-folder.ts';
import { snapshot } from './snapshot.ts';
import { keptTables } from '../backups/tables.ts';

/** The last start's final minutes are in no backup yet, so the first comes early. */
const FIRST_WAIT_MS = 60_000;

/** Grows whenever a row that a backup holds is written. The job queue and the leases write all the time. */
async function countWrites(pool: PostgresPool): Promise<string | undefined> {
  await inTransaction(pool, 'read only', (connection) => connection.rows('select pg_stat_force_next_flush()'));
  return inTransaction(pool, 'read only', async (connection) => {
    const [total] = await connection.rows<{ writes: string }>(
      `select sum(n_tup_ins + n_tup_upd + n_tup_del)::text as writes from pg_stat_user_tables
       where schemaname = current_schema() and relname = any($1::text[])`,
      [await keptTables(connection)],
    );
    return total?.writes;
  });
}

/** In a process of its own, which gives way to the lesson and returns all its memory. */
async function dumpAside(copy: string, path: string, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const child = fork(workerFile('backup-worker'), [copy, path], {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  let problem = 'the process that writes it was stopped';
  child.on('message', (message: string) => (problem = message));
  const stop = (): void => void child.kill();
  signal.addEventListener('abort', stop);
  await once(child, 'close').finally(() => signal.removeEventListener('abort', stop));
  if (child.exitCode !== 0) throw new Error(problem);
}

/** Backs up an embedded database that is in use, one backup at a time. */
export class TimedBackups {
  private readonly stopping = new AbortController();
  private readonly backups: BackupFolder;
  private readonly inTurn = takingTurns();
  private lastWrites: string | undefined;

  constructor(
    private readonly pool: PostgresPool,
    private readonly layout: FolderLayout,
  ) {
    this.backups = new BackupFolder(layout.top);
  }

  /** Resolves to the path of a backup that holds everything stored before the call. */
  now(): Promise<string> {
    return this.inTurn(() => this.make());
  }

  async repeat(everyMs: number, onResult: (failure?: Error) => void): Promise<void> {
    const { signal } = this.stopping;
    for (let due = performance.now() + Math.min(FIRST_WAIT_MS, everyMs); !signal.aborted;) {
      try {
        await delay(Math.max(0, due - performance.now()), undefined, { signal, ref: false });
        due = performance.now() + everyMs;
        await this.now();
        onResult();
      } catch (error) {
        if (!signal.aborted) onResult(error as Error);
      }
    }
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.inTurn(() => Promise.resolve());
  }

  private async make(): Promise<string> {
    const { pool, layout, backups } = this;
    const { signal } = this.stopping;
    signal.throwIfAborted();
    const writes = await countWrites(pool);
    let [path] = await backups.newestFirst();
    if (path === undefined || writes !== this.lastWrites) {
      const started = new Date();
      // A passing copy of the database, and then the backup itself.
      const needed = 2 * (await bytesUnder(layout.database)) + LEAST_FREE_BYTES;
      if (freeBytes(layout.top) < needed) {
        const words = msg('the disk has too little room. It needs {megabytes} MB free', {
          megabytes: Math.ceil(needed / 1e6),
        });
        throw new PlainError(words.message, { words });
      }
      await mkdir(backups.folder, { recursive: true, mode: 0o700 });
      await flush(layout.top);
      path = await backups.nextPath(started);
      try {
        await snapshot(pool, layout.database, layout.snapshot);
        await dumpAside(layout.snapshot, path, signal);
      } finally {
        await rm(layout.snapshot, { recursive: true, force: true });
      }
      this.lastWrites = writes;
    }
    await backups.tidy(new Date());
    return path;
  }
}
