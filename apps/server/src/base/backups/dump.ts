import type { PostgresPool } from 'kysely';
import { MIGRATIONS, NewerDatabase } from '../database/migrate.ts';
import { PlainError } from '../errors/plain-error.ts';
import { FORMAT, FORMAT_VERSION, writeBackup } from './file.ts';
import { BATCH_BYTES, inTransaction, quoted, type SqlConnection } from './sql-connection.ts';
import { keptTables } from './tables.ts';

const PLACES_A_FETCH = 2000;

export class UnreadableDatabase extends PlainError {}

const line = (value: object): string => `${JSON.stringify(value)}\n`;

async function schemaOf(connection: SqlConnection): Promise<string> {
  const applied = (await connection.has('kysely_migration'))
    ? await connection.rows<{ name: string }>('select name from kysely_migration order by name')
    : [];
  if (applied.some(({ name }) => !Object.hasOwn(MIGRATIONS, name))) throw new NewerDatabase();
  const last = applied.at(-1);
  if (!last) throw new UnreadableDatabase('Tutti has never used this database, so there is nothing to back up.');
  return last.name;
}

/** Where a table's rows are, in groups that fit in memory. Postgres knows a value's size without reading it. */
async function* batchesOf(
  connection: SqlConnection,
  table: string,
  types: Map<string, string>,
): AsyncGenerator<string[]> {
  const sizes = [...types].map(([name, type]) => {
    const measure = type === 'bytea' || type === 'text' ? 'octet_length' : 'pg_column_size';
    return `coalesce(${measure}(${quoted(name)}), 0)`;
  });
  await connection.rows(
    `declare places cursor for select ctid::text, ${sizes.join(' + ')} as size from ${quoted(table)}`,
  );
  for (;;) {
    const places = await connection.rows<{ ctid: string; size: number }>(`fetch ${PLACES_A_FETCH} from places`);
    if (places.length === 0) break;
    let batch: string[] = [];
    let bytes = 0;
    for (const { ctid, size } of places) {
      batch.push(`"${ctid}"`);
      bytes += size;
      if (bytes < BATCH_BYTES) continue;
      yield batch;
      [batch, bytes] = [[], 0];
    }
    if (batch.length > 0) yield batch;
  }
  await connection.rows('close places');
}

async function* linesOf(connection: SqlConnection, schema: string): AsyncGenerator<string> {
  yield line({ format: FORMAT, version: FORMAT_VERSION, madeAt: new Date(), schema });
  let count = 0;
  for (const table of await keptTables(connection)) {
    const types = await connection.columns(table);
    const columns = [...types.keys()];
    yield line({ table, columns });
    const values = columns.map((name, index) => `${quoted(name)}::text as c${index}`).join(', ');
    for await (const places of batchesOf(connection, table, types)) {
      const rows = await connection.rows<object>(
        `select ${values} from ${quoted(table)} where ctid = any($1::text::tid[])`,
        [`{${places.join()}}`],
      );
      count += rows.length;
      yield rows.map((row) => line(Object.values(row))).join('');
    }
  }
  // Read last: sequences ignore the snapshot, and so are past every number in it.
  const sequences = await connection.rows<{ name: string; last: string }>(
    `select sequencename::text as name, last_value::text as last from pg_sequences
     where schemaname = current_schema() and last_value is not null order by 1`,
  );
  yield line({ rows: count, sequences: Object.fromEntries(sequences.map(({ name, last }) => [name, last])) });
}

/** Writes a database as it was at one instant. Postgres's other users carry on; the embedded one's would wait. */
export const dump = (pool: PostgresPool, path: string): Promise<void> =>
  inTransaction(pool, 'isolation level repeatable read, read only', async (connection) =>
    writeBackup(path, linesOf(connection, await schemaOf(connection))),
  ).catch((error: Error) => {
    throw error instanceof PlainError
      ? error
      : new UnreadableDatabase(`The database could not be read: ${error.message}.`);
  });
