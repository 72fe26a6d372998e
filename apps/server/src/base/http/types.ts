import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Person } from '@tutti/protocol';
import type { Translator } from '@tutti/words';
import type { FastifyBaseLogger, FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';

export type App = FastifyInstance<Server, IncomingMessage, ServerResponse, FastifyBaseLogger, ZodTypeProvider>;

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Who may call an API route. Without it, only a signed-in teacher. `member` routes call `admit` themselves. */
    access?: 'anyone' | 'member';
  }

  interface FastifyRequest {
    /** Set on the routes that only a teacher may call. */
    teacher: Person;
    /** The id of whoever is signed in, on the routes that need that. It is for counting requests, and gives no rights. */
    caller?: string;
    /** For the language that the request asks for. */
    translator(): Promise<Translator>;
  }
}
