import type { Entry, EntryFilter, EntryState, Page } from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { sql, type Selectable } from 'kysely';
import { anyOf } from '../../../base/database/columns.ts';
import type { Database, Tables } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { PAGE_ROWS, toPage } from './paging.ts';

export type StoredEntry = Selectable<Tables['entries']>;

/** The states that an organiser sees of other teachers' entries: what a teacher has not approved stays in the class. */
export const SENT_IN: EntryState[] = ['approved', 'disqualified'];

export const NO_ENTRY = msg('There is no such entry.');

export async function readEntry(db: Database, id: string): Promise<StoredEntry> {
  const found = await db.selectFrom('entries').selectAll().where('id', '=', id).executeTakeFirst();
  if (!found) throw new Refusal(404, 'no-such-entry', NO_ENTRY);
  return found;
}

/** All that any of these pupils have a share in, the newest first. */
export function entriesBy(db: Database, pupilIds: string[]): Promise<(StoredEntry & { pupilId: string | null })[]> {
  return db
    .selectFrom('versionAuthors')
    .innerJoin('entries', 'entries.versionId', 'versionAuthors.versionId')
    .selectAll('entries')
    .select('pupilId')
    .where('pupilId', '=', anyOf(pupilIds))
    .orderBy('number', 'desc')
    .execute();
}

/** Entries with their pupils, class and school, in the order asked for. Any that has been erased is left out. */
export async function describeEntries(db: Database, ids: string[]): Promise<Entry[]> {
  // Subqueries by key, which cost the same whatever the planner believes: the embedded database keeps no statistics.
  const rows = await db
    .selectFrom(sql<{ id: string }>`unnest(${ids}::text[])`.as<'wanted'>(sql`wanted(id)`))
    .innerJoinLateral(
      (eb) => eb.selectFrom('entries').selectAll().whereRef('entries.id', '=', 'wanted.id').limit(1).as('e'),
      (join) => join.onTrue(),
    )
    .selectAll('e')
    .select([
      sql<string>`(select name from classes where id = e.class_id)`.as('className'),
      sql<string>`(select school from competition_classes
        where competition_id = e.competition_id and class_id = e.class_id)`.as('school'),
      sql<string[]>`array(select (select name from pupils where id = pupil_id) from version_authors
        where version_id = e.version_id order by position)`.as('pupils'),
    ])
    .execute();
  const byId = new Map(rows.map((row) => [row.id, row]));
  return ids.flatMap((id) => {
    const row = byId.get(id);
    if (!row) return [];
    const { classId, slot, versionId, namelessTitle, requestKey, cutAt, submittedAt, ...entry } = row;
    return { ...entry, submittedAt: submittedAt.toISOString(), faded: cutAt !== null };
  });
}

export async function describeEntry(db: Database, id: string): Promise<Entry> {
  const [entry] = await describeEntries(db, [id]);
  if (!entry) throw new Refusal(404, 'no-such-entry', NO_ENTRY);
  return entry;
}

/** A page of the entries of some classes, or without `classIds` of all that were sent in. The newest first. */
export async function listEntries(
  db: Database,
  competitionId: string,
  { after, state, search }: EntryFilter,
  classIds?: string[],
): Promise<Page<Entry>> {
  let query = db.selectFrom('entries').select(['id', 'number']).where('competitionId', '=', competitionId);
  query = classIds ? query.where('classId', '=', anyOf(classIds)) : query.where('state', 'in', SENT_IN);
  if (state) query = query.where('state', '=', state);
  if (after !== undefined) query = query.where('number', '<', after);
  if (search) {
    query = query.where(
      sql<boolean>`(number::text = ${search} or strpos(lower(concat_ws(' ', title,
        (select school from competition_classes c where c.competition_id = entries.competition_id and c.class_id = entries.class_id),
        (select string_agg(name, ' ') from version_authors join pupils on id = pupil_id where version_id = entries.version_id)
      )), lower(${search})) > 0)`,
    );
  }
  const { items, next } = toPage(await query.orderBy('number', 'desc').limit(PAGE_ROWS).execute(), (row) => row.number);
  const ids = items.map(({ id }) => id);
  return { items: await describeEntries(db, ids), next };
}
