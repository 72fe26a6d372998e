import * as schemas from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { file, NOTHING } from '../../base/http/openapi.ts';
import { perMinute, RATES } from '../../base/http/rates.ts';
import type { App } from '../../base/http/types.ts';
import { ownClass, ownPupils, requireMainTeacher } from '../classes/index.ts';
import { examineAgain, type PieceProcess } from '../pieces/index.ts';
import { eraseClass, erasePupil } from './erase.ts';
import { exportClass } from './export.ts';
import { mergePupils } from './merge.ts';

const params = z.object({ classId: schemas.id });
/** Exporting and erasing a class or one of its pupils, and merging two pupils. */
export function personalDataRoutes(api: App, db: Database, announce: Announce, pieceProcess: PieceProcess): void {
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

  api.post(
    '/classes/:classId/pupils/:pupilId/merge',
    {
      schema: {
        params: params.extend({ pupilId: schemas.id }),
        body: z.object({ into: schemas.id }),
        response: NOTHING,
      },
    },
    async ({ teacher, params: { classId, pupilId }, body: { into } }) => {
      await ownPupils(db, teacher.id, classId, [pupilId, into]);
      if (pupilId === into) throw new Refusal(409, 'same-pupil', msg('Choose two different pupils.'));
      await announce({
        type: 'dismiss',
        personId: pupilId,
        reason: msg('Your teacher is putting your work together. Go back in.'),
      });
      await announce({ type: 'textsWanted', classId });
      const grown = await mergePupils(db, classId, { fromId: pupilId, intoId: into });
      await announce({ type: 'pupilErased', pupilId });
      await announce({ type: 'classChanged', classId });
      for (const partId of grown) await announce({ type: 'textChanged', partId });
      return {};
    },
  );

  api.delete(
    '/classes/:classId/pupils/:pupilId',
    { schema: { params: params.extend({ pupilId: schemas.id }), response: NOTHING } },
    async ({ teacher, params: { classId, pupilId }, log }) => {
      await ownPupils(db, teacher.id, classId, [pupilId]);
      const shortened = await erasePupil(db, classId, pupilId);
      await announce({ type: 'pupilErased', pupilId });
      // A version that cannot be examined keeps its parts, and the length that it had.
      for (const id of shortened) await examineAgain(db, pieceProcess, id).catch((fault) => log.error(fault));
      return {};
    },
  );

  api.delete(
    '/classes/:classId',
    { schema: { params, response: NOTHING } },
    async ({ teacher, params: { classId } }) => {
      requireMainTeacher(await ownClass(db, teacher.id, classId, { evenInBin: true }), teacher.id);
      await eraseClass(db, classId);
      await announce({ type: 'classErased', classId });
      return {};
    },
  );
}
