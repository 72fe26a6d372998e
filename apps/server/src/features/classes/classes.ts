import type { SyncRule } from '@tutti/protocol';
import type { ClassSummary } from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { sql, type RawBuilder } from 'kysely';
import { jsonArrayFrom } from 'kysely/helpers/postgres';
import { binColumn, rowCount } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { daysAfter, daysFromNow } from '../../base/helpers/days.ts';
import { newId } from '../../base/helpers/tokens.ts';

export async function createClass(db: Database, teacherId: string, name: string): Promise<ClassSummary> {
  const id = newId();
  await db.insertInto('classes').values({ id, teacherId, name }).execute();
  return { id, name, pupils: 0, rooms: [], archived: false, handedIn: 0, binnedAt: null };
}

/** Changes to one class's samples and pieces take turns, so that none passes a limit or loses a sample to another. */
export async function lockClass(trx: Database, id: string): Promise<void> {
  await trx.selectFrom('classes').select('id').where('id', '=', id).forNoKeyUpdate().execute();
}

/** Of one teacher. */
export const TEACHER_LIMITS = { classes: 200, rooms: 2000 } as const;

export async function requireSpaceFor(
  db: Database,
  teacherId: string,
  what: keyof typeof TEACHER_LIMITS,
): Promise<void> {
  const classes = await listClasses(db, teacherId);
  const count = TEACHER_LIMITS[what];
  if ((what === 'classes' ? classes : classes.flatMap(({ rooms }) => rooms)).length >= count)
    throw new Refusal(
      409,
      'teacher-limit',
      what === 'classes'
        ? msg(
            'A teacher can have {count, plural, one {# class} other {# classes}}. Export and delete an old class first.',
            { count },
          )
        : msg(
            'A teacher can have {count, plural, one {{count} room} other {{count} rooms}}. Export and delete an old class first.',
            { count },
          ),
    );
}

/** For a query on `classes`: those that a teacher has, as their main teacher or beside another. */
export const taughtBy = (teacherId: string): RawBuilder<boolean> => sql<boolean>`classes.id in (
  select id from classes where teacher_id = ${teacherId}
  union all select class_id from class_teachers where teacher_id = ${teacherId})`;

/** For a query on `classes`: the ids of all a class's teachers, the main one first. */
export const teachersOfClass = sql<string[]>`array_prepend(
  classes.teacher_id, array(select teacher_id from class_teachers where class_id = classes.id))`;

export interface OwnClass {
  id: string;
  name: string;
  archived: boolean;
  syncRule: SyncRule;
  language: string | null;
  /** Its main teacher. */
  teacherId: string;
}

/** A class of this teacher's. Anyone else's is refused as if it did not exist, and so is one in the bin. */
export async function ownClass(
  db: Database,
  teacherId: string,
  id: string,
  { evenInBin = false } = {},
): Promise<OwnClass> {
  const found = await db
    .selectFrom('classes')
    .select(['id', 'name', 'archived', 'syncRule', 'language', 'teacherId', 'deletedAt'])
    .where('id', '=', id)
    .where(taughtBy(teacherId))
    .executeTakeFirst();
  if (!found || (found.deletedAt && !evenInBin))
    throw new Refusal(404, 'no-such-class', msg('You have no such class.'));
  return found;
}

export function requireMainTeacher(group: OwnClass, teacherId: string): void {
  if (group.teacherId !== teacherId)
    throw new Refusal(403, 'main-teacher-only', msg("Only the class's main teacher can do that."));
}

/** An idle class goes to the bin this long after its teachers were warned. */
export const WARNING_DAYS = 30;

/** Notes that a class is in use, which it needs at most once a day. */
export async function noteUse(db: Database, id: string): Promise<void> {
  await db
    .updateTable('classes')
    .set({ usedAt: new Date(), warnedAt: null })
    .where('id', '=', id)
    .where((eb) => eb.or([eb('usedAt', '<', daysFromNow(-1)), eb('warnedAt', 'is not', null)]))
    .execute();
}

export interface ClassChanges {
  name?: string;
  syncRule?: SyncRule;
  language?: string | null;
  archived?: boolean;
  deleted?: boolean;
}

/** Any change counts as use. Archiving closes the class's rooms. */
export function changeClass(db: Database, id: string, { deleted, ...changes }: ClassChanges): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await trx
      .updateTable('classes')
      .set({ ...changes, ...binColumn(deleted), usedAt: new Date(), warnedAt: null })
      .where('id', '=', id)
      .execute();
    if (changes.archived)
      await trx
        .updateTable('rooms')
        .set({ closed: true })
        .where('classId', '=', id)
        .where('pupilId', 'is', null)
        .execute();
  });
}

/** A teacher's classes and their rooms, the newest first. */
export async function listClasses(db: Database, teacherId: string): Promise<ClassSummary[]> {
  const handedIn = sql<number>`(
    select count(*)::int from pupils join task_work on pupil_id = pupils.id
    where class_id = classes.id and state = 'handedIn'
      and not exists (select from tasks where tasks.id = task and deleted_at is not null))`;
  const classes = await db
    .selectFrom('classes')
    .where(taughtBy(teacherId))
    .where('deletedAt', 'is', null)
    .orderBy('createdAt', 'desc')
    .select((eb) => [
      'id',
      'name',
      'archived',
      'warnedAt',
      handedIn.as('handedIn'),
      sql<number>`(select ${rowCount} from pupils where class_id = classes.id)`.as('pupils'),
      jsonArrayFrom(
        eb
          .selectFrom('rooms')
          .whereRef('classId', '=', 'classes.id')
          .where('rooms.deletedAt', 'is', null)
          .where('pupilId', 'is', null)
          .orderBy('rooms.createdAt', 'desc')
          .select(['rooms.id', 'rooms.name', 'joinCode as code', 'closed', 'rooms.archived']),
      ).as('rooms'),
    ])
    .execute();
  return classes.map(({ rooms, warnedAt, ...rest }) => ({
    ...rest,
    rooms: rooms.map(({ code, ...room }) => ({ ...room, joinCode: code })),
    binnedAt: warnedAt && daysAfter(warnedAt, WARNING_DAYS).toISOString(),
  }));
}
