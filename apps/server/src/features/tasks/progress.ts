import { TASK_STATE_WORDS, type Person } from '@tutti/protocol';
import { msg, type Translator } from '@tutti/words';
import { anyOf, fromUtf8 } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { listPupils } from '../classes/index.ts';
import type { ProgressRow } from './schemas.ts';
import { LESSON_TASKS, listTasks } from './tasks.ts';
import { readWork } from './work.ts';

/** Each pupil with how far they are in each task that they have begun. */
export async function progressOf(db: Database, pupils: { id: string; name: string }[]): Promise<ProgressRow[]> {
  const cells = await db
    .selectFrom('taskWork')
    .select(['pupilId', 'task', 'state', 'checksMet', 'checks', 'handedInAt'])
    .where('pupilId', '=', anyOf(pupils.map(({ id }) => id)))
    .orderBy('changedAt')
    .execute();
  const rows = new Map(pupils.map(({ id, name }): [string, ProgressRow] => [id, { id, name, work: {} }]));
  for (const { pupilId, task, handedInAt, ...cell } of cells)
    rows.get(pupilId)!.work[task] = { ...cell, handedInAt: handedInAt?.toISOString() ?? null };
  return [...rows.values()];
}

export interface DeskProgress {
  pupilId: string;
  done: number;
  /** The task that they last worked on. */
  latest: (ProgressRow['work'][string] & { title: string; isLesson: boolean }) | null;
}

export async function deskProgress(db: Database, classId: string, pupils: Person[]): Promise<DeskProgress[]> {
  const titles = new Map((await listTasks(db, classId)).map(({ id, title, isLesson }) => [id, { title, isLesson }]));
  return (await progressOf(db, pupils)).map(({ id, work }) => {
    const cells = Object.entries(work).flatMap(([task, cell]) =>
      titles.has(task) ? { ...cell, ...titles.get(task)! } : [],
    );
    return { pupilId: id, done: cells.filter(({ state }) => state === 'done').length, latest: cells.at(-1) ?? null };
  });
}

/** A row for each pupil, and a column for each task, the teacher's own first. */
export async function marksSheet(db: Database, classId: string, translator: Translator): Promise<string[][]> {
  const tasks = await listTasks(db, classId);
  const rows = await progressOf(db, await listPupils(db, classId));
  return [
    [translator.say(msg('Pupil')), ...tasks.map(({ title, isLesson }) => (isLesson ? translator.say(title) : title))],
    ...rows.map(({ name, work }) => [
      name,
      ...tasks.map(({ id }) => translator.say(TASK_STATE_WORDS[work[id]?.state ?? 'notStarted'])),
    ]),
  ];
}

/** For an export: the class's own tasks, also those in the bin, and each lesson that one of these pupils has begun. */
export async function exportTasks(
  db: Database,
  classId: string,
  pupils: { id: string; name: string }[],
): Promise<object[]> {
  const own = await db
    .selectFrom('tasks')
    .select(['id', 'title', 'words', 'starter', 'due', 'checks'])
    .where('classId', '=', classId)
    .orderBy('position')
    .execute();
  const rows = await progressOf(db, pupils);
  const lessons = LESSON_TASKS.filter(({ id }) => rows.some(({ work }) => id in work));
  const exported = [];
  for (const { id, ...task } of [...lessons, ...own.map((row) => ({ ...row, starter: fromUtf8(row.starter) }))]) {
    const work = [];
    for (const pupil of rows.filter((row) => id in row.work))
      work.push({ pupil: pupil.name, ...(await readWork(db, { pupilId: pupil.id, task: id })) });
    exported.push({ ...task, work });
  }
  return exported;
}
