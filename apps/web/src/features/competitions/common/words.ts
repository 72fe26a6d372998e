import { timeInWords } from '@tutti/competition';
import type { Competition, EntryState, Result } from '@tutti/competition/schemas';
import { counted } from '../../../base/words/words.ts';

export const PHASE_WORDS: Record<Competition['phase'], string> = {
  upcoming: 'Not open yet',
  open: 'Open',
  judging: 'Being judged',
  published: 'Results are out',
};

export const STATE_WORDS: Record<EntryState, string> = {
  waiting: 'Waiting for the teacher',
  approved: 'Approved',
  returned: 'Sent back',
  withdrawn: 'Withdrawn',
  replaced: 'Replaced',
  disqualified: 'Disqualified',
};

export const bandName = ({ bands }: Pick<Competition, 'bands'>, id: string): string =>
  bands.find((band) => band.id === id)?.name ?? '';

export const bandOptions = ({ bands }: Pick<Competition, 'bands'>): Record<string, string> =>
  Object.fromEntries(bands.map(({ id, name }) => [id, name]));

/** "1st place", "Joint 2nd place". */
export function placeWords({ place, tied }: Pick<Result, 'place' | 'tied'>): string | undefined {
  if (place === null) return undefined;
  const endings: Record<string, string> = { one: 'st', two: 'nd', few: 'rd' };
  return `${tied ? 'Joint ' : ''}${place}${endings[new Intl.PluralRules('en', { type: 'ordinal' }).select(place)] ?? 'th'} place`;
}

function timeLeft(ms: number): string {
  const minutes = Math.floor(ms / 60_000);
  if (minutes < 1) return 'less than a minute';
  if (minutes < 120) return counted(minutes, 'minute');
  return minutes < 48 * 60 ? counted(Math.floor(minutes / 60), 'hour') : counted(Math.floor(minutes / 1440), 'day');
}

/** By the server's clock, since a school laptop's may be wrong. */
export function timetableWords({ phase, opensAt, deadline, now, timeZone }: Competition): string {
  const [opens, closes] = [opensAt, deadline].map((time) => timeInWords(time, timeZone));
  if (phase === 'upcoming') return `It opens on ${opens}, and closes on ${closes}.`;
  if (phase !== 'open') return `Entries closed on ${closes}.`;
  return `Entries close in ${timeLeft(Date.parse(deadline) - Date.parse(now))}, on ${closes}.`;
}

/** Small letters and digits. It need not be secret. */
export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join('');
