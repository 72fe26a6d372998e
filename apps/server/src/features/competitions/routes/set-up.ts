import * as schemas from '@tutti/competition/schemas';
import { id } from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import { Refusal } from '../../../base/errors/refusal.ts';
import { hashToken, newToken } from '../../../base/helpers/tokens.ts';
import { NOTHING } from '../../../base/http/openapi.ts';
import type { App } from '../../../base/http/types.ts';
import { ownClass } from '../../classes/index.ts';
import { readCompetition, requireUnpublished, type StoredCompetition } from '../store/competition.ts';
import { changeSettings, closeNow, createCompetition, deleteCompetition } from '../store/set-up.ts';
import {
  addClasses,
  admitOrganiser,
  admitTeacher,
  describeToTeacher,
  involvementIn,
  listCompetitions,
  removeClass,
} from '../store/teachers.ts';
import { inCompetition as params, type Context } from './context.ts';

const response = { 200: schemas.teachersCompetition };
const DEAD_LINK = msg('This link does not work. Ask the organiser for a new one.');

/** Making a competition, changing it, and bringing classes into it. */
export function setUpRoutes(api: App, { db, now }: Context): void {
  const view = async (teacherId: string, competitionId: string): Promise<schemas.TeachersCompetition> =>
    describeToTeacher(db, await admitTeacher(db, teacherId, competitionId), now());

  async function byLink(token: string): Promise<StoredCompetition> {
    const found = await db
      .selectFrom('competitions')
      .selectAll()
      .where('linkHash', '=', hashToken(token))
      .executeTakeFirst();
    if (!found) throw new Refusal(404, 'link-dead', DEAD_LINK);
    return found;
  }

  api.get('/competitions', { schema: { response: { 200: z.array(schemas.teachersCompetition) } } }, ({ teacher }) =>
    listCompetitions(db, teacher.id, now()),
  );

  api.post(
    '/competitions',
    { schema: { body: schemas.settings.extend({ classId: id.nullable().default(null) }), response } },
    async ({ teacher, body: { classId, ...settings } }) => {
      if (classId) await ownClass(db, teacher.id, classId);
      const made = await createCompetition(db, { organiserId: teacher.id, classId }, settings, now());
      return view(teacher.id, made.id);
    },
  );

  api.get('/competitions/:competitionId', { schema: { params, response } }, ({ teacher, params }) =>
    view(teacher.id, params.competitionId),
  );

  api.post(
    '/competitions/:competitionId',
    { schema: { params, body: schemas.settings, response } },
    async ({ teacher, params: { competitionId }, body }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      await changeSettings(db, competitionId, body, now());
      return view(teacher.id, competitionId);
    },
  );

  api.post(
    '/competitions/:competitionId/close',
    { schema: { params, response } },
    async ({ teacher, params: { competitionId } }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      await closeNow(db, competitionId, now());
      return view(teacher.id, competitionId);
    },
  );

  api.delete(
    '/competitions/:competitionId',
    { schema: { params, response: NOTHING } },
    async ({ teacher, params: { competitionId } }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      await deleteCompetition(db, competitionId);
      return {};
    },
  );

  api.post(
    '/competitions/:competitionId/link',
    { schema: { params, response: { 200: z.object({ token: z.string() }) } } },
    async ({ teacher, params: { competitionId } }) => {
      const { classId } = await admitOrganiser(db, teacher.id, competitionId);
      if (classId)
        throw new Refusal(409, 'one-class-competition', msg('This competition is for one class, so it has no link.'));
      const token = newToken();
      await db
        .updateTable('competitions')
        .set({ linkHash: hashToken(token) })
        .where('id', '=', competitionId)
        .execute();
      return { token };
    },
  );

  api.get(
    '/competition-links/:token',
    { schema: { params: z.object({ token: schemas.token }), response } },
    async ({ teacher, params }) =>
      describeToTeacher(db, await involvementIn(db, teacher.id, await byLink(params.token)), now()),
  );

  api.post(
    '/competitions/:competitionId/classes',
    { schema: { params, body: schemas.takingPart, response } },
    async ({ teacher, params: { competitionId }, body: { classIds, school, token } }) => {
      if (token === undefined) await admitTeacher(db, teacher.id, competitionId);
      else if ((await byLink(token)).id !== competitionId) throw new Refusal(404, 'link-dead', DEAD_LINK);
      const competition = await readCompetition(db, competitionId);
      requireUnpublished(competition);
      for (const classId of classIds) {
        await ownClass(db, teacher.id, classId);
        if (classId !== (competition.classId ?? classId))
          throw new Refusal(409, 'one-class-competition', msg('This competition is for one class only.'));
      }
      await addClasses(db, competitionId, classIds, school);
      return view(teacher.id, competitionId);
    },
  );

  api.delete(
    '/competitions/:competitionId/classes/:classId',
    { schema: { params: params.extend({ classId: id }), response: NOTHING } },
    async ({ teacher, params: { competitionId, classId } }) => {
      await admitTeacher(db, teacher.id, competitionId);
      await ownClass(db, teacher.id, classId);
      await removeClass(db, competitionId, classId);
      return {};
    },
  );
}
