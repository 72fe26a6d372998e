import { Kysely, PostgresDialect, type PostgresPool, type PostgresPoolClient } from 'kysely';
import type { Database } from '../database/schema.ts';

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** The most that is read or written in one statement, unless a single row is larger. */
export const BATCH_BYTES = 2_000_000;

// Values travel as text, so both databases must write and read them alike, whatever their own settings are.
const SETTINGS = {
  DateStyle: 'ISO',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  bytea_output: 'hex',
  extra_float_digits: '3',
  statement_timeout: '0',
  idle_in_transaction_session_timeout: '0',
};

/** One transaction on one connection, in plain SQL. */
export class SqlConnection {
  /** After it Postgres only says that the transaction is aborted, and Kysely's migrator passes that on instead. */
  firstFailure: Error | undefined;

  constructor(private readonly client: PostgresPoolClient) {}

  async rows<Row>(sql: string, parameters: unknown[] = []): Promise<Row[]> {
    try {
      return (await this.client.query<Row>(sql, parameters)).rows;
    } catch (error) {
      throw (this.firstFailure ??= error as Error);
    }
  }

  asKysely(): Database {
    const query = async (sql: string, parameters: unknown[]): Promise<object> => ({
      rows: await this.rows(sql, parameters),
    });
    const client = { query, release: () => undefined } as PostgresPoolClient;
    const pool = {
      connect: (): Promise<PostgresPoolClient> => Promise.resolve(client),
      end: (): Promise<void> => Promise.resolve(),
    };
    return new Kysely({ dialect: new PostgresDialect({ pool }) });
  }

  /** Each column's type, in the table's order. Those that Postgres computes are left out. */
  async columns(table: string): Promise<Map<string, string>> {
    const found = await this.rows<{ name: string; type: string }>(
      `select attname::text as name, format_type(atttypid, atttypmod) as type from pg_attribute
       where attrelid = to_regclass($1) and attnum > 0 and not attisdropped and attgenerated = '' order by attnum`,
      [quoted(table)],
    );
    return new Map(found.map(({ name, type }) => [name, type]));
  }

  async has(table: string): Promise<boolean> {
    return (await this.columns(table)).size > 0;
  }
}

export async function inTransaction<Result>(
  pool: PostgresPool,
  mode: string,
  work: (connection: SqlConnection) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect();
  const connection = new SqlConnection(client);
  try {
    await connection.rows(`begin ${mode}`);
    for (const setting of Object.entries(SETTINGS)) await connection.rows('select set_config($1, $2, true)', setting);
    const result = await work(connection);
    await connection.rows('commit');
    return result;
  } catch (error) {
    const cause = connection.firstFailure ?? error;
    await connection.rows('rollback').catch(() => undefined);
    throw cause;
  } finally {
    client.release();
  }
}
