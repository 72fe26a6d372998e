import type { PartView, Person, Role, RoomView } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { identify, type Cookies } from '../../base/sign-ins/cookies.ts';
import { findPart, listParts, type StoredPart } from './parts.ts';
import { findRoom } from './rooms.ts';

export const ROOM_DELETED = msg('This room has been deleted.');
export const ROOM_CLOSED = msg('Your teacher has closed this room. Your work is safe.');

/** Who these cookies are in a room: one of its class's teachers or one of its pupils. Anyone else is refused. */
export const admit = async (db: Database, cookies: Cookies, role: Role, roomId: string): Promise<Person> =>
  (await admitWithPart(db, cookies, role, roomId)).person;

/** The same, with the room and the member's part as they are stored. A teacher has no part until their first visit. */
export async function admitWithPart(
  db: Database,
  cookies: Cookies,
  role: Role,
  roomId: string,
): Promise<{ person: Person; room: RoomView; part?: StoredPart }> {
  const person = await identify(db, cookies, role);
  if (!person)
    throw new Refusal(
      401,
      'sign-in-needed',
      role === 'teacher' ? msg('Sign in first.') : msg('Join this room with its code first.'),
    );
  const room = await findRoom(db, 'id', roomId);
  const [part] = await listParts(db, roomId, person.id);
  const isMember = role === 'teacher' ? room?.teacherIds.includes(person.id) : part !== undefined;
  if (!room && part) throw new Refusal(403, 'room-deleted', ROOM_DELETED);
  if (!room || !isMember) throw new Refusal(403, 'other-class', msg('This room belongs to another class.'));
  const reason = whyShutOut(person, room, part);
  if (reason) throw reason;
  return { person, room, part };
}

/** Who these cookies are in the room that a part is in. */
export async function admitToPart(
  db: Database,
  cookies: Cookies,
  role: Role,
  partId: string,
): Promise<{ person: Person; roomId: string; authorId: string | null }> {
  const part = await findPart(db, partId);
  if (!part) throw new Refusal(404, 'no-such-part', msg('There is no such part.'));
  return { ...part, person: await admit(db, cookies, role, part.roomId) };
}

/** Why a member may not be in a room just now, if there is a reason. */
export function whyShutOut({ role }: Person, room: RoomView, part?: Pick<PartView, 'removed'>): Refusal | undefined {
  if (role === 'teacher') return undefined;
  if (room.rules.closed) return new Refusal(403, 'room-closed', ROOM_CLOSED);
  return part?.removed
    ? new Refusal(403, 'removed-from-room', msg('Your teacher has taken you out of this room.'))
    : undefined;
}
