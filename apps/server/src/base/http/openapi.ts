import swagger from '@fastify/swagger';
import { worded } from '@tutti/protocol/schemas';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { TUTTI_VERSION } from '../installation/version.ts';
import { cookieName } from '../sign-ins/cookies.ts';
import type { App } from './types.ts';

const refusal = worded
  .extend({ code: z.string() })
  .describe('Why not. `code` is for programs. `message` follows `?lang=`, or else Accept-Language.');

/** The response schema of a route that sends a file. */
export const file = (...types: string[]): { 200: z.ZodType } =>
  ({
    200: {
      description: 'The file.',
      content: Object.fromEntries(types.map((type) => [type, { schema: z.string().meta({ format: 'binary' }) }])),
    },
  }) as never;

const WHO = {
  teacher: [{ teacher: [] }],
  member: [{ teacher: [] }, { pupil: [] }],
} as Record<string, Record<string, never[]>[] | undefined>;

const cookie = (name: string): { type: 'apiKey'; in: 'cookie'; name: string } => ({
  type: 'apiKey',
  in: 'cookie',
  name,
});

/** Describes the routes that are added after it, from their schemas. */
export async function describeRoutes(app: App): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Tutti', version: TUTTI_VERSION, license: { name: 'GPL-3.0-or-later' } },
      components: { securitySchemes: { teacher: cookie(cookieName('teacher')), pupil: cookie(cookieName('pupil')) } },
    },
    transform(described) {
      const { route, url, schema = {} } = described;
      const isApi = url.startsWith('/api/');
      return jsonSchemaTransform({
        ...described,
        schema: {
          ...schema,
          ...(route.websocket && { hide: false, description: "A WebSocket that speaks y-websocket's protocol." }),
          tags: [url.split('/')[isApi ? 2 : 1] ?? ''],
          security: (isApi && WHO[route.config?.access ?? 'teacher']) || [],
          response: { ...(schema.response as object), default: refusal },
        },
      });
    },
  });
  app.get('/api/openapi.json', { schema: { response: { 200: z.looseObject({}) } } }, () => ({ ...app.swagger() }));
}

/** The response schema of a route that only says that it is done. */
export const NOTHING = { 200: z.object({}) };

/** The query of a list that comes a page at a time. `after` is the `next` of the page before. */
export const PAGE_START = z.object({ after: z.coerce.number().pipe(z.int32().min(0)).default(0) });

/** The query of a document that is worded for its reader. Without `lang` it follows Accept-Language. */
export const IN_LANGUAGE = z.object({ lang: z.string().optional() });
