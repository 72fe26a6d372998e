import { wallTime } from '@tutti/competition';
import type { Database } from '../../../base/database/schema.ts';
import { toCsv, type Cell } from '../../../base/spreadsheets/csv.ts';
import type { StoredCompetition } from './competition.ts';
import { listResults } from './results.ts';

export async function resultsCsv(db: Database, competition: StoredCompetition, classIds?: string[]): Promise<string> {
  const { id: competitionId, bands, rubric, timeZone, lastNumber } = competition;
  const rows: Cell[][] = [
    [
      'Age band',
      'Place',
      'Tied',
      'Entry',
      'Title',
      'Pupils',
      'Class',
      'School',
      'Mark',
      'Mark as given',
      ...rubric.map(({ name }) => name),
      'Judges',
      `Entered (${timeZone})`,
      'Name in the gallery',
    ],
  ];
  for (const band of bands) {
    for (const result of await listResults(db, { competitionId, band: band.id, classIds }, lastNumber)) {
      const { entry, place, tied, mark, rawMark, means, judges } = result;
      rows.push([
        band.name,
        place,
        tied ? 'yes' : '',
        entry.number,
        entry.title,
        entry.pupils.join(', '),
        entry.className,
        entry.school,
        mark,
        rawMark,
        ...rubric.map((_, index) => means[index] ?? null),
        judges,
        wallTime(Date.parse(entry.submittedAt), timeZone),
        entry.galleryName,
      ]);
    }
  }
  return toCsv(rows);
}
