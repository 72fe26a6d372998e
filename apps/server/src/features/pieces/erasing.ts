// Takes an erased pupil out of the class's pieces, and leaves their bandmates their own parts.
import type { Person } from '@tutti/protocol';
import type { PiecePart } from '@tutti/protocol/piece-schemas';
import { toJson } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { lockClass, sameName } from '../classes/index.ts';
import { dropLeftovers } from './deleting.ts';
import type { PieceProcess } from './piece-process.ts';
import { readVersion, type StoredVersion } from './piece-versions.ts';
import { playable } from './playable.ts';

/**
 * For a version that does not record whose each part is. A part has the name that its author had then, with a number
 * if it is a further tab. Renamed authors are matched by their order, which is that of their first parts.
 */
export function guessPartAuthors(parts: PiecePart[], authors: Person[]): string[] {
  const named = (name: string): Person | undefined => authors.find((author) => sameName(author.name, name));
  const names = parts.map(({ name }, index) => {
    const plain = name.replace(/ \d+$/, '');
    const isFurtherTab = !named(name) && parts.slice(0, index).some((part) => part.name === plain);
    return isFurtherTab ? plain : name;
  });
  const formerNames = [...new Set(names.filter((name) => !named(name)))];
  const renamed = authors.filter((author) => !names.some((name) => named(name) === author));
  // Whoever saved it comes first, and is the only author who may have no part.
  const withParts = renamed.slice(Math.max(0, renamed.length - formerNames.length));
  return names.map((name) => (named(name) ?? withParts[formerNames.indexOf(name)])?.id ?? '');
}

/** It is false if the pupil's parts were all that it had. */
async function takeOutParts(trx: Database, version: StoredVersion, pupilId: string): Promise<boolean> {
  const { id, parts, authors, analyses, measurement, warnings } = version;
  const stored = await trx
    .selectFrom('pieceVersions')
    .select('partAuthors')
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  const owners = stored.partAuthors ?? guessPartAuthors(parts, authors);
  const staying = owners.flatMap((owner, index) => (owner === pupilId || owner === '' ? [] : index));
  if (staying.length === 0) return false;
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, index) => staying.includes(index));
  const renumbered = <Problem extends { part: number }>(problems: Problem[]): Problem[] =>
    problems.map((problem) => ({ ...problem, part: staying.indexOf(problem.part) })).filter(({ part }) => part >= 0);
  await trx
    .updateTable('pieceVersions')
    .set({
      parts: toJson(kept(parts)),
      partAuthors: kept(owners),
      analyses: toJson(kept(analyses)),
      measurement: toJson({ ...measurement, errors: renumbered(measurement.errors) }),
      warnings: toJson(renumbered(warnings)),
      kept: false,
    })
    .where('id', '=', id)
    .execute();
  // It is no longer the music that was entered or rendered.
  for (const table of ['entries', 'renders'] as const)
    await trx.deleteFrom(table).where('versionId', '=', id).execute();
  return true;
}

/** Also erases all sound that was made from their recordings. It gives the versions that have lost parts. */
export async function erasePiecesOf(trx: Database, classId: string, pupilId: string): Promise<string[]> {
  await lockClass(trx, classId);
  const shortened: string[] = [];
  for (const { versionId } of await trx
    .selectFrom('versionAuthors')
    .select('versionId')
    .where('pupilId', '=', pupilId)
    .execute()) {
    const version = await readVersion(trx, versionId);
    if (version && version.authors.length > 1 && (await takeOutParts(trx, version, pupilId))) shortened.push(versionId);
    else await trx.deleteFrom('pieceVersions').where('id', '=', versionId).execute();
  }
  const sampling = trx
    .selectFrom('versionSamples')
    .innerJoin('keptSamples', 'id', 'sampleId')
    .select('versionId')
    .where('pupilId', '=', pupilId);
  await trx.deleteFrom('renders').where('versionId', 'in', sampling).execute();
  await dropLeftovers(trx, classId);
  return shortened;
}

/** Brings a version's length and analyses into line with the parts that it has left. */
export async function examineAgain(db: Database, pieceProcess: PieceProcess, id: string): Promise<void> {
  const version = await readVersion(db, id);
  if (!version) return;
  const { analyses, measurement, warnings } = await pieceProcess.examine(playable(version));
  await db
    .updateTable('pieceVersions')
    .set({
      length: measurement.length,
      analyses: toJson(analyses),
      measurement: toJson(measurement),
      warnings: toJson(warnings),
    })
    .where('id', '=', id)
    .where('parts', '=', toJson(version.parts))
    .execute();
}
