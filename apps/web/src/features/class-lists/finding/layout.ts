// Where a table's names are. Known headings help, but each is believed only if the cells below it hold names, and a
// table whose headings are unknown or missing is read from its cells alone.
import { readHeading, type Heading, type Order } from './headings.ts';
import { bareName, isCapitals, isNameLike, ownOrder } from './names.ts';
import { COMMON_FIRST_NAMES, OTHER_HEADINGS, wordsOf } from './vocabulary.ts';

type Rows = string[][];

/** A guess, which the teacher can correct in the preview. */
export interface Layout {
  /** The row of headings, or -1. */
  header: number;
  /** The column of first names or whole names. */
  first: number;
  /** The column of surnames, or -1. */
  last: number;
  /** Of the halves of a whole name that does not show its own order. */
  order: Order;
  /** Turns round every whole name, whatever it shows. */
  swapped?: boolean;
  /** Nothing told first names from surnames, so the teacher is asked. */
  unsure: boolean;
}

const HEADING_WITHIN_ROWS = 30;

export const isFilled = (row: string[]): boolean => row.some(Boolean);
export const columnOf = (rows: Rows, column: number): string[] => rows.map((row) => row[column] ?? '');
export const shareOf = <Item>(items: Item[], test: (item: Item) => boolean): number =>
  items.filter(test).length / Math.max(1, items.length);

const columnsOf = (rows: Rows): number[] => [...Array(Math.max(0, ...rows.map((row) => row.length))).keys()];
const namesIn = (rows: Rows, column: number): string[] => columnOf(rows, column).filter(isNameLike).map(bareName);
const isWhole = (names: string[]): boolean => shareOf(names, (name) => /\S[ ,]+\S/.test(name)) >= 0.7;

/** Names differ from row to row, as roles and classes do not. */
function holdsNames(rows: Rows, column: number): boolean {
  const names = namesIn(rows, column);
  return names.length >= 0.4 * rows.length && new Set(names).size > 0.45 * names.length;
}

/** The rows below one, without the empty ones and that row's repeats on later pages. */
const below = (rows: Rows, header: number): Rows =>
  rows.slice(header + 1).filter((row) => isFilled(row) && String(row) !== String(rows[header]));

/** The cells of a row that are known headings, and have names below them. */
function headingsIn(rows: Rows, header: number): (Heading | undefined)[] {
  const body = below(rows, header);
  return (rows[header] ?? []).map((cell, column) => {
    const heading = readHeading(cell);
    const isValue = columnOf(body, column).includes(cell);
    const hasNames = body.length === 0 || namesIn(body, column).length >= 0.3 * body.length;
    // A pupil may be called Ad, or Test Student, but then there are names above them too.
    const isAmongNames = namesIn(rows.slice(0, header), column).length > Math.min(body.length, 6);
    return !isValue && hasNames && !isAmongNames ? heading : undefined;
  });
}

function knownHeader(rows: Rows): number {
  const scores = rows.slice(0, HEADING_WITHIN_ROWS).map((row, index) => {
    const headings = headingsIn(rows, index).filter((heading) => heading !== undefined);
    const strong = headings.filter(({ holds }) => holds !== 'pupil').length;
    if (headings.length === 0 || row.some((cell) => /\S@\S/.test(cell))) return 0;
    return 1000 * Math.min(strong, 2) + row.filter(Boolean).length;
  });
  const best = Math.max(0, ...scores);
  if (best === 0) return -1;
  // A title such as "Pupils" may stand above the real heading, which may come again on each printed page.
  const first = scores.indexOf(best);
  const chosen = scores[first + 1] === best ? first + 1 : first;
  return rows.findIndex((row) => String(row) === String(rows[chosen]));
}

/** The headings of a name's halves often end in one word, as Fornafn and Eftirnafn do. */
const endAlike = ([one = '', other = '']: string[]): boolean =>
  one !== other && one.length > 4 && one.slice(-4) === other.slice(-4) && isNameLike(one);

/** Whether a row has words where the rows below it have numbers, addresses, one repeated value or capitalised names. */
function standsOut(row: string[], body: Rows): boolean {
  const isSmall = (text: string): boolean => /^\p{Lu}.* \p{Ll}+$/u.test(text);
  const isData = (text: string): boolean => /[\d@]/.test(text);
  const isLatin = (text: string): boolean => /\p{sc=Latin}/u.test(text);
  const differs = row.map((cell, column) => {
    const values = columnOf(body, column).filter(Boolean);
    if (cell === '' || isData(cell) || values.length < 2) return false;
    if (shareOf(values, isData) >= 0.8) return true;
    if (row.length > 1 && values.every(isLatin) && !row.some(isLatin)) return true;
    if (shareOf(values, (value) => value.length === 1) >= 0.8) return cell.length > 1;
    if (shareOf(values, isCapitals) >= 0.8) return !isCapitals(cell);
    if (values.length > 3 && new Set(values).size <= 2) return !values.includes(cell) && !row.some(isData);
    return isSmall(cell) && !values.some(isSmall);
  });
  return (differs.includes(true) || (endAlike(row) && !body.some(endAlike))) && shareOf(row, isData) < 0.5;
}

function unknownHeader(rows: Rows): number {
  const widths = rows.filter(isFilled).map((row) => row.filter(Boolean).length);
  const usual = widths.sort((a, b) => a - b)[widths.length >> 1] ?? 0;
  const first = rows.findIndex((row) => row.filter(Boolean).length >= Math.max(1, usual));
  return standsOut(rows[first] ?? [], below(rows, first)) ? first : -1;
}

