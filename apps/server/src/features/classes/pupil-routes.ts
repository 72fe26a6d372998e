import { CLASS_SIZE_LIMIT } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { msg, phrase } from '@tutti/words';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { signOutEverywhere } from '../../base/sign-ins/sign-ins.ts';
import { listClassTeachers } from './class-teachers.ts';
import { ownClass } from './classes.ts';
import { createPupils, issueSecrets, listPupils, ownPupils, renamePupil } from './pupils.ts';

const params = z.object({ classId: schemas.id });
const cards = { 200: z.array(schemas.secretCard) };
const classSized = phrase('A class has 1 to {count, plural, one {# pupil} other {# pupils}}.', {
  count: CLASS_SIZE_LIMIT,
});
const several = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> =>
  z.array(item).min(1, classSized).max(CLASS_SIZE_LIMIT, classSized);

/** A class's pupils: making them from a list, renaming them and giving them secrets. */
export function pupilRoutes(api: App, db: Database, announce: Announce): void {
  api.get(
    '/classes/:classId',
    { schema: { params, response: { 200: schemas.classDetail } } },
    async ({ teacher, params }) => ({
      ...(await ownClass(db, teacher.id, params.classId)),
      pupils: await listPupils(db, params.classId),
      teachers: await listClassTeachers(db, params.classId),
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
    '/classes/:classId/pupils/:pupilId',
    {
      schema: {
        params: params.extend({ pupilId: schemas.id }),
        body: z.object({ name: schemas.pupilName }),
        response: NOTHING,
      },
    },
    async ({ teacher, params: { classId, pupilId }, body: { name } }) => {
      await ownPupils(db, teacher.id, classId, [pupilId]);
      await renamePupil(db, classId, pupilId, name);
      await announce({ type: 'renamed', personId: pupilId, name });
      return {};
    },
  );

  api.post(
    '/classes/:classId/secrets',
    { schema: { params, body: z.object({ pupils: several(schemas.id) }), response: cards } },
    async ({ teacher, params: { classId }, body }) => {
      const pupils = await ownPupils(db, teacher.id, classId, body.pupils);
      const issued = await issueSecrets(db, classId, pupils);
      // Whoever got in with the old secret may not have been its owner.
      const reset = pupils.filter(({ hasSecret }) => hasSecret);
      for (const { id } of reset) await signOutEverywhere(db, { role: 'pupil', id });
      const reason = msg('Your teacher has given you a new secret. Join again with it.');
      await Promise.all(reset.map(({ id }) => announce({ type: 'dismiss', personId: id, reason })));
      return issued;
    },
  );
}
