import type { Person } from '@tutti/protocol';
import { NAME_LIMIT } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { msg, phrase } from '@tutti/words';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { identify, type Cookies } from '../../base/sign-ins/cookies.ts';
import { createPupil, isInClass, listPupils, sameName } from '../classes/index.ts';
import { createPart, type StoredRoom } from '../rooms/index.ts';
import { isDemonstration } from './demo.ts';
import { mayBeSecret, type Entrance } from './entrance.ts';
import { mayBeTaken } from './names.ts';

/** No rate, which one pupil could use up for a whole school: only wrong guesses are counted. */
export const OPEN_TO_ALL = { access: 'anyone', rateLimit: false } as const;
/** Others use this computer too, so it forgets the pupil when its browser closes. */
export const onComputer = z.object({ shared: z.boolean().optional() });
export const byCode = z.object({ code: z.string() });

const config = OPEN_TO_ALL;
const secret = z.string().max(100);
const claim = onComputer.extend({
  name: schemas.personName,
  secret: secret.optional(),
  /** The pupil has been told that the name is taken, and is somebody else. */
  namesake: z.boolean().optional(),
  /** What a namesake adds to their name. Without it they get a number. */
  initial: z
    .string()
    .trim()
    .regex(/^\p{L}[\p{L}\p{M}'-]{0,19}$/u, phrase('Type the first letter of your last name.'))
    .optional(),
});

export function joinRoutes(api: App, db: Database, entrance: Entrance): void {
  async function returningPupil(cookies: Cookies, classId: string): Promise<Person | undefined> {
    const pupil = await identify(db, cookies, 'pupil');
    return pupil && (await isInClass(db, pupil.id, classId)) ? pupil : undefined;
  }

  /** A name alone opens only the work of the pupil who is signed in on this browser. */
  async function whoJoins(
    room: StoredRoom,
    { cookies, ip }: FastifyRequest,
    { name, secret, namesake, initial }: z.infer<typeof claim>,
  ): Promise<Person> {
    if (secret !== undefined || mayBeSecret(name)) return entrance.ownerOfSecret(secret ?? name, ip, room);
    const pupils = await listPupils(db, room.classId);
    if (initial) {
      const longer = `${name.slice(0, NAME_LIMIT - initial.length - 1)} ${initial[0]?.toUpperCase()}${initial.slice(1)}`;
      if (pupils.some((pupil) => sameName(pupil.name, longer)))
        throw new Refusal(
          409,
          'name-taken',
          msg('This class has {name} already. If that is not you, add another letter.', { name: longer }),
        );
      return createPupil(db, room.classId, longer);
    }
    // Another name on the same browser is another child at a shared computer.
    const known = await returningPupil(cookies, room.classId);
    if (known && sameName(known.name, name)) return known;

    // Visitors to the demonstration have no teacher to ask.
    const others = isDemonstration(room) ? pupils.filter(({ hasSecret }) => hasSecret) : pupils;
    if (mayBeTaken(name, others) && !namesake)
      throw new Refusal(401, 'name-taken', msg('This class has someone called {name} already.', { name }));
    return createPupil(db, room.classId, name);
  }

  api.get(
    '/join/:code',
    { config, schema: { params: byCode, response: { 200: schemas.invitation } } },
    async ({ params, cookies, ip }) => {
      const room = await entrance.roomWithCode(params.code, ip);
      const teacher = await identify(db, cookies, 'teacher');
      return {
        roomId: room.id,
        roomName: room.name,
        className: room.className,
        knownAs: (await returningPupil(cookies, room.classId))?.name ?? null,
        yoursToTeach: teacher !== undefined && room.teacherIds.includes(teacher.id),
      };
    },
  );

  api.post(
    '/join/:code',
    { config, schema: { params: byCode, body: claim, response: { 200: z.object({ roomId: schemas.id }) } } },
    async (request, reply) => {
      const room = await entrance.roomWithCode(request.params.code, request.ip);
      const pupil = await whoJoins(room, request, request.body);
      await createPart(db, room.id, pupil);
      await entrance.signIn(request, reply, pupil, request.body.shared);
      return { roomId: room.id };
    },
  );

  api.post(
    '/sign-in/secret',
    { config, schema: { body: onComputer.extend({ secret }), response: NOTHING } },
    async (request, reply) => {
      const pupil = await entrance.ownerOfSecret(request.body.secret, request.ip);
      await entrance.signIn(request, reply, pupil, request.body.shared);
      return {};
    },
  );
}
