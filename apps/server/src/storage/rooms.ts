import { DEFAULT_SETTINGS, type Person, type RequestBody, type RoomView, type Speaker } from '@tutti/protocol';
import type { RoomSummary } from '@tutti/protocol/schemas';
import { newId, newJoinCode } from '../access/secrets.ts';
import type { Database } from './schema.ts';

export interface StoredRoom extends RoomView {
  classId: string;
  teacherId: string;
}

export async function createRoom(
  db: Database,
  classId: string,
  name: string,
  pupilSpeaker: Speaker = 'room',
): Promise<RoomSummary> {
  const room = { id: newId(), name, joinCode: newJoinCode() };
  await db
    .insertInto('rooms')
    .values({ ...room, ...DEFAULT_SETTINGS, classId, pupilSpeaker })
    .execute();
  return room;
}

export async function findRoom(db: Database, by: 'id' | 'joinCode', value: string): Promise<StoredRoom | undefined> {
  const found = await db
    .selectFrom('rooms')
    .innerJoin('classes', 'classes.id', 'classId')
    .where(`rooms.${by}`, '=', value)
    .selectAll('rooms')
    .select(['classes.name as className', 'teacherId'])
    .executeTakeFirst();
  if (!found) return undefined;
  const { bpm, barLength, scheduleAhead, launch, createdAt, ...room } = found;
  return { ...room, settings: { bpm, barLength, scheduleAhead, launch } };
}

export async function updateRoom(db: Database, id: string, changes: RequestBody<'configure'>): Promise<void> {
  if (Object.keys(changes).length > 0) await db.updateTable('rooms').set(changes).where('id', '=', id).execute();
}

/** Whether the person teaches the room's class, or is a pupil who has joined the room with its code. */
export async function isMember(db: Database, { role, id }: Person, roomId: string): Promise<boolean> {
  if (role === 'teacher') return (await findRoom(db, 'id', roomId))?.teacherId === id;
  const part = db.selectFrom('parts').select('id').where('roomId', '=', roomId).where('pupilId', '=', id);
  return (await part.executeTakeFirst()) !== undefined;
}
