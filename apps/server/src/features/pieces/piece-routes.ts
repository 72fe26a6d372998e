import { pieceDetail, pieceSummary, pieceToSave, pieceVersion } from '@tutti/protocol/piece-schemas';
import * as schemas from '@tutti/protocol/schemas';
import { done } from '@tutti/protocol/sound-schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { perMinute, RATES } from '../../base/http/rates.ts';
import type { App } from '../../base/http/types.ts';
import { admitToClass, signedIn } from '../classes/index.ts';
import { admit, findRoom } from '../rooms/index.ts';
import { listSamples } from '../samples/index.ts';
import { admitToPiece, admitToVersion, requireAuthor } from './admission.ts';
import { deletePiece, restorePiece } from './deleting.ts';
import type { PieceProcess } from './piece-process.ts';
import type { StoredVersion } from './piece-versions.ts';
import { listPieces, NO_PIECE, renamePiece, saveVersion } from './pieces.ts';
import { collectParts, remixOf, versionOf } from './saving.ts';

const config = { access: 'member' } as const;
const runsCode = { ...config, rateLimit: perMinute(RATES.pieceWork) };
const querystring = z.object({ role: schemas.role.default('teacher') });
const onePiece = z.object({ pieceId: schemas.id });
const oneVersion = z.object({ versionId: schemas.id });
const titled = z.object({ title: schemas.title });
const aVersion = { 200: pieceVersion };

const shown = (version: StoredVersion): z.infer<typeof pieceVersion> => ({
  ...version,
  analyses: version.analyses.map((analysis) => ({ ...analysis })),
});

/** Saving, listing, remixing, deleting and restoring pieces. */
export function pieceRoutes(api: App, db: Database, pieceProcess: PieceProcess): void {
  api.post(
    '/rooms/:roomId/pieces',
    {
      config: runsCode,
      schema: { params: z.object({ roomId: schemas.id }), querystring, body: pieceToSave, response: aVersion },
    },
    async ({ cookies, query: { role }, params: { roomId }, body }) => {
      const person = await admit(db, cookies, role, roomId);
      const room = await findRoom(db, 'id', roomId);
      if (!room) throw new Refusal(404, 'room-gone', msg('This room has been erased.'));
      const { classId, settings } = room;
      if (body.piece) {
        const admitted = await admitToPiece(db, cookies, role, body.piece);
        if (admitted.piece.classId !== classId) throw new Refusal(404, 'no-such-piece', NO_PIECE);
        requireAuthor(admitted);
      }
      const { parts, authors, partAuthors } = await collectParts(db, roomId, person, body.parts);
      const { bpm, barLength, tempoLock, syncRule = 'together' } = settings;
      const draft = { parts, bpm, barLength, tempoLock, syncRule, samples: await listSamples(db, classId) };
      const version = await pieceProcess.inTurn(person, () =>
        versionOf(pieceProcess, draft, { classId, authors, partAuthors, title: body.title }),
      );
      return shown(await saveVersion(db, version, { pieceId: body.piece }));
    },
  );

  api.get(
    '/classes/:classId/pieces',
    {
      config,
      schema: { params: z.object({ classId: schemas.id }), querystring, response: { 200: z.array(pieceSummary) } },
    },
    async ({ cookies, query, params: { classId } }) => {
      const person = await admitToClass(db, cookies, query.role, classId);
      return listPieces(db, classId, person.id);
    },
  );

  api.get(
    '/pieces/:pieceId',
    { config, schema: { params: onePiece, querystring, response: { 200: pieceDetail } } },
    async ({ cookies, query, params }) => {
      const { piece, mayChange } = await admitToPiece(db, cookies, query.role, params.pieceId);
      return { ...piece, mayChange };
    },
  );

  api.post(
    '/pieces/:pieceId/title',
    { config, schema: { params: onePiece, querystring, body: titled, response: { 200: done } } },
    async ({ cookies, query, params: { pieceId }, body }) => {
      requireAuthor(await admitToPiece(db, cookies, query.role, pieceId));
      await renamePiece(db, pieceId, body.title);
      return { ok: true } as const;
    },
  );

  api.delete(
    '/pieces/:pieceId',
    { config, schema: { params: onePiece, querystring, response: { 200: done } } },
    async ({ cookies, query, params }) => {
      const admitted = await admitToPiece(db, cookies, query.role, params.pieceId);
      requireAuthor(admitted);
      await deletePiece(db, admitted.piece, admitted.person);
      return { ok: true } as const;
    },
  );

  api.post(
    '/pieces/:pieceId/restore',
    { config, schema: { params: onePiece, querystring, response: { 200: done } } },
    async ({ cookies, query, params }) => {
      await restorePiece(db, params.pieceId, await signedIn(db, cookies, query.role));
      return { ok: true } as const;
    },
  );

  api.get(
    '/versions/:versionId',
    { config, schema: { params: oneVersion, querystring, response: aVersion } },
    async ({ cookies, query, params }) =>
      shown((await admitToVersion(db, cookies, query.role, params.versionId)).version),
  );

  api.post(
    '/versions/:versionId/remix',
    { config: runsCode, schema: { params: oneVersion, querystring, body: titled, response: aVersion } },
    async ({ cookies, query, params, body }) => {
      const { person, version } = await admitToVersion(db, cookies, query.role, params.versionId);
      const remix = await pieceProcess.inTurn(person, () => remixOf(pieceProcess, version, person, body.title));
      return shown(await saveVersion(db, remix, { remixOf: version.pieceId }));
    },
  );
}
