import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, rm } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import type { PostgresPool } from 'kysely';
import { takingTurns } from '../in-turn.ts';
import { entryFile } from '../paths.ts';
import { flush, flushTree } from '../storage/disk.ts';
import type { FolderLayout } from '../storage/folder-layout.ts';
import { inTransaction } from './session.ts';
import { Shelf } from './shelf.ts';
import { snapshot } from './snapshot.ts';
import { keptTables } from './tables.ts';

/** The last start's final minutes are in no backup yet, so the first comes early. */
const FIRST_WAIT_MS = 60_000;

/** Grows whenever a row that a backup holds is written. The job queue and the leases write all the time. */
async function countWrites(pool: PostgresPool): Promise<string | undefined> {
  await inTransaction(pool, 'read only', (session) => session.rows('select pg_stat_force_next_flush()'));
  return inTransaction(pool, 'read only', async (session) => {
    const [total] = await session.rows<{ writes: string }>(
      `select sum(n_tup_ins + n_tup_upd + n_tup_del)::text as writes from pg_stat_user_tables
       where schemaname = current_schema() and relname = any($1::text[])`,
      [await keptTables(session)],
    );
    return total?.writes;
  });
}

/** In a process of its own, which gives way to the lesson and returns all its memory. */
async function dumpAside(copy: string, path: string, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const child = fork(entryFile('backup-worker'), [copy, path], {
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
  private readonly shelf: Shelf;
  private readonly inTurn = takingTurns();
  private lastWrites: string | undefined;
  private flushedAt = 0;

  constructor(
    private readonly pool: PostgresPool,
    private readonly layout: FolderLayout,
  ) {
    this.shelf = new Shelf(layout.top);
  }

  /** Resolves to the path of a backup that holds everything stored before the call. */
  now(): Promise<string> {
    return this.inTurn(() => this.make());
  }

  async repeat(everyMs: number, onFailure: (error: Error) => void): Promise<void> {
    const { signal } = this.stopping;
    for (let due = performance.now() + Math.min(FIRST_WAIT_MS, everyMs); !signal.aborted;) {
      try {
        await delay(Math.max(0, due - performance.now()), undefined, { signal, ref: false });
        due = performance.now() + everyMs;
        await this.now();
      } catch (error) {
        if (!signal.aborted) onFailure(error as Error);
      }
    }
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.inTurn(() => Promise.resolve());
  }

  private async make(): Promise<string> {
    const { pool, layout, shelf } = this;
    const { signal } = this.stopping;
    signal.throwIfAborted();
    const writes = await countWrites(pool);
    let [path] = await shelf.newestFirst();
    if (path === undefined || writes !== this.lastWrites) {
      const started = new Date();
      await flushTree(layout.database, this.flushedAt);
      this.flushedAt = started.getTime();
      await mkdir(shelf.folder, { recursive: true, mode: 0o700 });
      await flush(layout.top);
      path = await shelf.nextPath(started);
      try {
        await snapshot(pool, layout.database, layout.snapshot);
        await dumpAside(layout.snapshot, path, signal);
      } finally {
        await rm(layout.snapshot, { recursive: true, force: true });
      }
      this.lastWrites = writes;
    }
    await shelf.tidy(new Date());
    return path;
  }
}
