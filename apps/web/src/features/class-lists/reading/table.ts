export interface Table {
  /** Trimmed cells. A row's place is its line in the file. */
  rows: string[][];
  /** The rows that a spreadsheet hides or has filtered out. */
  hidden?: ReadonlySet<number>;
}

/** A cell as it looks, without what spreadsheets and web pages put round it. */
export const tidyCell = (cell: string): string =>
  cell
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/(?![\u200c\u200d])[\p{Cf}\p{Cc}\p{Cs}]/gu, '')
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(.*)'$|^'(?=\p{Lu})/u, '$1')
    .trim();
