import type { Person, Role } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import type { Cookies } from '../../base/sign-ins/cookies.ts';
import { belongsTo, signedIn } from '../classes/index.ts';
import { readVersion, type StoredVersion } from './piece-versions.ts';
import { findPiece, NO_PIECE, type StoredPiece } from './pieces.ts';

export interface AtPiece {
  person: Person;
  piece: StoredPiece;
  /** Its authors and their teacher may. The whole class may see it, hear it and remix it. */
  mayChange: boolean;
}

export async function admitToPiece(db: Database, cookies: Cookies, role: Role, pieceId: string): Promise<AtPiece> {
  const person = await signedIn(db, cookies, role);
  const piece = await findPiece(db, pieceId, person.id);
  if (!piece || !(await belongsTo(db, person, piece.classId))) throw new Refusal(404, 'no-such-piece', NO_PIECE);
  return { person, piece, mayChange: role === 'teacher' || piece.authors.some(({ id }) => id === person.id) };
}

export async function admitToPieceOf(db: Database, cookies: Cookies, role: Role, versionId: string): Promise<AtPiece> {
  const found = await db.selectFrom('pieceVersions').select('pieceId').where('id', '=', versionId).executeTakeFirst();
  const admitted = await admitToPiece(db, cookies, role, found?.pieceId ?? '');
  if (!admitted.piece.versions.some(({ id }) => id === versionId)) throw new Refusal(404, 'no-such-piece', NO_PIECE);
  return admitted;
}

export async function admitToVersion(
  db: Database,
  cookies: Cookies,
  role: Role,
  versionId: string,
): Promise<AtPiece & { version: StoredVersion }> {
  const admitted = await admitToPieceOf(db, cookies, role, versionId);
  const version = await readVersion(db, versionId);
  if (!version) throw new Refusal(404, 'no-such-piece', NO_PIECE);
  return { ...admitted, version };
}

export function requireAuthor({ mayChange }: AtPiece): void {
  if (!mayChange)
    throw new Refusal(
      403,
      'author-only',
      msg("Only a piece's authors and their teacher can change it. You can remix it."),
    );
}
