import { SoundingNow } from '@tutti/audio';
import {
  isSoundEvent,
  type EventBatch,
  type Numbered,
  type RoomEvent,
  type RoomTime,
  type SoundEvent,
  type Welcome,
} from '@tutti/protocol';

/** How long a browser can be away and still be sent just what it missed. */
const KEEP_SECONDS = 30;
const KEEP_EVENTS = 20_000;

/** As one string, which costs the garbage collector far less than its events would. */
interface Batch {
  sentAt: RoomTime;
  /** The number of the event before its first. */
  after: number;
  json: string;
}

/** Numbers a room's events, and remembers enough of them for browsers that come late or come back. */
export class EventLog {
  seq = 0;
  private readonly recent: Batch[] = [];
  private readonly sounding = new SoundingNow<Numbered<SoundEvent>>(() => this.now());

  constructor(private readonly now: () => RoomTime) {}

  /** It numbers them in place. */
  append(events: RoomEvent[]): { batch: EventBatch; json: string } {
    const [sentAt, after] = [this.now(), this.seq];
    const numbered = events as Numbered[];
    for (const event of numbered) {
      event.seq = ++this.seq;
      if (isSoundEvent(event)) this.sounding.add(event);
    }
    const json = JSON.stringify(numbered);
    this.recent.push({ sentAt, after, json });
    const kept = this.recent.findIndex(
      (old) => old.sentAt > sentAt - KEEP_SECONDS && this.seq - old.after <= KEEP_EVENTS,
    );
    this.recent.splice(0, kept < 0 ? this.recent.length : kept);
    return { batch: { after, seq: this.seq, events: numbered }, json };
  }

  /** For a browser whose last event was `seq`, or that has had none. */
  catchUp(seq?: number): Pick<Welcome, 'seq' | 'continues' | 'events'> {
    if (seq === undefined || seq > this.seq || seq < (this.recent[0]?.after ?? this.seq))
      return { seq: this.seq, continues: false, events: this.sounding.from(this.now()) };
    const batches = this.recent.slice(this.recent.findLastIndex(({ after }) => after <= seq));
    const events = batches.flatMap(({ json }) => JSON.parse(json) as Numbered[]).filter((event) => event.seq > seq);
    return { seq: this.seq, continues: true, events };
  }
}
