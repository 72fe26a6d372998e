import { checkRules } from '@tutti/competition';
import * as schemas from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { Refusal } from '../../../base/errors/refusal.ts';
import type { App } from '../../../base/http/types.ts';
import { readVersion } from '../../pieces/index.ts';
import { changing, describe, readCompetition } from '../store/competition.ts';
import { decide, rule, setGalleryName } from '../store/decisions.ts';
import { factsOfVersion } from '../store/entering.ts';
import { describeEntry, listEntries, NO_ENTRY, readEntry, SENT_IN, type StoredEntry } from '../store/entries.ts';
import { hideAgain, readNameless } from '../store/nameless.ts';
import { listNearCopies } from '../store/near-copies.ts';
import { outcomeOf } from '../store/results.ts';
import { admitOrganiser, admitTeacher, ORGANISER_ONLY, involvementIn, type Involvement } from '../store/teachers.ts';
import { inCompetition, oneEntry as params, type Context } from './context.ts';
import { cutOf, listeningRoutes } from './listening.ts';

const response = { 200: schemas.entry };

/** Entries as their teacher and the organiser see them. */
export function entryRoutes(api: App, context: Context): void {
  const { db, now, renders } = context;

  async function admit(
    teacherId: string,
    entryId: string,
  ): Promise<Involvement & { entry: StoredEntry; teaching: boolean }> {
    const entry = await readEntry(db, entryId);
    const involvement = await involvementIn(db, teacherId, await readCompetition(db, entry.competitionId));
    const teaching = involvement.classes.some(({ id }) => id === entry.classId);
    if (!teaching && !(involvement.organising && SENT_IN.includes(entry.state)))
      throw new Refusal(404, 'no-such-entry', NO_ENTRY);
    return { ...involvement, entry, teaching };
  }

  async function ofOwnPupils(teacherId: string, entryId: string): Promise<StoredEntry> {
    const { entry, teaching } = await admit(teacherId, entryId);
    if (!teaching) throw new Refusal(403, 'own-teacher-only', msg("Only the pupils' own teacher can do that."));
    return entry;
  }

  api.get(
    '/competitions/:competitionId/entries',
    {
      schema: {
        params: inCompetition,
        querystring: schemas.entryFilter,
        response: { 200: schemas.pageOf(schemas.entry) },
      },
    },
    async ({ teacher, params: { competitionId }, query }) => {
      const { organising, classes } = await admitTeacher(db, teacher.id, competitionId);
      if (query.whose === 'all' && !organising) throw new Refusal(403, 'organiser-only', ORGANISER_ONLY);
      return listEntries(db, competitionId, query, query.whose === 'all' ? undefined : classes.map(({ id }) => id));
    },
  );

  api.get(
    '/competitions/:competitionId/near-copies',
    {
      schema: {
        params: inCompetition,
        querystring: schemas.paging,
        response: { 200: schemas.pageOf(schemas.nearCopy) },
      },
    },
    async ({ teacher, params: { competitionId }, query }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      return listNearCopies(db, competitionId, query.after);
    },
  );

  api.get(
    '/entries/:entryId',
    { schema: { params, response: { 200: schemas.entryDetail } } },
    async ({ teacher, params: { entryId } }) => {
      const { entry, competition, teaching, organising } = await admit(teacher.id, entryId);
      const version = await readVersion(db, entry.versionId);
      if (!version) throw new Refusal(404, 'no-such-entry', NO_ENTRY);
      const hidden = await readNameless(db, entryId);
      return {
        ...(await describeEntry(db, entryId)),
        ...hidden,
        teaching,
        organising,
        parts: version.parts,
        competition: describe(competition, now()),
        checks: checkRules(competition.rules, factsOfVersion(competition.rules, version, hidden.nameless.lines)),
        outcome: await outcomeOf(db, competition, entryId),
      };
    },
  );

  listeningRoutes(api, context, {
    base: '/entries/:entryId',
    params,
    admit: async ({ entryId }, { teacher }) => (await admit(teacher.id, entryId)).entry,
  });

  api.post(
    '/entries/:entryId/decision',
    { schema: { params, body: schemas.decision, response } },
    async ({ teacher, params: { entryId }, body, log }) => {
      const arrivedAt = now();
      const entry = await ofOwnPupils(teacher.id, entryId);
      await decide(db, entry, body, arrivedAt);
      // So that no judge waits for it. Should this fail, the first listener asks again.
      if (body.state === 'approved')
        await renders.request(entry.versionId, cutOf(entry)).catch((fault) => log.error(fault));
      return describeEntry(db, entryId);
    },
  );

  api.post(
    '/entries/:entryId/hidden-words',
    { schema: { params, body: schemas.hiddenWords, response: { 200: schemas.nameless } } },
    async ({ teacher, params: { entryId }, body }) => {
      const entry = await ofOwnPupils(teacher.id, entryId);
      await changing(db, entry.competitionId, (trx) => hideAgain(trx, entry, body.words));
      return (await readNameless(db, entryId)).nameless;
    },
  );

  api.post(
    '/entries/:entryId/gallery',
    { schema: { params, body: schemas.galleryConsent, response } },
    async ({ teacher, params: { entryId }, body }) => {
      // An organiser can take a piece out of the gallery, but only its teacher can put it in.
      const entry =
        body.displayName === null ? (await admit(teacher.id, entryId)).entry : await ofOwnPupils(teacher.id, entryId);
      await setGalleryName(db, entry, body.displayName);
      return describeEntry(db, entryId);
    },
  );

  api.post(
    '/entries/:entryId/ruling',
    { schema: { params, body: schemas.ruling, response } },
    async ({ teacher, params: { entryId }, body }) => {
      const { entry, organising } = await admit(teacher.id, entryId);
      if (!organising) throw new Refusal(403, 'organiser-only', ORGANISER_ONLY);
      await rule(db, entry, body.disqualified, body.message);
      return describeEntry(db, entryId);
    },
  );
}
