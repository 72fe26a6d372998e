// How long a timed backup holds up the storing of keystrokes, beside the same writes with no backup.
import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { sql } from 'kysely';
import { openBackup } from '../apps/server/src/base/backups/file.ts';
import { rebuild } from '../apps/server/src/base/data-folder/rebuild.ts';
import { openDatabase } from '../apps/server/src/start/open-database.ts';
import { layoutOf } from '../apps/server/src/base/data-folder/folder-layout.ts';
import { askHolder } from '../apps/server/src/base/data-folder/folder-lock.ts';
import type { Database } from '../apps/server/src/base/database/schema.ts';
import { removeFolder, scratchFolder } from '../tests/support/data-folder.ts';
import { quantile, report } from './report.ts';

const SOUND_BYTES = 4_000_000;
const KEYSTROKES = 200_000;
const QUIET_MS = 20_000;

async function fill(db: Database, megabytes: number): Promise<void> {
  await sql`insert into teachers (id, name, is_admin) values ('t', '', true);
    insert into classes (id, teacher_id, name) values ('c', 't', '');
    insert into rooms (id, class_id, name, join_code, bpm, bar_length, schedule_ahead, launch)
      values ('r', 'c', '', '', 60, 4, 0.5, 'bar');
    insert into parts (id, room_id, teacher_id, seat) values ('p', 'r', 't', 0);
    insert into part_updates (part_id, data)
      select 'p', sha256(int4send(n)) from generate_series(1, ${sql.lit(KEYSTROKES)}) n`.execute(db);
  for (let count = 0; count * SOUND_BYTES < megabytes * 1e6; count++) {
    await sql`insert into class_samples (id, class_id, name, file, folder, frames, channels, rate, onsets, sound)
      values (${`${count}`}, 'c', ${`${count}`}, '', '', 1, 1, 1, '{}', ${randomBytes(SOUND_BYTES)})`.execute(db);
  }
}

/** The milliseconds that each write took, at fifty a second. */
async function typeDuring(db: Database, work: Promise<unknown>): Promise<number[]> {
  const waits: number[] = [];
  let done = false;
  const finished = work.finally(() => (done = true));
  while (!done) {
    const started = performance.now();
    await db
      .insertInto('partUpdates')
      .values({ partId: 'p', data: randomBytes(32) })
      .execute();
    waits.push(performance.now() - started);
    await delay(20);
  }
  await finished;
  return waits;
}

const secondsSince = (started: number): string => ((performance.now() - started) / 1000).toFixed(0);

export async function run([megabytes = '500']: string[]): Promise<void> {
  const folder = scratchFolder();
  try {
    const db = await openDatabase({ folder });
    await fill(db, Number(megabytes));
    const quiet = await typeDuring(db, delay(QUIET_MS));
    let started = performance.now();
    const made = askHolder(folder, 'backup');
    const busy = await typeDuring(db, made);
    const path = (await made) ?? '';
    const size = (statSync(path).size / 1e6).toFixed(0);
    console.log(`${megabytes} MB of sound and ${KEYSTROKES} keystrokes: ${size} MB in ${secondsSince(started)} s`);
    await db.destroy();
    for (const [name, share] of Object.entries({ '99th percentile': 0.99, worst: 1 })) {
      report(
        `Storing a keystroke, ${name}`,
        'ms',
        { label: 'during a backup', value: quantile(busy, share) },
        { label: 'with none', value: quantile(quiet, share) },
      );
    }
    started = performance.now();
    await rebuild(layoutOf(folder), await openBackup(path));
    console.log(`Restored in ${secondsSince(started)} s`);
  } finally {
    removeFolder(folder);
  }
}
