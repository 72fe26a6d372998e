import { decodeProgram } from '@tutti/lang';
import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/universal';

/** Rows of trimmed cells. */
export type Table = string[][];

export const LARGEST_LIST_BYTES = 1_000_000;

/** What a file that is not Unicode may have been saved as. The preview shows whether the choice was right. */
export const LEGACY_ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  macintosh: 'Old Mac',
  shift_jis: 'Japanese',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'euc-kr': 'Korean',
  'utf-8': 'Unicode, with some damage',
};

export type LegacyEncoding = keyof typeof LEGACY_ENCODINGS;

const SEPARATORS = ['\t', ';', ',', '|'];
const NOT_A_LIST = 'Tutti cannot read a class list from this file. Save it as .xlsx or CSV, or paste the names.';

const tidy = (cell: string): string =>
  cell
    .normalize('NFC')
    .replace(/\p{Cf}(?<![\u200c\u200d])/gu, '')
    .replace(/\s+/g, ' ')
    .trim();

export function tableFromText(typed: string): Table {
  const text = typed.replace(/\r+\n?/g, '\n');
  const [declaration = '', declared] = /^sep=(.)\n/i.exec(text) ?? [];
  const readings = (declared ? [declared] : SEPARATORS).map((delimiter) =>
    Papa.parse<string[]>(text.slice(declaration.length), { delimiter, newline: '\n' }).data.map((row) => row.map(tidy)),
  );
  // A title line would mislead a guess from the first rows. Commas come late in the list, since names have them too.
  const splitRows = (table: Table): number => table.filter((row) => row.length > 1).length;
  const most = Math.max(...readings.map(splitRows));
  return readings.find((table) => splitRows(table) >= most * 0.8) ?? [];
}

/** Whether the file is text with accents in an encoding that it does not name. */
export function needsEncoding(bytes: Uint8Array): boolean {
  if (bytes.includes(0) || bytes[0] === 0xff || bytes[0] === 0xfe) return false;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return false;
  } catch {
    return true;
  }
}

/** A table for each sheet of an xlsx file, or the one of a text file. Throws words for a teacher. */
export async function tablesFromFile(
  bytes: Uint8Array<ArrayBuffer>,
  encoding?: LegacyEncoding,
): Promise<Map<string, Table>> {
  if (bytes.length > LARGEST_LIST_BYTES)
    throw new Error(`A class list can be at most ${LARGEST_LIST_BYTES / 1e6} MB. Paste just the names instead.`);
  const decoded = decodeProgram(bytes);
  if ('text' in decoded) {
    const named = encoding && encoding !== 'windows-1252' && needsEncoding(bytes);
    return new Map([['', tableFromText(named ? new TextDecoder(encoding).decode(bytes) : decoded.text)]]);
  }
  const sheets = await readWorkbook(new Blob([bytes])).catch((cause: unknown) =>
    Promise.reject(new Error(NOT_A_LIST, { cause })),
  );
  const asText = (cell: unknown): string =>
    typeof cell === 'string' || typeof cell === 'number' ? tidy(String(cell)) : '';
  return new Map(sheets.map(({ sheet, data }) => [sheet, data.map((row) => row.map(asText))]));
}
