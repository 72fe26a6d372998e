import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { ownClass, requireSpaceFor } from '../classes/index.ts';
import { createRoom, updateRoom } from './rooms.ts';

const named = z.object({ name: schemas.title });
const changes = named.extend({ closed: z.boolean(), archived: z.boolean(), deleted: z.boolean() }).partial();

export function roomRoutes(api: App, db: Database, announce: Announce): void {
  api.post(
    '/classes/:classId/rooms',
    { schema: { params: z.object({ classId: schemas.id }), body: named, response: { 200: schemas.roomSummary } } },
    async ({ teacher, params, body }) => {
      await ownClass(db, teacher.id, params.classId);
      await requireSpaceFor(db, teacher.id, 'rooms');
      return createRoom(db, params.classId, body.name);
    },
  );

  api.post(
    '/rooms/:roomId',
    { schema: { params: z.object({ roomId: schemas.id }), body: changes, response: NOTHING } },
    async ({ teacher, params: { roomId }, body }) => {
      const { classId = '' } =
        (await db
          .selectFrom('rooms')
          .select('classId')
          .where('id', '=', roomId)
          .where('pupilId', 'is', null)
          .executeTakeFirst()) ?? {};
      await ownClass(db, teacher.id, classId);
      await updateRoom(db, roomId, body);
      await announce({ type: 'classChanged', classId });
      return {};
    },
  );
}
