import type { Person, Role } from '@tutti/protocol';
import type { FastifyReply } from 'fastify';
import type { Database } from '../database/schema.ts';
import { createSignIn, findSignedIn } from './sign-ins.ts';

/** On a `shared` computer, the cookie goes when the browser closes. */
export async function signIn(db: Database, reply: FastifyReply, person: Person, shared = false): Promise<void> {
  const { token, expiresAt } = await createSignIn(db, person, shared);
  // `auto`, because a classroom server is plain http, where a secure cookie would never come back.
  reply.setCookie(cookieName(person.role), token, {
    path: '/',
    expires: shared ? undefined : expiresAt,
    httpOnly: true,
    sameSite: 'lax',
    secure: 'auto',
  });
}

export type Cookies = Record<string, string | undefined>;

/** A cookie for each role, so that a teacher can try a room as a pupil and stay signed in. */
export const cookieName = (role: Role): string => `tutti_${role}`;

export async function identify(db: Database, cookies: Cookies, role: Role): Promise<Person | undefined> {
  const token = cookies[cookieName(role)];
  return token === undefined ? undefined : findSignedIn(db, token, role);
}
