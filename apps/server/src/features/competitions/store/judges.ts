import { LIMITS } from '@tutti/competition';
import type { JudgeToSave, Panel } from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { sql } from 'kysely';
import { rowCount } from '../../../base/database/columns.ts';
import type { Database } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { hashToken, newId, newToken } from '../../../base/helpers/tokens.ts';
import { sameName, teachersOfClass } from '../../classes/index.ts';
import { changing, outdate, requireUnpublished, type StoredCompetition } from './competition.ts';
import { freshenQueues } from './queues.ts';

export async function describePanel(db: Database, competition: StoredCompetition): Promise<Panel> {
  await freshenQueues(db, competition);
  const sheets = sql`from score_sheets where judge_id = judges.id and counts`;
  const judges = await db
    .selectFrom('judges')
    .select(['id', 'name', 'email', 'teacherIds', sql<boolean>`token_hash is null`.as('removed')])
    .select(sql<number>`(select ${rowCount} ${sheets})`.as('queued'))
    .select(sql<number>`(select ${rowCount} ${sheets} and state = 'done')`.as('done'))
    .where('competitionId', '=', competition.id)
    .orderBy('createdAt')
    .execute();
  const teachers = await db
    .selectFrom('competitionClasses')
    .innerJoin('classes', 'classes.id', 'classId')
    .innerJoin('teachers', (join) => join.on(sql<boolean>`teachers.id = any(${teachersOfClass})`))
    .select(['teachers.id', 'teachers.name', sql<string>`max(school)`.as('school')])
    .where('competitionId', '=', competition.id)
    .groupBy('teachers.id')
    .orderBy('teachers.name')
    .execute();
  const { shortOfJudges } = await db
    .selectFrom('entries')
    .select(rowCount.as('shortOfJudges'))
    .where('competitionId', '=', competition.id)
    .where('state', '=', 'approved')
    .where(
      sql`(select ${rowCount} from score_sheets where entry_id = entries.id and counts)`,
      '<',
      competition.judgesPerEntry,
    )
    .executeTakeFirstOrThrow();
  return { judges, teachers, shortOfJudges };
}

/** `change` is given the other judges. */
function changingPanel(
  db: Database,
  competitionId: string,
  judgeId: string | undefined,
  change: (trx: Database, others: { name: string }[]) => Promise<unknown>,
): Promise<void> {
  return changing(db, competitionId, async (trx, competition) => {
    const judges = await trx
      .selectFrom('judges')
      .select(['id', 'name'])
      .where('competitionId', '=', competitionId)
      .execute();
    if (judgeId !== undefined && !judges.some(({ id }) => id === judgeId))
      throw new Refusal(404, 'no-such-judge', msg('There is no such judge.'));
    requireUnpublished(competition);
    await change(
      trx,
      judges.filter(({ id }) => id !== judgeId),
    );
    await outdate(trx, competitionId);
  });
}

function requireNewName(others: { name: string }[], name: string): void {
  if (others.some((other) => sameName(other.name, name)))
    throw new Refusal(409, 'name-taken', msg('There is a judge called {name} already.', { name }));
}

/** The only time that a judge's token is seen: the server keeps its hash. */
export async function addJudge(
  db: Database,
  competitionId: string,
  judge: JudgeToSave,
): Promise<{ id: string; token: string }> {
  const [id, token] = [newId(), newToken()];
  await changingPanel(db, competitionId, undefined, (trx, others) => {
    if (others.length >= LIMITS.judges)
      throw new Refusal(
        409,
        'too-many-judges',
        msg('A competition can have {judges, plural, one {# judge} other {# judges}}.', { judges: LIMITS.judges }),
      );
    requireNewName(others, judge.name);
    return trx
      .insertInto('judges')
      .values({ ...judge, id, competitionId, tokenHash: hashToken(token) })
      .execute();
  });
  return { id, token };
}

export const changeJudge = (db: Database, competitionId: string, id: string, judge: JudgeToSave): Promise<void> =>
  changingPanel(db, competitionId, id, (trx, others) => {
    requireNewName(others, judge.name);
    return trx.updateTable('judges').set(judge).where('id', '=', id).execute();
  });

/** The old link stops working and the scores stay. It also brings back a judge who was removed. */
export async function renewLink(
  db: Database,
  competitionId: string,
  id: string,
): Promise<{ id: string; token: string }> {
  const token = newToken();
  await changingPanel(db, competitionId, id, (trx) =>
    trx
      .updateTable('judges')
      .set({ tokenHash: hashToken(token) })
      .where('id', '=', id)
      .execute(),
  );
  return { id, token };
}

/** What the judge has not finished goes to the others. */
export const removeJudge = (db: Database, competitionId: string, id: string, keepScores: boolean): Promise<void> =>
  changingPanel(db, competitionId, id, async (trx) => {
    await trx.deleteFrom('scoreSheets').where('judgeId', '=', id).where('state', 'in', ['waiting', 'begun']).execute();
    const scored = await trx
      .selectFrom('scoreSheets')
      .select('entryId')
      .where('judgeId', '=', id)
      .where('state', '=', 'done')
      .limit(1)
      .executeTakeFirst();
    if (keepScores && scored) await trx.updateTable('judges').set({ tokenHash: null }).where('id', '=', id).execute();
    else await trx.deleteFrom('judges').where('id', '=', id).execute();
  });
