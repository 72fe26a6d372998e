import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { forgetOldAsks } from '../joining/index.ts';
import { emptyBins } from './bin.ts';
import { binIdleClasses } from './idle-classes.ts';

const FIRST_MS = 10_000;
const EVERY_MS = 3_600_000;

/** It is safe for several servers to do at once. */
export async function tidySchool(db: Database, announce: Announce, now: Date): Promise<void> {
  for (const classId of await binIdleClasses(db, now)) await announce({ type: 'classChanged', classId });
  await emptyBins(db, now);
  await forgetOldAsks(db);
}

/** Tidies soon after the start, since a teacher's laptop may never run for an hour. It gives the function that stops it. */
export function keepTidy(db: Database, announce: Announce, onFault: (fault: unknown) => void): () => void {
  const tidy = (): void => void tidySchool(db, announce, new Date()).catch(onFault);
  const timers = [setTimeout(tidy, FIRST_MS).unref(), setInterval(tidy, EVERY_MS).unref()];
  return () => timers.forEach(clearTimeout);
}
