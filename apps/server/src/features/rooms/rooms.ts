import { DEFAULT_SETTINGS, type RoomRules, type RoomSettings, type RoomView } from '@tutti/protocol';
import type { RoomSummary } from '@tutti/protocol/schemas';
import { phrase } from '@tutti/words';
import { binColumn, toUtf8 } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { newJoinCode } from '../../base/helpers/codes.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { teachersOfClass } from '../classes/index.ts';

export interface StoredRoom extends RoomView {
  /** All its class's teachers, the main one first. */
  teacherIds: string[];
}

export async function createRoom(db: Database, classId: string, name: string): Promise<RoomSummary> {
  const room = { id: newId(), name, joinCode: newJoinCode() };
  await db
    .insertInto('rooms')
    .values({ ...room, ...DEFAULT_SETTINGS, classId })
    .execute();
  return { ...room, closed: false, archived: false };
}

/** It does not find a room in the bin, or a pupil's own space by its code. */
export async function findRoom(db: Database, by: 'id' | 'joinCode', value: string): Promise<StoredRoom | undefined> {
  const found = await db
    .selectFrom('rooms')
    .innerJoin('classes', 'classes.id', 'classId')
    .where(`rooms.${by}`, '=', value)
    .where('rooms.deletedAt', 'is', null)
    .where('classes.deletedAt', 'is', null)
    .selectAll('rooms')
    .select(['classes.name as className', 'classes.syncRule', teachersOfClass.as('teacherIds')])
    .executeTakeFirst();
  if (!found || (found.pupilId && by === 'joinCode')) return undefined;
  const { id, name, classId, className, teacherIds, joinCode } = found;
  const { bpm, barLength, scheduleAhead, launch, tempoLock, pupilSpeaker, locked, approval, closed, spotlight } = found;
  const settings = { bpm, barLength, scheduleAhead, launch, tempoLock, syncRule: found.syncRule };
  const rules = { pupilSpeaker, locked, approval, closed, spotlight };
  const room = { id, name, classId, className, teacherIds, joinCode, settings, rules };
  return found.pupilId ? { ...room, teacherIds: [], personal: true } : room;
}

export const OWN_SPACE = phrase('My own space');

/** The id of a pupil's own space, which is made when it is first wanted. */
export async function ensureOwnSpace(db: Database, classId: string, pupilId: string): Promise<string> {
  const { id } = await db
    .insertInto('rooms')
    .values({ id: newId(), name: OWN_SPACE, joinCode: newJoinCode(), ...DEFAULT_SETTINGS, classId, pupilId })
    .onConflict((conflict) => conflict.column('pupilId').doUpdateSet({ pupilId }))
    .returning('id')
    .executeTakeFirstOrThrow();
  return id;
}

export interface RoomChanges extends Partial<Omit<RoomSettings, 'syncRule'> & RoomRules> {
  name?: string;
  joinCode?: string;
  archived?: boolean;
  deleted?: boolean;
}

/** An archived room is closed, so opening it takes it out of the archive. */
export async function updateRoom(db: Database, id: string, { deleted, ...changes }: RoomChanges): Promise<void> {
  const columns = { ...changes, ...binColumn(deleted) };
  if (changes.archived) columns.closed = true;
  else if (changes.closed === false) columns.archived = false;
  if (Object.keys(columns).length > 0) await db.updateTable('rooms').set(columns).where('id', '=', id).execute();
}

export async function setStarter(db: Database, id: string, source: string): Promise<void> {
  await db
    .updateTable('rooms')
    .set({ starter: toUtf8(source) })
    .where('id', '=', id)
    .execute();
}
