import type { ClassSummary } from '@tutti/protocol/schemas';
import { jsonArrayFrom } from 'kysely/helpers/postgres';
import { newId } from '../access/secrets.ts';
import type { Database } from './schema.ts';

export async function createClass(db: Database, teacherId: string, name: string): Promise<ClassSummary> {
  const id = newId();
  await db.insertInto('classes').values({ id, teacherId, name }).execute();
  return { id, name, pupils: 0, rooms: [] };
}

export async function teachesClass(db: Database, teacherId: string, classId: string): Promise<boolean> {
  const found = await db.selectFrom('classes').select('teacherId').where('id', '=', classId).executeTakeFirst();
  return found?.teacherId === teacherId;
}

/** A teacher's classes and their rooms, the newest first. */
export async function listClasses(db: Database, teacherId: string): Promise<ClassSummary[]> {
  const classes = await db
    .selectFrom('classes')
    .where('teacherId', '=', teacherId)
    .orderBy('createdAt', 'desc')
    .select((eb) => [
      'id',
      'name',
      eb.selectFrom('pupils').whereRef('classId', '=', 'classes.id').select(eb.fn.countAll().as('n')).as('pupils'),
      jsonArrayFrom(
        eb
          .selectFrom('rooms')
          .whereRef('classId', '=', 'classes.id')
          .orderBy('rooms.createdAt', 'desc')
          .select(['rooms.id', 'rooms.name', 'joinCode as code']),
      ).as('rooms'),
    ])
    .execute();
  return classes.map(({ pupils, rooms, ...rest }) => ({
    ...rest,
    // A count is a number from PGlite and a string from pg.
    pupils: Number(pupils),
    rooms: rooms.map(({ code, ...room }) => ({ ...room, joinCode: code })),
  }));
}
