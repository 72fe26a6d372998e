// Numbers as people read them.
import type { Interval } from '../cues/passage.ts';
import type { Span } from '../model/results.ts';

/** Without the dust of sums of doubles. */
export const tidy = (value: number): number => (Math.abs(value) < 1e6 ? Math.round(value * 1e9) / 1e9 + 0 : value);

export const NO_END: Span = { min: null, max: null };

export const spanOf = ({ min, max }: Interval | Span): Span => ({
  min: min === null ? null : tidy(min),
  max: max === null || max === Infinity ? null : tidy(max),
});

export const shown = (value: number): string => `${Math.round(value * 1000) / 1000 + 0}`;

export const beatsInWords = (beats: number): string => `${shown(beats)} ${shown(beats) === '1' ? 'beat' : 'beats'}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const isExact = ({ min, max }: Interval): boolean => Math.abs(max - min) < 1e-9;
