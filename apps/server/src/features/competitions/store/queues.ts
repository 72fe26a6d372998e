import { balanceQueues, queuePosition } from '@tutti/competition';
import { sql } from 'kysely';
import { anyOf, ROWS_AT_ONCE } from '../../../base/database/columns.ts';
import type { Database } from '../../../base/database/schema.ts';
import { teachersOfClass } from '../../classes/index.ts';
import { changing, type StoredCompetition } from './competition.ts';

interface Assignment {
  judgeId: string;
  entryId: string;
}

const isOneOf = (assignments: Assignment[]): ReturnType<typeof sql<boolean>> =>
  sql`(judge_id, entry_id) in (select * from unnest(${assignments.map(({ judgeId }) => judgeId)}::text[], ${assignments.map(({ entryId }) => entryId)}::text[]))`;

/** Brings every judge's queue up to date. The caller holds the competition. */
export async function dealQueues(trx: Database, { id, judgesPerEntry, queuesStale }: StoredCompetition): Promise<void> {
  if (!queuesStale) return;
  const judges = await trx
    .selectFrom('judges')
    .leftJoin('teachers', 'teachers.email', 'judges.email')
    .select(['judges.id', 'teacherIds', 'tokenHash', 'teachers.id as account'])
    .where('competitionId', '=', id)
    .orderBy('judges.createdAt')
    .execute();
  const entries = await trx
    .selectFrom('entries')
    .innerJoin('classes', 'classes.id', 'classId')
    .select(['entries.id', teachersOfClass.as('teachers')])
    .where('competitionId', '=', id)
    .where('state', '=', 'approved')
    .orderBy('number')
    .execute();
  const sheets = await trx
    .selectFrom('scoreSheets')
    .select(['judgeId', 'entryId', 'state', 'counts'])
    .where('judgeId', '=', anyOf(judges.map((judge) => judge.id)))
    .execute();

  const queued = new Map(
    entries.map(({ id: entryId, teachers }) => {
      const own = judges.filter(({ teacherIds, account }) =>
        teachers.some((teacher) => teacher === account || teacherIds.includes(teacher)),
      );
      const barred = new Set(own.map((judge) => judge.id));
      return [entryId, { id: entryId, barred, begun: [] as string[], waiting: [] as string[] }];
    }),
  );
  const flipped: Assignment[] = [];
  for (const sheet of sheets) {
    const entry = queued.get(sheet.entryId);
    if (sheet.state === 'aside') entry?.barred.add(sheet.judgeId);
    const counts = entry !== undefined && !entry.barred.has(sheet.judgeId);
    if (sheet.state === 'waiting') entry?.waiting.push(sheet.judgeId);
    else if (counts) entry.begun.push(sheet.judgeId);
    if (sheet.state !== 'waiting' && counts !== sheet.counts) flipped.push(sheet);
  }
  const serving = judges.filter(({ tokenHash }) => tokenHash !== null).map((judge) => judge.id);
  const dealt = balanceQueues([...queued.values()], serving, judgesPerEntry);

  const dropped = sheets.filter(
    ({ state, entryId, judgeId }) => state === 'waiting' && !dealt.get(entryId)?.includes(judgeId),
  );
  const added = [...dealt].flatMap(([entryId, judgeIds]) =>
    judgeIds
      .filter((judgeId) => !queued.get(entryId)?.waiting.includes(judgeId))
      .map((judgeId) => ({ judgeId, entryId, position: queuePosition(judgeId, entryId) })),
  );
  if (dropped.length > 0) await trx.deleteFrom('scoreSheets').where(isOneOf(dropped)).execute();
  if (flipped.length > 0)
    await trx
      .updateTable('scoreSheets')
      .set({ counts: sql`not counts` })
      .where(isOneOf(flipped))
      .execute();
  for (let from = 0; from < added.length; from += ROWS_AT_ONCE)
    await trx
      .insertInto('scoreSheets')
      .values(added.slice(from, from + ROWS_AT_ONCE))
      .execute();
  await trx.updateTable('competitions').set({ queuesStale: false }).where('id', '=', id).execute();
}

export async function freshenQueues(db: Database, competition: StoredCompetition): Promise<void> {
  if (competition.queuesStale) await changing(db, competition.id, dealQueues);
}
