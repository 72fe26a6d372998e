import type { SoundEvent } from '@tutti/protocol';
import type { RoomTime } from '@tutti/time';
import { isCancelledBy, ActiveSounds, startsNode } from './base/active-sounds.ts';

/** The log is thinned after this many events, or after a quarter as many as it then kept if that is more. */
const BATCH = 256;

/** Events are stamped ahead of their time, so the present is taken to be this long before a batch's earliest. */
const MARGIN_SECONDS = 10;

/**
 * Follows a room's events and says which still matter at a time: open effects, sounds that have not ended, their
 * controls, and each part's level. It forgets the rest, so ask about the present and not about the past.
 */
export class SoundingNow<Event extends SoundEvent = SoundEvent> {
  private log: Event[] = [];
  private untilThinning = BATCH;
  private earliest = Infinity;

  /** Told the time, it can forget sooner. */
  constructor(private readonly now?: () => RoomTime) {}

  /** Takes events in the room's order. */
  add(event: Event): void {
    if (event.kind === 'silence') this.log = this.log.filter((earlier) => !isCancelledBy(event, earlier));
    this.log.push(event);
    this.earliest = Math.min(this.earliest, event.t);
    if (--this.untilThinning > 0) return;
    this.log = this.from(this.now?.() ?? ((this.earliest - MARGIN_SECONDS) as RoomTime));
    this.untilThinning = Math.max(BATCH, this.log.length / 4);
    this.earliest = Infinity;
  }

  /** The events up to `t` that are still heard then, in the room's order. */
  at(t: RoomTime): Event[] {
    return this.from(t).filter((event) => event.t <= t);
  }

  /** All that a listener who joins at `t` needs: those of `at`, and every event that is due later. */
  from(t: RoomTime): Event[] {
    const active = new ActiveSounds();
    for (const event of this.log.filter((event) => event.t <= t).sort((a, b) => a.t - b.t)) {
      const plain: SoundEvent = event;
      if (startsNode(plain)) active.begin(plain);
      else active.change(plain);
    }
    const kept = new Set<SoundEvent>(active.channels.values());
    for (const { event, end, controls } of active.sounds.values()) {
      if (end > t) [event, ...controls].forEach((each) => kept.add(each));
    }
    return this.log.filter((event) => event.t > t || kept.has(event));
  }

  /** How many events it holds. */
  get size(): number {
    return this.log.length;
  }
}
