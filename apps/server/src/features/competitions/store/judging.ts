import { isComplete } from '@tutti/competition';
import type { EntryToJudge, Queue, Sheet, SheetChange } from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { sql, type Selectable } from 'kysely';
import { rowCount } from '../../../base/database/columns.ts';
import type { Database, Tables } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { hashToken } from '../../../base/helpers/tokens.ts';
import { changing, describe, outdate, phaseOf, requireUnpublished, type StoredCompetition } from './competition.ts';
import { readEntry, type StoredEntry } from './entries.ts';
import { readNameless } from './nameless.ts';
import { FROM_THE_START, PAGE_ROWS, toPage } from './paging.ts';
import { dealQueues, freshenQueues } from './queues.ts';

/** A judge who has come in by link, at a moment of the server's clock. */
export interface Sitting {
  judgeId: string;
  name: string;
  competition: StoredCompetition;
  now: number;
}

type StoredSheet = Selectable<Tables['scoreSheets']>;

export async function admitJudge(db: Database, token: string, now: number): Promise<Sitting> {
  const found = await db
    .selectFrom('judges')
    .innerJoin('competitions', 'competitions.id', 'competitionId')
    .selectAll('competitions')
    .select(['judges.id as judgeId', 'name'])
    .where('tokenHash', '=', hashToken(token))
    .executeTakeFirst();
  if (!found)
    throw new Refusal(
      404,
      'link-dead',
      msg('This link does not work. Ask the organiser for a new one: your scores are safe.'),
    );
  const { judgeId, name, ...competition } = found;
  return { judgeId, name, competition, now };
}

/** Until the deadline, entries can still be replaced. */
const hasBegun = (competition: StoredCompetition, now: number): boolean =>
  ['judging', 'published'].includes(phaseOf(competition, now));

async function firstUnfinished(db: Database, judgeId: string, after = FROM_THE_START): Promise<string | null> {
  const found = await db
    .selectFrom('scoreSheets')
    .select('entryId')
    .where('judgeId', '=', judgeId)
    .where(sql<boolean>`state in ('waiting', 'begun') and counts`)
    .where('position', '>', after)
    .orderBy('position')
    .limit(1)
    .executeTakeFirst();
  return found?.entryId ?? null;
}

export async function readQueue(db: Database, sitting: Sitting, after = FROM_THE_START): Promise<Queue> {
  const { judgeId, competition, now } = sitting;
  const heading = { judge: sitting.name, competition: describe(competition, now) };
  if (!hasBegun(competition, now))
    return { ...heading, queued: 0, done: 0, nextUp: null, page: { items: [], next: null } };
  await freshenQueues(db, competition);
  const sheets = db.selectFrom('scoreSheets').where('judgeId', '=', judgeId).where('counts', '=', true);
  const counts = await sheets
    .select([rowCount.as('queued'), sql<number>`(count(*) filter (where state = 'done'))::int`.as('done')])
    .executeTakeFirstOrThrow();
  const rows = await db
    .selectFrom(
      sheets
        .select(['entryId', 'position', 'state'])
        .where('position', '>', after)
        .orderBy('position')
        .limit(PAGE_ROWS)
        .as('sheet'),
    )
    .innerJoinLateral(
      (eb) =>
        eb
          .selectFrom('entries')
          .select(['id', 'number', 'namelessTitle as title', 'band'])
          .whereRef('id', '=', 'sheet.entryId')
          .limit(1)
          .as('entry'),
      (join) => join.onTrue(),
    )
    .select(['id', 'number', 'title', 'band', 'position', 'sheet.state'])
    .orderBy('position')
    .$narrowType<{ state: 'waiting' | 'begun' | 'done' }>()
    .execute();
  return {
    ...heading,
    ...counts,
    nextUp: await firstUnfinished(db, judgeId),
    page: toPage(rows, ({ position }) => position),
  };
}

async function sheetFor(db: Database, { judgeId, competition, now }: Sitting, entryId: string): Promise<StoredSheet> {
  if (!hasBegun(competition, now))
    throw new Refusal(409, 'judging-not-started', msg('Judging starts after the deadline.'));
  const sheet = await db
    .selectFrom('scoreSheets')
    .selectAll()
    .where('judgeId', '=', judgeId)
    .where('entryId', '=', entryId)
    .executeTakeFirst();
  if (!sheet?.counts)
    throw new Refusal(404, 'not-in-queue', msg('This entry is not in your queue. It may have gone to another judge.'));
  return sheet;
}

/** An entry of the judge's own queue. */
export async function admitToEntry(
  db: Database,
  sitting: Sitting,
  entryId: string,
): Promise<StoredEntry & { sheet: StoredSheet }> {
  await freshenQueues(db, sitting.competition);
  const sheet = await sheetFor(db, sitting, entryId);
  return { ...(await readEntry(db, entryId)), sheet };
}

export async function readEntryToJudge(db: Database, sitting: Sitting, entryId: string): Promise<EntryToJudge> {
  const { number, band, sheet } = await admitToEntry(db, sitting, entryId);
  const nextUp =
    (await firstUnfinished(db, sitting.judgeId, sheet.position)) ?? (await firstUnfinished(db, sitting.judgeId));
  return {
    number,
    band,
    sheet,
    competition: describe(sitting.competition, sitting.now),
    nameless: (await readNameless(db, entryId)).nameless,
    nextUp: nextUp === entryId ? null : nextUp,
  };
}

function changingSheet<Result>(
  db: Database,
  sitting: Sitting,
  entryId: string,
  change: (trx: Database, sheet: StoredSheet, competition: StoredCompetition) => Promise<Result>,
): Promise<Result> {
  return changing(db, sitting.competition.id, async (trx, competition) => {
    await dealQueues(trx, competition);
    const sheet = await sheetFor(trx, { ...sitting, competition }, entryId);
    requireUnpublished(competition);
    return change(trx, sheet, competition);
  });
}

export const saveSheet = (db: Database, sitting: Sitting, entryId: string, change: SheetChange): Promise<Sheet> =>
  changingSheet(db, sitting, entryId, async (trx, sheet, { id, rubric }) => {
    const { feedback = sheet.feedback, revision = sheet.revision } = change;
    if (Object.keys(change.scores ?? {}).some((scored) => !rubric.some((criterion) => criterion.id === scored)))
      throw new Refusal(409, 'rubric-changed', msg('The organiser has changed the rubric. Load this page again.'));
    if (revision < sheet.revision) return sheet;
    const scores = { ...sheet.scores, ...change.scores };
    await trx
      .updateTable('scoreSheets')
      .set({ scores: JSON.stringify(scores), feedback, revision, state: isComplete(rubric, scores) ? 'done' : 'begun' })
      .where('judgeId', '=', sitting.judgeId)
      .where('entryId', '=', entryId)
      .execute();
    if (change.scores)
      await trx
        .updateTable('competitions')
        .set({ resultsStale: true })
        .where('id', '=', id)
        .where('resultsStale', '=', false)
        .execute();
    return { scores, feedback, revision };
  });

/** For a judge who recognises a piece. It goes to another judge, and never comes back. */
export const stepAside = (db: Database, sitting: Sitting, entryId: string): Promise<void> =>
  changingSheet(db, sitting, entryId, async (trx) => {
    await trx
      .updateTable('scoreSheets')
      .set({ state: 'aside', counts: false })
      .where('judgeId', '=', sitting.judgeId)
      .where('entryId', '=', entryId)
      .execute();
    await outdate(trx, sitting.competition.id);
  });
