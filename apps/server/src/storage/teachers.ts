import type { Person } from '@tutti/protocol';
import { hashPassword, newId, passwordMatches } from '../access/secrets.ts';
import { useLink } from './links.ts';
import type { Database } from './schema.ts';

export interface Account {
  name: string;
  email: string;
  password: string;
}

export async function hasAdministrator(db: Database): Promise<boolean> {
  return (await db.selectFrom('teachers').select('id').where('isAdmin', '=', true).executeTakeFirst()) !== undefined;
}

/** Uses up the link and makes the account together. Undefined if the link is no longer good. */
export async function createFirstTeacher(db: Database, token: string, account: Account): Promise<Person | undefined> {
  const { name, email, password } = account;
  const passwordHash = await hashPassword(password);
  return db.transaction().execute(async (trx) => {
    if (!(await useLink(trx, token, 'first-teacher'))) return undefined;
    const id = newId();
    await trx.insertInto('teachers').values({ id, name, email, passwordHash, isAdmin: true }).execute();
    return { role: 'teacher', id, name };
  });
}

export async function findByPassword(db: Database, email: string, password: string): Promise<Person | undefined> {
  const found = await db.selectFrom('teachers').selectAll().where('email', '=', email).executeTakeFirst();
  const matches = await passwordMatches(password, found?.passwordHash);
  return found && matches ? { role: 'teacher', id: found.id, name: found.name } : undefined;
}

export async function findBySignInLink(db: Database, token: string): Promise<Person | undefined> {
  const id = (await useLink(db, token, 'sign-in'))?.teacherId;
  if (!id) return undefined;
  const { name } = await db.selectFrom('teachers').select('name').where('id', '=', id).executeTakeFirstOrThrow();
  return { role: 'teacher', id, name };
}
