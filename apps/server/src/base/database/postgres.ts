import type { PostgresPool } from 'kysely';
import pg from 'pg';
import { PlainError } from '../errors/plain-error.ts';

const CONNECT_LIMIT_MS = 10_000;
export const POOL_SIZE = 10;

/** What Tutti relies on, whatever the server, the database or the role has as its default. */
const SESSION_SETTINGS = `
  set client_encoding = 'UTF8';
  set DateStyle = 'ISO';
  set IntervalStyle = 'postgres';
  set bytea_output = 'hex';
  set extra_float_digits = 3;
  set standard_conforming_strings = on;
  set array_nulls = on;
  set default_transaction_isolation = 'read committed';
  set statement_timeout = 0;
  set lock_timeout = 0;
  select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off'`;

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/;
const HOW_TO_CHECK =
  'Add sslmode=verify-full&sslrootcert=FILE to DATABASE_URL, where FILE holds the certificate of its authority.';

/** `pg` reads every `sslmode` as `verify-full`, unless it is told to read them as Postgres's own tools do. */
function withPostgresSslModes(url: string): string {
  if (!/[?&]sslmode=(require|prefer|verify-ca)\b/.test(url) || url.includes('uselibpqcompat')) return url;
  if (!url.includes('sslrootcert')) {
    console.error(`The connection to Postgres is encrypted, but its certificate is not checked. ${HOW_TO_CHECK}`);
  }
  return `${url}&uselibpqcompat=true`;
}

/** `check` may reject with a `PlainError` to refuse the database. */
export async function openPostgresPool(url: string, check?: (pool: pg.Pool) => Promise<void>): Promise<PostgresPool> {
  const pool = new pg.Pool({
    connectionString: withPostgresSslModes(url),
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_LIMIT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: CONNECT_LIMIT_MS,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool waits for it, though its type says not.
    onConnect: (client) => client.on('error', ignore).query(SESSION_SETTINGS),
  });
  pool.on('error', ignore);
  try {
    await pool.query('select 1');
    await check?.(pool);
  } catch (error) {
    await pool.end();
    if (error instanceof PlainError) throw error;
    const { message, code = '' } = error as NodeJS.ErrnoException;
    const advice = UNTRUSTED.test(code) ? ` ${HOW_TO_CHECK}` : '';
    throw new PlainError(`Tutti cannot use the database in DATABASE_URL: ${message || code}.${advice}`);
  }
  return pool;
}

/** A connection that breaks is replaced, and the query that was using it fails. Unheard, the event ends the process. */
function ignore(): void {}
