// The embedded database, as its own thread sees it.
import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { PGlite, types } from '@electric-sql/pglite';
import { flush, flushTree, isFull } from '../files/disk.ts';
import { DISK_FULL, type EmbeddedOptions, type EmbeddedReply, type EmbeddedRequest } from './embedded-messages.ts';
import { FlushingFiles } from './flushing-files.ts';
import { PreparedQueries } from './prepared-queries.ts';

const READ_ONLY = '25006';
const CHANGES_TABLES = /\b(create|alter|drop)\b/i;

const SETTINGS = [
  // The default, `fdatasync`, never reaches the file system.
  'wal_sync_method=fsync',
  // A log file that is used again keeps its old bytes, and so erased pupils' names.
  'wal_recycle=off',
  // A table that is rewritten is then flushed, and not copied into the log as well.
  'wal_level=minimal',
  'max_wal_senders=0',
  // A file that is only made longer gets no space, and a full disk would show after the commit.
  'file_extend_method=write_zeros',
  'log_line_prefix=',
];

/** Makes the database under another name first, so that an interrupted first start leaves nothing half made. */
async function create(folder: string): Promise<void> {
  const unfinished = `${folder}.new`;
  await rm(unfinished, { recursive: true, force: true });
  await (await PGlite.create(unfinished)).close();
  await flushTree(unfinished);
  await rename(unfinished, folder);
  await flush(dirname(folder));
}

/** A folder from before `wal_recycle` was off has old log files that wait under future names. */
async function dropRecycledLog(db: PGlite): Promise<void> {
  const { rows } = await db.query<{ name: string }>(
    `select name from pg_ls_waldir() where name ~ '^[0-9A-F]{24}$'
     and name collate "C" > pg_walfile_name(pg_current_wal_insert_lsn())`,
  );
  const files = db.Module.FS as { unlink(path: string): void };
  for (const { name } of rows) files.unlink(`${PGlite.paths.PGDATA}/pg_wal/${name}`);
}

export class EmbeddedEngine {
  private readOnly = false;
  private readonly prepared: PreparedQueries;

  private constructor(
    private readonly db: PGlite,
    private readonly folder: string,
  ) {
    this.prepared = new PreparedQueries(db);
  }

  /** `onCrash` must not return: after Postgres has given up, PGlite would loop for ever. */
  static async open({ folder, disposable }: EmbeddedOptions, onCrash: () => never): Promise<EmbeddedEngine> {
    if (!existsSync(folder)) await create(folder);
    const settings = [...SETTINGS, `fsync=${disposable ? 'off' : 'on'}`];
    let started = false;
    const db = await PGlite.create({
      fs: new FlushingFiles(folder),
      startParams: [...PGlite.defaultStartParams, ...settings.flatMap((setting) => ['-c', setting])],
      onStderr: (line) => started && /^(PANIC|FATAL):/.test(line) && onCrash(),
      // PGlite's own conversions go a byte at a time, which takes seconds for a sound.
      serializers: { [types.BYTEA]: (bytes: Uint8Array) => `\\x${Buffer.from(bytes).toString('hex')}` },
      parsers: { [types.BYTEA]: (text: string) => new Uint8Array(Buffer.from(text.slice(2), 'hex')) },
    });
    started = true;
    await dropRecycledLog(db);
    return new EmbeddedEngine(db, folder);
  }

  async answer(request: EmbeddedRequest): Promise<EmbeddedReply> {
    const { db } = this;
    try {
      if (request.type === 'close') {
        await db.close();
        return { ok: true, rows: [], affectedRows: 0 };
      }
      await this.followFreeSpace();
      const { sql, parameters, begins } = request;
      if (begins) await db.exec('begin');
      if (parameters.length === 0 && CHANGES_TABLES.test(sql)) this.prepared.forget();
      // Like pg, it takes several statements at once if they have no parameters. pg-boss needs that.
      const result = parameters.length > 0 ? await this.prepared.query(sql, parameters) : (await db.exec(sql)).at(-1);
      const { rows = [], affectedRows = 0 } = result ?? {};
      return { ok: true, rows, affectedRows };
    } catch (error) {
      const { message, code } = error as Error & { code?: string };
      if (this.readOnly && code === READ_ONLY) return { ok: false, message: 'the disk is full', code: DISK_FULL };
      return { ok: false, message, code };
    }
  }

  /** Writing stops just before the disk is full, where Postgres would crash, so that reading can go on. */
  private async followFreeSpace(): Promise<void> {
    if (this.db.isInTransaction() || isFull(this.folder) === this.readOnly) return;
    await this.db.exec(`set default_transaction_read_only = ${!this.readOnly}`);
    this.readOnly = !this.readOnly;
  }
}
