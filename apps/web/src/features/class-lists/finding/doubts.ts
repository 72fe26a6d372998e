import type { Table } from '../reading/table.ts';
import type { Doubt } from './doubt-words.ts';
import { readHeading } from './headings.ts';
import { columnOf, isFilled, shareOf, type Layout } from './layout.ts';
import { isNameLike } from './names.ts';
import { ADULT, GONE, HONORIFIC, MADE_UP, PUPIL, SUMMARY, TITLE, wordsOf } from './vocabulary.ts';

const hasWord =
  (words: Set<string>) =>
  (text: string): boolean =>
    wordsOf(text).some((word) => words.has(word));

/** Gives the function that says why a row is not taken for a pupil, by comparing it with the rest of its table. */
export function doubtsAbout(
  { rows, hidden }: Table,
  { header, first, last }: Layout,
): (row: number) => Doubt | undefined {
  const halvesOf = (cells: string[]): string[] =>
    [first, last].flatMap((column) => (column < 0 ? [] : (cells[column] ?? '')));
  const nameOf = (cells: string[]): string => halvesOf(cells).join(' ').trim();
  const body = rows.slice(header + 1).filter(isFilled);
  const named = body.filter((cells) => isNameLike(nameOf(cells)));
  const width = Math.max(0, ...body.map((cells) => cells.length));
  const others = [...Array(width).keys()].filter((column) => column !== first && column !== last);
  const usual = others.filter((column) => shareOf(columnOf(named, column), Boolean) >= 0.7);

  const isAdult = (cell: string): boolean => wordsOf(cell).length <= 3 && !/[\d@]/.test(cell) && hasWord(ADULT)(cell);
  const roles = others.filter(
    (column) =>
      columnOf(body, column).some(hasWord(PUPIL)) ||
      /^(rol+e?s?|type?)$/i.test(rows[header]?.[column] ?? '') ||
      shareOf(columnOf(body, column), Boolean) < 0.3,
  );
  const hasTitle = (cells: string[]): boolean =>
    cells.some((cell, column) => {
      const words = wordsOf(cell);
      const isInName = column === first || column === last;
      return isInName
        ? (words.length > 1 || last >= 0) && HONORIFIC.has(words[0] ?? '')
        : words.length === 1 && /^(mrs?|dr|prof)$/.test(words[0] ?? '');
    });
  const titlesAreRare = shareOf(named, hasTitle) < 0.3;
  const hasUsualForm = (cells: string[]): boolean =>
    last >= 0 ? halvesOf(cells).every(Boolean) : nameOf(cells).includes(',') || commas < 0.7;
  const commas = shareOf(named, (cells) => nameOf(cells).includes(','));

  function oddity(cells: string[]): Doubt | undefined {
    const words = wordsOf(nameOf(cells));
    const isBare = usual.length > 0 && shareOf(usual, (column) => !cells[column]) >= 0.5;
    if (words.some((word) => SUMMARY.has(word))) return 'total';
    if (!isNameLike(nameOf(cells))) return 'notName';
    if (words.some((word) => MADE_UP.has(word) || (words.length > 1 && word === 'student'))) return 'test';
    if (words.some((word) => TITLE.has(word))) return 'title';
    if (isBare && (!hasUsualForm(cells) || (usual.length > 1 && cells.filter(Boolean).length === 1))) return 'odd';
    return undefined;
  }

  return (row) => {
    const cells = rows[row] ?? [];
    const name = nameOf(cells);
    if (row < header) return 'aboveHeadings';
    if (row === header || String(cells) === String(rows[header])) return 'headings';
    if (name === '') return 'empty';
    if (header >= 0 && halvesOf(cells).every((half) => readHeading(half) && half.length > 3)) return 'headings';
    if (hidden?.has(row)) return 'hidden';
    const isStaff = roles.some((column) => isAdult(cells[column] ?? '') && !hasWord(PUPIL)(cells[column] ?? ''));
    if (isStaff || hasWord(ADULT)(name.replace(/\bTa\b/i, '')) || (titlesAreRare && hasTitle(cells))) return 'adult';
    const hasLeft = (column: number): boolean =>
      GONE.has(wordsOf(cells[column] ?? '').join('')) && !/hand/i.test(rows[header]?.[column] ?? '');
    return others.some(hasLeft) ? 'gone' : oddity(cells);
  };
}
