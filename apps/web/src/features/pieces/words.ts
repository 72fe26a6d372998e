import type { PieceSummary } from '@tutti/protocol/piece-schemas';
import { counted, isolated, listed, minutesAndSeconds } from '../../base/words/words.ts';

export const byWhom = ({ authors }: Pick<PieceSummary, 'authors'>): string => listed(authors.map(({ name }) => name));

export function howLong(length: number | null): string {
  if (length === null) return 'Endless';
  return length < 60 ? counted(Number(length.toFixed(1)), 'second') : minutesAndSeconds(length);
}

export const creditOf = ({ title, authors }: NonNullable<PieceSummary['remixOf']>): string =>
  title ? `A remix of “${isolated(title)}” by ${listed(authors)}` : 'A remix of a piece that has been deleted';
