import { FILLERS, FIRST_NAME, NAME, PUPIL, SURNAME, wordsOf } from './vocabulary.ts';

export type Order = 'first-name-first' | 'surname-first';

/** What a heading says that its column holds. `pupil` is the weakest, since data rows say "Student" too. */
export interface Heading {
  holds: 'first' | 'last' | 'name' | 'pupil';
  /** For a heading such as "Surname, forename". */
  order?: Order;
}

const KINDS = [
  [FIRST_NAME, 'first'],
  [SURNAME, 'last'],
  [NAME, 'name'],
  [PUPIL, 'pupil'],
] as const;

/** Reads "studentlastname" as pupil, last. Undefined unless all of it is known words. */
function kindsIn(letters: string): Heading['holds'][] | undefined {
  if (letters === '') return [];
  for (let length = Math.min(letters.length, 20); length > 0; length--) {
    const kind = KINDS.find(([words]) => words.has(letters.slice(0, length)))?.[1];
    const after = letters.slice(length);
    const rest = kind && (kindsIn(after) ?? (after.startsWith('s') ? kindsIn(after.slice(1)) : undefined));
    if (kind && rest) return [kind, ...rest];
  }
  return undefined;
}

/** So "Parent's name" and "User name" are no headings of pupils' names. */
export function readHeading(cell: string): Heading | undefined {
  if (cell.length > 60 || /\d\d|\d\p{Lu}|@/u.test(cell)) return undefined;
  const words = wordsOf(cell.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
  const kinds = kindsIn(words.filter((word) => !FILLERS.has(word)).join(''));
  if (!kinds?.length) return undefined;
  const [one, other] = new Set(kinds.filter((kind) => kind !== 'pupil'));
  if (!other) return { holds: one ?? 'pupil' };
  return { holds: 'name', order: one === 'first' || other === 'last' ? 'first-name-first' : 'surname-first' };
}
