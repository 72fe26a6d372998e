import { BIN_DAYS } from '@tutti/protocol';
import { sql } from 'kysely';
import type { Database } from '../../base/database/schema.ts';
import { daysAfter } from '../../base/helpers/days.ts';
import type { PupilInClass } from '../classes/index.ts';
import { readTabs } from '../text/index.ts';

const ROOMS_A_PAGE = 6;
const START_CHARACTERS = 300;

export interface RoomOfWork {
  partId: string;
  roomId: string;
  roomName: string;
  /** When the pupil last wrote there. Null if the code is only what was handed out. */
  writtenAt: string | null;
  /** When it goes for good, if the room is in the bin. */
  goesAt: string | null;
  tabs: { workspace: number; start: string }[];
}

/** A page of the rooms in which a pupil's part has code, those that they last wrote in first. */
export async function listWork(
  db: Database,
  pupilId: string,
  after: number,
): Promise<{ items: RoomOfWork[]; next: number | null }> {
  const writtenAt = sql<Date | null>`(
    select changed_at from part_versions where part_id = parts.id and ${pupilId} = any(author_ids)
    order by position desc limit 1)`;
  const parts = await db
    .selectFrom('parts')
    .innerJoin('rooms', 'rooms.id', 'roomId')
    .select(['parts.id as partId', 'roomId', 'rooms.name as roomName', 'deletedAt', writtenAt.as('writtenAt')])
    .where('parts.pupilId', '=', pupilId)
    .where(sql<boolean>`exists (select from part_updates where part_id = parts.id)`)
    .orderBy('writtenAt', (order) => order.desc().nullsLast())
    .orderBy('parts.id')
    .offset(after)
    .limit(ROOMS_A_PAGE + 1)
    .execute();
  const items: RoomOfWork[] = [];
  for (const { deletedAt, writtenAt, ...part } of parts.slice(0, ROOMS_A_PAGE)) {
    const tabs = await readTabs(db, part.partId);
    if (tabs.length === 0) continue;
    items.push({
      ...part,
      writtenAt: writtenAt?.toISOString() ?? null,
      goesAt: deletedAt && daysAfter(deletedAt, BIN_DAYS).toISOString(),
      tabs: tabs.map(({ workspace, text }) => ({ workspace, start: text.trimStart().slice(0, START_CHARACTERS) })),
    });
  }
  return { items, next: parts.length > ROOMS_A_PAGE ? after + ROOMS_A_PAGE : null };
}

/** The rooms that a pupil may go into, the newest first. */
export const listOpenRooms = (
  db: Database,
  { id, classId }: PupilInClass,
): Promise<{ id: string; name: string; joinCode: string }[]> =>
  db
    .selectFrom('rooms')
    .select(['id', 'name', 'joinCode'])
    .where('classId', '=', classId)
    .where('closed', '=', false)
    .where('deletedAt', 'is', null)
    .where('pupilId', 'is', null)
    .where(sql<boolean>`not exists (select from parts where room_id = rooms.id and pupil_id = ${id} and removed)`)
    .orderBy('createdAt', 'desc')
    .execute();
