import type { Person, Role } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { identify, type Cookies } from '../../base/sign-ins/cookies.ts';
import { taughtBy } from './classes.ts';
import { classOfPupil, isInClass } from './pupils.ts';

export async function signedIn(db: Database, cookies: Cookies, role: Role): Promise<Person> {
  const person = await identify(db, cookies, role);
  if (!person)
    throw new Refusal(
      401,
      'sign-in-needed',
      role === 'teacher' ? msg('Sign in first.') : msg('Join your class with its code first.'),
    );
  return person;
}

export async function belongsTo(db: Database, { role, id }: Person, classId: string): Promise<boolean> {
  if (role === 'pupil') return isInClass(db, id, classId);
  const found = await db
    .selectFrom('classes')
    .select('id')
    .where('id', '=', classId)
    .where('deletedAt', 'is', null)
    .where(taughtBy(id))
    .executeTakeFirst();
  return found !== undefined;
}

/** Who these cookies are in a class: its teacher or one of its pupils. To anyone else it does not exist. */
export async function admitToClass(db: Database, cookies: Cookies, role: Role, classId: string): Promise<Person> {
  const person = await signedIn(db, cookies, role);
  if (!(await belongsTo(db, person, classId))) throw new Refusal(404, 'no-such-class', msg('You have no such class.'));
  return person;
}

export interface PupilInClass extends Person {
  classId: string;
  className: string;
}

/** The pupil whose cookies these are, wherever they are. */
export async function admitPupil(db: Database, cookies: Cookies): Promise<PupilInClass> {
  const pupil = await signedIn(db, cookies, 'pupil');
  const group = await classOfPupil(db, pupil.id);
  if (!group) throw new Refusal(403, 'class-deleted', msg('Your class has been deleted. Ask your teacher.'));
  return { ...pupil, classId: group.id, className: group.name };
}
