import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { changeClass, createClass, listClasses, ownClass, requireMainTeacher, requireSpaceFor } from './classes.ts';

const named = z.object({ name: schemas.title });
const changes = named
  .extend({
    syncRule: schemas.syncRule,
    language: schemas.languageTag.nullable(),
    archived: z.boolean(),
    deleted: z.boolean(),
  })
  .partial();

export function classRoutes(api: App, db: Database, announce: Announce): void {
  api.get('/classes', { schema: { response: { 200: z.array(schemas.classSummary) } } }, ({ teacher }) =>
    listClasses(db, teacher.id),
  );

  api.post(
    '/classes',
    { schema: { body: named, response: { 200: schemas.classSummary } } },
    async ({ teacher, body }) => {
      await requireSpaceFor(db, teacher.id, 'classes');
      return createClass(db, teacher.id, body.name);
    },
  );

  api.post(
    '/classes/:classId',
    { schema: { params: z.object({ classId: schemas.id }), body: changes, response: NOTHING } },
    async ({ teacher, params: { classId }, body }) => {
      const group = await ownClass(db, teacher.id, classId, { evenInBin: body.deleted === false });
      if (body.deleted) requireMainTeacher(group, teacher.id);
      await changeClass(db, classId, body);
      await announce({ type: 'classChanged', classId });
      return {};
    },
  );
}
