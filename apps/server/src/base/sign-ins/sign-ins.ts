import type { Person, Role } from '@tutti/protocol';
import { personColumns } from '../database/columns.ts';
import type { Database } from '../database/schema.ts';
import { daysFromNow } from '../helpers/days.ts';
import { hashToken, newToken } from '../helpers/tokens.ts';

/** A pupil has no password to come back with, so a pupil's own computer is remembered for a school year. */
const DAYS: Record<Role, number> = { teacher: 30, pupil: 365 };

/** A person is signed out of the browsers that they signed in to longest ago. */
const BROWSERS = 100;

/** A sign-in on a shared computer lasts for a school day. */
const SHARED_DAYS = 0.5;

export async function createSignIn(
  db: Database,
  person: Person,
  shared = false,
): Promise<{ token: string; expiresAt: Date }> {
  const token = newToken();
  const expiresAt = daysFromNow(shared ? SHARED_DAYS : DAYS[person.role]);
  const old = db
    .selectFrom('signIns')
    .select('tokenHash')
    .where(person.role === 'teacher' ? 'teacherId' : 'pupilId', '=', person.id)
    .orderBy('expiresAt', 'desc')
    .offset(BROWSERS - 1);
  await db
    .with('signedOut', (query) => query.deleteFrom('signIns').where('tokenHash', 'in', old))
    .insertInto('signIns')
    .values({ tokenHash: hashToken(token), expiresAt, ...personColumns(person) })
    .execute();
  return { token, expiresAt };
}

export async function findSignedIn(db: Database, token: string, role: Role): Promise<Person | undefined> {
  const valid = db.selectFrom('signIns').where('tokenHash', '=', hashToken(token)).where('expiresAt', '>', new Date());
  const found = await (
    role === 'teacher'
      ? valid.innerJoin('teachers', 'teachers.id', 'teacherId').select(['id', 'name'])
      : valid.innerJoin('pupils', 'pupils.id', 'pupilId').select(['id', 'name'])
  ).executeTakeFirst();
  return found && { role, ...found };
}

export async function deleteSignIn(db: Database, token: string): Promise<void> {
  await db.deleteFrom('signIns').where('tokenHash', '=', hashToken(token)).execute();
}

export async function deleteExpired(db: Database): Promise<void> {
  for (const table of ['signIns', 'links'] as const) {
    await db.deleteFrom(table).where('expiresAt', '<', new Date()).execute();
  }
}

/** Their school accounts are unlinked too, since one may be how somebody else got in. */
export async function signOutEverywhere(db: Database, { role, id }: Pick<Person, 'role' | 'id'>): Promise<void> {
  for (const table of ['signIns', 'schoolAccounts'] as const) {
    await db
      .deleteFrom(table)
      .where(role === 'teacher' ? 'teacherId' : 'pupilId', '=', id)
      .execute();
  }
}
