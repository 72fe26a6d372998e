import type { Analysis, Span, ThreadTiming } from '@tutti/sessions';
import { counted } from './words.ts';

const short = (value: number): string => String(Number(value.toFixed(2)));

/** "1.5", "1–3", or "2+" when only the least is known. Undefined for no end, and when nothing is known. */
export function spanFigure({ min, max }: Span): string | undefined {
  if (min === null || (max === null && min === 0)) return undefined;
  if (max === null) return `${short(min)}+`;
  return short(min) === short(max) ? short(min) : `${short(min)}–${short(max)}`;
}

function spanWords(span: Span, unit: string): string | undefined {
  const figure = spanFigure(span);
  return figure === '1' ? counted(1, unit) : figure && `${figure} ${unit}s`;
}

/** What is written beside a loop's first line. */
export function loopWords({ periodBeats, entersBeats }: ThreadTiming): string | undefined {
  const period = periodBeats && spanWords(periodBeats, 'beat');
  const wait = entersBeats.max !== 0 && spanWords(entersBeats, 'beat');
  return (
    [
      period && (period === '1 beat' ? 'repeats every beat' : `repeats every ${period}`),
      wait && `comes in after ${wait}`,
    ]
      .filter(Boolean)
      .join(' · ') || undefined
  );
}

/** Seconds until the last note whose length is known has died away. */
const lastNoteEnd = ({ main, threads }: Analysis): number =>
  [main, ...threads]
    .flatMap(({ moments }) => moments)
    .reduce((end, { t, lasts }) => Math.max(end, lasts ? t + lasts : 0), 0);

export function lengthWords(analysis: Analysis): string {
  const { length, lengthBeats } = analysis;
  if (length.min === null) return 'It goes on for ever.';
  const [beats, seconds] = [spanWords(lengthBeats, 'beat'), spanWords(length, 'second')];
  const end = lastNoteEnd(analysis);
  const rings = length.max !== null && end > length.max && spanWords({ min: end, max: end }, 'second');
  if (length.max === 0) return rings ? `It all starts at once, and sounds for ${rings}.` : 'It all starts at once.';
  if (beats && rings) return `It takes ${beats}, and sounds for ${rings}.`;
  return beats && seconds ? `It lasts ${beats} (${seconds}).` : 'Tutti cannot tell how long it lasts.';
}

export const VERDICT_WORDS: Record<Analysis['verdict'], string> = {
  ok: 'Nothing gets stuck.',
  deadlock: 'Something waits for ever.',
  'may-deadlock': 'Something may wait for ever.',
  unknown: 'Tutti cannot tell if something gets stuck.',
  error: 'There is a mistake to mend first.',
};
