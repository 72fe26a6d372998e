/*
 * A version belongs to its own authors. A pupil who deletes a piece deletes only their own share of each version, and
 * a version goes to the bin when no author has it any more. A teacher's deletion bins every version at once.
 */
import { BIN_DAYS, type Person } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { sql } from 'kysely';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { daysFromNow } from '../../base/helpers/days.ts';
import { lockClass, taughtBy } from '../classes/index.ts';

/** Pieces without versions, and samples that no version uses. */
export async function dropLeftovers(trx: Database, classId: string): Promise<void> {
  await trx
    .deleteFrom('pieces')
    .where('classId', '=', classId)
    .where(sql<boolean>`not exists (select from piece_versions where piece_id = pieces.id)`)
    .execute();
  await trx
    .deleteFrom('keptSamples')
    .where('classId', '=', classId)
    .where(sql<boolean>`not exists (select from version_samples where sample_id = kept_samples.id)`)
    .execute();
}

const deletedByAllAuthors = sql<boolean>`not exists (
  select from version_authors authors where authors.version_id = piece_versions.id and authors.deleted_at is null)`;

/** Does a change to a piece's versions, and then notes whether the piece has any left. */
function changingVersions(
  db: Database,
  piece: { id: string; classId: string },
  change: (trx: Database) => Promise<void>,
): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await lockClass(trx, piece.classId);
    await change(trx);
    const deleted = sql<boolean>`not exists (select from piece_versions where piece_id = pieces.id and deleted_at is null)`;
    await trx.updateTable('pieces').set({ deleted }).where('id', '=', piece.id).execute();
  });
}

export const deletePiece = (
  db: Database,
  piece: { id: string; classId: string },
  { role, id }: Person,
): Promise<void> =>
  changingVersions(db, piece, async (trx) => {
    const deletedAt = new Date();
    const versions = trx
      .selectFrom('pieceVersions')
      .select('id')
      .where('pieceId', '=', piece.id)
      .where('deletedAt', 'is', null);
    await trx
      .updateTable('versionAuthors')
      .set({ deletedAt })
      .where('versionId', 'in', versions)
      .where('pupilId', '=', id)
      .where('deletedAt', 'is', null)
      .execute();
    await trx
      .updateTable('pieceVersions')
      .set({ deletedAt })
      .where('id', 'in', versions)
      .$if(role === 'pupil', (query) => query.where(deletedByAllAuthors))
      .execute();
  });

export interface BinnedPiece {
  id: string;
  classId: string;
  name: string;
  deletedAt: Date;
  versionIds: string[];
}

/** What a pupil has deleted, unless a teacher has deleted it too; or what has gone from a teacher's classes. */
export function listBinnedPieces(db: Database, { role, id }: Person): Promise<BinnedPiece[]> {
  const deletedAt =
    role === 'pupil'
      ? sql<Date>`(select deleted_at from version_authors where version_id = piece_versions.id and pupil_id = ${id})`
      : sql<Date>`piece_versions.deleted_at`;
  const isPupils = sql<boolean>`class_id = (select class_id from pupils where id = ${id})
    and (piece_versions.deleted_at is null or ${deletedByAllAuthors})`;
  return db
    .selectFrom('pieces')
    .innerJoin('classes', 'classes.id', 'classId')
    .innerJoin('pieceVersions', 'pieceId', 'pieces.id')
    .select(['pieces.id', 'classId', 'pieces.title as name', sql<Date>`max(${deletedAt})`.as('deletedAt')])
    .select(sql<string[]>`array_agg(piece_versions.id)`.as('versionIds'))
    .where('classes.deletedAt', 'is', null)
    .where(role === 'pupil' ? isPupils : taughtBy(id))
    .where(deletedAt, '>', daysFromNow(-BIN_DAYS))
    .groupBy('pieces.id')
    .execute();
}

export async function restorePiece(db: Database, pieceId: string, person: Person): Promise<void> {
  const piece = (await listBinnedPieces(db, person)).find(({ id }) => id === pieceId);
  if (!piece) throw new Refusal(404, 'not-in-bin', msg('That piece is not in your bin.'));
  await changingVersions(db, piece, async (trx) => {
    await trx.updateTable('pieceVersions').set({ deletedAt: null }).where('id', 'in', piece.versionIds).execute();
    await trx
      .updateTable('versionAuthors')
      .set({ deletedAt: null })
      .where('versionId', 'in', piece.versionIds)
      .$if(person.role === 'pupil', (query) => query.where('pupilId', '=', person.id))
      .execute();
  });
}

/** Versions that are kept stay, out of the class's sight. */
export async function dropBinnedVersions(db: Database, deletedBefore: Date): Promise<void> {
  const isDue = sql<boolean>`piece_versions.deleted_at < ${deletedBefore} and not kept`;
  const classes = await db
    .selectFrom('pieceVersions')
    .innerJoin('pieces', 'pieces.id', 'pieceId')
    .select('classId')
    .distinct()
    .where(isDue)
    .execute();
  for (const { classId } of classes) {
    await db.transaction().execute(async (trx) => {
      await lockClass(trx, classId);
      const ofClass = trx.selectFrom('pieces').select('id').where('classId', '=', classId);
      await trx.deleteFrom('pieceVersions').where('pieceId', 'in', ofClass).where(isDue).execute();
      await dropLeftovers(trx, classId);
    });
  }
}
