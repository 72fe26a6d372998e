import type { SoundEvent } from '@tutti/protocol';
import { roomTime } from '@tutti/time';
import type { Player } from './player.ts';
import { PREVIEW_PART } from './preview.ts';

/** Slow enough that no speaker is a whole tick late, and quick enough to tap along with. */
export const TICK_SECONDS = 0.7;

/** Above any number that a room gives out. */
const FIRST_NODE = 2 ** 30;
const BOOK_EVERY_MS = 100;
const BOOKED_AHEAD_SECONDS = 0.4;

let node = FIRST_NODE;

/** Ticks on the room's clock, so that two computers tick together. It gives the function that stops it. */
export function startMetronome(player: Player): () => void {
  let booked = -Infinity;
  function book(): void {
    if (player.state.get().phase !== 'playing') return;
    const next = Math.ceil(player.renderedUntil / TICK_SECONDS + 0.1);
    if (next === booked || next * TICK_SECONDS > player.renderedUntil + BOOKED_AHEAD_SECONDS) return;
    booked = next;
    const t = roomTime(next * TICK_SECONDS);
    const opts = { note: 88, release: 0.06 };
    player.playInTime([
      { kind: 'synth', name: 'beep', part: PREVIEW_PART, t, node: ++node, opts } satisfies SoundEvent,
    ]);
  }
  void player.preload({ synths: ['beep'] });
  const timer = setInterval(book, BOOK_EVERY_MS);
  return () => clearInterval(timer);
}
