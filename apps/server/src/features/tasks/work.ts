import type { Marks } from '@tutti/checks';
import { TASK_LIMITS } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { sql, type RawBuilder } from 'kysely';
import { anyOf, fromJson, fromUtf8, toJson, toUtf8 } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { newId } from '../../base/helpers/tokens.ts';
import type { Task, TaskComment, Work } from './schemas.ts';

/** One pupil's try at one task. */
export interface WorkKey {
  pupilId: string;
  task: string;
}

export interface MarkedCode {
  source: string;
  marks: Marks;
  bpm: number;
  barLength: number;
}

/** It changes nothing in work that is there already. It gives the work's id. */
export async function beginWork(db: Database, key: WorkKey): Promise<string> {
  const { id } = await db
    .insertInto('taskWork')
    .values({ ...key, id: newId(), state: 'started', changedAt: new Date() })
    .onConflict((conflict) => conflict.columns(['pupilId', 'task']).doUpdateSet({ task: key.task }))
    .returning('id')
    .executeTakeFirstOrThrow();
  return id;
}

/**
 * A check leaves alone work that the teacher has, or has marked, and finishes a lesson whose goals are met. Handing in
 * replaces whatever was handed in before.
 */
export async function storeMarks(
  db: Database,
  pupilId: string,
  task: Task,
  code: MarkedCode,
  handIn: boolean,
): Promise<void> {
  const { source, marks, bpm, barLength } = code;
  const id = await beginWork(db, { pupilId, task: task.id });
  const changedAt = new Date();
  const stored = await db
    .updateTable('taskWork')
    .set({
      source: toUtf8(source),
      marks: toJson(marks),
      checksMet: marks.met.filter(Boolean).length,
      checks: marks.met.length,
      bpm,
      barLength,
      changedAt,
    })
    .$if(handIn, (query) => query.set({ state: 'handedIn', handedInAt: changedAt }))
    .$if(!handIn && task.isLesson && marks.done, (query) => query.set({ state: 'done' }))
    .where('id', '=', id)
    .where('state', 'in', handIn ? ['started', 'returned', 'handedIn'] : ['started'])
    .returning('id')
    .executeTakeFirst();
  if (handIn && !stored) throw new Refusal(409, 'task-done', msg('This one is done already.'));
}

export async function decideOnWork(db: Database, key: WorkKey, state: 'returned' | 'done'): Promise<void> {
  await db
    .updateTable('taskWork')
    .set({ state })
    .where('id', '=', await beginWork(db, key))
    .execute();
}

/** All of a pupil's comments, or those on one task, the oldest first. */
export async function listComments(
  db: Database,
  pupilId: string,
  task?: string,
): Promise<(TaskComment & { task: string })[]> {
  const rows = await db
    .selectFrom('taskWork')
    .innerJoin('taskComments', 'workId', 'taskWork.id')
    .leftJoin('teachers', 'teachers.id', 'teacherId')
    .select(['taskComments.id', 'task', 'name as teacher', 'taskComments.createdAt', 'line', 'code', 'text', 'seen'])
    .where('pupilId', '=', pupilId)
    .$if(task !== undefined, (query) => query.where('task', '=', task ?? ''))
    .orderBy('taskComments.createdAt')
    .execute();
  return rows.map(({ createdAt, code, ...comment }) => ({
    ...comment,
    at: createdAt.toISOString(),
    code: code && fromUtf8(code),
  }));
}

export async function readWork(db: Database, { pupilId, task }: WorkKey): Promise<Work> {
  const found = await db
    .selectFrom('taskWork')
    .selectAll()
    .where('pupilId', '=', pupilId)
    .where('task', '=', task)
    .executeTakeFirst();
  return {
    state: found?.state ?? 'notStarted',
    source: found?.source ? fromUtf8(found.source) : null,
    marks: found?.marks ? fromJson(found.marks) : null,
    bpm: found?.bpm ?? null,
    barLength: found?.barLength ?? null,
    handedInAt: found?.handedInAt?.toISOString() ?? null,
    comments: found ? await listComments(db, pupilId, task) : [],
  };
}

export async function addComment(
  db: Database,
  key: WorkKey,
  teacherId: string,
  { line, text }: { line: number | null; text: string },
): Promise<void> {
  const { source, comments } = await readWork(db, key);
  if (comments.length >= TASK_LIMITS.comments)
    throw new Refusal(
      409,
      'too-many-comments',
      msg("One pupil's task can have {comments, plural, one {# comment} other {# comments}}.", {
        comments: TASK_LIMITS.comments,
      }),
    );
  const code = line === null ? null : source?.split('\n')[line - 1];
  if (line !== null && code === undefined)
    throw new Refusal(409, 'no-such-line', msg('This code has no line {line}.', { line }));
  await db
    .insertInto('taskComments')
    .values({
      id: newId(),
      workId: await beginWork(db, key),
      teacherId,
      line,
      code: typeof code === 'string' ? toUtf8(code) : null,
      text,
    })
    .execute();
}

const ofWork = ({ pupilId, task }: WorkKey): RawBuilder<boolean> =>
  sql`work_id = (select id from task_work where pupil_id = ${pupilId} and task = ${task})`;

export async function deleteComment(db: Database, key: WorkKey, id: string): Promise<void> {
  await db.deleteFrom('taskComments').where('id', '=', id).where(ofWork(key)).execute();
}

/** Only those that the pupil was shown, since another may have come meanwhile. */
export async function noteCommentsSeen(db: Database, key: WorkKey, ids: string[]): Promise<void> {
  await db.updateTable('taskComments').set({ seen: true }).where('id', '=', anyOf(ids)).where(ofWork(key)).execute();
}
