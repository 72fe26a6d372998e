import { foldedName } from '@tutti/classroom';
import { CLASS_SIZE_LIMIT, type Person } from '@tutti/protocol';
import type { PupilSummary, SecretCard } from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { sql } from 'kysely';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { plainJoinCode } from '../../base/helpers/codes.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { ownClass } from './classes.ts';
import { hashSecret, newSecret } from './secrets.ts';

export const sameName = (one: string, other: string): boolean => foldedName(one) === foldedName(other);

export interface ListedPupil extends PupilSummary {
  /** What they were called before a renaming or a merge, and may still type. */
  formerNames: string[];
}

const MOST_FORMER_NAMES = 10;

export async function listPupils(db: Database, classId: string): Promise<ListedPupil[]> {
  const pupils = await db
    .selectFrom('pupils')
    .select(['id', 'name', 'secretHash', 'formerNames'])
    .where('classId', '=', classId)
    .execute();
  return pupils
    .map(({ secretHash, ...pupil }) => ({ ...pupil, hasSecret: secretHash !== null }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** Makes a new pupil for each name, all or none. A name that is taken gets a number: the second Ana is "Ana 2". */
export function createPupils(db: Database, classId: string, names: string[]): Promise<Person[]> {
  return db.transaction().execute(async (trx) => {
    await trx.selectFrom('classes').select('id').where('id', '=', classId).forUpdate().execute();
    const taken = new Set((await listPupils(trx, classId)).map(({ name }) => foldedName(name)));
    if (taken.size + names.length > CLASS_SIZE_LIMIT)
      throw new Refusal(
        409,
        'class-full',
        msg('A class can have at most {count, plural, one {# pupil} other {# pupils}}.', { count: CLASS_SIZE_LIMIT }),
      );
    const pupils = names.map((wanted) => {
      let name = wanted;
      for (let count = 2; taken.has(foldedName(name)); count++) name = `${wanted.replace(/ \d+$/, '')} ${count}`;
      taken.add(foldedName(name));
      return { id: newId(), name };
    });
    await trx
      .insertInto('pupils')
      .values(pupils.map((pupil) => ({ ...pupil, classId })))
      .execute();
    return pupils.map((pupil) => ({ ...pupil, role: 'pupil' }));
  });
}

export const createPupil = async (db: Database, classId: string, name: string): Promise<Person> =>
  (await createPupils(db, classId, [name]))[0] as Person;

export async function renamePupil(db: Database, classId: string, id: string, name: string): Promise<void> {
  const pupils = await listPupils(db, classId);
  if (pupils.some((other) => other.id !== id && sameName(other.name, name))) {
    throw new Refusal(409, 'name-taken', msg('This class already has a pupil called {name}.', { name }));
  }
  await db.updateTable('pupils').set({ name }).where('id', '=', id).where('classId', '=', classId).execute();
  const before = pupils.find((pupil) => pupil.id === id);
  if (before) await addFormerNames(db, id, [before.name]);
}

export async function addFormerNames(db: Database, id: string, names: string[]): Promise<void> {
  const pupil = await db.selectFrom('pupils').select(['name', 'formerNames']).where('id', '=', id).executeTakeFirst();
  if (!pupil) return;
  const others = new Set([...names, ...pupil.formerNames].filter((name) => !sameName(name, pupil.name)));
  const formerNames = [...others].slice(0, MOST_FORMER_NAMES);
  await db.updateTable('pupils').set({ formerNames }).where('id', '=', id).execute();
}

/** Gives each pupil a new secret, which replaces any earlier one. */
export function issueSecrets(
  db: Database,
  classId: string,
  pupils: { id: string; name: string }[],
): Promise<SecretCard[]> {
  return db.transaction().execute(async (trx) => {
    const cards = pupils.map(({ id, name }) => ({ id, name, secret: newSecret() }));
    for (const { id, secret } of cards) {
      await trx
        .updateTable('pupils')
        .set({ secretHash: hashSecret(classId, secret) })
        .where('id', '=', id)
        .execute();
    }
    return cards;
  });
}

/** Refuses unless the teacher has the class, and the class has all of these pupils. */
export async function ownPupils(
  db: Database,
  teacherId: string,
  classId: string,
  ids: string[],
): Promise<PupilSummary[]> {
  await ownClass(db, teacherId, classId);
  const pupils = (await listPupils(db, classId)).filter(({ id }) => ids.includes(id));
  if (pupils.length < new Set(ids).size) throw new Refusal(404, 'no-such-pupil', msg('This class has no such pupil.'));
  return pupils;
}

/** Undefined while the class is in the bin. */
export const classOfPupil = (db: Database, pupilId: string): Promise<{ id: string; name: string } | undefined> =>
  db
    .selectFrom('pupils')
    .innerJoin('classes', 'classes.id', 'classId')
    .select(['classes.id', 'classes.name'])
    .where('pupils.id', '=', pupilId)
    .where('deletedAt', 'is', null)
    .executeTakeFirst();

export const isInClass = async (db: Database, pupilId: string, classId: string): Promise<boolean> =>
  (await classOfPupil(db, pupilId))?.id === classId;

/** Each hash is salted with its class's id, so without a class every class is tried. */
export async function findBySecret(
  db: Database,
  classId: string | undefined,
  typed: string,
): Promise<Person | undefined> {
  const inAnyClass = sql<string>`encode(sha256(convert_to(class_id || ' ' || ${plainJoinCode(typed)}, 'UTF8')), 'hex')`;
  const found = await db
    .selectFrom('pupils')
    .innerJoin('classes', 'classes.id', 'classId')
    .select(['pupils.id', 'pupils.name'])
    .where('deletedAt', 'is', null)
    .$if(classId !== undefined, (query) => query.where('classId', '=', classId ?? ''))
    .where('secretHash', '=', classId === undefined ? inAnyClass : hashSecret(classId, typed))
    .executeTakeFirst();
  return found && { role: 'pupil', ...found };
}
