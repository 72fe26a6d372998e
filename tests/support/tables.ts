import { openBackup } from '../../apps/server/src/base/backups/file.ts';

/** Each table's rows in a backup file, as objects, in an order that depends only on what they hold. */
export async function tablesIn(path: string): Promise<Record<string, Record<string, string | null>[]>> {
  const tables = {};
  let current;
  for await (const entry of (await openBackup(path)).entries()) {
    if (Array.isArray(entry)) current.rows.push(entry);
    else if ('table' in entry) current = tables[entry.table] = { columns: entry.columns, rows: [] };
  }
  const named = ({ columns, rows }) =>
    rows.sort().map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])));
  return Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, named(table)]));
}
