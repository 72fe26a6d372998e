import { phaseAt, type Phase } from '@tutti/competition';
import type { Competition } from '@tutti/competition/schemas';
import { msg, type MessageValue } from '@tutti/words';
import type { Selectable } from 'kysely';
import type { Database, Tables } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';

export type StoredCompetition = Selectable<Tables['competitions']>;

export const NO_COMPETITION = msg('There is no such competition. It may have been deleted.');

export async function readCompetition(db: Database, id: string): Promise<StoredCompetition> {
  const found = await db.selectFrom('competitions').selectAll().where('id', '=', id).executeTakeFirst();
  if (!found) throw new Refusal(404, 'no-such-competition', NO_COMPETITION);
  return found;
}

/** Every change within a competition takes its turn here, on any server, and sees the competition as it then is. */
export function changing<Result>(
  db: Database,
  id: string,
  change: (trx: Database, competition: StoredCompetition) => Promise<Result>,
): Promise<Result> {
  return db.transaction().execute(async (trx) => {
    const held = await trx
      .selectFrom('competitions')
      .selectAll()
      .where('id', '=', id)
      .forNoKeyUpdate()
      .executeTakeFirst();
    if (!held) throw new Refusal(404, 'no-such-competition', NO_COMPETITION);
    return change(trx, held);
  });
}

/** To be called when entries, judges or settings change. */
export async function outdate(trx: Database, id: string): Promise<void> {
  await trx.updateTable('competitions').set({ queuesStale: true, resultsStale: true }).where('id', '=', id).execute();
}

export const phaseOf = ({ opensAt, deadline, publishedAt }: StoredCompetition, now: number): Phase =>
  phaseAt(now, { opensAt: opensAt.getTime(), deadline: deadline.getTime(), published: publishedAt !== null });

export function requireOpen(competition: StoredCompetition, now: number): void {
  const when = (time: Date): MessageValue => ({ time: time.getTime(), timeZone: competition.timeZone });
  const phase = phaseOf(competition, now);
  if (phase === 'upcoming')
    throw new Refusal(
      409,
      'competition-not-open',
      msg('This competition opens on {opensAt}.', { opensAt: when(competition.opensAt) }),
    );
  if (phase !== 'open')
    throw new Refusal(
      409,
      'deadline-passed',
      msg('The deadline has passed. It was {deadline}.', { deadline: when(competition.deadline) }),
    );
}

export function requireUnpublished({ publishedAt }: StoredCompetition): void {
  if (publishedAt)
    throw new Refusal(409, 'results-published', msg('The results are published, so this can no longer be changed.'));
}

export function describe(competition: StoredCompetition, now: number): Competition {
  const { id, title, theme, timeZone, rules, bands, rubric, judgesPerEntry, classId } = competition;
  return {
    id,
    title,
    theme,
    timeZone,
    rules,
    bands,
    rubric,
    judgesPerEntry,
    classId,
    opensAt: competition.opensAt.toISOString(),
    deadline: competition.deadline.toISOString(),
    phase: phaseOf(competition, now),
    now: new Date(now).toISOString(),
  };
}

/** A judge gets none of their own pupils, so the queues follow who teaches a class. */
export async function outdateForClass(db: Database, classId: string): Promise<void> {
  const joined = db.selectFrom('competitionClasses').select('competitionId').where('classId', '=', classId);
  await db
    .updateTable('competitions')
    .set({ queuesStale: true, resultsStale: true })
    .where('id', 'in', joined)
    .where('publishedAt', 'is', null)
    .execute();
}
