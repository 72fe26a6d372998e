import { SoundingNow } from '@tutti/audio';
import { soundLength } from '@tutti/instruments';
import {
  isSoundEvent,
  type EventBatch,
  type Numbered,
  type RoomEvent,
  type SentBatch,
  type SoundEvent,
  type Welcome,
} from '@tutti/protocol';
import type { RoomTime } from '@tutti/time';
import { eventsOf, pack } from './packing.ts';

/** How long a browser can be away and still be sent just what it missed. */
const KEEP_SECONDS = 30;
const KEEP_EVENTS = 20_000;
/** A note or sample is brief if it ends this soon after it is sent. */
const BRIEF_SECONDS = 4;

interface Entry {
  sentAt: RoomTime;
  sent: SentBatch;
  /** When the last of its brief sounds ends. */
  heardUntil: number;
}

/**
 * Numbers a room's events, and remembers enough of them for browsers that come late or come back. Most are kept only
 * inside the packed batches that were sent: as objects, they would be most of the garbage collector's work.
 */
export class EventLog {
  seq = 0;
  private readonly recent: Entry[] = [];
  /** It is given all sound events but the starts of brief sounds. */
  private readonly lasting = new SoundingNow<Numbered<SoundEvent>>(() => this.now());

  constructor(private readonly now: () => RoomTime) {}

  /** It numbers them in place. */
  append(events: RoomEvent[]): { batch: EventBatch; sent: SentBatch } {
    const [sentAt, after] = [this.now(), this.seq];
    const numbered = events as Numbered[];
    let heardUntil = -Infinity;
    for (const event of numbered) {
      event.seq = ++this.seq;
      const end = event.kind === 'synth' || event.kind === 'sample' ? event.t + soundLength(event) : Infinity;
      if (end <= sentAt + BRIEF_SECONDS) heardUntil = Math.max(heardUntil, end);
      else if (isSoundEvent(event)) this.lasting.add(event);
    }
    const batch = { after, seq: this.seq, events: numbered };
    const sent = pack(batch);
    this.recent.push({ sentAt, sent, heardUntil });
    const kept = this.recent.findIndex(
      (old) =>
        old.heardUntil >= sentAt || (old.sentAt > sentAt - KEEP_SECONDS && this.seq - old.sent.after <= KEEP_EVENTS),
    );
    this.recent.splice(0, kept < 0 ? this.recent.length : kept);
    return { batch, sent };
  }

  /** For a browser whose last event was `seq`, or that has had none. */
  catchUp(seq?: number): Pick<Welcome, 'seq' | 'continues' | 'events'> {
    if (seq === undefined || seq > this.seq || seq < (this.recent[0]?.sent.after ?? this.seq))
      return { seq: this.seq, continues: false, events: this.stillHeard() };
    return { seq: this.seq, continues: true, events: this.eventsAfter(seq) };
  }

  private eventsAfter(seq: number): Numbered[] {
    const entries = this.recent.filter(({ sent }) => sent.seq > seq);
    return entries.flatMap(({ sent }) => eventsOf(sent)).filter((event) => event.seq > seq);
  }

  private stillHeard(): Numbered[] {
    const now = this.now();
    const since = this.recent.find(({ heardUntil }) => heardUntil >= now)?.sent.after ?? this.seq;
    const lasting = this.lasting.from(now);
    const all = new SoundingNow<Numbered<SoundEvent>>(() => now);
    for (const event of lasting) if (event.seq <= since) all.add(event);
    for (const event of this.eventsAfter(since)) if (isSoundEvent(event)) all.add(event);
    // `lasting` has forgotten the effects that have ended, and so cannot say what ended with them.
    const open = new Set(lasting.flatMap((event) => (event.kind === 'fx' ? event.node : [])));
    return all
      .from(now)
      .filter((event) => event.t > now || !('into' in event) || event.into === undefined || open.has(event.into));
  }
}
