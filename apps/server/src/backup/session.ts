import type { PostgresPool, PostgresPoolClient } from 'kysely';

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
export class Session {
  constructor(readonly client: PostgresPoolClient) {}

  async rows<Row>(sql: string, parameters: unknown[] = []): Promise<Row[]> {
    return (await this.client.query<Row>(sql, parameters)).rows;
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
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const session = new Session(await pool.connect());
  try {
    await session.rows(`begin ${mode}`);
    for (const setting of Object.entries(SETTINGS)) await session.rows('select set_config($1, $2, true)', setting);
    const result = await work(session);
    await session.rows('commit');
    return result;
  } catch (error) {
    await session.rows('rollback').catch(() => undefined);
    throw error;
  } finally {
    session.client.release();
  }
}
