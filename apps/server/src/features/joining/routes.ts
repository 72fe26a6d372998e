import { foldedName } from '@tutti/classroom';
import type { Person } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { plainJoinCode } from '../../base/helpers/codes.ts';
import type { App } from '../../base/http/types.ts';
import { networkOf } from '../../base/network/network-of.ts';
import { identify, signIn, type Cookies } from '../../base/sign-ins/cookies.ts';
import { createPupil, findBySecret, hashSecret, isInClass, listPupils, sameName } from '../classes/index.ts';
import { ensurePart, findRoom, ROOM_CLOSED, type StoredRoom } from '../rooms/index.ts';
import { DEMO_TEACHER_ID } from './demo.ts';
import type { Guesses } from './guesses.ts';

/** No rate, which one pupil could use up for a whole school: only wrong guesses are counted. */
const config = { access: 'anyone', rateLimit: false } as const;
const params = z.object({ code: z.string() });
const claim = z.object({
  name: schemas.personName,
  secret: z.string().max(100).optional(),
  /** The pupil has been told that the name is taken, and is somebody else. */
  namesake: z.boolean().optional(),
});

export function joinRoutes(api: App, db: Database, guesses: Guesses): void {
  async function roomWithCode(typed: string, ip: string): Promise<StoredRoom> {
    const code = plainJoinCode(typed);
    const room = await guesses.try(networkOf(ip), code, () => findRoom(db, 'joinCode', code));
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
    { cookies, ip }: FastifyRequest,
    { name, secret, namesake }: z.infer<typeof claim>,
  ): Promise<Person> {
    if (secret !== undefined) {
      const { classId } = room;
      const owner = await guesses.try(`${networkOf(ip)} ${classId}`, hashSecret(classId, secret), () =>
        findBySecret(db, classId, secret),
      );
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
    { config, schema: { params, response: { 200: schemas.invitation } } },
    async ({ params, cookies, ip }) => {
      const room = await roomWithCode(params.code, ip);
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
      config,
      schema: {
        params,
        body: claim,
        response: { 200: z.object({ roomId: schemas.id }) },
      },
    },
    async (request, reply) => {
      const room = await roomWithCode(request.params.code, request.ip);
      const pupil = await whoJoins(room, request, request.body);
      await ensurePart(db, room.id, pupil);
      await signIn(db, reply, pupil);
      return { roomId: room.id };
    },
  );
}
