import type { Person } from '@tutti/protocol';
import { personColumns } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { hashToken } from '../../base/helpers/tokens.ts';

/** All that is stored of a school account. A pupil's differs from class to class, so it cannot be used to follow them. */
export const keyOf = (subject: string, classId?: string): string => hashToken(`${classId ?? 'teacher'} ${subject}`);

export async function findLinked(db: Database, key: string, role: Person['role']): Promise<Person | undefined> {
  const linked = db.selectFrom('schoolAccounts').where('key', '=', key);
  const found = await (
    role === 'teacher'
      ? linked.innerJoin('teachers', 'teachers.id', 'teacherId').select(['id', 'name'])
      : linked.innerJoin('pupils', 'pupils.id', 'pupilId').select(['id', 'name'])
  ).executeTakeFirst();
  return found && { role, ...found };
}

export async function link(db: Database, key: string, person: Person): Promise<void> {
  await db
    .insertInto('schoolAccounts')
    .values({ key, ...personColumns(person) })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function pupilsWithSchoolAccounts(db: Database, classId: string): Promise<Set<string>> {
  const rows = await db
    .selectFrom('schoolAccounts')
    .innerJoin('pupils', 'pupils.id', 'pupilId')
    .select('pupils.id')
    .where('classId', '=', classId)
    .execute();
  return new Set(rows.map(({ id }) => id));
}
