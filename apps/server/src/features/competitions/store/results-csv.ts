import { wallTime } from '@tutti/competition';
import { msg, type Translator } from '@tutti/words';
import type { Database } from '../../../base/database/schema.ts';
import { toCsv, type Cell } from '../../../base/spreadsheets/csv.ts';
import type { StoredCompetition } from './competition.ts';
import { listResults } from './results.ts';

export async function resultsCsv(
  db: Database,
  competition: StoredCompetition,
  translator: Translator,
  classIds?: string[],
): Promise<string> {
  const { id: competitionId, bands, rubric, timeZone, lastNumber } = competition;
  const rows: Cell[][] = [
    [
      msg('Age band'),
      msg('Place', undefined, 'column of a competition’s results'),
      msg('Tied', undefined, 'column of a competition’s results'),
      msg('Entry', undefined, 'column of a competition’s results'),
      msg('Title', undefined, 'column of a competition’s results'),
      msg('Pupils', undefined, 'column of a competition’s results'),
      msg('Class', undefined, 'column of a competition’s results'),
      msg('School', undefined, 'column of a competition’s results'),
      msg('Mark', undefined, 'column of a competition’s results'),
      msg('Mark as given'),
      ...rubric.map(({ name }) => name),
      msg('Judges', undefined, 'column of a competition’s results'),
      msg('Entered ({timeZone})', { timeZone }),
      msg('Name in the gallery'),
    ].map((heading) => (typeof heading === 'string' ? heading : translator.say(heading))),
  ];
  for (const band of bands) {
    for (const result of await listResults(db, { competitionId, band: band.id, classIds }, lastNumber)) {
      const { entry, place, tied, mark, rawMark, means, judges } = result;
      rows.push([
        band.name,
        place,
        tied ? translator.say(msg('yes')) : '',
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
