import type { ClassSummary } from '@tutti/protocol/schemas';
import { jsonArrayFrom } from 'kysely/helpers/postgres';
import { Refusal } from '../../base/errors/refusal.ts';
import { newId } from '../../base/helpers/tokens.ts';
import type { Database } from '../../base/database/schema.ts';

export async function createClass(db: Database, teacherId: string, name: string): Promise<ClassSummary> {
  const id = newId();
  await db.insertInto('classes').values({ id, teacherId, name }).execute();
  return { id, name, pupils: 0, rooms: [] };
}

/** A class of this teacher's. Anyone else's is refused as if it did not exist. */
export async function ownClass(db: Database, teacherId: string, id: string): Promise<{ id: string; name: string }> {
  const found = await db
    .selectFrom('classes')
    .select(['id', 'name'])
    .where('id', '=', id)
    .where('teacherId', '=', teacherId)
    .executeTakeFirst();
  if (!found) throw new Refusal(404, 'You have no such class.');
  return found;
}

/** Changes to one class's samples and pieces take turns, so that none passes a limit or loses a sample to another. */
export async function lockClass(trx: Database, id: string): Promise<void> {
  await trx.selectFrom('classes').select('id').where('id', '=', id).forNoKeyUpdate().execute();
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

/** Of one teacher. */
export const TEACHER_LIMITS = { classes: 200, rooms: 2000 } as const;

export async function requireSpaceFor(
  db: Database,
  teacherId: string,
  what: keyof typeof TEACHER_LIMITS,
): Promise<void> {
  const classes = await listClasses(db, teacherId);
  if ((what === 'classes' ? classes : classes.flatMap(({ rooms }) => rooms)).length >= TEACHER_LIMITS[what])
    throw new Refusal(409, `A teacher can have ${TEACHER_LIMITS[what]} ${what}. Export and erase an old class first.`);
}
