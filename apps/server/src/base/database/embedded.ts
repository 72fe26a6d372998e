import { once } from 'node:events';
import { accessSync, constants, existsSync, readdirSync, readFileSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import { PlainError } from '../errors/plain-error.ts';
import { workerFile } from '../installation/paths.ts';
import type { EmbeddedReply, EmbeddedRequest } from './embedded-messages.ts';
import { NewerDatabase } from './migrate.ts';

/** That of the Postgres in PGlite. Another version cannot open its folders. */
export const POSTGRES_VERSION = 19;
const LEAST_FREE_BYTES = 50_000_000;
/** Postgres's codes for a corrupt table or index, and for a missing file. */
const DAMAGE = ['XX001', 'XX002', '58P01'];

function nextMessage(worker: Worker): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => reject(new Error('The embedded database has stopped.'));
    worker.once('exit', onExit);
    void once(worker, 'message')
      .then(([message]) => resolve(message), reject)
      .finally(() => worker.off('exit', onExit));
  });
}

/** Looks like a pg pool to Kysely, and lends PGlite's one connection to each borrower in turn. */
export class EmbeddedPool implements PostgresPool {
  onDamage: (() => void) | undefined;
  private lastLoan = Promise.resolve();
  private failure: Error | undefined;

  constructor(private readonly worker: Worker) {
    worker.on('error', (error) => (this.failure = error));
    worker.on('exit', () => (this.failure ??= new Error('The embedded database has stopped.')));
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
    }
  }

  private async ask(request: EmbeddedRequest): Promise<EmbeddedReply & { ok: true }> {
    if (this.failure) throw this.failure;
    this.worker.postMessage(request);
    const reply = (await nextMessage(this.worker)) as EmbeddedReply;
    if (reply.ok) return reply;
    if (DAMAGE.includes(reply.code ?? '')) this.onDamage?.();
    throw Object.assign(new Error(reply.message), { code: reply.code });
  }
}

/** The folder's files are at fault, and not the computer. */
export class DamagedDatabase extends PlainError {}

/** Tells what is not damage, so that a passing fault never sends a school back to a backup. */
function obstacleIn(folder: string, { message }: Error): string | undefined {
  if (/memory|allocat/i.test(message)) return 'the computer has too little free memory';
  if (!existsSync(folder)) return message;
  try {
    for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      accessSync(join(folder, path), constants.R_OK | constants.W_OK);
    }
  } catch {
    return 'this account may not read and write all of its files';
  }
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize < LEAST_FREE_BYTES ? 'the disk is full' : undefined;
}

/** PGlite would make a new database over the remains of one that has lost this file. */
function checkVersion(folder: string): void {
  const file = join(folder, 'PG_VERSION');
  const version = existsSync(file) ? readFileSync(file, 'latin1').trim() : '';
  if (!/^\d+$/.test(version)) throw new DamagedDatabase(`The database in ${folder} is damaged.`);
  if (Number(version) > POSTGRES_VERSION) throw new NewerDatabase();
}

/** Opens the database in a folder, or makes it. The caller sees to it that nobody else has it open. */
export async function startEmbedded(folder: string): Promise<EmbeddedPool> {
  if (existsSync(folder)) checkVersion(folder);
  const worker = new Worker(workerFile('database-worker'), { workerData: folder, execArgv: [] });
  try {
    await nextMessage(worker);
  } catch (error) {
    const obstacle = obstacleIn(folder, error as Error);
    if (obstacle) throw new PlainError(`The database in ${folder} could not be opened: ${obstacle}.`);
    throw new DamagedDatabase(`The database in ${folder} is damaged.`, { cause: error });
  }
  return new EmbeddedPool(worker);
}

export async function withEmbedded<Result>(
  folder: string,
  work: (pool: EmbeddedPool) => Promise<Result>,
): Promise<Result> {
  const pool = await startEmbedded(folder);
  const result = await work(pool).catch(async (error: unknown) => {
    // A database that has crashed cannot be closed, and the first failure is the one to tell.
    await pool.end().catch(() => undefined);
    throw error;
  });
  await pool.end();
  return result;
}
