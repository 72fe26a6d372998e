// How a class is getting on, and a teacher's answers to its work.
import { TASK_LIMITS, type Person } from '@tutti/protocol';
import { id, prose } from '@tutti/protocol/schemas';
import { classSample } from '@tutti/protocol/sound-schemas';
import { msg, phrase, type Message } from '@tutti/words';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { file, IN_LANGUAGE, NOTHING, PAGE_START } from '../../base/http/openapi.ts';
import { perMinute, RATES } from '../../base/http/rates.ts';
import type { App } from '../../base/http/types.ts';
import { toCsv } from '../../base/spreadsheets/csv.ts';
import { toXlsx } from '../../base/spreadsheets/xlsx.ts';
import { listPupils, ownClass, ownPupils } from '../classes/index.ts';
import { admitWithPart, listParts } from '../rooms/index.ts';
import { listSamples } from '../samples/index.ts';
import { deskProgress, marksSheet, progressOf } from './progress.ts';
import * as schemas from './schemas.ts';
import { listTasks, readTask, titleOf } from './tasks.ts';
import { addComment, decideOnWork, deleteComment, readWork, type WorkKey } from './work.ts';

const PUPILS_A_PAGE = 36;
const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const WORK = '/classes/:classId/tasks/:taskId/work/:pupilId';

const inClass = z.object({ classId: id });
const ofTask = inClass.extend({ taskId: id });
const params = ofTask.extend({ pupilId: id });
const grid = z.object({
  tasks: z.array(schemas.taskSummary),
  pupils: z.array(schemas.progressRow),
  next: z.int().nullable(),
});
const atDesk = z.object({
  pupilId: id,
  done: z.int(),
  latest: schemas.cell.extend({ title: z.string(), isLesson: z.boolean() }).nullable(),
});
const toReview = z.object({
  task: schemas.task,
  pupils: z.array(z.object({ id, name: z.string(), state: schemas.state })),
  samples: z.array(classSample),
});
const newComment = z.object({
  text: prose(msg('your comment'), TASK_LIMITS.comment).trim().min(1, phrase('Type your comment.')),
  line: z.int32().min(1).nullable().default(null),
});

export function reviewRoutes(api: App, db: Database, announce: Announce): void {
  async function admitToWork(
    teacher: Person,
    { classId, taskId, pupilId }: z.infer<typeof params>,
  ): Promise<{ key: WorkKey; title: Message | string; tell: (words: Message) => Promise<void> }> {
    await ownPupils(db, teacher.id, classId, [pupilId]);
    const task = await readTask(db, classId, taskId);
    return {
      key: { pupilId, task: taskId },
      title: titleOf(task),
      tell: (words) => announce({ type: 'tell', classId, pupilId, words }),
    };
  }

  api.get(
    '/classes/:classId/progress',
    { schema: { params: inClass, querystring: PAGE_START, response: { 200: grid } } },
    async ({ teacher, params: { classId }, query: { after } }) => {
      await ownClass(db, teacher.id, classId);
      const pupils = await listPupils(db, classId);
      const end = after + PUPILS_A_PAGE;
      return {
        tasks: await listTasks(db, classId),
        pupils: await progressOf(db, pupils.slice(after, end)),
        next: end < pupils.length ? end : null,
      };
    },
  );

  for (const [ending, type, write] of [
    ['csv', 'text/csv; charset=utf-8', toCsv],
    ['xlsx', XLSX, toXlsx],
  ] as const) {
    api.get(
      `/classes/:classId/progress.${ending}`,
      {
        config: { rateLimit: perMinute(RATES.exports) },
        schema: { params: inClass, querystring: IN_LANGUAGE, response: file(type.replace(/;.*/, '')) },
      },
      async (request, reply) => {
        const { classId } = request.params;
        await ownClass(db, request.teacher.id, classId);
        return reply
          .type(type)
          .header('content-disposition', 'attachment')
          .send(await write(await marksSheet(db, classId, await request.translator())));
      },
    );
  }

  api.get(
    '/rooms/:roomId/progress',
    { schema: { params: z.object({ roomId: id }), response: { 200: z.array(atDesk) } } },
    async ({ cookies, params: { roomId } }) => {
      const { room } = await admitWithPart(db, cookies, 'teacher', roomId);
      const authors = (await listParts(db, roomId)).map(({ author }) => author);
      return deskProgress(
        db,
        room.classId,
        authors.filter(({ role }) => role === 'pupil'),
      );
    },
  );

  api.get(
    '/classes/:classId/tasks/:taskId/work',
    { schema: { params: ofTask, response: { 200: toReview } } },
    async ({ teacher, params: { classId, taskId } }) => {
      await ownClass(db, teacher.id, classId);
      const task = await readTask(db, classId, taskId);
      const rows = await progressOf(db, await listPupils(db, classId));
      const pupils = rows.map(({ id, name, work }) => ({
        id,
        name,
        state: work[taskId]?.state ?? ('notStarted' as const),
      }));
      return { task, pupils, samples: await listSamples(db, classId) };
    },
  );

  api.get(WORK, { schema: { params, response: { 200: schemas.work } } }, async ({ teacher, params }) =>
    readWork(db, (await admitToWork(teacher, params)).key),
  );

  api.post(
    WORK,
    {
      schema: {
        params,
        body: z.object({ state: z.enum(['returned', 'done'], phrase('A teacher returns work, or marks it done.')) }),
        response: NOTHING,
      },
    },
    async ({ teacher, params, body: { state } }) => {
      const { key, title, tell } = await admitToWork(teacher, params);
      await decideOnWork(db, key, state);
      await tell(
        state === 'done'
          ? msg('Your teacher has ticked off “{title}”. Look under Lessons.', { title })
          : msg('Your teacher has given back “{title}”. Look under Lessons.', { title }),
      );
      return {};
    },
  );

  api.post(
    `${WORK}/comments`,
    { schema: { params, body: newComment, response: NOTHING } },
    async ({ teacher, params, body }) => {
      const { key, title, tell } = await admitToWork(teacher, params);
      await addComment(db, key, teacher.id, body);
      await tell(msg('Your teacher has written a comment on “{title}”. Look under Lessons.', { title }));
      return {};
    },
  );

  api.delete(
    `${WORK}/comments/:commentId`,
    { schema: { params: params.extend({ commentId: id }), response: NOTHING } },
    async ({ teacher, params }) => {
      await deleteComment(db, (await admitToWork(teacher, params)).key, params.commentId);
      return {};
    },
  );
}
