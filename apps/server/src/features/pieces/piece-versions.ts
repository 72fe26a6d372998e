import { PIECE_LIMITS, type ClassSample, type Person } from '@tutti/protocol';
import type { PieceVersion } from '@tutti/protocol/piece-schemas';
import type { Analysis } from '@tutti/sessions';
import { msg } from '@tutti/words';
import { sql } from 'kysely';
import { fromJson, personColumns, toJson } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { newId } from '../../base/helpers/tokens.ts';

export type StoredVersion = PieceVersion<Analysis>;
export type NewVersion = Omit<StoredVersion, 'id' | 'number' | 'savedAt' | 'length' | 'pieceId'> & {
  /** The id of each part's author. */
  partAuthors?: string[];
};

const SAMPLE_FACTS = ['id', 'name', 'file', 'folder', 'pupilId', 'frames', 'channels', 'rate', 'onsets'] as const;

/** The authors of each of these versions, in order and under their present names. */
export async function authorsOf(db: Database, versionIds: string[]): Promise<Map<string, Person[]>> {
  const rows = await db
    .selectFrom('versionAuthors')
    .leftJoin('pupils', 'pupils.id', 'pupilId')
    .leftJoin('teachers', 'teachers.id', 'teacherId')
    .where('versionId', '=', sql<string>`any(${versionIds})`)
    .orderBy('position')
    .select(['versionId', 'pupilId', sql<string>`coalesce(pupil_id, teacher_id)`.as('id')])
    .select(sql<string>`coalesce(pupils.name, teachers.name)`.as('name'))
    .execute();
  const authors = new Map(versionIds.map((id) => [id, [] as Person[]]));
  for (const { versionId, pupilId, id, name } of rows)
    authors.get(versionId)?.push({ role: pupilId ? 'pupil' : 'teacher', id, name });
  return authors;
}

/** It checks nobody's rights, and also finds a kept version whose piece has been deleted. */
export async function readVersion(db: Database, id: string): Promise<StoredVersion | undefined> {
  const row = await db
    .selectFrom('pieceVersions')
    .innerJoin('pieces', 'pieces.id', 'pieceId')
    .selectAll('pieceVersions')
    .select('classId')
    .where('pieceVersions.id', '=', id)
    .executeTakeFirst();
  if (!row) return undefined;
  const { createdAt, kept, deletedAt, partAuthors, parts, analyses, measurement, warnings, ...facts } = row;
  const samples = await db
    .selectFrom('keptSamples')
    .innerJoin('versionSamples', 'sampleId', 'id')
    .select(SAMPLE_FACTS)
    .where('versionId', '=', id)
    .orderBy('name')
    .execute();
  return {
    ...facts,
    savedAt: createdAt.toISOString(),
    authors: (await authorsOf(db, [id])).get(id) ?? [],
    parts: fromJson(parts),
    analyses: fromJson(analyses),
    measurement: fromJson(measurement),
    warnings: fromJson(warnings),
    samples,
  };
}

/**
 * From now on the version outlasts its piece, and goes only when an author or its class is erased. False if it has
 * gone already. Call it in the transaction that makes the reference.
 */
export async function keepVersion(db: Database, id: string): Promise<boolean> {
  const kept = await db.updateTable('pieceVersions').set({ kept: true }).where('id', '=', id).returning('id').execute();
  return kept.length > 0;
}

/** The caller holds the lock on the class's row. */
export async function insertVersion(
  trx: Database,
  pieceId: string,
  number: number,
  version: NewVersion,
): Promise<string> {
  const { classId, authors, samples, parts, analyses, measurement, warnings } = version;
  const { title, bpm, barLength, tempoLock, syncRule, engine } = version;
  const versionId = newId();
  await trx
    .insertInto('pieceVersions')
    .values({
      id: versionId,
      pieceId,
      number,
      title,
      bpm,
      barLength,
      tempoLock,
      syncRule,
      engine,
      length: measurement.length,
      parts: toJson(parts),
      partAuthors: version.partAuthors,
      analyses: toJson(analyses),
      measurement: toJson(measurement),
      warnings: toJson(warnings),
    })
    .execute();
  await trx
    .insertInto('versionAuthors')
    .values(authors.map((author, position) => ({ versionId, position, ...personColumns(author) })))
    .execute();
  if (samples.length > 0) await keepSamples(trx, classId, versionId, samples);
  return versionId;
}

async function keepSamples(trx: Database, classId: string, versionId: string, samples: ClassSample[]): Promise<void> {
  const isInUse = sql<boolean>`exists (select from version_samples join piece_versions v on v.id = version_id
    where sample_id = kept_samples.id and (v.deleted_at is null or v.kept))`;
  const kept = await trx
    .selectFrom('keptSamples')
    .select(['id', 'frames', 'channels', isInUse.as('inUse')])
    .where('classId', '=', classId)
    .execute();
  const fresh = samples.filter(({ id }) => !kept.some((copy) => copy.id === id));
  const bytesWith = (copies: typeof kept): number =>
    [...copies, ...fresh].reduce((total, { frames, channels }) => total + 2 * frames * channels, 0);
  if (fresh.length > 0 && bytesWith(kept) > 2 * PIECE_LIMITS.sampleBytes)
    throw new Refusal(
      409,
      'kept-samples-full',
      msg(
        "The class's pieces and its bin have no room left for more samples. Use samples that are in a piece already.",
      ),
    );
  if (fresh.length > 0 && bytesWith(kept.filter(({ inUse }) => inUse)) > PIECE_LIMITS.sampleBytes)
    throw new Refusal(
      409,
      'kept-samples-full',
      msg("The class's pieces have no room left for more samples. Delete a piece with long ones."),
    );
  const columns = [...SAMPLE_FACTS, 'classId', 'sound'] as const;
  for (const { id, name } of fresh) {
    const copied = await trx
      .insertInto('keptSamples')
      .columns(columns)
      .expression(trx.selectFrom('classSamples').select(columns).where('id', '=', id))
      .returning('id')
      .execute();
    if (copied.length === 0)
      throw new Refusal(409, 'sample-deleted', msg('The sample :{name} has just been deleted. Save again.', { name }));
  }
  await trx
    .insertInto('versionSamples')
    .values(samples.map(({ id }) => ({ versionId, sampleId: id })))
    .execute();
}
