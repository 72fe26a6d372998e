// The rights and settings that Tutti needs of a Postgres and cannot set for itself.
import type pg from 'pg';
import { PlainError } from '../errors/plain-error.ts';
import { TABLE_NAMES } from './migrate.ts';
import { POOL_SIZE } from './postgres.ts';

const OLDEST_VERSION = 13;

/** Names are quoted for use in SQL. */
interface Facts {
  version: number;
  role: string;
  database: string;
  /** Null if the role may use none on its search path. */
  schema: string | null;
  encoding: string;
  isNew: boolean;
  readOnly: boolean;
  flushes: boolean;
  mayMakeTables: boolean | null;
  mayMakeSchemas: boolean;
  mayUseFunctions: boolean;
  /** Null until the job queue has made its schema. */
  ownsQueue: boolean | null;
  othersTable: string | null;
  connectionLimit: number | null;
}

const FACTS = `select
  current_setting('server_version_num')::int / 10000 as "version",
  quote_ident(current_user) as "role",
  quote_ident(current_database()) as "database",
  quote_ident(current_schema()) as "schema",
  current_setting('server_encoding') as "encoding",
  to_regclass('kysely_migration') is null as "isNew",
  current_setting('transaction_read_only')::boolean as "readOnly",
  current_setting('fsync')::boolean as "flushes",
  has_schema_privilege(current_schema(), 'create') as "mayMakeTables",
  has_database_privilege(current_database(), 'create') as "mayMakeSchemas",
  exists (select from pg_language where lanname = 'plpgsql' and has_language_privilege(oid, 'usage')) as "mayUseFunctions",
  (select pg_has_role(nspowner, 'usage') from pg_namespace where nspname = 'pgboss') as "ownsQueue",
  (select min(tablename::text) from pg_tables where schemaname = current_schema() and tablename = any($1)
    and not pg_has_role(tableowner, 'usage')) as "othersTable",
  (select least(nullif(rolconnlimit, -1), nullif(datconnlimit, -1)) from pg_roles, pg_database
    where rolname = current_user and datname = current_database() and not rolsuper) as "connectionLimit"`;

function judge(facts: Facts): { faults: string[]; warnings: string[] } {
  const { version, role, database, schema, encoding, othersTable, connectionLimit } = facts;
  const faults: string[] = [];
  const warnings: string[] = [];
  if (version < OLDEST_VERSION) faults.push(`It is Postgres ${version}, and Tutti needs ${OLDEST_VERSION} or later.`);
  if (facts.readOnly) {
    faults.push(
      'It is read-only: it is a standby, or default_transaction_read_only is on. Tutti must be able to write.',
    );
  }
  if (!facts.mayMakeTables) {
    faults.push(
      `The role ${role} may not create tables. Run: GRANT USAGE, CREATE ON SCHEMA ${schema ?? 'public'} TO ${role};`,
    );
  }
  if (facts.ownsQueue === false) {
    faults.push(
      `The job queue's schema, pgboss, is another role's. Run: DROP SCHEMA pgboss CASCADE; Tutti makes it again.`,
    );
  }
  if (!facts.ownsQueue && !facts.mayMakeSchemas) {
    faults.push(
      `The role ${role} may not create the job queue's schema. Run: GRANT CREATE ON DATABASE ${database} TO ${role};`,
    );
  }
  if (!facts.mayUseFunctions) {
    faults.push(`The role ${role} may not use PL/pgSQL. Run: GRANT USAGE ON LANGUAGE plpgsql TO ${role};`);
  }
  if (othersTable) {
    faults.push(
      `The table ${othersTable} is another role's. Connect as its owner, or make ${role} the owner of all Tutti's tables.`,
    );
  }
  if (encoding !== 'UTF8') {
    // A school that is already using it must still be able to open its work.
    (facts.isNew ? faults : warnings).push(
      `Its encoding is ${encoding}, which cannot hold every name. Use one made with: CREATE DATABASE tutti ENCODING 'UTF8' TEMPLATE template0;`,
    );
  }
  if (!facts.flushes) warnings.push('Its fsync setting is off, so a power cut can lose work that was shown as saved.');
  if (connectionLimit !== null && connectionLimit < POOL_SIZE) {
    warnings.push(
      `It allows ${connectionLimit} connections, and each Tutti server needs up to ${POOL_SIZE}. Raise its CONNECTION LIMIT.`,
    );
  }
  return { faults, warnings };
}

/** Names every fault at once. */
export async function checkPostgres(pool: pg.Pool): Promise<void> {
  const { rows } = await pool.query<Facts>(FACTS, [TABLE_NAMES]);
  const { faults, warnings } = judge(rows[0]!);
  for (const warning of warnings) console.error(`About the database in DATABASE_URL: ${warning}`);
  if (faults.length > 0) {
    throw new PlainError(['Tutti cannot use the database in DATABASE_URL.', ...faults].join('\n- '));
  }
}
