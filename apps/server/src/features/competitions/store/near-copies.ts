import { bucketsOf, likeness, LIVE_STATES, NEAR_COPY, type Reading } from '@tutti/competition';
import type { NearCopy, Page } from '@tutti/competition/schemas';
import { sql } from 'kysely';
import { anyOf } from '../../../base/database/columns.ts';
import type { Database } from '../../../base/database/schema.ts';
import { describeEntries, SENT_IN, type StoredEntry } from './entries.ts';
import { FROM_THE_START, PAGE_ROWS, toPage } from './paging.ts';

/** Thirty copies of one piece would make 435 pairs, so an entry is tied only to its nearest few. */
const MOST_MATCHES = 5;
const MOST_COMPARED = 100;

/** For each piece, the first piece in its line of remixes. */
async function originals(db: Database, pieceIds: string[]): Promise<Map<string, string>> {
  const { rows } = await sql<{ piece: string; original: string }>`
    with recursive line (piece, original, depth) as (
      select id, id, 0 from pieces where id = ${anyOf(pieceIds)}
      union all
      select piece, remix_of, depth + 1 from line join pieces on id = original where remix_of is not null
    ) select piece, original from line order by depth`.execute(db);
  return new Map(rows.map(({ piece, original }) => [piece, original]));
}

/** Notes the lesson and the earlier entries that a new entry is a near copy of. */
export async function flagNearCopies(
  trx: Database,
  entry: StoredEntry,
  { fingerprint, lesson }: Reading,
): Promise<void> {
  const { id: entryId, competitionId } = entry;
  // A look-up for each bucket, and then for each entry found. Written as a join, it would read every entry.
  const { rows: candidates } = await sql<{ id: string; pieceId: string; fingerprint: number[] }>`
    select id, piece_id, (select fingerprint from entry_readings where entry_id = id) as fingerprint
    from (
      select entry_id, count(*) as shared
      from unnest(${bucketsOf(fingerprint)}::int[]) as bucket,
        lateral (select entry_id from entry_readings where buckets @> array[bucket] offset 0) as reading
      group by entry_id
    ) as found, lateral (select * from entries where id = entry_id limit 1) as entry
    where competition_id = ${competitionId} and slot <> ${entry.slot} and state = ${anyOf(LIVE_STATES)}
    order by shared desc, number limit ${MOST_COMPARED}`.execute(trx);
  const matches = candidates
    .map((other) => ({ ...other, share: likeness(fingerprint, other.fingerprint) }))
    .filter(({ share }) => share >= NEAR_COPY)
    .sort((a, b) => b.share - a.share)
    .slice(0, MOST_MATCHES);
  if (!lesson && matches.length === 0) return;

  const original = await originals(trx, [entry.pieceId, ...matches.map(({ pieceId }) => pieceId)]);
  const flags = [
    ...(lesson ? [{ lesson: lesson.title, share: lesson.share, remix: false }] : []),
    ...matches.map(({ id, pieceId, share }) => ({
      otherId: id,
      share,
      remix: pieceId !== entry.pieceId && original.get(pieceId) === original.get(entry.pieceId),
    })),
  ];
  const first = entry.number * (MOST_MATCHES + 1);
  await trx
    .insertInto('likenesses')
    .values(flags.map((flag, index) => ({ ...flag, competitionId, entryId, position: first + index })))
    .execute();
}

export async function listNearCopies(
  db: Database,
  competitionId: string,
  after = FROM_THE_START,
): Promise<Page<NearCopy>> {
  const sentIn = (column: string): ReturnType<typeof sql<boolean>> =>
    sql`coalesce((select state from entries where id = ${sql.ref(column)}) = ${anyOf(SENT_IN)}, true)`;
  const rows = await db
    .selectFrom('likenesses')
    .selectAll()
    .where('competitionId', '=', competitionId)
    .where('position', '>', after)
    .where(sentIn('entryId'))
    .where(sentIn('otherId'))
    .orderBy('position')
    .limit(PAGE_ROWS)
    .execute();
  const { items, next } = toPage(rows, ({ position }) => position);
  const ids = new Set(items.flatMap(({ entryId, otherId }) => [entryId, otherId ?? entryId]));
  const entries = new Map((await describeEntries(db, [...ids])).map((entry) => [entry.id, entry]));
  return {
    next,
    items: items.flatMap(({ entryId, otherId, lesson, share, remix }) => {
      const [entry, other] = [entries.get(entryId), otherId === null ? null : entries.get(otherId)];
      return entry && other !== undefined ? { entry, other, lesson, share, remix } : [];
    }),
  };
}
