import { SoundingNow } from '@tutti/audio';
import {
  isSoundEvent,
  type EventBatch,
  type Numbered,
  type RoomEvent,
  type RoomTime,
  type SentBatch,
  type SoundEvent,
  type Welcome,
} from '@tutti/protocol';
import { eventsOf, pack } from './packing.ts';

/** How long a browser can be away and still be sent just what it missed. */
const KEEP_SECONDS = 30;
const KEEP_EVENTS = 20_000;

/** Numbers a room's events, and remembers enough of them for browsers that come late or come back. */
export class EventLog {
  seq = 0;
  /** As they were sent: a packed batch is one short string, which costs the garbage collector next to nothing. */
  private readonly recent: { sentAt: RoomTime; sent: SentBatch }[] = [];
  private readonly sounding = new SoundingNow<Numbered<SoundEvent>>(() => this.now());

  constructor(private readonly now: () => RoomTime) {}

  /** It numbers them in place. */
  append(events: RoomEvent[]): { batch: EventBatch; sent: SentBatch } {
    const [sentAt, after] = [this.now(), this.seq];
    const numbered = events as Numbered[];
    for (const event of numbered) {
      event.seq = ++this.seq;
      if (isSoundEvent(event)) this.sounding.add(event);
    }
    const batch = { after, seq: this.seq, events: numbered };
    const sent = pack(batch);
    this.recent.push({ sentAt, sent });
    const kept = this.recent.findIndex(
      (old) => old.sentAt > sentAt - KEEP_SECONDS && this.seq - old.sent.after <= KEEP_EVENTS,
    );
    this.recent.splice(0, kept < 0 ? this.recent.length : kept);
    return { batch, sent };
  }

  /** For a browser whose last event was `seq`, or that has had none. */
  catchUp(seq?: number): Pick<Welcome, 'seq' | 'continues' | 'events'> {
    if (seq === undefined || seq > this.seq || seq < (this.recent[0]?.sent.after ?? this.seq))
      return { seq: this.seq, continues: false, events: this.sounding.from(this.now()) };
    const batches = this.recent.slice(this.recent.findLastIndex(({ sent }) => sent.after <= seq));
    const events = batches.flatMap(({ sent }) => eventsOf(sent)).filter((event) => event.seq > seq);
    return { seq: this.seq, continues: true, events };
  }
}
