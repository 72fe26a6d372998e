import { DEFAULT_SETTINGS, type RoomRules, type RoomSettings, type RoomView } from '@tutti/protocol';
import type { RoomSummary } from '@tutti/protocol/schemas';
import { toUtf8 } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { newJoinCode } from '../../base/helpers/codes.ts';
import { newId } from '../../base/helpers/tokens.ts';

export interface StoredRoom extends RoomView {
  teacherId: string;
}

export async function createRoom(db: Database, classId: string, name: string): Promise<RoomSummary> {
  const room = { id: newId(), name, joinCode: newJoinCode() };
  await db
    .insertInto('rooms')
    .values({ ...room, ...DEFAULT_SETTINGS, classId })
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
  const { id, name, classId, className, teacherId, joinCode, createdAt, starter, ...choices } = found;
  const { pupilSpeaker, locked, approval, closed, spotlight, ...settings } = choices;
  const rules = { pupilSpeaker, locked, approval, closed, spotlight };
  return { id, name, classId, className, teacherId, joinCode, settings, rules };
}

export async function updateRoom(
  db: Database,
  id: string,
  changes: Partial<RoomSettings & RoomRules & { joinCode: string }>,
): Promise<void> {
  if (Object.keys(changes).length > 0) await db.updateTable('rooms').set(changes).where('id', '=', id).execute();
}

export async function setStarter(db: Database, id: string, source: string): Promise<void> {
  await db
    .updateTable('rooms')
    .set({ starter: toUtf8(source) })
    .where('id', '=', id)
    .execute();
}
