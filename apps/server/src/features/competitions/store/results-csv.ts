import { wallTime } from '@tutti/competition';
import Papa from 'papaparse';
import type { Database } from '../../../base/database/schema.ts';
import type { StoredCompetition } from './competition.ts';
import { listResults } from './results.ts';

const FORMULA = '[=+\\-@＝＋－＠]';

/** What Excel would take for a formula, or turn into a number, a date or a truth value. */
const NOT_TAKEN_AS_TEXT = new RegExp(`^\\s*(?:${FORMULA}|[\\d.(£$€][\\d\\s.,:/%)e+-]*$|true$|false$)|^[\\t\\r]`, 'i');

/** Where the list separator is a semicolon, Excel starts a new cell at one, whatever the quotes. */
const AFTER_SEMICOLON = new RegExp(`([;\\n])(?=[\\s"]*${FORMULA})`, 'g');

type Cell = string | number | null;

/** With the byte order mark by which Excel knows UTF-8. An apostrophe goes before text that would not stay text. */
export function toCsv(rows: Cell[][]): string {
  const safe = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? cell.replace(AFTER_SEMICOLON, "$1'") : cell)),
  );
  return `\ufeff${Papa.unparse(safe, { newline: '\r\n', escapeFormulae: NOT_TAKEN_AS_TEXT })}\r\n`;
}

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
