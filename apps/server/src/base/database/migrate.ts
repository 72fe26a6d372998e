import { Migrator, sql, type Migration } from 'kysely';
import { PlainError } from '../errors/plain-error.ts';
import { rooms } from './migrations/0001-rooms.ts';
import { runs } from './migrations/0002-runs.ts';
import { samplesAndJams } from './migrations/0003-samples-and-jams.ts';
import { pieces } from './migrations/0004-pieces.ts';
import { competitions } from './migrations/0005-competitions.ts';
import { servers } from './migrations/0006-servers.ts';
import { term } from './migrations/0007-term.ts';
import { formerNames } from './migrations/0008-former-names.ts';
import { erasures } from './migrations/0009-erasures.ts';
import { recording } from './migrations/0010-recording.ts';
import { schoolAccounts } from './migrations/0011-school-accounts.ts';
import { syncRule } from './migrations/0012-sync-rule.ts';
import { languages } from './migrations/0013-languages.ts';
import type { Database } from './schema.ts';

/** Each migration's statements, by a name that sorts in order. A released one is never edited. */
export const MIGRATIONS: Record<string, string[]> = {
  '0001-rooms': rooms,
  '0002-runs': runs,
  '0003-samples-and-jams': samplesAndJams,
  '0004-pieces': pieces,
  '0005-competitions': competitions,
  '0006-servers': servers,
  '0007-term': term,
  '0008-former-names': formerNames,
  '0009-erasures': erasures,
  '0010-recording': recording,
  '0011-school-accounts': schoolAccounts,
  '0012-sync-rule': syncRule,
  '0013-languages': languages,
};

/** Every table that a migration has made. */
export const TABLE_NAMES = Array.from(
  Object.values(MIGRATIONS)
    .flat()
    .join('\n')
    .matchAll(/\b(?:create (?:unlogged )?table|rename to) (\w+)/gi),
  ([, name = '']) => name,
);

const asMigration = (statements: string[]): Migration => ({
  async up(db) {
    for (const statement of statements) await sql.raw(statement).execute(db);
  },
});

export class NewerDatabase extends PlainError {
  constructor() {
    super('This database was last used by a newer Tutti. Update Tutti; nothing has been changed.');
  }
}

async function refuseNewer(db: Database): Promise<void> {
  const { rows } = await sql<{ found: boolean }>`select to_regclass('kysely_migration') is not null as found`.execute(
    db,
  );
  if (!rows[0]?.found) return;
  const applied = await sql<{ name: string }>`select name from kysely_migration`.execute(db);
  if (applied.rows.some(({ name }) => !Object.hasOwn(MIGRATIONS, name))) throw new NewerDatabase();
}

async function apply(db: Database, disableTransactions: boolean, upTo?: string): Promise<void> {
  const migrations = Object.fromEntries(Object.entries(MIGRATIONS).map(([name, steps]) => [name, asMigration(steps)]));
  const provider = { getMigrations: (): Promise<typeof migrations> => Promise.resolve(migrations) };
  const migrator = new Migrator({ db, provider, disableTransactions });
  const { error } = await (upTo ? migrator.migrateTo(upTo) : migrator.migrateToLatest());
  if (error) throw new Error('The database could not be brought up to date.', { cause: error });
}

/** Brings the tables up to date, in one transaction. */
export async function migrate(db: Database): Promise<void> {
  await refuseNewer(db);
  await apply(db, false);
}

/** Migrates inside a transaction that the caller has begun, as far as the one named or else all the way. */
export const migrateWithin = (db: Database, upTo?: string): Promise<void> => apply(db, true, upTo);
