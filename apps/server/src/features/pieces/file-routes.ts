import * as schemas from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { readSound } from '../../base/database/sounds.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { file } from '../../base/http/openapi.ts';
import { perMinute, RATES } from '../../base/http/rates.ts';
import type { App } from '../../base/http/types.ts';
import { admitToVersion } from './admission.ts';
import type { PieceProcess } from './piece-process.ts';
import { extentOf, playable } from './playable.ts';
import { programOf } from './saving.ts';

const config = { access: 'member' } as const;
const runsCode = { ...config, rateLimit: perMinute(RATES.pieceWork) };
const params = z.object({ versionId: schemas.id });
const querystring = z.object({ role: schemas.role.default('teacher') });
/** A version as files. The page names each file, so that no title goes into a header. */
export function pieceFileRoutes(api: App, db: Database, pieceProcess: PieceProcess): void {
  api.get(
    '/versions/:versionId/program',
    { config: runsCode, schema: { params, querystring, response: file('text/plain') } },
    async ({ cookies, query, params }, reply) => {
      const { person, version, piece } = await admitToVersion(db, cookies, query.role, params.versionId);
      const program = await pieceProcess.inTurn(person, () => programOf(pieceProcess, version, piece));
      return reply.type('text/plain; charset=utf-8').header('content-disposition', 'attachment').send(program);
    },
  );

  api.get(
    '/versions/:versionId/midi',
    { config: runsCode, schema: { params, querystring, response: file('audio/midi') } },
    async ({ cookies, query, params }, reply) => {
      const { person, version } = await admitToVersion(db, cookies, query.role, params.versionId);
      const { seconds } = extentOf(version.measurement);
      const midi = await pieceProcess.inTurn(person, () =>
        pieceProcess.midi(version.title, playable(version), seconds),
      );
      return reply.type('audio/midi').header('content-disposition', 'attachment').send(midi);
    },
  );

  api.get(
    '/versions/:versionId/samples/:sampleId',
    { config, schema: { params: params.extend({ sampleId: schemas.id }), querystring, response: file('audio/wav') } },
    async ({ cookies, query, params: { versionId, sampleId } }, reply) => {
      const { version } = await admitToVersion(db, cookies, query.role, versionId);
      const sound = version.samples.some(({ id }) => id === sampleId) && (await readSound(db, 'keptSamples', sampleId));
      if (!sound) throw new Refusal(404, 'no-such-sample', msg('This piece has no such sample.'));
      return reply.type('audio/wav').header('content-disposition', 'attachment').send(sound);
    },
  );
}
