import type { Person } from '@tutti/protocol';
import type { Colleague } from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { signOutEverywhere } from '../../base/sign-ins/sign-ins.ts';
import { useLink } from './links.ts';
import { hashPassword, passwordMatches } from './passwords.ts';

export interface Account {
  name: string;
  email: string;
  /** A teacher who comes in with a school account has none. */
  password?: string;
}

export async function administratorId(db: Database): Promise<string | undefined> {
  return (await db.selectFrom('teachers').select('id').where('isAdmin', '=', true).executeTakeFirst())?.id;
}

export const hasAdministrator = async (db: Database): Promise<boolean> => (await administratorId(db)) !== undefined;

export async function isAdministrator(db: Database, teacherId: string): Promise<boolean> {
  const found = await db.selectFrom('teachers').select('isAdmin').where('id', '=', teacherId).executeTakeFirst();
  return found?.isAdmin ?? false;
}

/** Uses up a first teacher's link or an invitation, and makes the account. Undefined if the link is no longer good. */
export async function createTeacher(db: Database, token: string, account: Account): Promise<Person | undefined> {
  const { name, email, password } = account;
  const passwordHash = password === undefined ? null : await hashPassword(password);
  return db.transaction().execute(async (trx) => {
    const isAdmin = (await useLink(trx, token, 'first-teacher')) !== undefined;
    if (!isAdmin && !(await useLink(trx, token, 'invitation'))) return undefined;
    const made = await trx
      .insertInto('teachers')
      .values({ id: newId(), name, email, passwordHash, isAdmin })
      .onConflict((conflict) => conflict.column('email').doNothing())
      .returning(['id', 'name'])
      .executeTakeFirst();
    // Throwing gives the link back.
    if (!made)
      throw new Refusal(
        409,
        'email-taken',
        msg('That e-mail address has an account already. Sign in with it, or use another.'),
      );
    return { role: 'teacher', ...made };
  });
}

/** Uses up the link, and signs the teacher out of every browser. Undefined if the link is no longer good. */
export async function setNewPassword(db: Database, token: string, password: string): Promise<Person | undefined> {
  const passwordHash = await hashPassword(password);
  return db.transaction().execute(async (trx) => {
    const id = (await useLink(trx, token, 'new-password'))?.teacherId;
    if (!id) return undefined;
    await signOutEverywhere(trx, { role: 'teacher', id });
    const { name } = await trx
      .updateTable('teachers')
      .set({ passwordHash })
      .where('id', '=', id)
      .returning('name')
      .executeTakeFirstOrThrow();
    return { role: 'teacher', id, name };
  });
}

/** Everyone who has an account of their own. */
export async function listTeachers(db: Database): Promise<Colleague[]> {
  const teachers = await db.selectFrom('teachers').select(['id', 'name', 'email', 'isAdmin']).orderBy('name').execute();
  return teachers.flatMap(({ email, ...teacher }) => (email === null ? [] : [{ ...teacher, email }]));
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

export async function requireAdministrator(db: Database, teacherId: string): Promise<void> {
  if (!(await isAdministrator(db, teacherId)))
    throw new Refusal(403, 'administrator-only', msg('Only the administrator can do that.'));
}
