import type { Teacher } from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { anyOf } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { teachersOfClass, type OwnClass } from './classes.ts';

/** The main teacher first. */
export async function listClassTeachers(db: Database, classId: string): Promise<Teacher[]> {
  const { ids } = await db
    .selectFrom('classes')
    .select(teachersOfClass.as('ids'))
    .where('id', '=', classId)
    .executeTakeFirstOrThrow();
  const teachers = await db
    .selectFrom('teachers')
    .select(['id', 'name'])
    .where('id', '=', anyOf(ids))
    .orderBy('name')
    .execute();
  return teachers.sort((a, b) => Number(b.id === ids[0]) - Number(a.id === ids[0]));
}

export async function addClassTeacher(db: Database, group: OwnClass, email: string): Promise<void> {
  const colleague = await db.selectFrom('teachers').select('id').where('email', '=', email).executeTakeFirst();
  if (!colleague)
    throw new Refusal(
      404,
      'no-such-teacher',
      msg('No teacher here has that e-mail address. Invite them first, under "Teachers".'),
    );
  if (colleague.id === group.teacherId) return;
  await db
    .insertInto('classTeachers')
    .values({ classId: group.id, teacherId: colleague.id })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function removeClassTeacher(db: Database, group: OwnClass, teacherId: string): Promise<void> {
  if (teacherId === group.teacherId)
    throw new Refusal(409, 'main-teacher-must-stay', msg('Hand the class on to another teacher first.'));
  await db.deleteFrom('classTeachers').where('classId', '=', group.id).where('teacherId', '=', teacherId).execute();
}

/** The two change places, so the class is never without a teacher. */
export function handOn(db: Database, group: OwnClass, teacherId: string): Promise<void> {
  return db.transaction().execute(async (trx) => {
    const swapped = await trx
      .updateTable('classTeachers')
      .set({ teacherId: group.teacherId })
      .where('classId', '=', group.id)
      .where('teacherId', '=', teacherId)
      .returning('classId')
      .executeTakeFirst();
    if (!swapped) throw new Refusal(404, 'not-class-teacher', msg('Add that teacher to the class first.'));
    await trx.updateTable('classes').set({ teacherId }).where('id', '=', group.id).execute();
  });
}
