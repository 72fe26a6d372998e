import Papa from 'papaparse';

const FORMULA = '[=+\\-@＝＋－＠]';

/** What Excel would take for a formula, or turn into a number, a date or a truth value. */
const NOT_TAKEN_AS_TEXT = new RegExp(`^\\s*(?:${FORMULA}|[\\d.(£$€][\\d\\s.,:/%)e+-]*$|true$|false$)|^[\\t\\r]`, 'i');

/** Where the list separator is a semicolon, Excel starts a new cell at one, whatever the quotes. */
const AFTER_SEMICOLON = new RegExp(`([;\\n])(?=[\\s"]*${FORMULA})`, 'g');

export type Cell = string | number | null;

/** With the byte order mark by which Excel knows UTF-8. An apostrophe goes before text that would not stay text. */
export function toCsv(rows: Cell[][]): string {
  const safe = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? cell.replace(AFTER_SEMICOLON, "$1'") : cell)),
  );
  return `\ufeff${Papa.unparse(safe, { newline: '\r\n', escapeFormulae: NOT_TAKEN_AS_TEXT })}\r\n`;
}
