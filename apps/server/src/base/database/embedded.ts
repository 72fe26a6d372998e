import { once } from 'node:events';
import { accessSync, constants, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import { PlainError } from '../errors/plain-error.ts';
import { isFull } from '../files/disk.ts';
import { workerFile } from '../installation/paths.ts';
import type { EmbeddedOptions, EmbeddedReply, EmbeddedRequest } from './embedded-messages.ts';
import { NewerDatabase } from './migrate.ts';

/** That of the Postgres in PGlite. Another version cannot open its folders. */
export const POSTGRES_VERSION = 19;
/** After a failure to open again, so long passes before the next try. */
const REOPEN_PAUSE_MS = 3000;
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

/**
 * Looks like a pg pool to Kysely, and lends PGlite's one connection to each borrower in turn. If Postgres crashes, as
 * it can when the disk fills in the middle of a write, the next borrower opens it again.
 */
export class EmbeddedPool implements PostgresPool {
  onDamage: (() => void) | undefined;
  private lastLoan = Promise.resolve();
  private worker!: Worker;
  private failure: Error | undefined;
  private reopenAt = 0;

  constructor(
    worker: Worker,
    private readonly reopen: () => Promise<Worker>,
  ) {
    this.adopt(worker);
  }

  async connect(): Promise<PostgresPoolClient> {
    const release = await this.takeTurn();
    await this.recover();
    let isBeginning = false;
    const query = async (sql: string, parameters: unknown[]): Promise<object> => {
      // A `begin` travels with the next statement, since a trip to the thread costs more than most of them.
      const begins = isBeginning;
      isBeginning = sql === 'begin';
      if (isBeginning) return { rows: [] };
      const { rows, affectedRows } = await this.ask({ type: 'query', sql, parameters, begins });
      // Kysely reads the count only for commands that write.
      return { rows, rowCount: affectedRows, command: 'UPDATE' };
    };
    return { query, release } as PostgresPoolClient;
  }

  async end(): Promise<void> {
    await this.takeTurn();
    try {
      if (!this.failure) await this.ask({ type: 'close' });
    } finally {
      await this.worker.terminate();
    }
  }

  /** Resolves to the function that ends the turn. */
  private async takeTurn(): Promise<() => void> {
    const earlier = this.lastLoan;
    let release!: () => void;
    this.lastLoan = new Promise((resolve) => (release = resolve));
    await earlier;
    return release;
  }

  private adopt(worker: Worker): void {
    this.worker = worker;
    this.failure = undefined;
    worker.once('error', (error) => (this.failure = error));
    worker.once('exit', () => {
      if (this.worker === worker) this.failure ??= new Error('The embedded database has stopped.');
    });
  }

  private async recover(): Promise<void> {
    if (!this.failure || performance.now() < this.reopenAt) return;
    try {
      await this.worker.terminate();
      this.adopt(await this.reopen());
    } catch (error) {
      this.failure = error as Error;
      this.reopenAt = performance.now() + REOPEN_PAUSE_MS;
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
  return isFull(folder) ? 'the disk is full' : undefined;
}

/** PGlite would make a new database over the remains of one that has lost this file. */
function checkVersion(folder: string): void {
  const file = join(folder, 'PG_VERSION');
  const version = existsSync(file) ? readFileSync(file, 'latin1').trim() : '';
  if (!/^\d+$/.test(version)) throw new DamagedDatabase(`The database in ${folder} is damaged.`);
  if (Number(version) > POSTGRES_VERSION) throw new NewerDatabase();
}

async function startThread(options: EmbeddedOptions): Promise<Worker> {
  const { folder } = options;
  const worker = new Worker(workerFile('database-worker'), { workerData: options, execArgv: [] });
  try {
    await nextMessage(worker);
  } catch (error) {
    const obstacle = obstacleIn(folder, error as Error);
    if (obstacle) throw new PlainError(`The database in ${folder} could not be opened: ${obstacle}.`);
    throw new DamagedDatabase(`The database in ${folder} is damaged.`, { cause: error });
  }
  return worker;
}

/** Opens the database in a folder, or makes it. The caller sees to it that nobody else has it open. */
export async function startEmbedded(folder: string, { disposable = false } = {}): Promise<EmbeddedPool> {
  if (existsSync(folder)) checkVersion(folder);
  const reopen = (): Promise<Worker> => {
    // A folder that has gone must not be made again, empty.
    checkVersion(folder);
    return startThread({ folder, disposable });
  };
  return new EmbeddedPool(await startThread({ folder, disposable }), reopen);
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
