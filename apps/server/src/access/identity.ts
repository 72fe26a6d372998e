import type { Person, Role } from '@tutti/protocol';
import { findSignedIn } from '../storage/sign-ins.ts';
import { isMember } from '../storage/rooms.ts';
import type { Database } from '../storage/schema.ts';
import { Refusal } from './refusal.ts';

export type Cookies = Record<string, string | undefined>;

/** A cookie for each role, so that a teacher can try a room as a pupil and stay signed in. */
export const cookieName = (role: Role): string => `tutti_${role}`;

export async function identify(db: Database, cookies: Cookies, role: Role): Promise<Person | undefined> {
  const token = cookies[cookieName(role)];
  return token === undefined ? undefined : findSignedIn(db, token, role);
}

/** Who these cookies are in a room: its class's teacher or one of its pupils. Anyone else is refused. */
export async function admit(db: Database, cookies: Cookies, role: Role, roomId: string): Promise<Person> {
  const person = await identify(db, cookies, role);
  if (!person) throw new Refusal(401, role === 'teacher' ? 'Sign in first.' : 'Join this room with its code first.');
  if (!(await isMember(db, person, roomId))) throw new Refusal(403, 'This room belongs to another class.');
  return person;
}
