import { PIECE_LIMITS, type Person } from '@tutti/protocol';
import type { PieceDetail, PieceSummary, VersionSummary } from '@tutti/protocol/piece-schemas';
import { sql } from 'kysely';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { lockClass } from '../classes/index.ts';
import { authorsOf, insertVersion, readVersion, type NewVersion, type StoredVersion } from './piece-versions.ts';

export type StoredPiece = Omit<PieceDetail, 'mayChange'>;

export const NO_PIECE = 'There is no such piece. It may have been deleted.';

const distinct = (people: Person[]): Person[] => [...new Map(people.map((person) => [person.id, person])).values()];

/** Pieces with their versions, deleted or not, the last saved first. */
async function gather(
  db: Database,
  by: 'classId' | 'id',
  values: string[],
): Promise<(StoredPiece & { deleted: boolean; original: string | null })[]> {
  const rows = await db
    .selectFrom('pieces')
    .innerJoin('pieceVersions as v', 'pieceId', 'pieces.id')
    .select(['pieceId', 'classId', 'pieces.title', 'remixOf', 'deleted', 'v.id', 'v.createdAt', 'number', 'length'])
    .where(`pieces.${by}`, '=', sql<string>`any(${values})`)
    .orderBy('v.createdAt', 'desc')
    .orderBy('number', 'desc')
    .execute();
  const authors = await authorsOf(
    db,
    rows.map(({ id }) => id),
  );
  const pieces = new Map<string, StoredPiece & { deleted: boolean; original: string | null }>();
  for (const { pieceId, classId, title, remixOf: original, deleted, id, createdAt, number, length } of rows) {
    const version: VersionSummary = { id, number, length, savedAt: createdAt.toISOString(), authors: authors.get(id)! };
    const piece = pieces.get(pieceId) ?? {
      id: pieceId,
      classId,
      title,
      deleted,
      original,
      latest: version,
      versions: [],
      authors: [],
      remixOf: null,
    };
    piece.versions.push(version);
    piece.authors = distinct([...piece.authors, ...version.authors]);
    pieces.set(pieceId, piece);
  }
  return [...pieces.values()];
}

async function readPieces(db: Database, by: 'classId' | 'id', value: string): Promise<StoredPiece[]> {
  const pieces = (await gather(db, by, [value])).filter(({ deleted }) => !deleted);
  const wanted = pieces.flatMap(({ original }) => original ?? []);
  const originals = wanted.length > 0 ? await gather(db, 'id', wanted) : [];
  const credit = (id: string): PieceSummary['remixOf'] => {
    const found = originals.find((piece) => piece.id === id);
    const authors = found?.authors.map(({ name }) => name) ?? [];
    return { pieceId: found && !found.deleted ? id : null, title: found?.title ?? '', authors };
  };
  return pieces.map(({ deleted, original, ...piece }) => ({ ...piece, remixOf: original ? credit(original) : null }));
}

/** The last saved first. */
export const listPieces = (db: Database, classId: string): Promise<StoredPiece[]> => readPieces(db, 'classId', classId);

export const findPiece = async (db: Database, id: string): Promise<StoredPiece | undefined> =>
  (await readPieces(db, 'id', id))[0];

/** A class's versions or one pupil's, the newest first, also those that are kept from deleted pieces. */
export async function versionsToExport(db: Database, classId: string, pupilId?: string): Promise<string[]> {
  return (await gather(db, 'classId', [classId]))
    .flatMap(({ versions }) => versions)
    .filter(({ authors }) => authors.some(({ id }) => id === (pupilId ?? id)))
    .map(({ id }) => id);
}

async function requireSpaceForPiece(trx: Database, { role, id, name }: Person): Promise<void> {
  const { count } = await trx
    .selectFrom('versionAuthors')
    .innerJoin('pieceVersions', 'pieceVersions.id', 'versionId')
    .innerJoin('pieces', 'pieces.id', 'pieceId')
    .where(role === 'pupil' ? 'pupilId' : 'teacherId', '=', id)
    .where('deleted', '=', false)
    .select(sql<number>`count(distinct piece_id)::int`.as('count'))
    .executeTakeFirstOrThrow();
  if (count >= PIECE_LIMITS.perPerson)
    throw new Refusal(409, `${name} has ${PIECE_LIMITS.perPerson} pieces, which is the most. Delete one first.`);
}

