import type { Person, Role } from '@tutti/protocol';
import { readVersion, type StoredVersion } from '../storage/piece-versions.ts';
import { findPiece, NO_PIECE, type StoredPiece } from '../storage/pieces.ts';
import { isInClass } from '../storage/pupils.ts';
import type { Database } from '../storage/schema.ts';
import { identify, type Cookies } from './identity.ts';
import { Refusal } from './refusal.ts';

async function signedIn(db: Database, cookies: Cookies, role: Role): Promise<Person> {
  const person = await identify(db, cookies, role);
  if (!person) throw new Refusal(401, role === 'teacher' ? 'Sign in first.' : 'Join your class with its code first.');
  return person;
}

async function belongsTo(db: Database, { role, id }: Person, classId: string): Promise<boolean> {
  if (role === 'pupil') return isInClass(db, id, classId);
  const found = await db.selectFrom('classes').select('teacherId').where('id', '=', classId).executeTakeFirst();
  return found?.teacherId === id;
}

/** Who these cookies are in a class: its teacher or one of its pupils. To anyone else it does not exist. */
export async function admitToClass(db: Database, cookies: Cookies, role: Role, classId: string): Promise<Person> {
  const person = await signedIn(db, cookies, role);
  if (!(await belongsTo(db, person, classId))) throw new Refusal(404, 'You have no such class.');
  return person;
}

export interface AtPiece {
  person: Person;
  piece: StoredPiece;
  /** Its authors and their teacher may. The whole class may see it, hear it and remix it. */
  mayChange: boolean;
}

export async function admitToPiece(db: Database, cookies: Cookies, role: Role, pieceId: string): Promise<AtPiece> {
  const person = await signedIn(db, cookies, role);
  const piece = await findPiece(db, pieceId);
  if (!piece || !(await belongsTo(db, person, piece.classId))) throw new Refusal(404, NO_PIECE);
  return { person, piece, mayChange: role === 'teacher' || piece.authors.some(({ id }) => id === person.id) };
}

export async function admitToPieceOf(db: Database, cookies: Cookies, role: Role, versionId: string): Promise<AtPiece> {
  const found = await db.selectFrom('pieceVersions').select('pieceId').where('id', '=', versionId).executeTakeFirst();
  return admitToPiece(db, cookies, role, found?.pieceId ?? '');
}

export async function admitToVersion(
  db: Database,
  cookies: Cookies,
  role: Role,
  versionId: string,
): Promise<AtPiece & { version: StoredVersion }> {
  const admitted = await admitToPieceOf(db, cookies, role, versionId);
  const version = await readVersion(db, versionId);
  if (!version) throw new Refusal(404, NO_PIECE);
  return { ...admitted, version };
}

export function requireAuthor({ mayChange }: AtPiece): void {
  if (!mayChange) throw new Refusal(403, "Only a piece's authors and their teacher can change it. You can remix it.");
}
