import { decodeText } from '@tutti/lang';
import { t } from '../../../base/words/translate.ts';
import { decodeAs, guessEncoding, needsEncoding, type LegacyEncoding } from './encodings.ts';
import type { Table } from './table.ts';
import { tableFromText } from './text-table.ts';
import { tablesInMarkup, tablesInZip } from './workbooks.ts';

export const LARGEST_LIST_BYTES = 5_000_000;

export interface ListFile {
  sheets: Map<string, Table>;
  /** For a file that does not say how its accents are written: how they were read. */
  encoding?: LegacyEncoding;
}

const OTHER_KINDS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/s, t('Tutti cannot read a class list from an old Excel file, or one with a password.')],
  [/^%PDF-/, t('Tutti cannot read a class list from a PDF file.')],
  [/^\{\\rtf|^PK[^]*word\//, t('Tutti cannot read a class list from a document.')],
  [/^PK[^]*Index\/\w+\.iwa/, t('Tutti cannot read a class list from a Numbers file.')],
  [/^(\x89PNG|\xff\xd8\xff)/, t('Tutti cannot read a class list from a picture.')],
];

const notAList = (refusal = t('Tutti cannot read a class list from this file.')): Error =>
  new Error(`${refusal} ${t('Save it as .xlsx or CSV, or paste the names.')}`);

function readText(bytes: Uint8Array, chosen: LegacyEncoding | undefined, language: string): ListFile {
  const encoding = needsEncoding(bytes) ? (chosen ?? guessEncoding(bytes, language)) : undefined;
  /* eslint-disable no-control-regex -- DOS ends a file with ^Z, and other control characters mark a binary file */
  const text = (encoding ? decodeAs(bytes, encoding) : decodeText(bytes)).replace(/[\0\x1a]{1,4096}$/, '');
  if (/[\0-\x08\x0e-\x1a]/.test(text)) return { sheets: new Map() };
  /* eslint-enable no-control-regex */
  const isMarkup = /^\s*<[?!a-z]/i.test(text);
  return { sheets: new Map(isMarkup ? tablesInMarkup(text) : [['', tableFromText(text)]]), encoding };
}

/** Throws words for a teacher. */
export function readListFile(bytes: Uint8Array, encoding?: LegacyEncoding, language = ''): ListFile {
  if (bytes.length > LARGEST_LIST_BYTES)
    throw new Error(
      t('A class list can be at most {size, number} MB. Paste just the names instead.', {
        size: LARGEST_LIST_BYTES / 1e6,
      }),
    );
  const head = String.fromCharCode(...bytes.subarray(0, 4096));
  const other = OTHER_KINDS.find(([signature]) => signature.test(head))?.[1];
  const isZip = head.startsWith('PK\x03\x04');
  if (other && !isZip) throw notAList(other);
  let file: ListFile;
  try {
    file = isZip ? { sheets: new Map(tablesInZip(bytes)) } : readText(bytes, encoding, language);
  } catch {
    throw notAList();
  }
  if (file.sheets.size === 0) throw notAList(other);
  return file;
}
