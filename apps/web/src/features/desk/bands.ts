import type { PartView } from '@tutti/protocol';
import { isolated } from '@tutti/words';
import { t } from '../../base/words/translate.ts';

/** Band numbers for so many pupils: bands of `size`, with the rest spread out so that nobody is alone. */
export function dealBands(pupils: number, size: number): number[] {
  const bands = Math.max(1, Math.min(Math.round(pupils / size), Math.floor(pupils / 2)));
  return Array.from({ length: pupils }, (_, index) => (index % bands) + 1);
}

/** The bands that a pupil can be put in, by number, with 0 for none. */
export function bandChoices(pupils: PartView[]): Record<string, string> {
  const numbers = [...new Set(pupils.flatMap(({ band }) => band ?? []))];
  const members = (number: number): string =>
    pupils
      .filter(({ band }) => band === number)
      .map(({ author }) => isolated(author.name))
      .join(', ');
  return {
    0: t('On their own'),
    ...Object.fromEntries(
      numbers.map((number) => [number, t('Band {number}: {members}', { number, members: members(number) })]),
    ),
    [Math.max(0, ...numbers) + 1]: t('A new band'),
  };
}
