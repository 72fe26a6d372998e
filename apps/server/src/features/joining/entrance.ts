import { isSecret } from '@tutti/classroom';
import type { Person } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { looksLikeCode, plainJoinCode } from '../../base/helpers/codes.ts';
import { networkOf } from '../../base/network/network-of.ts';
import { cookieName, identify, signIn } from '../../base/sign-ins/cookies.ts';
import { deleteSignIn } from '../../base/sign-ins/sign-ins.ts';
import { findBySecret, hashSecret } from '../classes/index.ts';
import { findRoom, ROOM_CLOSED, type StoredRoom } from '../rooms/index.ts';
import type { Guesses } from './guesses.ts';

const WRONG_SECRET = msg('That is not the right secret. Check your card, or ask your teacher for a new one.');

/** Cards that were printed before secrets became digits have the form of a room's code. */
export const mayBeSecret = (typed: string): boolean => isSecret(typed) || looksLikeCode(typed);

/** The steps that every way of joining shares. Wrong codes and secrets are slowed down. */
export class Entrance {
  constructor(
    private readonly db: Database,
    private readonly guesses: Guesses,
  ) {}

  async roomWithCode(typed: string, ip: string): Promise<StoredRoom> {
    const code = plainJoinCode(typed);
    const room = await this.guesses.try(networkOf(ip), code, () => findRoom(this.db, 'joinCode', code));
    if (!room)
      throw new Refusal(
        404,
        'wrong-join-code',
        msg('No room has that code. Check it against the board, and try again.'),
      );
    if (room.rules.closed) throw new Refusal(403, 'room-closed', ROOM_CLOSED);
    return room;
  }

  async ownerOfSecret(secret: string, ip: string, room?: StoredRoom): Promise<Person> {
    if (plainJoinCode(secret) === room?.joinCode)
      throw new Refusal(403, 'code-for-secret', msg("That is the room's code. Your secret is on your own card."));
    const classId = room?.classId;
    const owner = await this.guesses.try(`${networkOf(ip)} ${classId}`, hashSecret(classId ?? '', secret), () =>
      findBySecret(this.db, classId, secret),
    );
    if (!owner) throw new Refusal(403, 'wrong-secret', WRONG_SECRET);
    return owner;
  }

  /** Whoever sat at this computer before is signed out. */
  async signIn({ cookies }: FastifyRequest, reply: FastifyReply, pupil: Person, shared?: boolean): Promise<void> {
    const earlier = cookies[cookieName('pupil')];
    const before = await identify(this.db, cookies, 'pupil');
    // A pupil who comes back on a computer that remembers them leaves it so.
    if (before?.id === pupil.id && shared) return;
    if (earlier && before?.id !== pupil.id) await deleteSignIn(this.db, earlier);
    await signIn(this.db, reply, pupil, shared);
  }
}
