import { isolated } from '@tutti/words';
import { say, t, translator } from './translate.ts';

export const messageOf = (error: unknown): string => (error instanceof Error ? say(error) : String(error));

/** "1,250.5". */
export const figure = (value: number, options?: Intl.NumberFormatOptions): string =>
  new Intl.NumberFormat(translator().locale, options).format(value);

/** "1:05". */
export const minutesAndSeconds = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

/** "Ana, Ben and Chloe". */
export const listed = (words: string[]): string => translator().listFormat().format(words.map(isolated));

/** What a thread is called on screen, whether it is playing or only analysed. */
export const threadLabel = ({ name, kind, line }: { name?: string | null; kind: string; line: number }): string =>
  name ?? (kind === 'main' ? t('main', undefined, 'the thread that a program starts in') : t('line {line}', { line }));

export const dateFormat = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat(translator().locale, options);

const DAY_FIELDS = { weekday: 'short', day: 'numeric', month: 'short' } as const;
const DAY = dateFormat(DAY_FIELDS);
const DAY_AND_TIME = dateFormat({ ...DAY_FIELDS, hour: 'numeric', minute: '2-digit' });

/** "Mon 21 Dec, 10:05", for an ISO date. */
export const dayAndTime = (date: string): string => DAY_AND_TIME.format(new Date(date));

/** "Mon 21 Dec", for an ISO date or a day such as 2026-12-21, which is the same day everywhere. */
export const dayOf = (date: string): string => DAY.format(new Date(date.includes('T') ? date : `${date}T12:00`));
