import { renderStatus, score, soundFormat } from '@tutti/protocol/piece-schemas';
import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { file } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { admitToPieceOf } from '../pieces/index.ts';
import type { RenderQueue } from './queue.ts';
import { scoreOf, sendSound } from './send-render.ts';

const config = { access: 'member' } as const;
const params = z.object({ versionId: schemas.id });
const querystring = z.object({ role: schemas.role.default('teacher') });
const inFormat = querystring.extend({ format: soundFormat.default('mp3') });

/** A version's sound. */
export function renderRoutes(api: App, db: Database, renders: RenderQueue): void {
  api.post(
    '/versions/:versionId/render',
    { config, schema: { params, querystring: inFormat, response: { 200: renderStatus } } },
    async ({ cookies, query: { role, format }, params: { versionId } }) => {
      const { person } = await admitToPieceOf(db, cookies, role, versionId);
      return renders.request(versionId, { format, askedBy: person.id });
    },
  );

  api.get(
    '/versions/:versionId/score',
    { config, schema: { params, querystring, response: { 200: score } } },
    async ({ cookies, query, params: { versionId } }) => {
      await admitToPieceOf(db, cookies, query.role, versionId);
      return scoreOf(db, versionId);
    },
  );

  api.get(
    '/versions/:versionId/sound',
    { config, schema: { params, querystring: inFormat, response: file('audio/mpeg', 'audio/wav') } },
    async (request, reply) => {
      const { cookies, query, params } = request;
      await admitToPieceOf(db, cookies, query.role, params.versionId);
      return sendSound(db, request, reply, params.versionId, { format: query.format });
    },
  );
}
