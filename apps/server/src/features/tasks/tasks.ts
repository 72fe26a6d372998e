import { LESSONS } from '@tutti/lessons';
import { TASK_LIMITS } from '@tutti/protocol';
import { messageFor, msg, type Message } from '@tutti/words';
import { sql, type Updateable } from 'kysely';
import { binColumn, fromUtf8, toUtf8, type Utf8 } from '../../base/database/columns.ts';
import type { Database, Tables } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { lockClass } from '../classes/index.ts';
import type { Task, TaskSummary, TaskToSave } from './schemas.ts';

const NO_TASK = msg('The class has no such task. It may have been deleted.');

export const LESSON_TASKS: TaskSummary[] = LESSONS.map(({ id, title }) => ({ id, title, due: null, isLesson: true }));

/** The lessons, and then the class's own tasks in the order of their making. */
export async function listTasks(db: Database, classId: string): Promise<TaskSummary[]> {
  const own = await db
    .selectFrom('tasks')
    .select(['id', 'title', 'due'])
    .where('classId', '=', classId)
    .where('deletedAt', 'is', null)
    .orderBy('position')
    .execute();
  // The teacher's own come first, since ten lessons fill a screen.
  return [...own.map((task) => ({ ...task, isLesson: false })), ...LESSON_TASKS];
}

export async function readTask(db: Database, classId: string, id: string): Promise<Task> {
  const lesson = LESSON_TASKS.find((task) => task.id === id);
  if (lesson) return { ...lesson, words: '', starter: '', checks: [] };
  const found = await db
    .selectFrom('tasks')
    .select(['id', 'title', 'due', 'words', 'starter', 'checks'])
    .where('id', '=', id)
    .where('classId', '=', classId)
    .where('deletedAt', 'is', null)
    .executeTakeFirst();
  if (!found) throw new Refusal(404, 'no-such-task', NO_TASK);
  return { ...found, starter: fromUtf8(found.starter), isLesson: false };
}

const columnsOf = (task: TaskToSave): Omit<TaskToSave, 'starter' | 'checks'> & { starter: Utf8; checks: string } => ({
  ...task,
  starter: toUtf8(task.starter),
  checks: JSON.stringify(task.checks),
});

/** All or none. It gives their ids. */
export function addTasks(db: Database, classId: string, tasks: TaskToSave[]): Promise<string[]> {
  return db.transaction().execute(async (trx) => {
    await lockClass(trx, classId);
    if ((await listTasks(trx, classId)).length - LESSON_TASKS.length + tasks.length > TASK_LIMITS.perClass)
      throw new Refusal(
        409,
        'too-many-tasks',
        msg('A class can have {count, plural, one {# task} other {# tasks}} of its own. Delete an old one first.', {
          count: TASK_LIMITS.perClass,
        }),
      );
    const rows = tasks.map((task) => ({ ...columnsOf(task), id: newId(), classId }));
    await trx.insertInto('tasks').values(rows).execute();
    return rows.map(({ id }) => id);
  });
}

async function update(db: Database, classId: string, id: string, columns: Updateable<Tables['tasks']>): Promise<void> {
  const changed = await db
    .updateTable('tasks')
    .set(columns)
    .where('id', '=', id)
    .where('classId', '=', classId)
    .returning('id')
    .executeTakeFirst();
  if (!changed) throw new Refusal(404, 'no-such-task', NO_TASK);
}

export const changeTask = (db: Database, classId: string, id: string, task: TaskToSave): Promise<void> =>
  update(db, classId, id, columnsOf(task));

export const binTask = (db: Database, classId: string, id: string, deleted: boolean): Promise<void> =>
  update(db, classId, id, binColumn(deleted));

/** With what pupils handed in for them. */
export async function dropBinnedTasks(db: Database, deletedBefore: Date): Promise<void> {
  await sql`with gone as (delete from tasks where deleted_at < ${deletedBefore} returning id)
    delete from task_work where task in (select id from gone)`.execute(db);
}

/** A lesson's title is translated, and a teacher's own is not. */
export const titleOf = ({ title, isLesson }: TaskSummary): Message | string => (isLesson ? messageFor(title) : title);
