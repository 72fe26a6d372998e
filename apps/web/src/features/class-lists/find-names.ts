import { foldedName } from '@tutti/classroom';
import { NAME_LIMIT } from '@tutti/protocol';
import type { Table } from './read-table.ts';

/** Where a table's names are. It is a guess, which the teacher can correct in the preview. */
export interface Layout {
  /** The row of headings, or -1. */
  header: number;
  /** The column of first names or whole names. */
  first: number;
  /** The column of surnames, or -1. */
  last: number;
}

export interface Candidate {
  row: number;
  name: string;
  /** Why it is left out unless the teacher ticks it. */
  doubt?: string;
}

const OWNER = '(?:pupils?|students?|learners?|childs?|legal|preferred|full)';
const heading = (words: string): RegExp => new RegExp(`^${OWNER}?(?:${words})s?$`);
const FIRST = heading(
  '(?:first|given|fore|christian|chosen)name|first|vorname|prenom|nombre|voornaam|fornavn|fornamn|imie|etunimi',
);
const LAST = heading(
  '(?:last|family|sur|second)name|last|nachname|familienname|nomdefamille|apellido|cognome|achternaam|efternavn|etternavn|efternamn|nazwisko|sukunimi',
);
const WHOLE = heading(`name|${OWNER}|surnameforename|nom|nome|naam|navn|namn|eleve|schuler|alumno`);
const TITLE = /\d|[:@]|\b(class|list|year|register|school|total|teacher|term|form|music)\b/i;

const bare = (cell: string): string =>
  cell
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z]/g, '');
const looksLikeName = (cell: string): boolean => /\p{L}/u.test(cell) && !/[\d@]/.test(cell) && !/^[a-z]$/i.test(cell);
const filled = (row: string[]): number => row.filter(Boolean).length;

function headedLayout(row: string[], header: number): Layout | undefined {
  const column = (pattern: RegExp): number => row.findIndex((cell) => pattern.test(bare(cell)) && !/\d/.test(cell));
  const [first, last, whole] = [column(FIRST), column(LAST), column(WHOLE)];
  // Beside a first name, "Name" or "Nom" is the surname. Beside a surname, it is the first name.
  const isBareName = /^(name|nom)$/.test(bare(row[whole] ?? ''));
  if (first >= 0) return { header, first, last: last < 0 && isBareName ? whole : last };
  if (whole >= 0) return { header, first: whole, last };
  return last >= 0 ? { header, first: last, last: -1 } : undefined;
}

export function guessLayout(table: Table): Layout {
  // A title such as "Pupils" looks like a heading too, so the fullest such row wins, and of those the last.
  const headed = table.slice(0, 20).flatMap((row, index) => headedLayout(row, index) ?? []);
  const best = headed.sort(
    (a, b) => filled(table[b.header] ?? []) - filled(table[a.header] ?? []) || b.header - a.header,
  )[0];
  // Headings may come again on each printed page.
  if (best) best.header = table.findIndex((row) => String(row) === String(table[best.header]));
  // Under one heading, a second column is the other half of "Green, Ana".
  const halves = best && table[best.header]?.length === 1 && table[best.header + 1]?.length === 2;
  if (best) return halves ? { ...best, first: 1, last: 0 } : best;

  const rows = table.filter((row) => filled(row) > 0);
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns = Array.from({ length: width }, (_, column) =>
    rows.map((row) => row[column] ?? '').filter(looksLikeName),
  );
  const holdsNames = (column: number): boolean => new Set(columns[column]).size > rows.length / 2;
  const first = Math.max(
    0,
    columns.findIndex((_, column) => holdsNames(column)),
  );
  return { header: -1, first, last: holdsNames(first + 1) ? first + 1 : -1 };
}

/** Registers often shout. */
const calm = (name: string): string =>
  name === name.toUpperCase()
    ? name.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (letter) => letter.toUpperCase())
    : name;

function split(row: string[], { first, last }: Layout): { given: string; family: string } {
  const cell = (row[first] ?? '').replace(/^(\d+[.)]?|[-•*])\s+/, '');
  if (last >= 0) return { given: calm(cell), family: calm(row[last] ?? '') };
  const [beforeComma = '', afterComma] = cell.split(/\s*,\s*/);
  if (afterComma) return { given: calm(afterComma), family: calm(beforeComma) };
  const [given = '', ...family] = beforeComma.split(' ');
  return { given: calm(given), family: calm(family.join(' ')) };
}

const cutToFit = (name: string): string =>
  name
    .slice(0, NAME_LIMIT)
    .replace(/\p{Cs}$/u, '')
    .trim();

/** A name for each row below the header. Without `surnames` it has just the initial of one, where that is enough. */
export function findNames(table: Table, layout: Layout, surnames: boolean, inClass: string[]): Candidate[] {
  const headings = String(table[layout.header]);
  const people = table
    .map((cells, row) => ({ row, cells, ...split(cells, layout) }))
    .filter(
      ({ row, cells, given, family }) =>
        row > layout.header && String(cells) !== headings && /\p{L}/u.test(given + family),
    );
  const usualWidth = people.map(({ cells }) => filled(cells)).sort((a, b) => a - b)[people.length >> 1] ?? 0;
  const existing = new Set(inClass.map(foldedName));
  const seen = new Set<string>();

  return people.map(({ row, cells, given, family }): Candidate => {
    const whole = `${given} ${family}`.trim();
    if (TITLE.test(whole) || (usualWidth > 2 && filled(cells) === 1))
      return { row, name: cutToFit(whole), doubt: 'may not be a name' };
    const [initial = ''] = family;
    const clashes = people.some(
      (other) => other.given === given && other.family !== family && other.family.startsWith(initial),
    );
    const name = cutToFit(surnames || clashes || given === '' ? whole : `${given} ${initial}`);
    let doubt: string | undefined;
    if (existing.has(foldedName(name))) doubt = 'already in the class';
    else if (seen.has(foldedName(name))) doubt = 'in the list twice';
    seen.add(foldedName(name));
    return { row, name, doubt };
  });
}
