import { renderStatus, score, soundFormat } from '@tutti/protocol/piece-schemas';
import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import { admitToPieceOf, admitToVersion } from '../../access/pieces.ts';
import { Refusal } from '../../access/refusal.ts';
import type { Examiner } from '../../pieces/examiner.ts';
import { extentOf, playable } from '../../pieces/playable.ts';
import { programOf } from '../../pieces/saving.ts';
import type { RenderQueue } from '../../render/queue.ts';
import type { Database } from '../../storage/schema.ts';
import { readSound } from '../../storage/sounds.ts';
import { file } from '../openapi.ts';
import { perMinute, RATES } from '../rates.ts';
import { scoreOf, sendSound } from '../send-render.ts';
import type { App } from '../types.ts';

const config = { access: 'member' } as const;
const runsCode = { ...config, rateLimit: perMinute(RATES.pieceWork) };
const params = z.object({ versionId: schemas.id });
const querystring = z.object({ role: schemas.role.default('teacher') });
const inFormat = querystring.extend({ format: soundFormat.default('mp3') });

/** A version as sound and as files. The page names each file, so that no title goes into a header. */
export function pieceFileRoutes(api: App, db: Database, examiner: Examiner, renders: RenderQueue): void {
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

  api.get(
    '/versions/:versionId/program',
    { config: runsCode, schema: { params, querystring, response: file('text/plain') } },
    async ({ cookies, query, params }, reply) => {
      const { person, version, piece } = await admitToVersion(db, cookies, query.role, params.versionId);
      const program = await examiner.inTurn(person, () => programOf(examiner, version, piece));
      return reply.type('text/plain; charset=utf-8').header('content-disposition', 'attachment').send(program);
    },
  );

  api.get(
    '/versions/:versionId/midi',
    { config: runsCode, schema: { params, querystring, response: file('audio/midi') } },
    async ({ cookies, query, params }, reply) => {
      const { person, version } = await admitToVersion(db, cookies, query.role, params.versionId);
      const { seconds } = extentOf(version.measurement);
      const midi = await examiner.inTurn(person, () => examiner.midi(version.title, playable(version), seconds));
      return reply.type('audio/midi').header('content-disposition', 'attachment').send(midi);
    },
  );

  api.get(
    '/versions/:versionId/samples/:sampleId',
    { config, schema: { params: params.extend({ sampleId: schemas.id }), querystring, response: file('audio/wav') } },
    async ({ cookies, query, params: { versionId, sampleId } }, reply) => {
      const { version } = await admitToVersion(db, cookies, query.role, versionId);
      const sound = version.samples.some(({ id }) => id === sampleId) && (await readSound(db, 'keptSamples', sampleId));
      if (!sound) throw new Refusal(404, 'This piece has no such sample.');
      return reply.type('audio/wav').header('content-disposition', 'attachment').send(sound);
    },
  );
}
