import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { file } from '../../base/http/openapi.ts';
import { perMinute, RATES } from '../../base/http/rates.ts';
import type { App } from '../../base/http/types.ts';
import { ownClass, ownPupils } from '../classes/index.ts';
import { eraseClass, erasePupil } from './erase.ts';
import { exportClass } from './export.ts';

const params = z.object({ classId: schemas.id });
const nothing = { 200: z.object({}) };

/** Exporting and erasing a class or one of its pupils. */
export function personalDataRoutes(api: App, db: Database, announce: Announce): void {
  api.get(
    '/classes/:classId/export',
    {
      config: { rateLimit: perMinute(RATES.exports) },
      schema: { params, querystring: z.object({ pupil: schemas.id.optional() }), response: file('application/zip') },
    },
    async ({ teacher, params: { classId }, query: { pupil } }, reply) => {
      await ownPupils(db, teacher.id, classId, pupil ? [pupil] : []);
      // The page names the file, so that no pupil's name goes into a header.
      return reply
        .type('application/zip')
        .header('content-disposition', 'attachment')
        .send(await exportClass(db, classId, pupil));
    },
  );

  api.delete(
    '/classes/:classId/pupils/:pupilId',
    { schema: { params: params.extend({ pupilId: schemas.id }), response: nothing } },
    async ({ teacher, params: { classId, pupilId } }) => {
      await ownPupils(db, teacher.id, classId, [pupilId]);
      await erasePupil(db, pupilId);
      await announce({ type: 'pupilErased', pupilId });
      return {};
    },
  );

  api.delete(
    '/classes/:classId',
    { schema: { params, response: nothing } },
    async ({ teacher, params: { classId } }) => {
      await ownClass(db, teacher.id, classId);
      await eraseClass(db, classId);
      await announce({ type: 'classErased', classId });
      return {};
    },
  );
}
