import * as schemas from '@tutti/protocol/schemas';
import { done, jamMove, jamSummary } from '@tutti/protocol/sound-schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import type { App } from '../../base/http/types.ts';
import { admit } from '../rooms/index.ts';
import { deleteJam, listJams, readMoves } from './stored-jams.ts';

const inRoom = z.object({ roomId: schemas.id });
const oneJam = inRoom.extend({ id: schemas.id });

export function jamRoutes(api: App, db: Database, announce: Announce): void {
  api.get(
    '/rooms/:roomId/jams',
    { schema: { params: inRoom, response: { 200: z.array(jamSummary) } } },
    async ({ cookies, params: { roomId } }) => {
      await admit(db, cookies, 'teacher', roomId);
      await announce({ type: 'jamsWanted', roomId });
      return listJams(db, roomId);
    },
  );

  api.get(
    '/rooms/:roomId/jams/:id',
    { schema: { params: oneJam, response: { 200: z.array(jamMove) } } },
    async ({ cookies, params: { roomId, id } }) => {
      await admit(db, cookies, 'teacher', roomId);
      await announce({ type: 'jamsWanted', roomId });
      const moves = await readMoves(db, roomId, id);
      if (moves.length === 0) throw new Refusal(404, 'no-such-jam', msg('That jam is no longer kept.'));
      return moves.map(({ at, move }) => ({ at, move: { ...move } }));
    },
  );

  api.delete(
    '/rooms/:roomId/jams/:id',
    { schema: { params: oneJam, response: { 200: done } } },
    async ({ cookies, params: { roomId, id } }) => {
      await admit(db, cookies, 'teacher', roomId);
      await announce({ type: 'jamUnwanted', roomId, jamId: id });
      await deleteJam(db, roomId, id);
      return { ok: true } as const;
    },
  );
}
