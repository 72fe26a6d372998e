import type { Person } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { FastifyRequest } from 'fastify';
import type { Database } from '../database/schema.ts';
import { Refusal } from '../errors/refusal.ts';
import { isSameOrigin } from '../network/origin.ts';
import { identify } from '../sign-ins/cookies.ts';
import { limitRates } from './rates.ts';
import type { App } from './types.ts';

/** For the server's options. A route may allow a larger body. */
export const REQUEST_LIMITS = { bodyLimit: 1_000_000, requestTimeout: 300_000 } as const;

async function callerOf(db: Database, { cookies, routeOptions, query }: FastifyRequest): Promise<Person> {
  const isForMembers = routeOptions.config.access === 'member';
  const caller = (isForMembers && (await identify(db, cookies, 'pupil'))) || (await identify(db, cookies, 'teacher'));
  if (caller) return caller;
  const isPupil = isForMembers && (query as { role?: unknown }).role !== 'teacher';
  throw new Refusal(
    401,
    'sign-in-needed',
    isPupil ? msg('Join your class with its code first.') : msg('Sign in first.'),
  );
}

/**
 * Every route of this scope refuses other sites' pages, has a rate, and needs a teacher unless it says otherwise.
 * All of that is settled before a body is read.
 */
export async function guard(api: App, db: Database): Promise<void> {
  api.decorateRequest('teacher').decorateRequest('caller');
  api.addHook('onRequest', async (request, reply) => {
    reply.header('cache-control', 'no-store');
    // A link from another site may be followed, but nothing else of its doing. Some extensions strip the origin.
    const isForeign = request.method !== 'GET' && /-site$/.test(request.headers['sec-fetch-site'] ?? '');
    if (isForeign || !isSameOrigin(request.headers))
      throw new Refusal(403, 'foreign-page', msg('Tutti answers only its own pages.'));
    const { access } = request.routeOptions.config;
    if (access === 'anyone') return;
    const caller = await callerOf(db, request);
    request.caller = caller.id;
    if (!access) request.teacher = caller;
  });
  await limitRates(api);
}
