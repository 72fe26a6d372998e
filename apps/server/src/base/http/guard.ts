import type { Person } from '@tutti/protocol';
import type { FastifyError, FastifyRequest } from 'fastify';
import { DISK_FULL } from '../database/embedded-messages.ts';
import type { Database } from '../database/schema.ts';
import { INTERNAL_FAULT, Refusal } from '../errors/refusal.ts';
import { isSameOrigin } from '../network/origin.ts';
import { identify } from '../sign-ins/cookies.ts';
import { limitRates } from './rates.ts';
import type { App } from './types.ts';

/** For the server's options. A route may allow a larger body. */
export const REQUEST_LIMITS = { bodyLimit: 1_000_000, requestTimeout: 300_000 } as const;

const NO_ROOM =
  'Nothing new can be saved, because the disk of the computer that runs Tutti is full. Tell your teacher.';

async function callerOf(db: Database, { cookies, routeOptions, query }: FastifyRequest): Promise<Person> {
  const isForMembers = routeOptions.config.access === 'member';
  const caller = (isForMembers && (await identify(db, cookies, 'pupil'))) || (await identify(db, cookies, 'teacher'));
  if (caller) return caller;
  const isPupil = isForMembers && (query as { role?: unknown }).role !== 'teacher';
  throw new Refusal(401, isPupil ? 'Join your class with its code first.' : 'Sign in first.');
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
    if (isForeign || !isSameOrigin(request.headers)) throw new Refusal(403, 'Tutti answers only its own pages.');
    const { access } = request.routeOptions.config;
    if (access === 'anyone') return;
    const caller = await callerOf(db, request);
    request.caller = caller.id;
    if (!access) request.teacher = caller;
  });
  await limitRates(api);
}

function wordsFor(error: FastifyError, { routeOptions }: FastifyRequest): string {
  if (error.code === 'FST_ERR_CTP_BODY_TOO_LARGE')
    return `That is too much to send at once. The limit is ${routeOptions.bodyLimit / 1e6} MB.`;
  return error.validation?.[0]?.message ?? error.message;
}

/** Every error is answered as `{ message }`, and a fault of our own shows nothing of the inside. */
export function answerErrors(app: App): void {
  app.setErrorHandler((error: FastifyError, request, reply) => {
    if (error.code === DISK_FULL) return reply.code(507).type('application/json').send({ message: NO_ROOM });
    const { statusCode = 500 } = error;
    const ours = statusCode >= 500 && !(error instanceof Refusal);
    if (ours) request.log.error(error);
    return reply
      .code(statusCode)
      .type('application/json')
      .send({ message: ours ? INTERNAL_FAULT : wordsFor(error, request) });
  });
}
