import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import type { App } from '../../base/http/types.ts';
import { ownClass, requireSpaceFor } from '../classes/index.ts';
import { createRoom } from './rooms.ts';

const named = z.object({ name: schemas.title });

export function roomRoutes(api: App, db: Database): void {
  api.post(
    '/classes/:classId/rooms',
    { schema: { params: z.object({ classId: schemas.id }), body: named, response: { 200: schemas.roomSummary } } },
    async ({ teacher, params, body }) => {
      await ownClass(db, teacher.id, params.classId);
      await requireSpaceFor(db, teacher.id, 'rooms');
      return createRoom(db, params.classId, body.name);
    },
  );
}
