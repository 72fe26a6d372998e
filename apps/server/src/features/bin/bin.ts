import { BIN_DAYS, type Person } from '@tutti/protocol';
import { anyOf } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { daysAfter } from '../../base/helpers/days.ts';
import { taughtBy } from '../classes/index.ts';
import { dropBinnedVersions, listBinnedPieces } from '../pieces/index.ts';
import { dropBinnedTasks } from '../tasks/index.ts';

export interface BinItem {
  kind: 'class' | 'room' | 'task' | 'piece';
  id: string;
  classId: string;
  name: string;
  /** When it goes for good. */
  goesAt: string;
}

type Binned = Pick<BinItem, 'id' | 'classId' | 'name'> & { deletedAt: Date | null };

const asItems = (kind: BinItem['kind'], rows: Binned[]): BinItem[] =>
  rows.flatMap(({ id, classId, name, deletedAt }) =>
    deletedAt ? { kind, id, classId, name, goesAt: daysAfter(deletedAt, BIN_DAYS).toISOString() } : [],
  );

/** The last deleted first. A class that is in the bin stands for all that is in it. */
export async function listBin(db: Database, person: Person): Promise<BinItem[]> {
  const items = asItems('piece', await listBinnedPieces(db, person));
  if (person.role === 'teacher') {
    const classes = await db
      .selectFrom('classes')
      .select(['id', 'id as classId', 'name', 'deletedAt'])
      .where(taughtBy(person.id))
      .execute();
    const live = anyOf(classes.flatMap(({ id, deletedAt }) => (deletedAt ? [] : id)));
    const rooms = db.selectFrom('rooms').select(['id', 'classId', 'name', 'deletedAt']).where('classId', '=', live);
    const tasks = db
      .selectFrom('tasks')
      .select(['id', 'classId', 'title as name', 'deletedAt'])
      .where('classId', '=', live);
    items.push(
      ...asItems('class', classes),
      ...asItems('room', await rooms.execute()),
      ...asItems('task', await tasks.execute()),
    );
  }
  return items.sort((a, b) => b.goesAt.localeCompare(a.goesAt));
}

/** Erases all that has been in the bin for its time. */
export async function emptyBins(db: Database, now: Date): Promise<void> {
  const deletedBefore = daysAfter(now, -BIN_DAYS);
  await dropBinnedVersions(db, deletedBefore);
  await dropBinnedTasks(db, deletedBefore);
  for (const table of ['rooms', 'classes'] as const)
    await db.deleteFrom(table).where('deletedAt', '<', deletedBefore).execute();
}
