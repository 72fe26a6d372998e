import { TABLE_NAMES } from '../database/migrate.ts';
import type { SqlConnection } from './sql-connection.ts';

/** Their rows are about running servers and this database's own files, and would mislead those that open a restored database. */
const PASSING = ['servers', 'room_leases', 'erasures'];

/** Tutti's tables in a database. Another program's may stand beside them, and are neither copied nor dropped. */
export async function ownTables(connection: SqlConnection): Promise<string[]> {
  const found = await connection.rows<{ name: string }>(
    'select tablename::text as name from pg_tables where schemaname = current_schema() order by 1',
  );
  return found.map(({ name }) => name).filter((name) => TABLE_NAMES.includes(name));
}

export const keptTables = async (connection: SqlConnection): Promise<string[]> =>
  (await ownTables(connection)).filter((name) => !PASSING.includes(name));
