import type { PartControls, PartId, PartView, Person } from '@tutti/protocol';
import { sql } from 'kysely';
import { fromUtf8, personColumns } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { addTabs } from '../text/index.ts';

export type StoredPart = PartControls & Pick<PartView, 'id' | 'author' | 'seat' | 'shared'>;

const OWN_COLUMNS = ['parts.id', 'seat', 'shared', 'level', 'muted', 'solo', 'locked', 'band', 'removed'] as const;

/** A room's parts, or just the one of an author. */
export async function listParts(db: Database, roomId: string, authorId?: string): Promise<StoredPart[]> {
  const author = sql<string>`coalesce(pupil_id, teacher_id)`;
  const rows = await db
    .selectFrom('parts')
    .leftJoin('pupils', 'pupils.id', 'pupilId')
    .leftJoin('teachers', 'teachers.id', 'teacherId')
    .where('roomId', '=', roomId)
    .$if(authorId !== undefined, (query) => query.where(author, '=', authorId ?? ''))
    .orderBy('seat')
    .select([...OWN_COLUMNS, 'pupilId'])
    .select([author.as('authorId'), sql<string>`coalesce(pupils.name, teachers.name)`.as('name')])
    .execute();
  return rows.map(({ pupilId, authorId, name, ...part }) => ({
    ...part,
    author: { role: pupilId ? 'pupil' : 'teacher', id: authorId, name },
  }));
}

/** The person's part in a room, made if it is their first visit. Starter code goes in with it, and so only once. */
export async function ensurePart(db: Database, roomId: string, author: Person): Promise<StoredPart> {
  return (await listParts(db, roomId, author.id))[0] ?? createPart(db, roomId, author);
}

/** The same, for one who is unlikely to have a part yet. */
export function createPart(db: Database, roomId: string, author: Person): Promise<StoredPart> {
  return db.transaction().execute(async (trx) => {
    const room = await trx
      .selectFrom('rooms')
      .select(['starter', 'classId'])
      .where('id', '=', roomId)
      .forUpdate()
      .executeTakeFirstOrThrow();
    const seat = sql<number>`(select coalesce(max(seat) + 1, 0) from parts where room_id = ${roomId})`;
    const made = await trx
      .insertInto('parts')
      .values({ id: newId(), roomId, seat, ...personColumns(author) })
      .onConflict((conflict) => conflict.doNothing())
      .returning(OWN_COLUMNS)
      .executeTakeFirst();
    if (!made) return (await listParts(trx, roomId, author.id))[0] as StoredPart;
    if (room.starter && author.role === 'pupil') await storeStarter(trx, made.id, room.classId, fromUtf8(room.starter));
    return { ...made, author: { role: author.role, id: author.id, name: author.name } };
  });
}

async function storeStarter(db: Database, part: PartId, classId: string, text: string): Promise<void> {
  const { teacherId } = await db
    .selectFrom('classes')
    .select('teacherId')
    .where('id', '=', classId)
    .executeTakeFirstOrThrow();
  await addTabs(db, part, [text], teacherId);
}

export async function findPart(
  db: Database,
  id: PartId,
): Promise<{ roomId: string; authorId: string | null } | undefined> {
  const part = await db
    .selectFrom('parts')
    .select(['roomId', 'pupilId', 'teacherId'])
    .where('id', '=', id)
    .executeTakeFirst();
  return part && { roomId: part.roomId, authorId: part.pupilId ?? part.teacherId };
}

export async function updatePart(
  db: Database,
  id: PartId,
  changes: Partial<PartControls & { shared: boolean }>,
): Promise<void> {
  if (Object.keys(changes).length > 0) await db.updateTable('parts').set(changes).where('id', '=', id).execute();
}
