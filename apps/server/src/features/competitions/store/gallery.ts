import { LAST_PRIZE, prizeOf, titleOnShow } from '@tutti/competition';
import type { Exhibit, Gallery } from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { sql } from 'kysely';
import { Refusal } from '../../../base/errors/refusal.ts';
import type { Database } from '../../../base/database/schema.ts';
import type { StoredEntry } from './entries.ts';
import { FROM_THE_START, PAGE_ROWS, toPage } from './paging.ts';

type Shown = Exhibit & Pick<StoredEntry, 'versionId' | 'cutAt'> & { position: number };

/** Prize winners come first. The rest stand in the order of entering, which says nothing of their places. */
const position = sql<number>`least(place, ${sql.lit(LAST_PRIZE + 1)}) * 10000000 + number`;

/** The one query by which anything becomes public. */
async function onShow(
  db: Database,
  competitionId: string,
  only: { id?: string; band?: string; after?: number },
): Promise<Shown[]> {
  let query = db
    .selectFrom('entries')
    .innerJoin('standings', 'entryId', 'entries.id')
    .innerJoin('competitions', 'competitions.id', 'entries.competitionId')
    .select(['entries.id', 'namelessTitle as title', 'galleryName as displayName', 'entries.band', 'place', 'tied'])
    .select(['number', 'versionId', 'cutAt', position.as('position')])
    .where('entries.competitionId', '=', competitionId)
    .where('publishedAt', 'is not', null)
    .where('galleryName', 'is not', null)
    .where('state', '=', 'approved')
    .where(position, '>', only.after ?? FROM_THE_START)
    .$narrowType<{ displayName: string }>();
  if (only.id) query = query.where('entries.id', '=', only.id);
  if (only.band) query = query.where('entries.band', '=', only.band);
  const rows = await query.orderBy(position).limit(PAGE_ROWS).execute();
  return rows.map(({ number, ...row }) => ({ ...row, ...prizeOf(row), ...titleOnShow(row.title, number) }));
}

export async function readGallery(db: Database, id: string, only: { band?: string; after?: number }): Promise<Gallery> {
  const found = await db
    .selectFrom('competitions')
    .select(['title', 'theme', 'bands'])
    .where('id', '=', id)
    .where('publishedAt', 'is not', null)
    .executeTakeFirst();
  if (!found)
    throw new Refusal(404, 'no-gallery', msg('There is no gallery here. It opens when the results are published.'));
  return { ...found, page: toPage(await onShow(db, id, only), (row) => row.position) };
}

export async function readExhibit(db: Database, competitionId: string, id: string): Promise<Shown> {
  const [found] = await onShow(db, competitionId, { id });
  if (!found) throw new Refusal(404, 'not-in-gallery', msg('This piece is not in the gallery.'));
  return found;
}
