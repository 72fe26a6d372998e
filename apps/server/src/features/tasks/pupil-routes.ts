import { DEFAULT_SETTINGS } from '@tutti/protocol';
import { id } from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import { perMinute, RATES } from '../../base/http/rates.ts';
import type { App } from '../../base/http/types.ts';
import type { Cookies } from '../../base/sign-ins/cookies.ts';
import { admitPupil, noteUse } from '../classes/index.ts';
import { findRoom } from '../rooms/index.ts';
import { listSamples } from '../samples/index.ts';
import { MarkingProcess } from './marking-process.ts';
import { progressOf } from './progress.ts';
import * as schemas from './schemas.ts';
import { LESSON_TASKS, listTasks, readTask } from './tasks.ts';
import { beginWork, decideOnWork, listComments, noteCommentsSeen, readWork, storeMarks, type WorkKey } from './work.ts';

const config = { access: 'member' } as const;
const params = z.object({ taskId: id });
const pupilsTask = schemas.taskSummary.extend({ state: schemas.state, comments: z.array(schemas.comment) });
const attempt = z.object({
  source: schemas.code,
  /** The room whose tempo it is played at. */
  roomId: id.optional(),
  handIn: z.boolean().default(false),
});

export function pupilTaskRoutes(api: App, db: Database): void {
  const marking = new MarkingProcess();
  api.addHook('onClose', () => Promise.resolve(marking.close()));

  async function admitToTask(
    cookies: Cookies,
    taskId: string,
  ): Promise<{ classId: string; task: schemas.Task; key: WorkKey }> {
    const { id: pupilId, classId } = await admitPupil(db, cookies);
    return { classId, task: await readTask(db, classId, taskId), key: { pupilId, task: taskId } };
  }

  api.get('/pupil/tasks', { config, schema: { response: { 200: z.array(pupilsTask) } } }, async ({ cookies }) => {
    const pupil = await admitPupil(db, cookies);
    const [progress] = await progressOf(db, [pupil]);
    const comments = await listComments(db, pupil.id);
    return (await listTasks(db, pupil.classId)).map((task) => ({
      ...task,
      state: progress?.work[task.id]?.state ?? ('notStarted' as const),
      comments: comments.filter((comment) => comment.task === task.id),
    }));
  });

  api.get(
    '/pupil/tasks/:taskId',
    { config, schema: { params, response: { 200: z.object({ task: schemas.task, work: schemas.work }) } } },
    async ({ cookies, params }) => {
      const { task, key } = await admitToTask(cookies, params.taskId);
      return { task, work: await readWork(db, key) };
    },
  );

  api.post(
    '/pupil/tasks/:taskId/start',
    { config, schema: { params, response: NOTHING } },
    async ({ cookies, params }) => {
      await beginWork(db, (await admitToTask(cookies, params.taskId)).key);
      return {};
    },
  );

  api.post(
    '/pupil/tasks/:taskId/marks',
    {
      config: { ...config, rateLimit: perMinute(RATES.marking) },
      schema: { params, body: attempt, response: { 200: schemas.marks } },
    },
    async ({ cookies, params, body: { source, roomId, handIn } }) => {
      const { classId, task, key } = await admitToTask(cookies, params.taskId);
      if (handIn && source.trim() === '')
        throw new Refusal(400, 'tab-empty', msg('This tab is empty. Turn to the tab with your work in it.'));
      const room = roomId ? await findRoom(db, 'id', roomId) : undefined;
      const { bpm, barLength, syncRule } = room?.classId === classId ? room.settings : DEFAULT_SETTINGS;
      const samples = await listSamples(db, classId);
      const marks = await marking.mark(key.pupilId, { task, source, bpm, barLength, syncRule, samples });
      await storeMarks(db, key.pupilId, task, { source, marks, bpm, barLength }, handIn);
      await noteUse(db, classId);
      return marks;
    },
  );

  api.post(
    '/pupil/tasks/:taskId/seen',
    { config, schema: { params, body: z.object({ comments: z.array(id).max(1000) }), response: NOTHING } },
    async ({ cookies, params, body }) => {
      await noteCommentsSeen(db, (await admitToTask(cookies, params.taskId)).key, body.comments);
      return {};
    },
  );

  // A browser used to keep the lessons' ticks by itself, without the code that earned them.
  api.post(
    '/pupil/ticks',
    { config, schema: { body: z.object({ lessons: z.array(id).max(100) }), response: NOTHING } },
    async ({ cookies, body }) => {
      const { id: pupilId } = await admitPupil(db, cookies);
      for (const { id: task } of LESSON_TASKS.filter((lesson) => body.lessons.includes(lesson.id))) {
        const key = { pupilId, task };
        if (['notStarted', 'started'].includes((await readWork(db, key)).state)) await decideOnWork(db, key, 'done');
      }
      return {};
    },
  );
}
