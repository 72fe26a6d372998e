import Papa from 'papaparse';
import { withoutMojibake } from './encodings.ts';
import { tidyCell, type Table } from './table.ts';

const SEPARATORS = ['\t', ';', ',', '|'];

function parse(text: string, delimiter: string): string[][] {
  // A space before a quoted cell would hide its quotes.
  const tight = text.replace(new RegExp(`(^|[${delimiter}]) +"`, 'gm'), '$1"');
  const whole = Papa.parse<string[]>(tight, { delimiter, newline: '\n' });
  if (whole.errors.length === 0) return whole.data;
  // A quote that is never closed would swallow the lines after it.
  return tight.split('\n').map((line) => {
    const { data, errors } = Papa.parse<string[]>(line, { delimiter, newline: '\n' });
    return errors.length === 0 ? (data[0] ?? []) : line.split(delimiter);
  });
}

function bestReading(text: string): string[][] {
  const readings = SEPARATORS.map((separator) => parse(text, separator));
  // A title line would mislead a guess from the first rows. Commas come late in the list, since names have them too.
  const splitRows = (rows: string[][]): number => rows.filter((row) => row.length > 1).length;
  const most = Math.max(...readings.map(splitRows));
  if (most === 0 && /\S {2,}\S/.test(text)) {
    const aligned = parse(text.replace(/^ +| +$/gm, '').replace(/ {2,}/g, '\t'), '\t');
    if (splitRows(aligned) > 0.7 * aligned.filter((row) => row.some(Boolean)).length) return aligned;
  }
  return readings.find((rows) => splitRows(rows) >= most * 0.6) ?? [];
}

/** "Green, Ana" on each line is one name, whereas a spreadsheet puts no space after its commas. */
function isOneColumn(text: string): boolean {
  const withCommas = text.split('\n').filter((line) => line.includes(','));
  const isOneName = (line: string): boolean => /^\s*(\d+[.)]?\s+)?[^,"\d@]+, [^,"\d@]+$/.test(line);
  return !/[\t;|]/.test(text) && withCommas.length > 0 && withCommas.filter(isOneName).length > 0.7 * withCommas.length;
}

/** "Ana, Ben and Chloe", or the recipients of an e-mail, on one line or running on over several. */
function namesInProse(text: string): string[] | undefined {
  const bare = text
    .replace(/\s*<[^<>]*@[^<>]*>/g, '')
    .trim()
    .replace(/\.$/, '');
  const separator = SEPARATORS.find((each) => bare.includes(each)) ?? ',';
  const lines = parse(bare, separator)
    .map((cells) => cells.flatMap((cell) => cell.split(/(?:^|\s)(?:and|&)\s/)).filter((name) => name.trim() !== ''))
    .filter((cells) => cells.length > 0);
  const names = lines.flat();
  if (names.some((name) => /[\d@]|\b(sur|fore)?name\b/i.test(name))) return undefined;
  const areWhole = names.every((name) => /\S\s+\S/.test(name));
  if (lines.length === 1) return names.length > 2 || areWhole ? names : undefined;
  const isTyped = separator === ',' && !/,\S/.test(bare) && new Set(names).size === names.length;
  const isRagged = new Set(lines.map((cells) => cells.length)).size > 1;
  return isTyped && (areWhole || isRagged) && names.length > 2.5 * lines.length ? names : undefined;
}

function rowsOf(text: string): string[][] {
  const [declaration, declared] = /^"?sep=([\t;,|:])"?[\t;,|]*\n/i.exec(text) ?? [];
  if (declaration && declared) return [[], ...parse(text.slice(declaration.length), declared)];
  const names = namesInProse(text);
  if (names) return names.map((name) => [name]);
  if (isOneColumn(text)) return text.split('\n').map((line) => [line]);
  const rows = bestReading(text);
  // A spreadsheet that expected another separator has saved each line as one quoted cell.
  const lines = rows.filter((row) => row.some(Boolean));
  const isWrapped = lines.every((row) => row.filter(Boolean).length === 1) && /^\s*"/m.test(text);
  const inner = lines.filter(([cell = '']) => /[\t;|]|,(?! )/.test(cell)).length > lines.length / 2;
  return isWrapped && inner ? bestReading(rows.map(([cell = '']) => cell).join('\n')) : rows;
}

export function tableFromText(typed: string): Table {
  const text = withoutMojibake(typed.replace(/^\ufeff+/, ''))
    .replace(/\r+\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(/[\u00a0\u202f\u3000]/g, ' ')
    .replace(/[，、،]/g, ',')
    // The rule under a Markdown table's headings.
    .replace(/^[-|:+= ]{3,}$/gm, '');
  return { rows: rowsOf(text).map((row) => row.map(tidyCell)) };
}
