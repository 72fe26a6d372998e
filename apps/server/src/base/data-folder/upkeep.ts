// What Postgres's background processes would do, which PGlite lacks: checkpoints and vacuuming. And one thing more: a
// deleted row stays in its table's files, its indexes and the log, so after an erasure every table is written afresh.
import { setTimeout as delay } from 'node:timers/promises';
import type { PostgresPool } from 'kysely';

const LOOK_EVERY_MS = 15_000;
/** Storing waits while a table is rewritten, so that is left for a time when nobody has written for this long... */
const QUIET_MS = 60_000;
/** ...unless none has come for this long. */
const OVERDUE_MS = 6 * 3_600_000;
const MOST_LOG_BYTES = 32_000_000;
const SMALL_TABLE_BYTES = 1_000_000;
const TOLERATED_WASTE = { bytes: 4_000_000, share: 0.1 };

/** At least four rows fit in a page, as longer values are cut into quarter pages. Any further pages are empty space. */
const WASTEFUL_TABLES = `
  select owner.oid::regclass::text as name
  from pg_class owner join pg_class part on part.oid in (owner.oid, owner.reltoastrelid)
  where owner.relkind = 'r' and part.reltuples >= 0 group by owner.oid
  having sum(greatest(0, part.relpages - part.reltuples / 4))
    > greatest(${TOLERATED_WASTE.bytes} / 8192, sum(part.relpages) * ${TOLERATED_WASTE.share})`;

const LARGE_TABLES = `select oid::regclass::text as name from pg_class
  where relkind = 'r' and pg_total_relation_size(oid) > ${SMALL_TABLE_BYTES}`;

const OWN_TABLES = `select oid::regclass::text as name from pg_class
  where relkind = 'r' and relnamespace = 'public'::regnamespace`;

export class Upkeep {
  private readonly stopping = new AbortController();
  private repeating: Promise<void> | undefined;
  private lastWrite = { transaction: '', seenAt: 0 };
  private lastTidy = { transaction: '', at: 0 };

  constructor(private readonly pool: PostgresPool) {}

  /** Gives space back, and removes all traces of what has been erased. Other queries get a turn after each table. */
  async tidy(now = performance.now()): Promise<void> {
    this.lastTidy = { transaction: await this.nextTransaction(), at: now };
    const [erasure] = await this.rows<{ id: string }>(
      'select id::text from erasures order by erasures.id desc limit 1',
    );
    await this.forEachTable(LARGE_TABLES, 'vacuum');
    const rewritten = await this.forEachTable(erasure ? OWN_TABLES : WASTEFUL_TABLES, 'vacuum full');
    if (rewritten === 0) return this.shortenLog();
    await this.rows('select pg_switch_wal()');
    await this.rows('checkpoint');
    if (erasure) await this.rows('delete from erasures where id <= $1::text::bigint', [erasure.id]);
  }

  /** Does what is due, and says whether it tidied. `now` is in milliseconds, on any steady clock. */
  async look(now: number): Promise<boolean> {
    const transaction = await this.nextTransaction();
    if (transaction !== this.lastWrite.transaction) this.lastWrite = { transaction, seenAt: now };
    const isTime = now - this.lastWrite.seenAt >= QUIET_MS || now - this.lastTidy.at >= OVERDUE_MS;
    const isDue = isTime && transaction !== this.lastTidy.transaction;
    await (isDue ? this.tidy(now) : this.shortenLog());
    return isDue;
  }

  /** Resolves once the database has been tidied, and goes on looking after it until `stop`. */
  async start(onResult: (failure?: Error) => void): Promise<void> {
    await this.tidy().catch(onResult);
    this.repeating = this.repeat(onResult);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.repeating;
  }

  private async repeat(onResult: (failure?: Error) => void): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        await delay(LOOK_EVERY_MS, undefined, { signal, ref: false });
        if (await this.look(performance.now())) onResult();
      } catch (error) {
        if (!signal.aborted) onResult(error as Error);
      }
    }
  }

  private async forEachTable(listing: string, command: string): Promise<number> {
    const tables = await this.rows<{ name: string }>(listing);
    for (const { name } of tables) {
      this.stopping.signal.throwIfAborted();
      await this.rows(`${command} ${name}`);
    }
    return tables.length;
  }

  private async shortenLog(): Promise<void> {
    const long = await this.rows(
      `select from pg_control_checkpoint() where pg_current_wal_insert_lsn() - redo_lsn > ${MOST_LOG_BYTES}`,
    );
    if (long.length > 0) await this.rows('checkpoint');
  }

  /** Only a write takes a transaction's number. */
  private async nextTransaction(): Promise<string> {
    const [next] = await this.rows<{ id: string }>('select pg_snapshot_xmax(pg_current_snapshot())::text as id');
    return next?.id ?? '';
  }

  private async rows<Row>(sql: string, parameters: unknown[] = []): Promise<Row[]> {
    const connection = await this.pool.connect();
    try {
      return (await connection.query<Row>(sql, parameters)).rows;
    } finally {
      connection.release();
    }
  }
}
