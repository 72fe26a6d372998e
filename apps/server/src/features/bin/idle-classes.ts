// A class that nobody uses for as long as the administrator has set goes to the bin, after a warning to its teachers.
import { sql } from 'kysely';
import type { Database } from '../../base/database/schema.ts';
import { daysAfter } from '../../base/helpers/days.ts';
import { WARNING_DAYS } from '../classes/index.ts';

const SETTING = 'idleMonths';

/** Null is for ever. */
export async function readIdleMonths(db: Database): Promise<number | null> {
  const found = await db.selectFrom('schoolSettings').select('value').where('name', '=', SETTING).executeTakeFirst();
  return typeof found?.value === 'number' ? found.value : null;
}

export async function setIdleMonths(db: Database, months: number | null): Promise<void> {
  const value = JSON.stringify(months);
  await db
    .insertInto('schoolSettings')
    .values({ name: SETTING, value })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ value }))
    .execute();
  await reviewWarnings(db, months, new Date());
}

/** The warning always gets its whole time, however long the class has been idle. */
async function reviewWarnings(db: Database, months: number | null, now: Date): Promise<void> {
  const isIdle =
    months === null
      ? sql<boolean>`false`
      : sql<boolean>`used_at + make_interval(months => ${months}) < ${daysAfter(now, WARNING_DAYS)}`;
  await db
    .updateTable('classes')
    .set({ warnedAt: sql`case when ${isIdle} then ${now}::timestamptz end` })
    .where('deletedAt', 'is', null)
    .where(sql<boolean>`(${isIdle}) = (warned_at is null)`)
    .execute();
}

/** It gives the classes that it has put in the bin. */
export async function binIdleClasses(db: Database, now: Date): Promise<string[]> {
  await reviewWarnings(db, await readIdleMonths(db), now);
  const binned = await db
    .updateTable('classes')
    .set({ deletedAt: now })
    .where('deletedAt', 'is', null)
    .where('warnedAt', '<', daysAfter(now, -WARNING_DAYS))
    .returning('id')
    .execute();
  return binned.map(({ id }) => id);
}

export async function listWarnedClasses(db: Database): Promise<{ name: string; teacher: string; binnedAt: string }[]> {
  const classes = await db
    .selectFrom('classes')
    .innerJoin('teachers', 'teachers.id', 'teacherId')
    .select(['classes.name', 'teachers.name as teacher', 'warnedAt'])
    .where('deletedAt', 'is', null)
    .where('warnedAt', 'is not', null)
    .$narrowType<{ warnedAt: Date }>()
    .orderBy('warnedAt')
    .execute();
  return classes.map(({ warnedAt, ...group }) => ({
    ...group,
    binnedAt: daysAfter(warnedAt, WARNING_DAYS).toISOString(),
  }));
}
