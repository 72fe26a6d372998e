import { LIVE_STATES } from '@tutti/competition';
import type { TeachersCompetition } from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { anyOf, rowCount } from '../../../base/database/columns.ts';
import type { Database } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { listClassTeachers, taughtBy } from '../../classes/index.ts';
import {
  changing,
  describe,
  NO_COMPETITION,
  outdateForClass,
  readCompetition,
  type StoredCompetition,
} from './competition.ts';

type OwnClass = TeachersCompetition['classes'][number];

/** Where a teacher stands in a competition. */
export interface Involvement {
  competition: StoredCompetition;
  organising: boolean;
  classes: OwnClass[];
}

export async function involvementIn(
  db: Database,
  teacherId: string,
  competition: StoredCompetition,
): Promise<Involvement> {
  const classes = await db
    .selectFrom('classes')
    .innerJoin('competitionClasses', 'competitionClasses.classId', 'classes.id')
    .select(['id', 'name', 'school'])
    .where(taughtBy(teacherId))
    .where('classes.deletedAt', 'is', null)
    .where('competitionId', '=', competition.id)
    .orderBy('name')
    .execute();
  return { competition, organising: competition.organiserId === teacherId, classes };
}

/** To any other teacher than its organiser and those who take part, a competition does not exist. */
export async function admitTeacher(db: Database, teacherId: string, id: string): Promise<Involvement> {
  const involvement = await involvementIn(db, teacherId, await readCompetition(db, id));
  if (!involvement.organising && involvement.classes.length === 0)
    throw new Refusal(404, 'no-such-competition', NO_COMPETITION);
  return involvement;
}

export const ORGANISER_ONLY = msg("Only the competition's organiser can do that.");

export async function admitOrganiser(db: Database, teacherId: string, id: string): Promise<StoredCompetition> {
  const { competition, organising } = await admitTeacher(db, teacherId, id);
  if (!organising) throw new Refusal(403, 'organiser-only', ORGANISER_ONLY);
  return competition;
}

export async function describeToTeacher(
  db: Database,
  involvement: Involvement,
  now: number,
): Promise<TeachersCompetition> {
  const { competition, organising, classes } = involvement;
  const waiting = db
    .selectFrom('entries')
    .select(rowCount.as('count'))
    .where('competitionId', '=', competition.id)
    .where('state', '=', 'waiting')
    .where('classId', '=', anyOf(classes.map(({ id }) => id)));
  const found = await db
    .selectFrom('teachers')
    .select(['name', waiting.as('waiting')])
    .where('id', '=', competition.organiserId)
    .executeTakeFirstOrThrow();
  return { ...describe(competition, now), organising, classes, organiser: found.name, waiting: found.waiting ?? 0 };
}

const MOST_LISTED = 100;

/** Those that a teacher organises or takes part in, the latest deadline first. */
export async function listCompetitions(db: Database, teacherId: string, now: number): Promise<TeachersCompetition[]> {
  const joined = db
    .selectFrom('competitionClasses')
    .innerJoin('classes', 'classes.id', 'classId')
    .select('competitionId')
    .where(taughtBy(teacherId))
    .where('classes.deletedAt', 'is', null);
  const found = await db
    .selectFrom('competitions')
    .selectAll()
    .where((eb) => eb.or([eb('organiserId', '=', teacherId), eb('id', 'in', joined)]))
    .orderBy('deadline', 'desc')
    .limit(MOST_LISTED)
    .execute();
  const described = [];
  for (const competition of found)
    described.push(await describeToTeacher(db, await involvementIn(db, teacherId, competition), now));
  return described;
}

/** A class that is in already only has its school's name changed. */
export async function addClasses(
  db: Database,
  competitionId: string,
  classIds: string[],
  school: string,
): Promise<void> {
  await db
    .insertInto('competitionClasses')
    .values([...new Set(classIds)].map((classId) => ({ competitionId, classId, school })))
    .onConflict((conflict) => conflict.columns(['competitionId', 'classId']).doUpdateSet({ school }))
    .execute();
}

export function removeClass(db: Database, competitionId: string, classId: string): Promise<void> {
  return changing(db, competitionId, async (trx, competition) => {
    if (competition.classId === classId)
      throw new Refusal(409, 'one-class-competition', msg('This competition is for that class. Delete it instead.'));
    const entered = await trx
      .selectFrom('entries')
      .select('id')
      .where('competitionId', '=', competitionId)
      .where('classId', '=', classId)
      .where('state', 'in', LIVE_STATES)
      .executeTakeFirst();
    if (entered) throw new Refusal(409, 'class-has-entries', msg('This class has entries, so it cannot be taken out.'));
    await trx
      .deleteFrom('competitionClasses')
      .where('competitionId', '=', competitionId)
      .where('classId', '=', classId)
      .execute();
  });
}

/** A competition that is for one class goes to its main teacher when its organiser no longer teaches it. */
export async function followClassTeachers(db: Database, classId: string): Promise<void> {
  const teacherIds = (await listClassTeachers(db, classId)).map(({ id }) => id);
  await db
    .updateTable('competitions')
    .set({ organiserId: teacherIds[0] })
    .where('classId', '=', classId)
    .where('organiserId', 'not in', teacherIds)
    .execute();
  await outdateForClass(db, classId);
}
