import { resolve } from 'node:path';
import { readDatabaseUrl } from '../settings.ts';
import type { DatabaseLocation } from '../open-database.ts';

export const DATA_FLAG = { type: 'string', default: 'tutti-data' } as const;

/** The Postgres in `DATABASE_URL` if that is set, and otherwise the embedded one in the `--data` folder. */
export function databaseLocation(folder: string): DatabaseLocation {
  const url = readDatabaseUrl(process.env);
  return url ? { url } : { folder: resolve(folder) };
}
