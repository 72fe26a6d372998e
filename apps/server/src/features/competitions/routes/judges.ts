import * as schemas from '@tutti/competition/schemas';
import { id } from '@tutti/protocol/schemas';
import { z } from 'zod';
import { NOTHING } from '../../../base/http/openapi.ts';
import type { App } from '../../../base/http/types.ts';
import { addJudge, changeJudge, describePanel, removeJudge, renewLink } from '../store/judges.ts';
import { admitOrganiser } from '../store/teachers.ts';
import { inCompetition, type Context } from './context.ts';

const JUDGES = '/competitions/:competitionId/judges';
const params = inCompetition.extend({ judgeId: id });
const link = { 200: z.object({ id, token: z.string() }) };

/** The organiser's side of the judges. */
export function judgeRoutes(api: App, { db }: Context): void {
  api.get(
    JUDGES,
    { schema: { params: inCompetition, response: { 200: schemas.panel } } },
    async ({ teacher, params }) => describePanel(db, await admitOrganiser(db, teacher.id, params.competitionId)),
  );

  api.post(
    JUDGES,
    { schema: { params: inCompetition, body: schemas.judgeToSave, response: link } },
    async ({ teacher, params: { competitionId }, body }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      return addJudge(db, competitionId, body);
    },
  );

  api.post(
    `${JUDGES}/:judgeId`,
    { schema: { params, body: schemas.judgeToSave, response: NOTHING } },
    async ({ teacher, params: { competitionId, judgeId }, body }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      await changeJudge(db, competitionId, judgeId, body);
      return {};
    },
  );

  api.post(
    `${JUDGES}/:judgeId/link`,
    { schema: { params, response: link } },
    async ({ teacher, params: { competitionId, judgeId } }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      return renewLink(db, competitionId, judgeId);
    },
  );

  api.delete(
    `${JUDGES}/:judgeId`,
    {
      schema: {
        params,
        querystring: z.object({ scores: z.enum(['keep', 'discard']).default('keep') }),
        response: NOTHING,
      },
    },
    async ({ teacher, params: { competitionId, judgeId }, query }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      await removeJudge(db, competitionId, judgeId, query.scores === 'keep');
      return {};
    },
  );
}
