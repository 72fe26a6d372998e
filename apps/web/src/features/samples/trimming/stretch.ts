import type { Recording } from '@tutti/audio';
import { SAMPLE_LIMITS } from '@tutti/protocol';

/** In seconds. */
export interface Stretch {
  from: number;
  to: number;
}

export const SHORTEST_SECONDS = 0.01;
/** A cut in the middle of a wave would click. */
const FADE_SECONDS = 0.002;

export const lengthOf = ({ channels, rate }: Recording): number => (channels[0]?.length ?? 0) / rate;

/** At a very high rate, the limit on a file's size comes before the one on its length. */
export const longestStretch = ({ channels, rate }: Recording): number =>
  Math.min(SAMPLE_LIMITS.seconds, Math.floor(SAMPLE_LIMITS.fileBytes / (2 * channels.length * rate)));

const between = (least: number, value: number, most: number): number => Math.max(least, Math.min(value, most));

/** Moves one end. The other follows where the stretch would be too long or too short. */
export function withEnd(sound: Recording, { from, to }: Stretch, end: keyof Stretch, seconds: number): Stretch {
  const [length, longest] = [lengthOf(sound), longestStretch(sound)];
  if (end === 'from') {
    const start = between(0, seconds, length - SHORTEST_SECONDS);
    const kept = start < to ? to : start + (to - from);
    return { from: start, to: between(start + SHORTEST_SECONDS, kept, Math.min(length, start + longest)) };
  }
  const finish = between(SHORTEST_SECONDS, seconds, length);
  const kept = finish > from ? from : finish - (to - from);
  return { from: between(Math.max(0, finish - longest), kept, finish - SHORTEST_SECONDS), to: finish };
}

/** A copy of the stretch, which stays within full scale and fades where it was cut. */
export function cut({ channels, rate }: Recording, { from, to }: Stretch): Recording {
  const [first, last] = [Math.round(from * rate), Math.round(to * rate)];
  const copies = channels.map((values) => values.slice(first, last));
  const peak = Math.max(
    ...copies.map((values) => values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 1)),
  );
  const fadeIn = first > 0 ? FADE_SECONDS * rate : 0;
  const fadeOut = last < (channels[0]?.length ?? 0) ? FADE_SECONDS * rate : 0;
  for (const values of copies) {
    for (let at = 0; at < values.length; at++) {
      const gain = Math.min(1, (at + 1) / fadeIn, (values.length - at) / fadeOut) / peak;
      values[at] = gain * values[at]! || 0;
    }
  }
  return { channels: copies, rate };
}

/** The loudest value in each of `count` slices of a stretch. */
export function peaksOf({ channels, rate }: Recording, { from, to }: Stretch, count: number): number[] {
  const frames = ((to - from) * rate) / count;
  // A long sound is only sampled, so that drawing it does not hold up the music.
  const step = Math.ceil(frames / 500);
  return Array.from({ length: count }, (_, slice) => {
    const start = Math.floor(from * rate + slice * frames);
    let peak = 0;
    for (const values of channels)
      for (let at = start; at < start + frames; at += step) peak = Math.max(peak, Math.abs(values[at] || 0));
    return peak;
  });
}