const essence = ({ title, parts, bpm, barLength, tempoLock, samples, authors, engine }: NewVersion): string =>
  JSON.stringify([
    title,
    parts,
    bpm,
    barLength,
    tempoLock,
    engine,
    [...samples, ...authors].map(({ id }) => id).sort(),
  ]);

/** The newest version of the piece, or without one of the first author's piece with this title. */
async function lastSaved(trx: Database, version: NewVersion, pieceId?: string): Promise<StoredVersion | undefined> {
  const found = await trx
    .selectFrom('pieceVersions')
    .innerJoin('pieces', 'pieces.id', 'pieceId')
    .innerJoin('versionAuthors', 'versionId', 'pieceVersions.id')
    .select('pieceVersions.id')
    .where('deleted', '=', false)
    .where('classId', '=', version.classId)
    .where((eb) =>
      pieceId
        ? eb('pieceId', '=', pieceId)
        : eb('pieces.title', '=', version.title).and(sql`coalesce(pupil_id, teacher_id)`, '=', version.authors[0]?.id),
    )
    .orderBy('pieceVersions.createdAt', 'desc')
    .limit(1)
    .executeTakeFirst();
  return found && readVersion(trx, found.id);
}

/**
 * Adds a version to a piece, or makes a new piece of it. Saving what was last saved gives that version again, so a
 * double click or a retry makes one.
 */
export function saveVersion(
  db: Database,
  version: NewVersion,
  { pieceId, remixOf = null }: { pieceId?: string; remixOf?: string | null } = {},
): Promise<StoredVersion> {
  const { classId, title, authors } = version;
  return db.transaction().execute(async (trx) => {
    await lockClass(trx, classId);
    const last = await lastSaved(trx, version, pieceId);
    if (last && essence(last) === essence(version)) return last;
    const id = pieceId ?? newId();
    if (pieceId === undefined) {
      for (const author of authors) await requireSpaceForPiece(trx, author);
      await trx.insertInto('pieces').values({ id, classId, title, remixOf }).execute();
    } else if (!last) {
      throw new Refusal(404, NO_PIECE);
    } else if (last.number >= PIECE_LIMITS.versions) {
      throw new Refusal(409, `A piece can have ${PIECE_LIMITS.versions} versions. Save this as a new piece.`);
    } else {
      await renamePiece(trx, id, title);
    }
    const number = pieceId && last ? last.number + 1 : 1;
    return (await readVersion(trx, await insertVersion(trx, id, number, version)))!;
  });
}

export async function renamePiece(db: Database, id: string, title: string): Promise<void> {
  await db.updateTable('pieces').set({ title }).where('id', '=', id).execute();
}

/** Pieces without versions, and samples that no version uses. */
async function dropLeftovers(trx: Database, classId: string): Promise<void> {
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

/** Its kept versions stay, out of the class's sight. */
export function deletePiece(db: Database, { id, classId }: Pick<StoredPiece, 'id' | 'classId'>): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await lockClass(trx, classId);
    await trx.updateTable('pieces').set({ deleted: true }).where('id', '=', id).execute();
    await trx.deleteFrom('pieceVersions').where('pieceId', '=', id).where('kept', '=', false).execute();
    await dropLeftovers(trx, classId);
  });
}

/** Every version that a pupil has a share in, kept or not, and all sound that was made from their recordings. */
export async function erasePiecesOf(trx: Database, pupilId: string): Promise<void> {
  const pupil = await trx.selectFrom('pupils').select('classId').where('id', '=', pupilId).executeTakeFirst();
  if (!pupil) return;
  await lockClass(trx, pupil.classId);
  const authored = trx.selectFrom('versionAuthors').select('versionId').where('pupilId', '=', pupilId);
  await trx.deleteFrom('pieceVersions').where('id', 'in', authored).execute();
  const sampling = trx
    .selectFrom('versionSamples')
    .innerJoin('keptSamples', 'id', 'sampleId')
    .select('versionId')
    .where('pupilId', '=', pupilId);
  await trx.deleteFrom('renders').where('versionId', 'in', sampling).execute();
  await dropLeftovers(trx, pupil.classId);
}
