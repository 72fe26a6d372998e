import type { Person } from '@tutti/protocol';
import { Refusal } from '../access/refusal.ts';
import { newId } from '../access/secrets.ts';
import type { Database } from './schema.ts';

const CLASS_SIZE_LIMIT = 200;

const folded = (name: string): string => name.normalize('NFKC').toLowerCase();

export const sameName = (one: string, other: string): boolean => folded(one) === folded(other);

export async function isInClass(db: Database, pupilId: string, classId: string): Promise<boolean> {
  const found = await db.selectFrom('pupils').select('classId').where('id', '=', pupilId).executeTakeFirst();
  return found?.classId === classId;
}

/** Always a new pupil, so that typing a classmate's name opens nothing of theirs: the second Ana is "Ana 2". */
export function createPupil(db: Database, classId: string, wanted: string): Promise<Person> {
  return db.transaction().execute(async (trx) => {
    await trx.selectFrom('classes').select('id').where('id', '=', classId).forUpdate().execute();
    const classmates = await trx.selectFrom('pupils').select('name').where('classId', '=', classId).execute();
    if (classmates.length >= CLASS_SIZE_LIMIT) {
      throw new Refusal(409, `This class is full: it has ${CLASS_SIZE_LIMIT} pupils. Tell your teacher.`);
    }
    const taken = new Set(classmates.map(({ name }) => folded(name)));
    let name = wanted;
    for (let count = 2; taken.has(folded(name)); count++) name = `${wanted} ${count}`;
    const id = newId();
    await trx.insertInto('pupils').values({ id, classId, name }).execute();
    return { role: 'pupil', id, name };
  });
}

export async function renamePupil(db: Database, classId: string, id: string, name: string): Promise<void> {
  const others = await db
    .selectFrom('pupils')
    .select('name')
    .where('classId', '=', classId)
    .where('id', '!=', id)
    .execute();
  if (others.some((other) => sameName(other.name, name)))
    throw new Refusal(409, `This class already has a pupil called ${name}.`);
  await db.updateTable('pupils').set({ name }).where('id', '=', id).where('classId', '=', classId).execute();
}
