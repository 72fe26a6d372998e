import { SAMPLE_LIMITS, type ClassSample } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { sql } from 'kysely';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { lockClass, teachersOfClass } from '../classes/index.ts';
import { nameSample } from './naming.ts';

export type NewSample = Omit<ClassSample, 'id' | 'name'> & { sound: Uint8Array };

export const NO_SAMPLE = msg('The class has no such sample. It may have been deleted.');

const bytesOf = ({ frames, channels }: Pick<ClassSample, 'frames' | 'channels'>): number => 2 * frames * channels;

export const listSamples = (db: Database, classId: string): Promise<ClassSample[]> =>
  db
    .selectFrom('classSamples')
    .select(['id', 'name', 'file', 'folder', 'pupilId', 'frames', 'channels', 'rate', 'onsets'])
    .where('classId', '=', classId)
    .orderBy('name')
    .execute();

/** The class's row is locked meanwhile, so that uploads at one moment cannot pass a limit or take one name. */
export function addSample(
  db: Database,
  classId: string,
  { sound, ...facts }: NewSample,
  replaced?: ClassSample,
): Promise<ClassSample> {
  return db.transaction().execute(async (trx) => {
    await lockClass(trx, classId);
    if (replaced && !(await deleteSample(trx, replaced.id))) throw new Refusal(404, 'no-such-sample', NO_SAMPLE);
    const others = await listSamples(trx, classId);
    const name = replaced?.name ?? nameSample(facts, others);
    if (others.length >= SAMPLE_LIMITS.perClass)
      throw new Refusal(
        409,
        'too-many-samples',
        msg('A class can have {count, plural, one {# sample} other {# samples}}. Delete one first.', {
          count: SAMPLE_LIMITS.perClass,
        }),
      );
    if (others.reduce((total, other) => total + bytesOf(other), bytesOf(facts)) > SAMPLE_LIMITS.classBytes)
      throw new Refusal(
        409,
        'samples-full',
        msg('The class has no room left for a sound this long. Delete a long sample first.'),
      );
    const sample = { ...facts, id: newId(), name };
    await trx
      .insertInto('classSamples')
      .values({ ...sample, classId, sound })
      .execute();
    return sample;
  });
}

export async function deleteSample(db: Database, id: string): Promise<boolean> {
  const deleted = await db.deleteFrom('classSamples').where('id', '=', id).returning('id').execute();
  return deleted.length > 0;
}

/** Whether one of these people teaches a sample's class or is in it. */
export async function mayHearSample(db: Database, id: string, personIds: string[]): Promise<boolean> {
  const found = await db
    .selectFrom('classSamples')
    .innerJoin('classes', 'classes.id', 'classSamples.classId')
    .leftJoin('pupils', 'pupils.classId', 'classes.id')
    .select('classes.id')
    .where('classSamples.id', '=', id)
    .where((eb) => eb.or([sql<boolean>`${teachersOfClass} && ${personIds}::text[]`, eb('pupils.id', 'in', personIds)]))
    .where('classes.deletedAt', 'is', null)
    .limit(1)
    .executeTakeFirst();
  return found !== undefined;
}
