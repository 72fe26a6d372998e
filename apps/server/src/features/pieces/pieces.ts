import { PIECE_LIMITS, type Person } from '@tutti/protocol';
import type { PieceDetail, PieceSummary, VersionSummary } from '@tutti/protocol/piece-schemas';
import { msg } from '@tutti/words';
import { sql } from 'kysely';
import { anyOf } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { lockClass } from '../classes/index.ts';
import { authorsOf, insertVersion, readVersion, type NewVersion, type StoredVersion } from './piece-versions.ts';

export type StoredPiece = Omit<PieceDetail, 'mayChange'>;

export const NO_PIECE = msg('There is no such piece. It may have been deleted.');

const distinct = (people: Person[]): Person[] => [...new Map(people.map((person) => [person.id, person])).values()];

type Gathered = StoredPiece & { deleted: boolean; original: string | null };

/**
 * Pieces with their versions, the last saved first. With a viewer, the versions that are in the bin are left out, and so
 * are those that the viewer has deleted for themselves.
 */
async function gather(db: Database, by: 'classId' | 'id', values: string[], viewerId?: string): Promise<Gathered[]> {
  const isShown = sql<boolean>`not deleted and v.deleted_at is null and not exists (
    select from version_authors where version_id = v.id and pupil_id = ${viewerId} and deleted_at is not null)`;
  const rows = await db
    .selectFrom('pieces')
    .innerJoin('pieceVersions as v', 'pieceId', 'pieces.id')
    .select(['pieceId', 'classId', 'pieces.title', 'remixOf', 'deleted', 'v.id', 'v.createdAt', 'number', 'length'])
    .where(`pieces.${by}`, '=', anyOf(values))
    .$if(viewerId !== undefined, (query) => query.where(isShown))
    .orderBy('v.createdAt', 'desc')
    .orderBy('number', 'desc')
    .execute();
  const authors = await authorsOf(
    db,
    rows.map(({ id }) => id),
  );
  const pieces = new Map<string, Gathered>();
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

async function readPieces(db: Database, by: 'classId' | 'id', value: string, viewerId: string): Promise<StoredPiece[]> {
  const pieces = await gather(db, by, [value], viewerId);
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
export const listPieces = (db: Database, classId: string, viewerId: string): Promise<StoredPiece[]> =>
  readPieces(db, 'classId', classId, viewerId);

export const findPiece = async (db: Database, id: string, viewerId: string): Promise<StoredPiece | undefined> =>
  (await readPieces(db, 'id', id, viewerId))[0];

/** A class's versions or one pupil's, the newest first, also those that are in the bin or kept from deleted pieces. */
export async function versionsToExport(db: Database, classId: string, pupilId?: string): Promise<string[]> {
  return (await gather(db, 'classId', [classId]))
    .flatMap(({ versions }) => versions)
    .filter(({ authors }) => authors.some(({ id }) => id === (pupilId ?? id)))
    .map(({ id }) => id);
}

async function requireSpaceForPiece(trx: Database, { role, id, name }: Person): Promise<void> {
  const isLive = sql`not deleted and piece_versions.deleted_at is null and version_authors.deleted_at is null`;
  const { count, withBin } = await trx
    .selectFrom('versionAuthors')
    .innerJoin('pieceVersions', 'pieceVersions.id', 'versionId')
    .innerJoin('pieces', 'pieces.id', 'pieceId')
    .where(role === 'pupil' ? 'pupilId' : 'teacherId', '=', id)
    .select(sql<number>`(count(distinct piece_id) filter (where ${isLive}))::int`.as('count'))
    .select(sql<number>`count(distinct piece_id)::int`.as('withBin'))
    .executeTakeFirstOrThrow();
  if (count >= PIECE_LIMITS.perPerson)
    throw new Refusal(
      409,
      'too-many-pieces',
      msg('{name} has {count, plural, one {# piece} other {# pieces}}, which is the most. Delete one first.', {
        name,
        count: PIECE_LIMITS.perPerson,
      }),
    );
  if (withBin >= PIECE_LIMITS.perPersonWithBin)
    throw new Refusal(409, 'bin-full', msg("{name}'s bin is full. Save this as a version of another piece.", { name }));
}

const essence = ({ title, parts, bpm, barLength, tempoLock, syncRule, samples, authors, engine }: NewVersion): string =>
  JSON.stringify([
    title,
    parts,
    bpm,
    barLength,
    tempoLock,
    syncRule,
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

async function isDeletedByAnyone(trx: Database, versionId: string): Promise<boolean> {
  const found = await trx
    .selectFrom('versionAuthors')
    .innerJoin('pieceVersions', 'id', 'versionId')
    .select('id')
    .where('id', '=', versionId)
    .where(sql<boolean>`coalesce(version_authors.deleted_at, piece_versions.deleted_at) is not null`)
    .executeTakeFirst();
  return found !== undefined;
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
    if (last && essence(last) === essence(version) && !(await isDeletedByAnyone(trx, last.id))) return last;
    const id = pieceId ?? newId();
    if (pieceId === undefined) {
      for (const author of authors) await requireSpaceForPiece(trx, author);
      await trx.insertInto('pieces').values({ id, classId, title, remixOf }).execute();
    } else if (!last) {
      throw new Refusal(404, 'no-such-piece', NO_PIECE);
    } else if (last.number >= PIECE_LIMITS.versions) {
      throw new Refusal(
        409,
        'too-many-versions',
        msg('A piece can have {versions, plural, one {# version} other {# versions}}. Save this as a new piece.', {
          versions: PIECE_LIMITS.versions,
        }),
      );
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
