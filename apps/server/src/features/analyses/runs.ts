import type { PartId } from '@tutti/protocol';
import type { Analysis } from '@tutti/sessions';
import { fromUtf8, rowCount, toUtf8 } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';

const RUNS_KEPT = 200;

export interface RunSummary {
  id: string;
  /** An ISO date. */
  at: string;
  verdict: string;
}

export interface NewRun {
  id: string;
  partId: PartId;
  ranAt: Date;
  source: string;
  key: string;
  analysis: Analysis;
}

const readAnalysis = (result: Uint8Array): Analysis => JSON.parse(fromUtf8(result)) as Analysis;

export async function findAnalysis(db: Database, partId: PartId, key: string): Promise<Analysis | undefined> {
  const found = await db
    .selectFrom('analyses')
    .select('result')
    .where('partId', '=', partId)
    .where('key', '=', key)
    .executeTakeFirst();
  return found && readAnalysis(found.result);
}

/** It is safe to do twice, and does nothing for an erased part. It also lets go of the part's oldest runs, and of the analyses that no run has any more. */
export async function saveRun(trx: Database, { id, partId, ranAt, source, key, analysis }: NewRun): Promise<void> {
  const ofPart = trx.selectFrom('runs').where('partId', '=', partId);
  const part = await trx
    .selectFrom('parts')
    .select(ofPart.select(rowCount.as('count')).as('runs'))
    .where('id', '=', partId)
    .forNoKeyUpdate()
    .executeTakeFirst();
  if (!part) return;
  await trx
    .with('analysed', (query) =>
      query
        .insertInto('analyses')
        .values({ partId, key, result: toUtf8(JSON.stringify(analysis)) })
        .onConflict((conflict) => conflict.doNothing()),
    )
    .insertInto('runs')
    .values({ id, partId, ranAt, source: toUtf8(source), verdict: analysis.verdict, analysisKey: key })
    .onConflict((conflict) => conflict.doNothing())
    .execute();

  if ((part.runs ?? 0) < RUNS_KEPT) return;
  await trx
    .deleteFrom('runs')
    .where('id', 'in', ofPart.select('id').orderBy('position', 'desc').offset(RUNS_KEPT))
    .execute();
  await trx
    .deleteFrom('analyses')
    .where('partId', '=', partId)
    .where('key', 'not in', ofPart.select('analysisKey'))
    .execute();
}

/** The newest first. */
export async function listRuns(db: Database, partId: PartId): Promise<RunSummary[]> {
  const runs = await db
    .selectFrom('runs')
    .select(['id', 'ranAt', 'verdict'])
    .where('partId', '=', partId)
    .orderBy('position', 'desc')
    .execute();
  return runs.map(({ ranAt, ...run }) => ({ ...run, at: ranAt.toISOString() }));
}

export async function readRun(
  db: Database,
  partId: PartId,
  id: string,
): Promise<{ source: string; analysis: Analysis } | undefined> {
  const run = await db
    .selectFrom('runs')
    .select(['source', 'analysisKey'])
    .where('partId', '=', partId)
    .where('id', '=', id)
    .executeTakeFirst();
  const analysis = run && (await findAnalysis(db, partId, run.analysisKey));
  return run && analysis && { source: fromUtf8(run.source), analysis };
}

export async function exportRuns(db: Database, partId: PartId): Promise<object[]> {
  const runs = await db
    .selectFrom('runs')
    .select(['ranAt', 'verdict', 'source'])
    .where('partId', '=', partId)
    .orderBy('position', 'desc')
    .execute();
  return runs.map(({ ranAt, verdict, source }) => ({ at: ranAt, verdict, text: fromUtf8(source) }));
}
