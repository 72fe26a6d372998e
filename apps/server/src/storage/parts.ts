import type { PartId, PartView, Person } from '@tutti/protocol';
import { sql } from 'kysely';
import { newId } from '../access/secrets.ts';
import type { Database } from './schema.ts';
import { personColumns } from './sign-ins.ts';

export type StoredPart = Pick<PartView, 'id' | 'author' | 'seat' | 'shared'>;

export async function listParts(db: Database, roomId: string): Promise<StoredPart[]> {
  const rows = await db
    .selectFrom('parts')
    .leftJoin('pupils', 'pupils.id', 'pupilId')
    .leftJoin('teachers', 'teachers.id', 'teacherId')
    .where('roomId', '=', roomId)
    .orderBy('seat')
    .select(['parts.id', 'seat', 'shared', 'pupilId'])
    .select(sql<string>`coalesce(pupil_id, teacher_id)`.as('authorId'))
    .select(sql<string>`coalesce(pupils.name, teachers.name)`.as('name'))
    .execute();
  return rows.map(({ pupilId, authorId, name, ...part }) => ({
    ...part,
    author: { role: pupilId ? 'pupil' : 'teacher', id: authorId, name },
  }));
}

/** The person's part in a room, made if it is their first visit. */
export function ensurePart(db: Database, roomId: string, author: Person): Promise<StoredPart> {
  return db.transaction().execute(async (trx) => {
    await trx.selectFrom('rooms').select('id').where('id', '=', roomId).forUpdate().execute();
    const parts = await listParts(trx, roomId);
    const existing = parts.find((part) => part.author.id === author.id);
    if (existing) return existing;
    const part = { id: newId(), seat: (parts.at(-1)?.seat ?? -1) + 1, shared: false };
    await trx
      .insertInto('parts')
      .values({ ...part, roomId, ...personColumns(author) })
      .execute();
    return { ...part, author };
  });
}

export async function roomOfPart(db: Database, id: PartId): Promise<string | undefined> {
  return (await db.selectFrom('parts').select('roomId').where('id', '=', id).executeTakeFirst())?.roomId;
}

export async function setShared(db: Database, id: PartId, shared: boolean): Promise<void> {
  await db.updateTable('parts').set({ shared }).where('id', '=', id).execute();
}
