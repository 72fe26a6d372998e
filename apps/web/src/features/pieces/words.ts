import type { PieceSummary } from '@tutti/protocol/piece-schemas';
import { t } from '../../base/words/translate.ts';
import { listed, minutesAndSeconds } from '../../base/words/words.ts';

export const byWhom = ({ authors }: Pick<PieceSummary, 'authors'>): string => listed(authors.map(({ name }) => name));

export function howLong(length: number | null): string {
  if (length === null) return t('Endless');
  return length < 60
    ? t('{count, plural, one {# second} other {# seconds}}', { count: Number(length.toFixed(1)) })
    : minutesAndSeconds(length);
}

export const creditOf = ({ title, authors }: NonNullable<PieceSummary['remixOf']>): string =>
  title ? t('A remix of “{title}” by {authors}', { title, authors }) : t('A remix of a piece that has been deleted');
