import type { Person } from '@tutti/protocol';
import type { FastifyReply } from 'fastify';
import { cookieName } from '../access/identity.ts';
import type { Database } from '../storage/schema.ts';
import { createSignIn } from '../storage/sign-ins.ts';

export async function signIn(db: Database, reply: FastifyReply, person: Person): Promise<void> {
  const { token, expiresAt } = await createSignIn(db, person);
  // `auto`, because a classroom server is plain http, where a secure cookie would never come back.
  reply.setCookie(cookieName(person.role), token, {
    path: '/',
    expires: expiresAt,
    httpOnly: true,
    sameSite: 'lax',
    secure: 'auto',
  });
}
