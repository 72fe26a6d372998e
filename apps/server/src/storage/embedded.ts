import { once } from 'node:events';
import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import { PlainError } from '../cli/command.ts';
import { entryFile } from '../paths.ts';
import type { EmbeddedReply, EmbeddedRequest } from './embedded-messages.ts';
import { lockFolder } from './folder-lock.ts';

/** Looks like a pg pool to Kysely, and lends PGlite's one connection to each borrower in turn. */
class EmbeddedPool implements PostgresPool {
  private lastLoan = Promise.resolve();
  private failure: Error | undefined;

  constructor(
    private readonly worker: Worker,
    private readonly unlock: () => void,
  ) {
    worker.on('error', (error) => (this.failure = error));
  }

  async connect(): Promise<PostgresPoolClient> {
    const earlier = this.lastLoan;
    let release!: () => void;
    this.lastLoan = new Promise((resolve) => (release = resolve));
    await earlier;
    const query = async (sql: string, parameters: unknown[]): Promise<object> => {
      const { rows, affectedRows } = await this.ask({ type: 'query', sql, parameters });
      // Kysely reads the count only for commands that write.
      return { rows, rowCount: affectedRows, command: 'UPDATE' };
    };
    return { query, release } as PostgresPoolClient;
  }

  async end(): Promise<void> {
    await this.connect();
    try {
      await this.ask({ type: 'close' });
    } finally {
      await this.worker.terminate();
      this.unlock();
    }
  }

  private async ask(request: EmbeddedRequest): Promise<EmbeddedReply & { ok: true }> {
    if (this.failure) throw this.failure;
    this.worker.postMessage(request);
    const [reply] = (await once(this.worker, 'message')) as [EmbeddedReply];
    if (!reply.ok) throw Object.assign(new Error(reply.message), { code: reply.code });
    return reply;
  }
}

function makeWritable(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason = code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in the way' : 'it may not write there';
    throw new PlainError(`Tutti cannot keep its data in ${folder}: ${reason}. Choose another folder with --data.`);
  }
}

export async function openEmbeddedPool(folder: string): Promise<PostgresPool> {
  makeWritable(folder);
  const unlock = await lockFolder(folder);
  const worker = new Worker(entryFile('database-worker'), { workerData: join(folder, 'database'), execArgv: [] });
  try {
    await once(worker, 'message');
  } catch (error) {
    unlock();
    throw new PlainError(`The database in ${folder} could not be opened: ${(error as Error).message}`);
  }
  return new EmbeddedPool(worker, unlock);
}
