import { t } from '../../../base/words/translate.ts';

/** Why a row is left out of the class, to follow its number. */
export const DOUBT_WORDS = {
  total: t('a total or a note', undefined, 'why a row of a class list is left out'),
  notName: t('not a name', undefined, 'why a row of a class list is left out'),
  test: t('a test pupil', undefined, 'why a row of a class list is left out'),
  title: t('a title or a note', undefined, 'why a row of a class list is left out'),
  odd: t('not like the other rows', undefined, 'why a row of a class list is left out'),
  aboveHeadings: t('above the headings', undefined, 'why a row of a class list is left out'),
  headings: t('the headings', undefined, 'why a row of a class list is left out'),
  empty: t('no name', undefined, 'why a row of a class list is left out'),
  hidden: t('hidden in the sheet', undefined, 'why a row of a class list is left out'),
  adult: t('a teacher or another adult', undefined, 'why a row of a class list is left out'),
  gone: t('no longer in the class', undefined, 'why a row of a class list is left out'),
  inClass: t('already in the class', undefined, 'why a row of a class list is left out'),
  maybeInClass: t('may be in the class already', undefined, 'why a row of a class list is left out'),
  twice: t('in the list twice', undefined, 'why a row of a class list is left out'),
};

export type Doubt = keyof typeof DOUBT_WORDS;
