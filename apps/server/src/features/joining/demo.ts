/* eslint-disable lingui/no-unlocalized-strings -- stored names, by which the demonstration is found again */
import type { Database } from '../../base/database/schema.ts';
import { createLink } from '../accounts/index.ts';
import { createClass, listClasses } from '../classes/index.ts';
import { createRoom, type StoredRoom } from '../rooms/index.ts';

/** The teacher's id is fixed, so that every start finds the same demonstration. It is no secret and opens nothing. */
const DEMO_TEACHER_ID = 'demonstration';
const DEMO_CLASS = 'Demonstration';

export const isDemonstration = ({ teacherIds, className }: StoredRoom): boolean =>
  teacherIds[0] === DEMO_TEACHER_ID && className === DEMO_CLASS;

export interface Demo {
  joinCode: string;
  signInToken: string;
}

/** Makes the demonstration class unless it is there, and a new sign-in link for its teacher. */
export function prepareDemo(db: Database): Promise<Demo> {
  return db.transaction().execute(async (trx) => {
    await trx
      .insertInto('teachers')
      .values({ id: DEMO_TEACHER_ID, name: 'Teacher', isAdmin: false })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    const demoClass =
      (await listClasses(trx, DEMO_TEACHER_ID)).at(-1) ?? (await createClass(trx, DEMO_TEACHER_ID, DEMO_CLASS));
    const room = demoClass.rooms.at(-1) ?? (await createRoom(trx, demoClass.id, 'First jam'));
    return { joinCode: room.joinCode, signInToken: await createLink(trx, 'sign-in', DEMO_TEACHER_ID) };
  });
}
