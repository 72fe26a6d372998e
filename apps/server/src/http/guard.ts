import type { FastifyError } from 'fastify';
import { identify } from '../access/identity.ts';
import { isSameOrigin } from '../access/origin.ts';
import { INTERNAL_FAULT, Refusal } from '../access/refusal.ts';
import type { Database } from '../storage/schema.ts';
import type { App } from './types.ts';

/** Every route of this scope refuses other sites' pages, and needs a teacher unless it says otherwise. */
export function guard(api: App, db: Database): void {
  api.decorateRequest('teacher');
  api.addHook('onRequest', async (request, reply) => {
    reply.header('cache-control', 'no-store');
    if (!isSameOrigin(request.headers)) throw new Refusal(403, 'Tutti answers only its own pages.');
    if (request.routeOptions.config.access) return;
    const teacher = await identify(db, request.cookies, 'teacher');
    if (!teacher) throw new Refusal(401, 'Sign in first.');
    request.teacher = teacher;
  });
}

/** Every error is answered as `{ message }`, and a fault of our own shows nothing of the inside. */
export function answerErrors(app: App): void {
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const { statusCode = 500, validation } = error;
    const ours = statusCode >= 500 && !(error instanceof Refusal);
    if (ours) request.log.error(error);
    return reply
      .code(statusCode)
      .send({ message: ours ? INTERNAL_FAULT : (validation?.[0]?.message ?? error.message) });
  });
}
