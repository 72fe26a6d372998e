import { ERASED_AUTHOR, type PartId, type TextVersion } from '@tutti/protocol';
import { sql } from 'kysely';
import { fromUtf8, ROWS_AT_ONCE, toUtf8 } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';

export interface StoredTextVersion {
  id: string;
  workspace: number;
  authorIds: string[];
  changedAt: Date;
  text: string;
}

/** A term of weekly lessons, at a version a minute. */
const VERSIONS_KEPT = 1000;

/** Adds versions in order, or brings up to date those that are there. */
export async function saveVersions(db: Database, versions: (StoredTextVersion & { partId: PartId })[]): Promise<void> {
  for (let at = 0; at < versions.length; at += ROWS_AT_ONCE) {
    await db
      .insertInto('partVersions')
      .values(versions.slice(at, at + ROWS_AT_ONCE).map((version) => ({ ...version, text: toUtf8(version.text) })))
      .onConflict((conflict) =>
        conflict.column('id').doUpdateSet((eb) => ({
          authorIds: eb.ref('excluded.authorIds'),
          changedAt: eb.ref('excluded.changedAt'),
          text: eb.ref('excluded.text'),
        })),
      )
      .execute();
  }
}

export async function dropOldVersions(db: Database, partId: PartId): Promise<void> {
  const old = db
    .selectFrom('partVersions')
    .select('id')
    .where('partId', '=', partId)
    .orderBy('position', 'desc')
    .offset(VERSIONS_KEPT);
  await db.deleteFrom('partVersions').where('id', 'in', old).execute();
}

export async function listTextVersions(db: Database, partId: PartId): Promise<TextVersion[]> {
  const authors = sql<string[]>`array(
    select coalesce(pupils.name, teachers.name, ${ERASED_AUTHOR})
    from unnest(author_ids) with ordinality as author (id, place)
    left join pupils on pupils.id = author.id
    left join teachers on teachers.id = author.id
    order by place)`;
  const rows = await db
    .selectFrom('partVersions')
    .where('partId', '=', partId)
    .orderBy('position', 'desc')
    .select(['id', 'workspace', 'changedAt', authors.as('authors')])
    .execute();
  return rows.map(({ changedAt, ...version }) => ({ ...version, at: changedAt.toISOString() }));
}

/** A version's text, and that of the one before it in its workspace. */
export async function readTextVersion(
  db: Database,
  partId: PartId,
  id: string,
): Promise<{ text: string; before: string } | undefined> {
  const ofPart = db.selectFrom('partVersions').where('partId', '=', partId);
  const found = await ofPart.where('id', '=', id).select(['workspace', 'position', 'text']).executeTakeFirst();
  if (!found) return undefined;
  const before = await ofPart
    .where('workspace', '=', found.workspace)
    .where('position', '<', found.position)
    .orderBy('position', 'desc')
    .select('text')
    .limit(1)
    .executeTakeFirst();
  return { text: fromUtf8(found.text), before: before ? fromUtf8(before.text) : '' };
}

/** Every version with its text, the newest first. */
export async function exportVersions(db: Database, partId: PartId): Promise<object[]> {
  const rows = await db.selectFrom('partVersions').select(['id', 'text']).where('partId', '=', partId).execute();
  const texts = new Map(rows.map(({ id, text }) => [id, fromUtf8(text)]));
  return (await listTextVersions(db, partId)).map(({ id, workspace, ...version }) => ({
    ...version,
    tab: workspace + 1,
    text: texts.get(id),
  }));
}
