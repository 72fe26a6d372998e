// Whether a class's pupils may record sounds.
import * as schemas from '@tutti/protocol/schemas';
import { recordingRule } from '@tutti/protocol/sound-schemas';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import type { App } from '../../base/http/types.ts';
import { admitToClass, ownClass } from '../classes/index.ts';

export async function mayRecord(db: Database, classId: string): Promise<boolean> {
  const found = await db.selectFrom('classes').select('mayRecord').where('id', '=', classId).executeTakeFirst();
  return found?.mayRecord ?? false;
}

const params = z.object({ classId: schemas.id });
const response = { 200: recordingRule };

export function recordingRoutes(api: App, db: Database): void {
  api.get(
    '/classes/:classId/recording',
    {
      config: { access: 'member' },
      schema: { params, querystring: z.object({ role: schemas.role.default('teacher') }), response },
    },
    async ({ cookies, params: { classId }, query: { role } }) => {
      await admitToClass(db, cookies, role, classId);
      return { allowed: await mayRecord(db, classId) };
    },
  );

  api.post(
    '/classes/:classId/recording',
    { schema: { params, body: recordingRule, response } },
    async ({ teacher, params: { classId }, body }) => {
      await ownClass(db, teacher.id, classId);
      await db.updateTable('classes').set({ mayRecord: body.allowed }).where('id', '=', classId).execute();
      return body;
    },
  );
}
