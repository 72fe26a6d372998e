/*
 * Each note is a spark that rises from its player's place at the foot of the stage. Low notes drift to the left and
 * high ones to the right. Sparks are small, grow and fade gradually, and are limited in number, so that however the
 * class plays, the brightness of the picture never jumps.
 */
import { soundLength } from '@tutti/instruments';
import type { RoomEvent } from '@tutti/protocol';
import { isNote } from '../../base/music/music.ts';

export interface Spark {
  /** A sound without a pitch is a ring, and a note is a dot. */
  isDrum: boolean;
  /** From -1 to 1. */
  drift: number;
  /** From 0, as it sounds, to 1 at the top. */
  height: number;
  /** The height of its end, for a note that is held. */
  tail: number;
  /** From 0 to 1. */
  size: number;
  opacity: number;
}

export const RISE_SECONDS = 6;
const FADE_IN_SECONDS = 0.12;
const HELD_SECONDS = 1.5;
const MOST_AT_ONCE = 4;
const UNPITCHED = /^sc808_|noise$/;

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** From -1 to 1, and always the same for one name, so that each drum has its own stream. */
const placeOf = (name: string): number =>
  ([...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 997, 7) % 21) / 10 - 1;

/** One part's sparks at `now`. Of the notes in each `gap` seconds, only those of one moment make any. */
export function sparksOf(events: readonly RoomEvent[], now: number, gap: number): Spark[] {
  const sparks: Spark[] = [];
  const slots = new Map<number, { t: number; count: number }>();
  for (const event of events) {
    const age = now - event.t;
    if (age < 0 || age > RISE_SECONDS + gap || !isNote(event) || event.opts.amp === 0) continue;
    const key = Math.floor(event.t / gap);
    const slot = slots.get(key) ?? { t: event.t, count: 0 };
    slots.set(key, slot);
    if (slot.t !== event.t || ++slot.count > MOST_AT_ONCE || age > RISE_SECONDS) continue;

    const pitch = event.kind === 'synth' && !UNPITCHED.test(event.name) ? event.opts.note : undefined;
    const seconds = pitch === undefined ? 0 : soundLength(event);
    const height = age / RISE_SECONDS;
    sparks.push({
      isDrum: pitch === undefined,
      drift: pitch === undefined ? 0.7 * placeOf(event.name) : clamp((pitch - 64) / 22, -1, 1),
      height,
      tail: seconds > HELD_SECONDS ? Math.max(0, (age - Math.min(seconds, 3)) / RISE_SECONDS) : height,
      size: clamp(Math.sqrt(event.opts.amp ?? 1), 0.45, 1),
      opacity: Math.min(age / FADE_IN_SECONDS, 1) * (1 - height ** 2),
    });
  }
  return sparks;
}
