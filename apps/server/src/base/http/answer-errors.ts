import type { RefusalBody } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { FastifyError, FastifyRequest } from 'fastify';
import { DISK_FULL } from '../database/embedded-messages.ts';
import { INTERNAL_FAULT, invalidRequest, Refusal } from '../errors/refusal.ts';
import type { App } from './types.ts';

const NO_ROOM = {
  code: 'disk-full',
  ...msg('Nothing new can be saved, because the disk of the computer that runs Tutti is full. Tell your teacher.'),
};

function answerTo(error: FastifyError, request: FastifyRequest): [status: number, body: RefusalBody] {
  if (error instanceof Refusal) return [error.statusCode, error.body];
  if (error.code === DISK_FULL) return [507, NO_ROOM];
  const { statusCode = 500 } = error;
  if (statusCode >= 500) {
    request.log.error(error);
    return [statusCode, INTERNAL_FAULT];
  }
  if (error.code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    const megabytes = request.routeOptions.bodyLimit / 1e6;
    const words = msg('That is too much to send at once. The limit is {megabytes, number} MB.', { megabytes });
    return [statusCode, { code: 'too-much-sent', ...words }];
  }
  return [statusCode, invalidRequest(error.validation?.[0]?.message ?? error.message)];
}

/** Every error is answered with a code and words, and a fault of our own shows nothing of the inside. */
export function answerErrors(app: App): void {
  app.setErrorHandler(async (error: FastifyError, request, reply) => {
    const [status, body] = answerTo(error, request);
    const translator = await request.translator();
    return reply
      .code(status)
      .type('application/json')
      .send({ ...body, message: translator.say(body) });
  });
}
