// A teacher's tasks for a class.
import { TASK_LIMITS } from '@tutti/protocol';
import { id } from '@tutti/protocol/schemas';
import { msg, phrase } from '@tutti/words';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { ownClass } from '../classes/index.ts';
import * as schemas from './schemas.ts';
import { addTasks, binTask, changeTask, listTasks, readTask } from './tasks.ts';

const inClass = z.object({ classId: id });
const params = inClass.extend({ taskId: id });
const someTasks = phrase('Add 1 to {count, plural, one {# task} other {# tasks}} at a time.', {
  count: TASK_LIMITS.perClass,
});

export function taskRoutes(api: App, db: Database, announce: Announce): void {
  api.get(
    '/classes/:classId/tasks',
    { schema: { params: inClass, response: { 200: z.array(schemas.task) } } },
    async ({ teacher, params: { classId } }) => {
      await ownClass(db, teacher.id, classId);
      const tasks = [];
      for (const { id } of await listTasks(db, classId)) tasks.push(await readTask(db, classId, id));
      return tasks;
    },
  );

  api.post(
    '/classes/:classId/tasks',
    {
      schema: {
        params: inClass,
        body: z.object({ tasks: z.array(schemas.taskToSave).min(1, someTasks).max(TASK_LIMITS.perClass, someTasks) }),
        response: { 200: z.object({ ids: z.array(id) }) },
      },
    },
    async ({ teacher, params: { classId }, body: { tasks } }) => {
      await ownClass(db, teacher.id, classId);
      const ids = await addTasks(db, classId, tasks);
      const words =
        tasks.length === 1
          ? msg('Your teacher has set a new task, “{title}”. Look under Lessons.', { title: tasks[0]!.title })
          : msg('Your teacher has set new tasks. Look under Lessons.');
      await announce({ type: 'tell', classId, words });
      return { ids };
    },
  );

  api.post(
    '/classes/:classId/tasks/:taskId',
    { schema: { params, body: schemas.taskToSave, response: NOTHING } },
    async ({ teacher, params: { classId, taskId }, body }) => {
      await ownClass(db, teacher.id, classId);
      await changeTask(db, classId, taskId, body);
      return {};
    },
  );

  for (const [method, ending, deleted] of [
    ['DELETE', '', true],
    ['POST', '/restore', false],
  ] as const) {
    api.route({
      method,
      url: `/classes/:classId/tasks/:taskId${ending}`,
      schema: { params, response: NOTHING },
      async handler({ teacher, params: { classId, taskId } }) {
        await ownClass(db, teacher.id, classId);
        await binTask(db, classId, taskId, deleted);
        return {};
      },
    });
  }
}
