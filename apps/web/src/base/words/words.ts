/** "1 beat", "2 beats". */
export const counted = (count: number, noun: string): string =>
  `${Number(count.toFixed(3))} ${noun}${count === 1 ? '' : 's'}`;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** "1:05". */
export const minutesAndSeconds = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Somebody's text for use within a sentence, where a right-to-left name would pull its neighbours about. */
export const isolated = (text: string): string => (RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text);

/** "Ana, Ben and Chloe". */
export const listed = (words: string[]): string => new Intl.ListFormat('en-GB').format(words.map(isolated));

/** What a thread is called on screen, whether it is playing or only analysed. */
export const threadLabel = ({ name, kind, line }: { name?: string | null; kind: string; line: number }): string =>
  name ?? (kind === 'main' ? 'main' : `line ${line}`);

const DAY_AND_TIME = new Intl.DateTimeFormat(undefined, {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  hour: 'numeric',
  minute: '2-digit',
});

/** "Mon 21 Dec, 10:05", for an ISO date. */
export const dayAndTime = (date: string): string => DAY_AND_TIME.format(new Date(date));

const DAY = new Intl.DateTimeFormat(undefined, { weekday: 'short', day: 'numeric', month: 'short' });

/** "Mon 21 Dec", for an ISO date or a day such as 2026-12-21, which is the same day everywhere. */
export const dayOf = (date: string): string => DAY.format(new Date(date.includes('T') ? date : `${date}T12:00`));
