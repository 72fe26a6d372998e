import type { PostgresPool } from 'kysely';
import pg from 'pg';
import { PlainError } from '../errors/plain-error.ts';

const CONNECT_LIMIT_MS = 10_000;

export async function openPostgresPool(url: string): Promise<PostgresPool> {
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_LIMIT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: CONNECT_LIMIT_MS,
  });
  // A connection that breaks is replaced, and the query that was using it fails. Unheard, the event ends the process.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  try {
    await pool.query('select 1');
  } catch (error) {
    await pool.end();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new PlainError(`Tutti cannot use the database in DATABASE_URL: ${message || code}.`);
  }
  return pool;
}
