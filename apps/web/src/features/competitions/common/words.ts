import { timeInWords } from '@tutti/competition';
import type { Competition, EntryState, Result } from '@tutti/competition/schemas';
import { t, translator } from '../../../base/words/translate.ts';

export const PHASE_WORDS: Record<Competition['phase'], string> = {
  upcoming: t('Not open yet'),
  open: t('Open', undefined, 'state of a competition'),
  judging: t('Being judged'),
  published: t('Results are out'),
};

export const STATE_WORDS: Record<EntryState, string> = {
  waiting: t('Waiting for the teacher'),
  approved: t('Approved'),
  returned: t('Sent back'),
  withdrawn: t('Withdrawn'),
  replaced: t('Replaced'),
  disqualified: t('Disqualified'),
};

export const bandName = ({ bands }: Pick<Competition, 'bands'>, id: string): string =>
  bands.find((band) => band.id === id)?.name ?? '';

export const bandOptions = ({ bands }: Pick<Competition, 'bands'>): Record<string, string> =>
  Object.fromEntries(bands.map(({ id, name }) => [id, name]));

/** "1st place", "Joint 2nd place". */
export function placeWords({ place, tied }: Pick<Result, 'place' | 'tied'>): string | undefined {
  if (place === null) return undefined;
  return tied
    ? t('Joint {place, selectordinal, one {#st} two {#nd} few {#rd} other {#th}} place', { place })
    : t('{place, selectordinal, one {#st} two {#nd} few {#rd} other {#th}} place', { place });
}

export const exactTime = (time: string, timeZone: string): string => timeInWords(time, timeZone, translator());

function closingWords(ms: number, closes: string): string {
  const minutes = Math.floor(ms / 60_000);
  if (minutes < 1) return t('Entries close in less than a minute, on {closes}.', { closes });
  if (minutes < 120)
    return t('Entries close in {count, plural, one {# minute} other {# minutes}}, on {closes}.', {
      count: minutes,
      closes,
    });
  return minutes < 48 * 60
    ? t('Entries close in {count, plural, one {# hour} other {# hours}}, on {closes}.', {
        count: Math.floor(minutes / 60),
        closes,
      })
    : t('Entries close in {count, plural, one {# day} other {# days}}, on {closes}.', {
        count: Math.floor(minutes / 1440),
        closes,
      });
}

/** By the server's clock, since a school laptop's may be wrong. */
export function timetableWords({ phase, opensAt, deadline, now, timeZone }: Competition): string {
  const [opens, closes] = [exactTime(opensAt, timeZone), exactTime(deadline, timeZone)];
  if (phase === 'upcoming') return t('It opens on {opens}, and closes on {closes}.', { opens, closes });
  if (phase !== 'open') return t('Entries closed on {closes}.', { closes });
  return closingWords(Date.parse(deadline) - Date.parse(now), closes);
}

/** Small letters and digits. It need not be secret. */
export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join('');
