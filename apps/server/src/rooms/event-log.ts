import { SoundingNow } from '@tutti/audio';
import {
  isSoundEvent,
  type Numbered,
  type RoomEvent,
  type RoomTime,
  type SoundEvent,
  type Welcome,
} from '@tutti/protocol';

/** How long a browser can be away and still be sent just what it missed. */
const KEEP_SECONDS = 30;
const KEEP_EVENTS = 20_000;

/** Numbers a room's events, and remembers enough of them for browsers that come late or come back. */
export class EventLog {
  seq = 0;
  private readonly recent: { sentAt: RoomTime; event: Numbered }[] = [];
  private readonly sounding = new SoundingNow<Numbered<SoundEvent>>();

  constructor(private readonly now: () => RoomTime) {}

  append(events: RoomEvent[]): Numbered[] {
    const sentAt = this.now();
    const numbered = events.map((event) => ({ ...event, seq: ++this.seq }));
    for (const event of numbered) {
      this.recent.push({ sentAt, event });
      if (isSoundEvent(event)) this.sounding.add(event);
    }
    this.forgetOld(sentAt);
    return numbered;
  }

  /** For a browser whose last event was `seq`, or that has had none. */
  catchUp(seq?: number): Pick<Welcome, 'seq' | 'continues' | 'events'> {
    const missed = seq === undefined ? Infinity : this.seq - seq;
    if (missed >= 0 && missed <= this.recent.length) {
      const events = this.recent.slice(this.recent.length - missed).map(({ event }) => event);
      return { seq: this.seq, continues: true, events };
    }
    return { seq: this.seq, continues: false, events: this.sounding.from(this.now()) };
  }

  private forgetOld(now: RoomTime): void {
    const stale = this.recent.findIndex(({ sentAt }) => sentAt > now - KEEP_SECONDS);
    this.recent.splice(0, stale < 0 ? this.recent.length : Math.max(stale, this.recent.length - KEEP_EVENTS));
  }
}
