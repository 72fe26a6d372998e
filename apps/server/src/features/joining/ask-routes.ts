import { PICTURES } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { listPupils, ownPupils } from '../classes/index.ts';
import { ensurePart } from '../rooms/index.ts';
import { answerAsk, createAsk, followAsk, listAsks, NO_ASK, withdrawAsk } from './asks.ts';
import type { Entrance } from './entrance.ts';
import { pupilsCalled } from './names.ts';
import { byCode, onComputer, OPEN_TO_ALL } from './routes.ts';

const config = OPEN_TO_ALL;
const byToken = z.object({ token: schemas.id });
const pictures = z.array(z.enum(PICTURES));
const waitingAsk = z.object({
  id: schemas.id,
  classId: schemas.id,
  className: z.string(),
  name: z.string(),
  pictures,
  pupils: z.array(z.object({ id: schemas.id, name: z.string() })),
});

export function askRoutes(api: App, db: Database, entrance: Entrance): void {
  api.post(
    '/join/:code/asks',
    {
      config,
      schema: {
        params: byCode,
        body: z.object({ name: schemas.personName }),
        response: { 200: byToken.extend({ pictures }) },
      },
    },
    async ({ params, body: { name }, ip }) => {
      const room = await entrance.roomWithCode(params.code, ip);
      if (pupilsCalled(name, await listPupils(db, room.classId)).length === 0)
        throw new Refusal(404, 'no-such-pupil', msg('This class has nobody called {name}.', { name }));
      return createAsk(db, room, name);
    },
  );

  api.post(
    '/asks/:token',
    {
      config,
      schema: {
        params: byToken,
        body: onComputer,
        response: { 200: z.object({ state: z.enum(['waiting', 'allowed', 'refused']) }) },
      },
    },
    async (request, reply) => {
      const { state, roomId, pupilId } = await followAsk(db, request.params.token);
      if (pupilId) {
        const { name } = await db
          .selectFrom('pupils')
          .select('name')
          .where('id', '=', pupilId)
          .executeTakeFirstOrThrow();
        const pupil = { role: 'pupil', id: pupilId, name } as const;
        await ensurePart(db, roomId, pupil);
        await entrance.signIn(request, reply, pupil, request.body.shared);
      }
      return { state };
    },
  );

  api.delete('/asks/:token', { config, schema: { params: byToken, response: NOTHING } }, async ({ params }) => {
    if (!(await withdrawAsk(db, params.token))) throw new Refusal(410, 'ask-expired', NO_ASK);
    return {};
  });

  api.get('/asks', { schema: { response: { 200: z.array(waitingAsk) } } }, ({ teacher }) => listAsks(db, teacher.id));

  api.post(
    '/classes/:classId/asks/:askId',
    {
      schema: {
        params: z.object({ classId: schemas.id, askId: schemas.id }),
        body: z.object({ pupilId: schemas.id.nullable() }),
        response: NOTHING,
      },
    },
    async ({ teacher, params: { classId, askId }, body: { pupilId } }) => {
      await ownPupils(db, teacher.id, classId, pupilId ? [pupilId] : []);
      await answerAsk(db, classId, askId, pupilId);
      return {};
    },
  );
}
