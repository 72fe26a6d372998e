import { DEADLINE_LASTS_MS, instantsOf, knownZone, LIVE_STATES, tightened, wallTime } from '@tutti/competition';
import type { Settings } from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { sql, type Insertable } from 'kysely';
import { anyOf } from '../../../base/database/columns.ts';
import type { Database, Tables } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { newId } from '../../../base/helpers/tokens.ts';
import { changing, outdate, requireOpen, requireUnpublished, type StoredCompetition } from './competition.ts';

type Columns = Omit<Insertable<Tables['competitions']>, 'id' | 'organiserId'>;

/** Where the clocks go back and show a time twice, pupils get the longer reading. */
function timetableOf(
  { opens, closes, timeZone }: Settings,
  stored?: StoredCompetition,
): [opensAt: Date, deadline: Date] {
  const instant = (wall: string, choice: 0 | -1, earlier?: Date): Date => {
    if (earlier && stored?.timeZone === timeZone && wallTime(earlier.getTime(), timeZone) === wall) return earlier;
    const found = instantsOf(wall, timeZone).at(choice);
    if (found !== undefined) return new Date(found);
    const time = wall.replace('T', ' ');
    throw new Refusal(
      400,
      'no-such-time',
      instantsOf(wall, 'UTC').length > 0
        ? msg('There is no {time} in {timeZone}, where the clocks go forward then. Choose another time.', {
            time,
            timeZone,
          })
        : msg('There is no {time} on any calendar. Choose another time.', { time }),
    );
  };
  const [opensAt, deadline] = [instant(opens, 0, stored?.opensAt), instant(closes, -1, stored?.deadline)];
  if (deadline < opensAt)
    throw new Refusal(400, 'deadline-before-opening', msg('The deadline must come after the opening time.'));
  return [opensAt, deadline];
}

function columnsOf(settings: Settings, now: number, stored?: StoredCompetition): Columns {
  const { title, theme, timeZone, rules, bands, rubric, judgesPerEntry } = settings;
  const [opensAt, deadline] = timetableOf(settings, stored);
  if (deadline.getTime() < now && deadline.getTime() !== stored?.deadline.getTime())
    throw new Refusal(
      400,
      'deadline-passed',
      stored
        ? msg('That deadline has passed. Choose a later one, or use "Close entries now".')
        : msg('That deadline has passed. Choose a later one.'),
    );
  return {
    title,
    theme,
    opensAt,
    deadline,
    judgesPerEntry,
    timeZone: knownZone(timeZone) ?? timeZone,
    rules: JSON.stringify(rules),
    bands: JSON.stringify(bands),
    rubric: JSON.stringify(rubric),
  };
}

/** With `classId` it is for that class alone. */
export function createCompetition(
  db: Database,
  owners: { organiserId: string; classId: string | null },
  settings: Settings,
  now: number,
): Promise<StoredCompetition> {
  return db.transaction().execute(async (trx) => {
    const made = await trx
      .insertInto('competitions')
      .values({ id: newId(), ...owners, ...columnsOf(settings, now) })
      .returningAll()
      .executeTakeFirstOrThrow();
    const { classId } = owners;
    if (classId)
      await trx.insertInto('competitionClasses').values({ competitionId: made.id, classId, school: '' }).execute();
    return made;
  });
}

/** What pupils have entered under, and what judges have scored against, is not taken away from them. */
async function requireFair(trx: Database, stored: StoredCompetition, next: Settings): Promise<void> {
  const entered = await trx
    .selectFrom('entries')
    .select('band')
    .distinct()
    .where('competitionId', '=', stored.id)
    .where('state', 'in', LIVE_STATES)
    .execute();
  const stricter = entered.length > 0 && tightened(stored.rules, next.rules);
  if (stricter) throw new Refusal(409, 'rule-tightened', stricter);
  const lost = stored.bands.find(
    ({ id }) => entered.some(({ band }) => band === id) && !next.bands.some((band) => band.id === id),
  );
  if (lost)
    throw new Refusal(
      409,
      'band-has-entries',
      msg('The band "{name}" has entries, so it can be renamed but not removed.', { name: lost.name }),
    );

  const criteria = ({ rubric }: Pick<Settings, 'rubric'>): string =>
    rubric
      .map(({ id }) => id)
      .sort()
      .join();
  if (criteria(stored) === criteria(next)) return;
  const scored = await trx
    .selectFrom('scoreSheets')
    .innerJoin('judges', 'judges.id', 'judgeId')
    .select('entryId')
    .where('competitionId', '=', stored.id)
    .where('state', 'in', ['begun', 'done'])
    .limit(1)
    .executeTakeFirst();
  if (scored)
    throw new Refusal(
      409,
      'scoring-begun',
      msg('Judges have begun to score, so criteria can be reworded or reweighted but not added or removed.'),
    );
}

export function changeSettings(db: Database, id: string, settings: Settings, now: number): Promise<void> {
  return changing(db, id, async (trx, stored) => {
    requireUnpublished(stored);
    const columns = columnsOf(settings, now, stored);
    await requireFair(trx, stored, settings);
    await trx.updateTable('competitions').set(columns).where('id', '=', id).execute();
    await outdate(trx, id);
  });
}

/** Closing one that is closed changes nothing. */
export function closeNow(db: Database, id: string, now: number): Promise<void> {
  return changing(db, id, async (trx, stored) => {
    const deadline = new Date(now - DEADLINE_LASTS_MS);
    if (stored.deadline <= deadline) return;
    requireOpen(stored, now);
    const opensAt = stored.opensAt < deadline ? stored.opensAt : deadline;
    await trx.updateTable('competitions').set({ opensAt, deadline }).where('id', '=', id).execute();
  });
}

/** Pupils keep their pieces. Versions that stayed only because they were entered go with it, or when the bin is next emptied. */
export const deleteCompetition = (db: Database, id: string): Promise<void> =>
  changing(db, id, async (trx) => {
    const entered = await trx.deleteFrom('entries').where('competitionId', '=', id).returning('versionId').execute();
    await trx.deleteFrom('competitions').where('id', '=', id).execute();
    const freed = sql<boolean>`id = ${anyOf(entered.map(({ versionId }) => versionId))}
      and not exists (select from entries where version_id = piece_versions.id)`;
    await trx.updateTable('pieceVersions').set({ kept: false }).where(freed).execute();
    await trx
      .deleteFrom('pieceVersions')
      .where(freed)
      .where('deletedAt', 'is', null)
      .where(sql<boolean>`(select deleted from pieces where id = piece_id)`)
      .execute();
  });
