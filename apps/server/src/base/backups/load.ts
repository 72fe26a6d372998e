import { msg } from '@tutti/words';
import type { PostgresPool } from 'kysely';
import { migrateWithin, MIGRATIONS } from '../database/migrate.ts';
import { PlainError } from '../errors/plain-error.ts';
import { damaged, tooNew, type Backup } from './file.ts';
import { BATCH_BYTES, inTransaction, quoted, type SqlConnection } from './sql-connection.ts';
import { ownTables } from './tables.ts';

type Row = (string | null)[];

const VALUES_A_STATEMENT = 2000;
/** A value that does not fit its type, or a broken constraint; but not a letter that the database's encoding lacks. */
const BAD_DATA = /^(?!22P05)2[23]/;

class TableWriter {
  private waiting: Row[] = [];
  private bytes = 0;

  constructor(
    private readonly connection: SqlConnection,
    private readonly table: string,
    private readonly columns: string[],
    private readonly types: Map<string, string>,
  ) {}

  fits(row: Row): boolean {
    return row.length === this.columns.length;
  }

  async add(row: Row): Promise<void> {
    this.waiting.push(row);
    for (const value of row) this.bytes += value?.length ?? 0;
    if (this.bytes >= BATCH_BYTES || this.waiting.length * row.length >= VALUES_A_STATEMENT) await this.flush();
  }

  async flush(): Promise<void> {
    const { waiting, columns, types } = this;
    if (waiting.length === 0) return;
    [this.waiting, this.bytes] = [[], 0];
    let number = 0;
    const rows = waiting.map(() => `(${columns.map((name) => `$${++number}::text::${types.get(name)}`).join()})`);
    await this.connection.rows(
      `insert into ${quoted(this.table)} (${columns.map(quoted).join()}) overriding system value values ${rows.join()}`,
      waiting.flat(),
    );
  }
}

/** Lets rows come in any order. Resolves to the function that puts the references back, which checks them all. */
async function suspendReferences(connection: SqlConnection, tables: string[]): Promise<() => Promise<void>> {
  const references = await connection.rows<{ owner: string; name: string; definition: string }>(
    `select conrelid::regclass::text as owner, conname::text as name, pg_get_constraintdef(oid) as definition
     from pg_constraint where contype = 'f' and conrelid::regclass::text = any($1::text[])`,
    [tables],
  );
  for (const { owner, name } of references)
    await connection.rows(`alter table ${owner} drop constraint ${quoted(name)}`);
  return async () => {
    for (const { owner, name, definition } of references) {
      await connection.rows(`alter table ${owner} add constraint ${quoted(name)} ${definition}`);
    }
  };
}

async function fill(connection: SqlConnection, backup: Backup): Promise<void> {
  const tables = await ownTables(connection);
  const restoreReferences = await suspendReferences(connection, tables);
  let writer: TableWriter | undefined;
  let rows = 0;
  let whole = false;
  for await (const entry of backup.entries()) {
    if (Array.isArray(entry)) {
      if (!writer?.fits(entry)) throw damaged(backup.name, 'damaged');
      await writer.add(entry);
      rows++;
      continue;
    }
    await writer?.flush();
    writer = undefined;
    if ('table' in entry) {
      const { table, columns } = entry;
      const types = await connection.columns(table);
      if (!tables.includes(table) || !columns.every((name) => types.has(name))) throw damaged(backup.name, 'damaged');
      writer = new TableWriter(connection, table, columns, types);
    } else {
      whole = entry.rows === rows;
      for (const [name, last] of Object.entries(entry.sequences)) {
        await connection.rows('select setval(to_regclass($1), $2::text::bigint)', [quoted(name), last]);
      }
    }
  }
  if (!whole || writer) throw damaged(backup.name, 'cut short');
  await restoreReferences();
}

async function dropAll(connection: SqlConnection): Promise<void> {
  const tables = [...(await ownTables(connection)), 'kysely_migration', 'kysely_migration_lock'];
  await connection.rows(`drop table if exists ${tables.map(quoted).join()} cascade`);
  // Its jobs are about the rows that have just gone.
  await connection.rows('drop schema if exists pgboss cascade');
}

/** Everything that is stored belongs to a teacher, so a database without one has nothing to lose. */
export const holdsData = (pool: PostgresPool): Promise<boolean> =>
  inTransaction(
    pool,
    'read only',
    async (connection) =>
      (await connection.has('teachers')) && (await connection.rows('select from teachers limit 1')).length > 0,
  );

export function refuseUnknownSchema({ schema, name }: Backup): void {
  if (!Object.hasOwn(MIGRATIONS, schema)) throw tooNew(name);
}

/** Replaces all of Tutti's data with a backup's and migrates it, in one transaction. */
export async function load(pool: PostgresPool, backup: Backup, upTo?: string): Promise<void> {
  refuseUnknownSchema(backup);
  await inTransaction(pool, 'read write', async (connection) => {
    const db = connection.asKysely();
    await dropAll(connection);
    await migrateWithin(db, backup.schema);
    await fill(connection, backup);
    await migrateWithin(db, upTo);
  }).catch((error: Error) => {
    if (error instanceof PlainError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (BAD_DATA.test(code)) throw damaged(backup.name, `damaged (${message})`);
    throw new PlainError(`The database refused the backup (${message}), so nothing has been changed.`, {
      words: msg('The database refused the backup ({cause}), so nothing has been changed.', { cause: message }),
    });
  });
}
