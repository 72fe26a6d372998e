import type { Person } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import { identify, ROOM_CLOSED, type Cookies } from '../../access/identity.ts';
import { Refusal } from '../../access/refusal.ts';
import { plainJoinCode } from '../../access/secrets.ts';
import { ensurePart } from '../../storage/parts.ts';
import { createPupil, isInClass, sameName } from '../../storage/pupils.ts';
import { findRoom, type StoredRoom } from '../../storage/rooms.ts';
import type { Database } from '../../storage/schema.ts';
import { signIn } from '../sign-in-cookie.ts';
import type { App } from '../types.ts';

const params = z.object({ code: z.string() });

export function joinRoutes(api: App, db: Database): void {
  async function roomWithCode(typed: string): Promise<StoredRoom> {
    const room = await findRoom(db, 'joinCode', plainJoinCode(typed));
    if (!room) throw new Refusal(404, 'No room has that code. Check it against the board, and try again.');
    if (room.rules.closed) throw new Refusal(403, ROOM_CLOSED);
    return room;
  }

  async function returningPupil(cookies: Cookies, classId: string): Promise<Person | undefined> {
    const pupil = await identify(db, cookies, 'pupil');
    return pupil && (await isInClass(db, pupil.id, classId)) ? pupil : undefined;
  }

  api.get(
    '/join/:code',
    { config: { access: 'anyone' }, schema: { params, response: { 200: schemas.invitation } } },
    async ({ params, cookies }) => {
      const room = await roomWithCode(params.code);
      return {
        roomId: room.id,
        roomName: room.name,
        className: room.className,
        knownAs: (await returningPupil(cookies, room.classId))?.name ?? null,
        yoursToTeach: (await identify(db, cookies, 'teacher'))?.id === room.teacherId,
      };
    },
  );

  api.post(
    '/join/:code',
    {
      config: { access: 'anyone' },
      schema: {
        params,
        body: z.object({ name: schemas.personName }),
        response: { 200: z.object({ roomId: schemas.id }) },
      },
    },
    async ({ params, body, cookies }, reply) => {
      const room = await roomWithCode(params.code);
      const known = await returningPupil(cookies, room.classId);
      // Another name on the same browser is another child at a shared computer.
      const pupil = known && sameName(known.name, body.name) ? known : await createPupil(db, room.classId, body.name);
      await ensurePart(db, room.id, pupil);
      await signIn(db, reply, pupil);
      return { roomId: room.id };
    },
  );
}
