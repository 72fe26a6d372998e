import * as schemas from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { addClassTeacher, handOn, removeClassTeacher } from './class-teachers.ts';
import { ownClass, requireMainTeacher } from './classes.ts';

const params = z.object({ classId: schemas.id });
const oneTeacher = z.object({ teacherId: schemas.id });

/** Sharing a class with colleagues, and handing it on. `onChange` is told of each class whose teachers have changed. */
export function classTeacherRoutes(
  api: App,
  db: Database,
  announce: Announce,
  onChange: (db: Database, classId: string) => Promise<void>,
): void {
  api.post(
    '/classes/:classId/teachers',
    { schema: { params, body: z.object({ email: schemas.email }), response: NOTHING } },
    async ({ teacher, params: { classId }, body }) => {
      const group = await ownClass(db, teacher.id, classId);
      requireMainTeacher(group, teacher.id);
      await addClassTeacher(db, group, body.email);
      await onChange(db, classId);
      return {};
    },
  );

  api.delete(
    '/classes/:classId/teachers/:teacherId',
    { schema: { params: params.extend(oneTeacher.shape), response: NOTHING } },
    async ({ teacher, params: { classId, teacherId } }) => {
      const group = await ownClass(db, teacher.id, classId);
      if (teacherId !== teacher.id) requireMainTeacher(group, teacher.id);
      await removeClassTeacher(db, group, teacherId);
      await onChange(db, classId);
      await announce({ type: 'dismiss', personId: teacherId, classId, reason: msg('You no longer teach this class.') });
      return {};
    },
  );

  api.post(
    '/classes/:classId/main-teacher',
    { schema: { params, body: oneTeacher, response: NOTHING } },
    async ({ teacher, params: { classId }, body }) => {
      const group = await ownClass(db, teacher.id, classId);
      requireMainTeacher(group, teacher.id);
      await handOn(db, group, body.teacherId);
      return {};
    },
  );
}
