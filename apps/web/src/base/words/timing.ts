import type { Analysis, Span, ThreadTiming } from '@tutti/sessions';
import { t } from './translate.ts';

const rounded = (value: number): number => Number(value.toFixed(2));
const short = (value: number): string => String(rounded(value));

/** "1.5", "1–3", or "2+" when only the least is known. Undefined for no end, and when nothing is known. */
export function spanFigure({ min, max }: Span): string | undefined {
  if (min === null || (max === null && min === 0)) return undefined;
  if (max === null) return `${short(min)}+`;
  return short(min) === short(max) ? short(min) : `${short(min)}–${short(max)}`;
}

function beatsWords({ min, max }: Span): string | undefined {
  if (min === null || (max === null && min === 0)) return undefined;
  const least = rounded(min);
  if (max === null) return t('{least, plural, other {#+ beats}}', { least });
  const most = rounded(max);
  return least === most
    ? t('{count, plural, one {# beat} other {# beats}}', { count: least })
    : t('{most, plural, other {{least, number}–# beats}}', { least, most });
}

function secondsWords({ min, max }: Span): string | undefined {
  if (min === null || (max === null && min === 0)) return undefined;
  const least = rounded(min);
  if (max === null) return t('{least, plural, other {#+ seconds}}', { least });
  const most = rounded(max);
  return least === most
    ? t('{count, plural, one {# second} other {# seconds}}', { count: least })
    : t('{most, plural, other {{least, number}–# seconds}}', { least, most });
}

function periodWords(period: Span): string | undefined {
  if (spanFigure(period) === '1') return t('repeats every beat');
  const beats = beatsWords(period);
  return beats && t('repeats every {beats}', { beats });
}

/** What is written beside a loop's first line. */
export function loopWords({ periodBeats, entersBeats }: ThreadTiming): string | undefined {
  const wait = entersBeats.max !== 0 && beatsWords(entersBeats);
  const notes = [periodBeats && periodWords(periodBeats), wait && t('comes in after {beats}', { beats: wait })];
  return notes.filter(Boolean).join(' · ') || undefined;
}

/** Seconds until the last note whose length is known has died away. */
const lastNoteEnd = ({ main, threads }: Analysis): number =>
  [main, ...threads]
    .flatMap(({ moments }) => moments)
    .reduce((end, { t, lasts }) => Math.max(end, lasts ? t + lasts : 0), 0);

export function lengthWords(analysis: Analysis): string {
  const { length, lengthBeats } = analysis;
  if (length.min === null) return t('It goes on for ever.');
  const [beats, seconds] = [beatsWords(lengthBeats), secondsWords(length)];
  const end = lastNoteEnd(analysis);
  const rings = length.max !== null && end > length.max && secondsWords({ min: end, max: end });
  if (length.max === 0)
    return rings
      ? t('It all starts at once, and sounds for {seconds}.', { seconds: rings })
      : t('It all starts at once.');
  if (beats && rings) return t('It takes {beats}, and sounds for {seconds}.', { beats, seconds: rings });
  return beats && seconds
    ? t('It lasts {beats} ({seconds}).', { beats, seconds })
    : t('Tutti cannot tell how long it lasts.');
}

export const VERDICT_WORDS: Record<Analysis['verdict'], string> = {
  ok: t('Nothing gets stuck.'),
  deadlock: t('Something waits for ever.'),
  'may-deadlock': t('Something may wait for ever.'),
  unknown: t('Tutti cannot tell if something gets stuck.'),
  error: t('There is a mistake to mend first.'),
};
