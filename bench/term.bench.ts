// What the grid of progress and My work cost with 200 pupils and 40 rooms, against 20 and 4.
import { readFileSync } from 'node:fs';
import type { Database } from '../apps/server/src/base/database/schema.ts';
import { newId } from '../apps/server/src/base/helpers/tokens.ts';
import { cookieName } from '../apps/server/src/base/sign-ins/cookies.ts';
import { createSignIn } from '../apps/server/src/base/sign-ins/sign-ins.ts';
import { createClass } from '../apps/server/src/features/classes/classes.ts';
import { createPupils } from '../apps/server/src/features/classes/pupils.ts';
import { createRoom } from '../apps/server/src/features/rooms/rooms.ts';
import { addTasks, listTasks } from '../apps/server/src/features/tasks/tasks.ts';
import { addTabs } from '../apps/server/src/features/text/part-updates.ts';
import { call, comparing, withSites } from './sizes.ts';

const SIZES = [
  { pupils: 200, rooms: 40 },
  { pupils: 20, rooms: 4 },
];
const OWN_TASKS = 10;
const CODE = readFileSync(new URL('workloads/pupil.rb', import.meta.url), 'utf8');

/** Every pupil has three tabs in every room, and has handed in every task. */
async function fill(db: Database, size: (typeof SIZES)[number]): Promise<{ classId: string; cookie: string }> {
  const teacher = { role: 'teacher', id: newId(), name: 'Teacher' } as const;
  await db.insertInto('teachers').values({ id: teacher.id, name: teacher.name, isAdmin: false }).execute();
  const { id: classId } = await createClass(db, teacher.id, 'Year 8');
  const pupils = await createPupils(
    db,
    classId,
    Array.from({ length: size.pupils }, (_, index) => `Pupil ${index}`),
  );
  for (let week = 0; week < size.rooms; week++) {
    const { id: roomId } = await createRoom(db, classId, `Week ${week}`);
    const parts = pupils.map(({ id }, seat) => ({ id: newId(), roomId, seat, pupilId: id }));
    await db.transaction().execute(async (trx) => {
      await trx.insertInto('parts').values(parts).execute();
      for (const { id, pupilId } of parts)
        await addTabs(
          trx,
          id,
          [1, 2, 3].map((tab) => `# ${tab}\n${CODE}`),
          pupilId,
        );
    });
  }
  const task = { title: 'Task', words: '', starter: '', due: null, checks: [] };
  await addTasks(db, classId, Array<typeof task>(OWN_TASKS).fill(task));
  for (const { id: task } of await listTasks(db, classId)) {
    const work = {
      task,
      state: 'handedIn' as const,
      source: Buffer.from(CODE),
      changedAt: new Date(),
      handedInAt: new Date(),
    };
    await db
      .insertInto('taskWork')
      .values(pupils.map(({ id }) => ({ ...work, id: newId(), pupilId: id })))
      .execute();
  }
  const cookies = [];
  for (const person of [teacher, pupils[0]!])
    cookies.push(`${cookieName(person.role)}=${(await createSignIn(db, person)).token}`);
  return { classId, cookie: cookies.join('; ') };
}

export const run = (): Promise<void> =>
  withSites(SIZES, fill, async (sites) => {
    const compare = comparing(SIZES.map(({ pupils, rooms }) => `${pupils} pupils, ${rooms} rooms`));
    const screens: Record<string, string[]> = {
      'The grid': ['/me', '/classes/CLASS', '/classes/CLASS/progress'],
      'My work, in a room': ['/pupil/work'],
      "A pupil's home page": [
        '/pupil/me',
        '/pupil/work',
        '/pupil/tasks',
        '/pupil/competitions',
        '/classes/CLASS/pieces?role=pupil',
        '/bin?role=pupil',
      ],
    };
    for (const [title, paths] of Object.entries(screens)) {
      const jobs = sites.map((site) => async () => {
        for (const path of paths) await call(site, path.replace('CLASS', site.classId));
      });
      await compare(title, jobs, 'at most 3');
    }
  });
