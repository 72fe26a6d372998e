import { id } from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { PAGE_START } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { admitPupil } from '../classes/index.ts';
import { ensureOwnSpace, ensurePart, findPart } from '../rooms/index.ts';
import { readTabs } from '../text/index.ts';
import { listOpenRooms, listWork } from './work.ts';

const config = { access: 'member' } as const;
const home = z.object({
  id,
  name: z.string(),
  classId: id,
  className: z.string(),
  rooms: z.array(z.object({ id, name: z.string(), joinCode: z.string() })),
});
const roomOfWork = z.object({
  partId: id,
  roomId: id,
  roomName: z.string(),
  writtenAt: z.string().nullable(),
  goesAt: z.string().nullable(),
  tabs: z.array(z.object({ workspace: z.int(), start: z.string() })),
});

export function myWorkRoutes(api: App, db: Database): void {
  api.get('/pupil/me', { config, schema: { response: { 200: home } } }, async ({ cookies }) => {
    const pupil = await admitPupil(db, cookies);
    return { ...pupil, rooms: await listOpenRooms(db, pupil) };
  });

  api.post(
    '/pupil/own-space',
    { config, schema: { response: { 200: z.object({ roomId: id }) } } },
    async ({ cookies }) => {
      const pupil = await admitPupil(db, cookies);
      const roomId = await ensureOwnSpace(db, pupil.classId, pupil.id);
      await ensurePart(db, roomId, pupil);
      return { roomId };
    },
  );

  api.get(
    '/pupil/work',
    {
      config,
      schema: {
        querystring: PAGE_START,
        response: { 200: z.object({ items: z.array(roomOfWork), next: z.int().nullable() }) },
      },
    },
    async ({ cookies, query }) => listWork(db, (await admitPupil(db, cookies)).id, query.after),
  );

  api.get(
    '/pupil/work/:partId',
    {
      config,
      schema: {
        params: z.object({ partId: id }),
        response: { 200: z.array(z.object({ workspace: z.int(), text: z.string() })) },
      },
    },
    async ({ cookies, params: { partId } }) => {
      const pupil = await admitPupil(db, cookies);
      if ((await findPart(db, partId))?.authorId !== pupil.id)
        throw new Refusal(404, 'no-such-part', msg('You have no such code.'));
      return readTabs(db, partId);
    },
  );
}
