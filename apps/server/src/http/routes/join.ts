import { foldedName, type Person } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import { identify, ROOM_CLOSED, type Cookies } from '../../access/identity.ts';
import { Refusal } from '../../access/refusal.ts';
import { plainJoinCode } from '../../access/secrets.ts';
import { DEMO_TEACHER_ID } from '../../demo.ts';
import { ensurePart } from '../../storage/parts.ts';
import { createPupil, findBySecret, isInClass, listPupils, sameName } from '../../storage/pupils.ts';
import { findRoom, type StoredRoom } from '../../storage/rooms.ts';
import type { Database } from '../../storage/schema.ts';
import { signIn } from '../sign-in-cookie.ts';
import type { App } from '../types.ts';

const params = z.object({ code: z.string() });
const claim = z.object({
  name: schemas.personName,
  secret: z.string().max(100).optional(),
  /** The pupil has been told that the name is taken, and is somebody else. */
  namesake: z.boolean().optional(),
});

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

  /** A name alone opens only the work that this browser has opened before. */
  async function whoJoins(
    room: StoredRoom,
    cookies: Cookies,
    { name, secret, namesake }: z.infer<typeof claim>,
  ): Promise<Person> {
    if (secret !== undefined) {
      const owner = await findBySecret(db, room.classId, secret);
      if (!owner)
        throw new Refusal(403, 'That is not the right secret. Check your card, or ask your teacher for a new one.');
      return owner;
    }
    // Another name on the same browser is another child at a shared computer.
    const known = await returningPupil(cookies, room.classId);
    if (known && sameName(known.name, name)) return known;

    // "Ana" may be the class list's "Ana S". Visitors to the demonstration have no teacher to ask for a secret.
    const couldBe = (await listPupils(db, room.classId)).some((pupil) =>
      pupil.hasSecret
        ? foldedName(pupil.name).split(' ')[0] === foldedName(name).split(' ')[0]
        : room.teacherId !== DEMO_TEACHER_ID && sameName(pupil.name, name),
    );
    if (couldBe && !namesake) throw new Refusal(401, `This class has someone called ${name} already.`);
    return createPupil(db, room.classId, name);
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
        body: claim,
        response: { 200: z.object({ roomId: schemas.id }) },
      },
    },
    async ({ params, body, cookies }, reply) => {
      const room = await roomWithCode(params.code);
      const pupil = await whoJoins(room, cookies, body);
      await ensurePart(db, room.id, pupil);
      await signIn(db, reply, pupil);
      return { roomId: room.id };
    },
  );
}