/** Above zero if `ones` look like the first names and `others` like the surnames. From 1 up it is believed. */
function firstNameEvidence(ones: string[], others: string[], rows: Rows): number {
  const signs = (names: string[], rest: string[]): number => {
    const common = shareOf(names, (name) => COMMON_FIRST_NAMES.has(wordsOf(name)[0] ?? ''));
    // An address such as agreen@ has the surname whole, and of the first name only a letter.
    const inAddresses = shareOf([...names.keys()], (index) => {
      const [given = '', family = ''] = [names[index], rest[index]].map((half = '') => wordsOf(half).join(''));
      const forms = [given.slice(0, 1) + family, family + given.slice(0, 1)];
      return (rows[index] ?? []).some(
        (cell) => cell.includes('@') && forms.includes(wordsOf(cell.split('@')[0]!).join('')),
      );
    });
    return (names.length > 3 ? 5 : 1.5) * common + 4 * inAddresses + 4 * shareOf(rest, isCapitals);
  };
  return signs(ones, others) - signs(others, ones);
}

function inTwoColumns(header: number, body: Rows, one: number, other: number): Layout {
  const evidence = firstNameEvidence(columnOf(body, one), columnOf(body, other), body);
  const [first, last] = evidence <= -1 ? [other, one] : [one, other];
  return { header, first, last, order: 'first-name-first', unsure: Math.abs(evidence) < 1 };
}

function inOneColumn(header: number, body: Rows, first: number, stated?: Order): Layout {
  const layout = { header, first, last: -1, order: stated ?? 'first-name-first', unsure: false } as const;
  const named = body.filter((row) => isNameLike(row[first] ?? '') && /\S[ ,]+\S/.test(bareName(row[first] ?? '')));
  const names = namesIn(named, first);
  const ends = (at: number): string[] => names.map((name) => name.split(/[ ,]+/).at(at) ?? '');
  const evidence = firstNameEvidence(ends(0), ends(-1), named);
  if (shareOf(names, (name) => name.includes(',')) > 0.5)
    return { ...layout, swapped: stated ? stated === 'first-name-first' && evidence > 0 : evidence >= 2 };
  if (stated || names.length === 0) return layout;
  const unsure = Math.abs(evidence) < 1 && shareOf(names, (name) => !ownOrder(name)) > 0.5;
  return { ...layout, order: evidence <= -1 ? 'surname-first' : 'first-name-first', unsure };
}

function fromHeadings(rows: Rows, header: number): Layout {
  const body = below(rows, header);
  const headings = headingsIn(rows, header);
  const columnFor = (holds: Heading['holds']): number =>
    [...headings.keys()]
      .filter((column) => headings[column]?.holds === holds)
      .reduce((best, column) => (namesIn(body, column).length > 1.2 * namesIn(body, best).length ? column : best), -1);
  const [first, last] = [columnFor('first'), columnFor('last')];
  const name = columnFor('name') >= 0 ? columnFor('name') : columnFor('pupil');
  const halves = (given: number, family: number): Layout => ({
    header,
    first: given,
    last: family,
    order: 'first-name-first',
    unsure: false,
  });
  if (first >= 0 && last >= 0) return halves(first, last);

  const half = Math.max(first, last);
  if (half >= 0 && name >= 0) {
    const repeatsHalf =
      shareOf(body, (row) => wordsOf(row[name] ?? '').includes(wordsOf(row[half] ?? '')[0] ?? '')) > 0.5;
    if (repeatsHalf) return inOneColumn(header, body, name, headings[name]?.order);
    return half === first ? halves(first, name) : halves(name, last);
  }

  // The other half may stand beside it, under a heading that is unknown.
  const known = Math.max(half, name);
  const isOther = (column: number): boolean =>
    wordsOf(rows[header]?.[column] ?? '').some((word) => OTHER_HEADINGS.has(word));
  const beside = [known + 1, known - 1].find((column) => holdsNames(body, column) && !isOther(column));
  if (beside === undefined || (known === name && isWhole(namesIn(body, known))))
    return known === first && !isWhole(namesIn(body, known))
      ? halves(first, -1)
      : inOneColumn(header, body, known, headings[known]?.order);
  if (known === name) return inTwoColumns(header, body, Math.min(known, beside), Math.max(known, beside));
  return known === first ? halves(first, beside) : halves(beside, last);
}

function fromCells(rows: Rows): Layout {
  const header = unknownHeader(rows);
  const body = below(rows, header);
  const columns = columnsOf(body).filter((column) => holdsNames(body, column));
  // User names are in small letters.
  const capitalised = columns.filter(
    (column) => shareOf(namesIn(body, column), (name) => !/^\p{Ll}/u.test(name)) > 0.5,
  );
  const [one = 0, other] = capitalised.length > 0 ? capitalised : columns;
  if (other === undefined || other > one + 2) return inOneColumn(header, body, one);
  const [ones, others] = [namesIn(body, one), namesIn(body, other)];
  const paired = inTwoColumns(header, body, one, other);
  // "Okoro Ruiz" beside "Mila" is half a name, and "Mila Okoro" beside "Piano" a whole one.
  const isHalf = !isWhole(ones) || (!paired.unsure && paired.first === other && !isWhole(others));
  return isHalf ? paired : inOneColumn(header, body, one);
}

export function guessLayout(rows: Rows): Layout {
  const header = knownHeader(rows);
  return header >= 0 ? fromHeadings(rows, header) : fromCells(rows);
}

/** First names become surnames, and surnames first names. */
export const swapHalves = (layout: Layout): Layout =>
  layout.last >= 0 ? { ...layout, first: layout.last, last: layout.first } : { ...layout, swapped: !layout.swapped };
