// The embedded database after a school year, beside a fresh copy of what it keeps; then rooms that play during upkeep.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { sql } from 'kysely';
import { dump } from '../apps/server/src/base/backups/dump.ts';
import { openBackup } from '../apps/server/src/base/backups/file.ts';
import type { DataFolder } from '../apps/server/src/base/data-folder/data-folder.ts';
import { layoutOf } from '../apps/server/src/base/data-folder/folder-layout.ts';
import { rebuild } from '../apps/server/src/base/data-folder/rebuild.ts';
import { Upkeep } from '../apps/server/src/base/data-folder/upkeep.ts';
import type { Database } from '../apps/server/src/base/database/schema.ts';
import { bytesUnder } from '../apps/server/src/base/files/disk.ts';
import { prepareDemo } from '../apps/server/src/features/joining/demo.ts';
import { buildApp } from '../apps/server/src/start/app.ts';
import { openStorage } from '../apps/server/src/start/open-database.ts';
import { removeFolder, scratchFolder } from '../tests/support/data-folder.ts';
import { Lesson, Tally } from './load/lesson.ts';
import { roomsAt } from './load/school.ts';
import { report } from './report.ts';

const SCHOOL_YEAR = '39';
const CLASSES = ['a', 'b', 'c', 'd', 'e', 'f'];
const ROOMS_PLAYING = 2;

async function enrol(db: Database): Promise<void> {
  await sql`insert into teachers (id, name, is_admin) values ('t', '', true);
    insert into classes (id, teacher_id, name) select id, 't', id from unnest(array[${sql.join(CLASSES.map((id) => sql.lit(id)))}]) id;
    insert into rooms (id, class_id, name, join_code, bpm, bar_length, schedule_ahead, launch)
      select id, id, '', id, 60, 4, 0.5, 'bar' from classes;
    insert into pupils (id, class_id, name) select id || n, id, n from classes, generate_series(1, 30) n;
    insert into parts (id, room_id, pupil_id, seat) select id, class_id, id, name::int from pupils`.execute(db);
}

/** Each pupil's 600 stored keystrokes are squashed into one row and leave 20 versions. Of five samples, one is kept. */
async function holdLesson(db: Database, group: string, week: number): Promise<void> {
  const parts = sql`(select id from parts where room_id = ${group})`;
  await sql`insert into part_updates (part_id, data)
    select id, sha256(int4send(n)) from ${parts} parts, generate_series(1, 600) n`.execute(db);
  await sql`delete from part_updates where part_id in ${parts}`.execute(db);
  await sql`insert into part_updates (part_id, data) select id, ${randomBytes(500 * week)} from ${parts} parts`.execute(
    db,
  );
  await sql`insert into part_versions (id, part_id, workspace, author_ids, changed_at, text)
    select gen_random_uuid(), id, 0, '{}', now(), ${randomBytes(400)} from ${parts} parts, generate_series(1, 20)`.execute(
    db,
  );
  await sql`insert into class_samples (id, class_id, name, file, folder, frames, channels, rate, onsets, sound)
    select gen_random_uuid(), ${group}, gen_random_uuid(), n, '', 1, 1, 1, '{}', ${randomBytes(500_000)}
    from generate_series(1, 5) n`.execute(db);
  await sql`delete from class_samples where file <> '3'`.execute(db);
}

async function freshBytes({ pool }: DataFolder): Promise<number> {
  const top = scratchFolder();
  await dump(pool, join(top, 'backup'));
  await rebuild(layoutOf(top), await openBackup(join(top, 'backup')));
  return bytesUnder(layoutOf(top).database).finally(() => removeFolder(top));
}

async function playDuringUpkeep(db: Database, upkeep: Upkeep): Promise<void> {
  const app = await buildApp({ db });
  const { host } = new URL(await app.listen({ host: '127.0.0.1', port: 0 }));
  const rooms = await roomsAt(host, (await prepareDemo(db)).signInToken);
  let tally = new Tally();
  const lessons = Array.from({ length: ROOMS_PLAYING }, () => new Lesson(() => tally));
  for (const lesson of lessons) await lesson.arrive(rooms).then(() => lesson.play());
  await delay(10_000);

  await db.deleteFrom('pupils').where('id', '=', 'a1').execute();
  const during = (tally = new Tally());
  const startedAt = performance.now();
  await upkeep.tidy();
  const tookMs = performance.now() - startedAt;
  const without = (tally = new Tally());
  await delay(tookMs);
  for (const lesson of lessons) lesson.close();
  await app.close();

  console.log(`Removing an erased pupil's traces took ${(tookMs / 1000).toFixed(1)} s.`);
  console.log(
    `Late deliveries: ${during.late} of ${during.deliveries}, and without upkeep ${without.late} of ${without.deliveries}.`,
  );
  report(
    'Least time in hand',
    's',
    { label: 'during upkeep', value: during.leastLead },
    { label: 'without', value: without.leastLead },
  );
}

export async function run([weeks = SCHOOL_YEAR]: string[]): Promise<void> {
  const top = scratchFolder();
  const { db, folder } = await openStorage({ folder: top });
  const upkeep = new Upkeep(folder!.pool);
  await enrol(db);
  for (let week = 1; week <= Number(weeks); week++) {
    for (const group of CLASSES) {
      await holdLesson(db, group, week);
      await upkeep.tidy();
    }
  }
  const [used, fresh] = [await bytesUnder(layoutOf(top).database), await freshBytes(folder!)];
  report(
    `The database after ${weeks} weeks`,
    'MB',
    { label: 'as used', value: used / 1e6 },
    { label: 'restored afresh', value: fresh / 1e6 },
    'at most 1.5',
  );
  await playDuringUpkeep(db, upkeep);
  await db.destroy();
  removeFolder(top);
}
