import * as schemas from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import { Refusal } from '../../../base/errors/refusal.ts';
import { file, IN_LANGUAGE, NOTHING } from '../../../base/http/openapi.ts';
import type { App } from '../../../base/http/types.ts';
import type { StoredCompetition } from '../store/competition.ts';
import { resultsCsv } from '../store/results-csv.ts';
import { freshenResults, pageOfResults, publish, readProgress, unpublish } from '../store/results.ts';
import { admitOrganiser, admitTeacher } from '../store/teachers.ts';
import { inCompetition as params, type Context } from './context.ts';

const BASE = '/competitions/:competitionId';

export function resultRoutes(api: App, { db, now }: Context): void {
  /** The organiser sees all results at any time. Another teacher sees those of their own classes, once published. */
  async function admit(
    teacherId: string,
    id: string,
    whose = 'all',
  ): Promise<{ competition: StoredCompetition; classIds?: string[] }> {
    const { competition, organising, classes } = await admitTeacher(db, teacherId, id);
    if (!organising && !competition.publishedAt)
      throw new Refusal(403, 'results-unpublished', msg('The results are not published yet.'));
    await freshenResults(db, competition);
    return { competition, classIds: organising && whose === 'all' ? undefined : classes.map((each) => each.id) };
  }

  api.get(
    `${BASE}/results`,
    {
      schema: {
        params,
        querystring: schemas.paging.extend({ band: schemas.key.optional(), whose: z.enum(['mine', 'all']).optional() }),
        response: { 200: schemas.pageOf(schemas.result) },
      },
    },
    async ({ teacher, params: { competitionId }, query: { band, after, whose } }) => {
      const { competition, classIds } = await admit(teacher.id, competitionId, whose);
      return pageOfResults(db, { competitionId, band: band ?? competition.bands[0]!.id, classIds, after });
    },
  );

  api.get(
    `${BASE}/results.csv`,
    { schema: { params, querystring: IN_LANGUAGE, response: file('text/csv') } },
    async (request, reply) => {
      const { competition, classIds } = await admit(request.teacher.id, request.params.competitionId);
      // The page names the file, so that no typed text goes into a header.
      return reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', 'attachment')
        .send(await resultsCsv(db, competition, await request.translator(), classIds));
    },
  );

  api.get(
    `${BASE}/progress`,
    { schema: { params, response: { 200: schemas.progress } } },
    async ({ teacher, params: { competitionId } }) => {
      await freshenResults(db, await admitOrganiser(db, teacher.id, competitionId));
      return readProgress(db, competitionId);
    },
  );

  api.post(
    `${BASE}/publication`,
    { schema: { params, body: z.object({ anyway: z.boolean().default(false) }), response: NOTHING } },
    async ({ teacher, params: { competitionId }, body }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      await publish(db, competitionId, body.anyway, now());
      return {};
    },
  );

  api.delete(
    `${BASE}/publication`,
    { schema: { params, response: NOTHING } },
    async ({ teacher, params: { competitionId } }) => {
      await admitOrganiser(db, teacher.id, competitionId);
      await unpublish(db, competitionId);
      return {};
    },
  );
}
