import { prizeOf, workOutResults, type JudgedEntry } from '@tutti/competition';
import type { Outcome, Page, Progress, Result } from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { sql } from 'kysely';
import { anyOf, rowCount } from '../../../base/database/columns.ts';
import type { Database } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { changing, phaseOf, type StoredCompetition } from './competition.ts';
import { describeEntries } from './entries.ts';
import { FROM_THE_START, PAGE_ROWS, toPage } from './paging.ts';
import { dealQueues } from './queues.ts';

async function storeStandings(trx: Database, competition: StoredCompetition): Promise<void> {
  const { id: competitionId, rubric } = competition;
  await dealQueues(trx, competition);
  const entries = await trx
    .selectFrom('entries')
    .select(['id', 'band'])
    .select(
      sql<
        JudgedEntry['sheets']
      >`(select coalesce(jsonb_agg(jsonb_build_object('judge', judge_id, 'scores', scores)), '[]')
        from score_sheets where entry_id = entries.id and counts and state = 'done')`.as('sheets'),
    )
    .where('competitionId', '=', competitionId)
    .where('state', '=', 'approved')
    .orderBy('number')
    .execute();
  const { standings, leniency } = workOutResults(rubric, entries);
  await trx.deleteFrom('standings').where('competitionId', '=', competitionId).execute();
  const rows = JSON.stringify(standings.map((standing, position) => ({ ...standing, position })));
  await sql`insert into standings (competition_id, entry_id, band, position, place, tied, mark, raw_mark, means, judges)
    select ${competitionId}, * from json_to_recordset(${rows}::text::json) as standing (
      id text, band text, position int, place int, tied boolean, mark float8, "rawMark" float8, means jsonb, judges int
    )`.execute(trx);
  await trx
    .updateTable('judges')
    .set({ leniency: sql`(${JSON.stringify(Object.fromEntries(leniency))}::jsonb ->> id)::float8` })
    .where('competitionId', '=', competitionId)
    .execute();
  await trx.updateTable('competitions').set({ resultsStale: false }).where('id', '=', competitionId).execute();
}

/** Published standings are never worked out again, so a place that was announced stays. */
const isOutdated = ({ resultsStale, publishedAt }: StoredCompetition): boolean => resultsStale && !publishedAt;

export async function freshenResults(db: Database, competition: StoredCompetition): Promise<void> {
  if (!isOutdated(competition)) return;
  await changing(db, competition.id, async (trx, held) => {
    if (isOutdated(held)) await storeStandings(trx, held);
  });
}

export async function readProgress(db: Database, competitionId: string): Promise<Progress> {
  const judges = await db
    .selectFrom('judges')
    .select(['name', 'leniency'])
    .select(
      sql<number>`(select ${rowCount} from score_sheets where judge_id = judges.id and state in ('waiting', 'begun') and counts)`.as(
        'left',
      ),
    )
    .where('competitionId', '=', competitionId)
    .orderBy('createdAt')
    .execute();
  const counts = await db
    .selectFrom('standings')
    .select([rowCount.as('entries'), sql<number>`(count(*) - count(place))::int`.as('unscored')])
    .select(
      sql<number>`(select ${rowCount} from entries where competition_id = ${competitionId} and state = 'waiting')`.as(
        'unapproved',
      ),
    )
    .where('competitionId', '=', competitionId)
    .executeTakeFirstOrThrow();
  return { ...counts, judges, unfinishedSheets: judges.reduce((sum, { left }) => sum + left, 0) };
}

/** Without `anyway`, it refuses while any judging or approving is left to do. */
export const publish = (db: Database, id: string, anyway: boolean, now: number): Promise<void> =>
  changing(db, id, async (trx, competition) => {
    const phase = phaseOf(competition, now);
    if (phase === 'published') return;
    if (phase !== 'judging')
      throw new Refusal(409, 'deadline-not-passed', msg('Results can be published only after the deadline.'));
    await storeStandings(trx, competition);
    const { unscored, unfinishedSheets, unapproved } = await readProgress(trx, id);
    if (unscored + unfinishedSheets + unapproved > 0 && !anyway) {
      throw new Refusal(
        409,
        'judging-unfinished',
        msg(
          'The judging is not finished. Entries without a score: {unscored, number}. Score sheets left: {unfinishedSheets, number}. Entries waiting for a teacher: {unapproved, number}.',
          { unscored, unfinishedSheets, unapproved },
        ),
      );
    }
    await trx
      .updateTable('competitions')
      .set({ publishedAt: new Date(now) })
      .where('id', '=', id)
      .execute();
  });

export async function unpublish(db: Database, id: string): Promise<void> {
  await db.updateTable('competitions').set({ publishedAt: null, resultsStale: true }).where('id', '=', id).execute();
}

export interface ResultFilter {
  competitionId: string;
  band: string;
  /** Without them, every class. */
  classIds?: string[];
  after?: number;
}

export async function listResults(
  db: Database,
  { competitionId, band, classIds, after = FROM_THE_START }: ResultFilter,
  limit = PAGE_ROWS,
): Promise<(Result & { position: number })[]> {
  let query = db
    .selectFrom('standings')
    .selectAll()
    .where('competitionId', '=', competitionId)
    .where('band', '=', band);
  if (classIds)
    query = query.where(
      'entryId',
      'in',
      db
        .selectFrom('entries')
        .select('id')
        .where('competitionId', '=', competitionId)
        .where('classId', '=', anyOf(classIds)),
    );
  const rows = await query.where('position', '>', after).orderBy('position').limit(limit).execute();
  const ids = rows.map(({ entryId }) => entryId);
  const entries = new Map((await describeEntries(db, ids)).map((entry) => [entry.id, entry]));
  return rows.flatMap((row) => (entries.has(row.entryId) ? { ...row, entry: entries.get(row.entryId)! } : []));
}

export const pageOfResults = async (db: Database, filter: ResultFilter): Promise<Page<Result>> =>
  toPage(await listResults(db, filter), ({ position }) => position);

/** Null until the results are published, and for an entry that was not in them. */
export async function outcomeOf(
  db: Database,
  { publishedAt, rubric }: StoredCompetition,
  entryId: string,
): Promise<Outcome | null> {
  const standing =
    publishedAt && (await db.selectFrom('standings').selectAll().where('entryId', '=', entryId).executeTakeFirst());
  if (!standing) return null;
  const sheets = await db
    .selectFrom('scoreSheets')
    .select('feedback')
    .where('entryId', '=', entryId)
    .where('counts', '=', true)
    .where('state', '=', 'done')
    .orderBy('position')
    .execute();
  return {
    ...prizeOf(standing),
    scores: standing.means.map((mean, index) => ({ criterion: rubric[index]!.name, mean })),
    feedback: sheets.map(({ feedback }) => feedback.trim()).filter(Boolean),
  };
}
