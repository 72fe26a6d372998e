import { foldedName } from '@tutti/classroom';
import { FRONT, frontWorkspace, PIECE_LIMITS, workspaceText, type Person } from '@tutti/protocol';
import { TOO_LONG_FOR_A_PIECE, type PiecePart, type PieceToSave } from '@tutti/protocol/piece-schemas';
import { msg } from '@tutti/words';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { ENGINE_VERSION } from '../../base/installation/version.ts';
import { listParts } from '../rooms/index.ts';
import { documentOf, loadUpdates } from '../text/index.ts';
import type { Draft } from './examine.ts';
import type { PieceProcess } from './piece-process.ts';
import type { NewVersion, StoredVersion } from './piece-versions.ts';
import type { StoredPiece } from './pieces.ts';
import { playable } from './playable.ts';

async function storedText(db: Database, part: string, workspace: number | undefined): Promise<string> {
  const doc = documentOf(await loadUpdates(db, part));
  return doc.getText(workspaceText(workspace ?? frontWorkspace(doc.getMap(FRONT.map).get(FRONT.key)))).toJSON();
}

/** The parts that somebody wants to save, with their authors. A pupil may save their own and their band's. */
export async function collectParts(
  db: Database,
  roomId: string,
  saver: Person,
  wanted: PieceToSave['parts'],
): Promise<{ parts: PiecePart[]; authors: Person[]; partAuthors: string[] }> {
  const inRoom = await listParts(db, roomId);
  const own = inRoom.find(({ author }) => author.id === saver.id);
  const authors = new Map(saver.role === 'pupil' ? [[saver.id, saver]] : []);
  const parts: PiecePart[] = [];
  const partAuthors: string[] = [];
  for (const { part: id, text: sent, workspace } of wanted) {
    const part = inRoom.find((found) => found.id === id);
    if (!part) throw new Refusal(404, 'no-such-part', msg('This room has no such part.'));
    const { author, band } = part;
    if (saver.role === 'pupil' && part !== own && (band === null || band !== own?.band))
      throw new Refusal(
        403,
        'not-in-band',
        msg('{name} is not in your band. Ask your teacher to put you in one together.', { name: author.name }),
      );
    const text = sent ?? (await storedText(db, id, workspace));
    if (text.trim() === '')
      throw new Refusal(400, 'part-empty', msg("{name}'s part has no code in it yet.", { name: author.name }));
    let { name } = author;
    for (let count = 2; parts.some((other) => foldedName(other.name) === foldedName(name)); count++)
      name = `${author.name} ${count}`;
    parts.push({ name, text });
    partAuthors.push(author.id);
    authors.set(author.id, author);
  }
  return { parts, partAuthors, authors: [...authors.values()] };
}

export async function versionOf(
  pieceProcess: PieceProcess,
  draft: Draft,
  about: Pick<NewVersion, 'classId' | 'title' | 'authors' | 'partAuthors'>,
): Promise<NewVersion> {
  if (draft.parts.reduce((total, { text }) => total + text.length, 0) > PIECE_LIMITS.characters)
    throw new Refusal(413, 'piece-too-long', TOO_LONG_FOR_A_PIECE);
  return { ...draft, ...about, ...(await pieceProcess.examine(draft)), engine: ENGINE_VERSION };
}

const listed = (names: string[]): string => new Intl.ListFormat('en-GB').format(names);

/** A version as one `.rb` file, under its title and credits. */
export function programOf(
  pieceProcess: PieceProcess,
  version: StoredVersion,
  { remixOf }: StoredPiece,
): Promise<string> {
  const heading = [
    `"${version.title}" by ${listed(version.authors.map(({ name }) => name))}, version ${version.number}`,
    // eslint-disable-next-line lingui/no-unlocalized-strings -- part of the file's format
    ...(remixOf?.title ? [`A remix of "${remixOf.title}" by ${listed(remixOf.authors)}`] : []),
  ];
  return pieceProcess.program({ piece: playable(version), measurement: version.measurement, heading });
}

/** A copy for somebody else to work on. It is one part, since a remix has one author to begin with. */
export async function remixOf(
  pieceProcess: PieceProcess,
  version: StoredVersion,
  remixer: Person,
  title: string,
): Promise<NewVersion> {
  const { classId, parts, measurement } = version;
  const piece = playable(version);
  const text = parts.length === 1 ? parts[0]!.text : await pieceProcess.program({ piece, measurement });
  return versionOf(
    pieceProcess,
    { ...piece, parts: [{ name: remixer.name, text }] },
    { classId, title, authors: [remixer], partAuthors: [remixer.id] },
  );
}
