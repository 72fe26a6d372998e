import { foldedName } from '@tutti/classroom';
import { NAME_LIMIT } from '@tutti/protocol';
import type { Table } from '../reading/table.ts';
import type { Doubt } from './doubt-words.ts';
import { doubtsAbout } from './doubts.ts';
import { guessLayout, isFilled, type Layout } from './layout.ts';
import { bareName, inUsualCase, ownOrder, splitName, withoutNickname, type Halves } from './names.ts';

/** One row of the file, or one of the lists that stand side by side in it. */
export interface Candidate {
  id: string;
  row: number;
  name: string;
  halves: Halves;
  /** Why it is left out unless the teacher ticks it. */
  doubt?: Doubt;
}

/** A whole school's register is more than one class, and too long to show. */
export const ROWS_LIMIT = 1000;

/** These scripts write the surname first and no space. */
const UNSPACED = /^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana} ]+$/u;

function halvesOf(cells: string[], { first, last, order, swapped }: Layout, surnames: number): Halves {
  const name = bareName(cells[first] ?? '');
  if (last >= 0) return { given: withoutNickname(name), family: withoutNickname(bareName(cells[last] ?? '')) };
  const isSurnameFirst = UNSPACED.test(name) || (ownOrder(name) ?? order) === 'surname-first';
  return splitName(name, isSurnameFirst === Boolean(swapped) ? 'first-name-first' : 'surname-first', surnames);
}

const calmed = ({ given, middle = '', family }: Halves): Halves => ({
  given: inUsualCase(given),
  middle: inUsualCase(middle),
  family: inUsualCase(family),
});

/** "van der Berg" has a B. */
const initialOf = (family: string): string => (/\p{Lu}\p{M}*/u.exec(family) ?? /\p{L}\p{M}*/u.exec(family))?.[0] ?? '';

const cutToFit = (name: string): string =>
  name
    .slice(0, NAME_LIMIT)
    .replace(/\p{Cs}$/u, '')
    .trim();

function shownName({ given, middle, family }: Halves, isWhole: boolean): string {
  if (UNSPACED.test(family + given)) return family + given;
  const words = isWhole || given === '' ? [given, middle, family] : [given, initialOf(family)];
  return words.filter(Boolean).join(' ');
}

/** A printed register may have a second list beside the first, under the same headings. */
function sideBySide({ rows }: Table, layout: Layout): Layout[] {
  const { first, last } = layout;
  const headings = rows[layout.header] ?? [];
  const repeats = (by: number): boolean =>
    by > 0 && headings[first + by] === headings[first] && (last < 0 || headings[last + by] === headings[last]);
  const shifts = headings[first] ? [...headings.keys()].filter(repeats) : [];
  return [layout, ...shifts.map((by) => ({ ...layout, first: first + by, last: last < 0 ? last : last + by }))];
}

function rowsIn(table: Table, layout: Layout): Omit<Candidate, 'name'>[] {
  const doubtAbout = doubtsAbout(table, layout);
  const surnames = /alumn|nombre|apellido/i.test(table.rows[layout.header]?.[layout.first] ?? '') ? 2 : 1;
  return table.rows.flatMap((cells, row) =>
    isFilled(cells)
      ? { id: `${row} ${layout.first}`, row, halves: calmed(halvesOf(cells, layout, surnames)), doubt: doubtAbout(row) }
      : [],
  );
}

/** Every row that is not empty. Without `surnames` a name has just the initial of one, where that is enough. */
export function findNames(table: Table, layout: Layout, surnames: boolean, inClass: string[]): Candidate[] {
  const found = sideBySide(table, layout).flatMap((each, index) =>
    rowsIn(table, each).filter(({ row, doubt }) => index === 0 || (row > layout.header && doubt !== 'empty')),
  );
  const shortOf = (halves: Halves): string => foldedName(shownName(halves, false));
  const wholeNames = new Map<string, Set<string>>();
  for (const { halves } of found.filter(({ doubt }) => !doubt)) {
    const alike = wholeNames.get(shortOf(halves)) ?? new Set();
    wholeNames.set(shortOf(halves), alike.add(foldedName(shownName(halves, true))));
  }
  const existing = new Set(inClass.map(foldedName));
  const seen = new Set<string>();

  return found.map((candidate) => {
    const { halves, doubt } = candidate;
    const clashes = (wholeNames.get(shortOf(halves))?.size ?? 0) > 1;
    const name = cutToFit(shownName(halves, surnames || clashes || doubt === 'notName'));
    if (doubt) return { ...candidate, name };
    const folded = foldedName(name);
    if (existing.has(folded) || existing.has(foldedName(shownName(halves, true))))
      return { ...candidate, name, doubt: 'inClass' };
    // A child who has joined by themselves has mostly typed only a first name.
    if (existing.has(foldedName(halves.given))) return { ...candidate, name, doubt: 'maybeInClass' };
    if (seen.has(folded)) return { ...candidate, name, doubt: 'twice' };
    seen.add(folded);
    return { ...candidate, name };
  });
}

/** The first sheet that holds a class, and so not a cover or a sheet of notes. */
export function likeliestSheet(sheets: Map<string, Table>): string {
  const scored = [...sheets].map(([name, { rows }]) => {
    const table = { rows: rows.slice(0, 100) };
    const layout = guessLayout(table.rows);
    const pupils = findNames(table, layout, false, []).filter(({ doubt }) => !doubt).length;
    const hasHeadings = layout.header >= 0 && pupils > 1;
    return { name, score: Math.min(pupils, hasHeadings ? 4 : 8) / (hasHeadings ? 4 : 9) };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best), { name: '', score: -1 }).name;
}
