// Numbers and cues as people read them.
import { msg, type Message } from '@tutti/words';
import type { Wait } from '../cues/network.ts';
import type { Interval } from '../cues/passage.ts';
import type { Span } from '../model/results.ts';

/** Without the dust of sums of doubles. */
export const tidy = (value: number): number => (Math.abs(value) < 1e6 ? Math.round(value * 1e9) / 1e9 + 0 : value);

export const NO_END: Span = { min: null, max: null };

export const spanOf = ({ min, max }: Interval | Span): Span => ({
  min: min === null ? null : tidy(min),
  max: max === null || max === Infinity ? null : tidy(max),
});

export const rounded = (value: number): number => Math.round(value * 1000) / 1000 + 0;

export const shown = (value: number): string => `${rounded(value)}`;

export const beatsInWords = (beats: number): Message =>
  msg('{beats, plural, one {# beat} other {# beats}}', { beats: rounded(beats) });

export const cueOf = ({ sync, label }: Wait): Message | string => (sync.text === null ? msg('a cue') : label);

export const isExact = ({ min, max }: Interval): boolean => Math.abs(max - min) < 1e-9;
