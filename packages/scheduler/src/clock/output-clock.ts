import type { Measured } from '@tutti/time';
import type { LocalTime } from './follower.ts';

/** Seconds on a sound card's clock. */
export type AudioTime = Measured<'audio time'>;

export const audioTime = (seconds: number): AudioTime => seconds as AudioTime;

/** Which of the latest readings is believed: `share` is 0 for the one that is heard latest, and 0.5 for the median. */
interface ReadingChoice {
  readings: number;
  share: number;
}

/** Enough for a median to ignore a stray reading, and few enough to follow a real slip within half a second. */
const MEDIAN: ReadingChoice = { readings: 21, share: 0.5 };
const READY_AFTER_READINGS = 5;
const STALLED_AFTER_SECONDS = 1.5;
const LONGEST_STEP_SECONDS = 0.1;

/** Relates a sound card's clock to the device's, and notices when it stands still. */
export class OutputClock {
  private offsets: number[] = [];
  private offset = 0;
  private latest: AudioTime | undefined;

  constructor(
    private movedAt: LocalTime,
    private readonly choice = MEDIAN,
  ) {}

  get ready(): boolean {
    return this.offsets.length >= READY_AFTER_READINGS;
  }

  /** The sample for time `audio` left the speaker at time `heardAt`; `now` is when that was read. */
  observe(audio: AudioTime, heardAt: LocalTime, now: LocalTime): void {
    if (audio === this.latest) return;
    // What was read before the card paused says nothing of it after. A page that froze while it ran is no such pause.
    const paused = now - this.movedAt - (audio - (this.latest ?? audio));
    if (this.stalled(now) && Math.abs(paused) > LONGEST_STEP_SECONDS) this.offsets = [];
    this.latest = audio;
    this.movedAt = now;
    this.offsets = [...this.offsets, audio - heardAt].slice(-this.choice.readings);
    this.offset = this.offsets.toSorted((a, b) => a - b)[Math.floor(this.offsets.length * this.choice.share)] ?? 0;
  }

  stalled(now: LocalTime): boolean {
    return now - this.movedAt > STALLED_AFTER_SECONDS;
  }

  /** The time for which to schedule a sample, so that it is heard at `local`. */
  audioTimeAt(local: LocalTime): AudioTime {
    return audioTime(local + this.offset);
  }
}
