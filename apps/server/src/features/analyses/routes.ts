import * as schemas from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import type { App } from '../../base/http/types.ts';
import { admitToPart } from '../rooms/index.ts';
import { listRuns, readRun } from './runs.ts';

const config = { access: 'member' } as const;
const params = z.object({ partId: schemas.id });
const querystring = z.object({ role: schemas.role.default('teacher') });
const summary = z.object({ id: schemas.id, at: z.string(), verdict: z.string() });
/** The analysis is what `tutti check --json` prints. */
const detail = z.object({ source: z.string(), analysis: z.looseObject({ verdict: z.string() }) });

/** A part's runs and their analyses, for its author and the teacher. */
export function runRoutes(api: App, db: Database): void {
  async function requireAuthor(...request: Parameters<typeof admitToPart>): Promise<void> {
    const { person, authorId } = await admitToPart(...request);
    if (person.role !== 'teacher' && person.id !== authorId)
      throw new Refusal(403, 'author-only', msg("Only a part's author and the teacher can see its runs."));
  }

  api.get(
    '/parts/:partId/runs',
    { config, schema: { params, querystring, response: { 200: z.array(summary) } } },
    async ({ cookies, query, params }) => {
      await requireAuthor(db, cookies, query.role, params.partId);
      return listRuns(db, params.partId);
    },
  );

  api.get(
    '/parts/:partId/runs/:runId',
    { config, schema: { params: params.extend({ runId: schemas.id }), querystring, response: { 200: detail } } },
    async ({ cookies, query, params }) => {
      await requireAuthor(db, cookies, query.role, params.partId);
      const run = await readRun(db, params.partId, params.runId);
      if (!run) throw new Refusal(404, 'no-such-run', msg('That run is no longer kept.'));
      return { source: run.source, analysis: { ...run.analysis } };
    },
  );
}
