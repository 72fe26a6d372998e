import { MIGRATIONS } from '../storage/migrations/migrate.ts';
import type { Session } from './session.ts';

/** Their rows are about servers that are running now, and would mislead those that open a restored database. */
const PASSING = ['servers', 'room_leases'];

/** Tutti's tables in a database. Another program's may stand beside them, and are neither copied nor dropped. */
export async function ownTables(session: Session): Promise<string[]> {
  const statements = Object.values(MIGRATIONS).flat().join('\n');
  const made = Array.from(
    statements.matchAll(/\b(?:create (?:unlogged )?table|rename to) (\w+)/gi),
    ([, name]) => name,
  );
  const found = await session.rows<{ name: string }>(
    'select tablename::text as name from pg_tables where schemaname = current_schema() order by 1',
  );
  return found.map(({ name }) => name).filter((name) => made.includes(name));
}

export const keptTables = async (session: Session): Promise<string[]> =>
  (await ownTables(session)).filter((name) => !PASSING.includes(name));
