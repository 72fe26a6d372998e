import type { OwnEntry, PupilsCompetition } from '@tutti/competition/schemas';
import type { Database } from '../../../base/database/schema.ts';
import { describe, type StoredCompetition } from './competition.ts';
import { describeEntries, entriesBy } from './entries.ts';
import { outcomeOf } from './results.ts';

/** Those that a pupil's class takes part in, the latest deadline first. */
export const competitionsOfPupil = (db: Database, pupilId: string): Promise<StoredCompetition[]> =>
  db
    .selectFrom('pupils')
    .innerJoin('competitionClasses', 'competitionClasses.classId', 'pupils.classId')
    .innerJoin('competitions', 'competitions.id', 'competitionId')
    .selectAll('competitions')
    .where('pupils.id', '=', pupilId)
    .orderBy('deadline', 'desc')
    .execute();

export async function describeToPupil(db: Database, pupilId: string, now: number): Promise<PupilsCompetition[]> {
  const competitions = await competitionsOfPupil(db, pupilId);
  if (competitions.length === 0) return [];
  const ids = (await entriesBy(db, [pupilId])).map(({ id }) => id);
  const all = await describeEntries(db, ids);
  const described = [];
  for (const competition of competitions) {
    const entries: OwnEntry[] = [];
    for (const entry of all.filter(({ competitionId }) => competitionId === competition.id))
      entries.push({ ...entry, outcome: await outcomeOf(db, competition, entry.id) });
    described.push({ ...describe(competition, now), entries });
  }
  return described;
}

/** For the export of a class or a pupil: each entry once. Scores are in it only when they are published. */
export async function exportEntries(db: Database, pupils: { id: string }[]): Promise<object[]> {
  const entries = new Map<string, object>();
  for (const { id: pupilId } of pupils) {
    for (const { title, bands, entries: own } of await describeToPupil(db, pupilId, Date.now())) {
      for (const { id, competitionId, pieceId, band, ...entry } of own)
        entries.set(id, { competition: title, ...entry, band: bands.find((each) => each.id === band)?.name });
    }
  }
  return [...entries.values()];
}
