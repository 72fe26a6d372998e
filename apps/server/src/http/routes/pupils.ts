import { CLASS_SIZE_LIMIT } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import { Refusal } from '../../access/refusal.ts';
import { exportClass } from '../../export.ts';
import type { LiveRooms } from '../../rooms/live-rooms.ts';
import { eraseClass, ownClass } from '../../storage/classes.ts';
import { createPupils, erasePupil, issueSecrets, listPupils } from '../../storage/pupils.ts';
import type { Database } from '../../storage/schema.ts';
import { signOutEverywhere } from '../../storage/sign-ins.ts';
import { file } from '../openapi.ts';
import { perMinute, RATES } from '../rates.ts';
import type { App } from '../types.ts';

const params = z.object({ classId: schemas.id });
const cards = { 200: z.array(schemas.secretCard) };
const nothing = { 200: z.object({}) };
const classSized = `A class has 1 to ${CLASS_SIZE_LIMIT} pupils.`;
const several = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> =>
  z.array(item).min(1, classSized).max(CLASS_SIZE_LIMIT, classSized);

/** A class's pupils: making them from a list, their secrets, and exporting or erasing them. */
export function pupilRoutes(api: App, db: Database, rooms: LiveRooms): void {
  async function ownPupils(teacherId: string, classId: string, ids: string[]): Promise<schemas.PupilSummary[]> {
    await ownClass(db, teacherId, classId);
    const pupils = (await listPupils(db, classId)).filter(({ id }) => ids.includes(id));
    if (pupils.length < new Set(ids).size) throw new Refusal(404, 'This class has no such pupil.');
    return pupils;
  }

  api.get(
    '/classes/:classId',
    { schema: { params, response: { 200: schemas.classDetail } } },
    async ({ teacher, params }) => ({
      ...(await ownClass(db, teacher.id, params.classId)),
      pupils: await listPupils(db, params.classId),
    }),
  );

  api.post(
    '/classes/:classId/pupils',
    { schema: { params, body: z.object({ names: several(schemas.pupilName) }), response: cards } },
    async ({ teacher, params: { classId }, body }) => {
      await ownClass(db, teacher.id, classId);
      return issueSecrets(db, classId, await createPupils(db, classId, body.names));
    },
  );

  api.post(
    '/classes/:classId/secrets',
    { schema: { params, body: z.object({ pupils: several(schemas.id) }), response: cards } },
    async ({ teacher, params: { classId }, body }) => {
      const pupils = await ownPupils(teacher.id, classId, body.pupils);
      const issued = await issueSecrets(db, classId, pupils);
      // Whoever got in with the old secret may not have been its owner.
      const reset = pupils.filter(({ hasSecret }) => hasSecret);
      for (const { id } of reset) await signOutEverywhere(db, { role: 'pupil', id });
      const reason = 'Your teacher has given you a new secret. Join again with it.';
      await Promise.all(reset.map(({ id }) => rooms.announce({ type: 'dismiss', personId: id, reason })));
      return issued;
    },
  );

  api.get(
    '/classes/:classId/export',
    {
      config: { rateLimit: perMinute(RATES.exports) },
      schema: { params, querystring: z.object({ pupil: schemas.id.optional() }), response: file('application/zip') },
    },
    async ({ teacher, params: { classId }, query: { pupil } }, reply) => {
      await ownPupils(teacher.id, classId, pupil ? [pupil] : []);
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
      await ownPupils(teacher.id, classId, [pupilId]);
      await erasePupil(db, pupilId);
      await rooms.announce({ type: 'pupilErased', pupilId });
      return {};
    },
  );

  api.delete(
    '/classes/:classId',
    { schema: { params, response: nothing } },
    async ({ teacher, params: { classId } }) => {
      await ownClass(db, teacher.id, classId);
      await eraseClass(db, classId);
      await rooms.announce({ type: 'classErased', classId });
      return {};
    },
  );
}
