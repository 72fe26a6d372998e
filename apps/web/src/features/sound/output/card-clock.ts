import { audioTime, localTime, OutputClock, type AudioTime, type LocalTime } from '@tutti/scheduler';

/** What an AudioContext says of its sound card. */
export type Card = Pick<AudioContext, 'currentTime' | 'baseLatency' | 'getOutputTimestamp'> & {
  outputLatency?: number;
};

/** `currentTime` moves in steps, so most readings are stale and the freshest are right. */
const FRESHEST = { readings: 64, share: 0.95 };
/** Where readings leave out what is waiting in a buffer, the latest are right. Two may be strays. */
const LATEST = { readings: 96, share: 0.025 };

const STEP_READINGS = 14;
/** The system's figure for the latency needs this long to settle. */
const SETTLING_SECONDS = 0.4;
const FRESH_SECONDS = 0.003;
/** For a browser that gives no figure: about what a built-in speaker takes. */
const GUESSED_LATENCY = 0.012;
const LEAST_LEAP_SECONDS = 0.025;
/** After its leap, WebKitGTK takes this long to fall in with the card. */
const AFTER_LEAP_SECONDS = 1.5;
/** This many more good stamps than bad, or the other way round, change which source is used. */
const CONVINCING = 8;

/**
 * Works out when a sample leaves the loudspeaker. Each engine tells it differently:
 *
 * - Chromium stamps its output, leaving out what waits in its resampler. Stamps are used wherever they make sense.
 * - Firefox's stamps say nothing. It measures `outputLatency` once, when first asked, from wherever `currentTime` then
 *   is within its step. So it is asked only when the stream has settled, and at the start of a step.
 * - WebKit gives neither. WebKitGTK fills a deeper buffer once there is sound, and `currentTime` leaps ahead by its
 *   depth. So the output starts silent, then hums inaudibly for good, and the leap is measured. That is the latency
 *   just before the buffer is topped up.
 */
export class CardClock {
  /** When samples are handed to the system. */
  private written: OutputClock;
  /** The same, just before the system asks for more. */
  private readonly drained: OutputClock;
  private readonly stamped: OutputClock;
  private step: { name: 'silent' } | { name: 'humming'; silent: OutputClock } | { name: 'set' } = { name: 'silent' };
  private readings = 0;
  private latest = 0;
  private reported = 0;
  /** From a sample's writing to its hearing, where there are no stamps. */
  private delay = 0;
  private leap = 0;
  private setFrom = 0;
  private trust = 0;
  private usesStamps = false;

  constructor(
    private readonly card: Card,
    private readonly startHum: () => void,
    now: LocalTime,
  ) {
    this.written = new OutputClock(now, FRESHEST);
    this.drained = new OutputClock(now, LATEST);
    this.stamped = new OutputClock(now, LATEST);
  }

  get ready(): boolean {
    const isSet = this.step.name === 'set' && this.latest >= this.setFrom;
    return isSet && this.written.ready && (!this.usesStamps || this.stamped.ready);
  }

  stalled(now: LocalTime): boolean {
    return this.written.stalled(now);
  }

  /** The time for which to schedule a sample, so that it is heard at `local`. */
  audioTimeAt(local: LocalTime): AudioTime {
    if (this.usesStamps) return this.stamped.audioTimeAt(local);
    if (this.leap > 0) return this.drained.audioTimeAt(localTime(local - this.leap - this.card.baseLatency));
    return this.written.audioTimeAt(localTime(local - this.delay));
  }

  /** The furthest that `currentTime` gets ahead of what is heard. */
  latency(now: LocalTime): number {
    return this.written.audioTimeAt(now) - this.audioTimeAt(now);
  }

  /** Call it every few milliseconds until it is ready, and then some 25 times a second, at uneven intervals. */
  read(now: LocalTime): void {
    const { currentTime } = this.card;
    if (currentTime === this.latest) return;
    this.latest = currentTime;
    this.readings++;
    this.written.observe(audioTime(currentTime), now, now);
    const staleness = this.written.audioTimeAt(now) - currentTime;

    if (this.step.name === 'silent') {
      const hasSettled = this.readings >= STEP_READINGS && currentTime >= SETTLING_SECONDS;
      if (!hasSettled || (staleness > FRESH_SECONDS && currentTime < 2 * SETTLING_SECONDS)) return;
      this.step = { name: 'humming', silent: this.written };
      this.written = new OutputClock(now, FRESHEST);
      this.readings = 0;
      this.delay = this.card.baseLatency + GUESSED_LATENCY;
      this.startHum();
    } else if (this.step.name === 'humming' && this.readings >= STEP_READINGS) {
      const leap = this.written.audioTimeAt(now) - this.step.silent.audioTimeAt(now);
      if (leap > LEAST_LEAP_SECONDS && this.reported === 0 && !this.usesStamps) {
        this.leap = leap;
        this.setFrom = currentTime + AFTER_LEAP_SECONDS;
      }
      this.step = { name: 'set' };
    }
    if (this.leap > 0) this.drained.observe(audioTime(currentTime), now, now);
    this.readLatency(staleness);
    this.readStamp(currentTime, now);
  }

  /** It changes when another speaker is plugged in. */
  private readLatency(staleness: number): void {
    const reported = this.card.outputLatency ?? 0;
    if (reported > 0 && reported !== this.reported) {
      this.reported = reported;
      this.delay = this.card.baseLatency + reported + staleness;
    }
  }

  private readStamp(currentTime: number, now: LocalTime): void {
    const { contextTime = 0, performanceTime = 0 } = this.card.getOutputTimestamp();
    const heardAt = localTime(performanceTime / 1000);
    const latency = heardAt - now + currentTime - contextTime;
    // Safari long divided `contextTime` by the sample rate, and WebKitGTK adds it to `performanceTime`.
    const isWellFormed = contextTime > currentTime / 100 && heardAt > 0 && heardAt < now + 0.15;
    const makesSense = isWellFormed && latency > Math.max(0.002, this.reported / 2) && latency < 1;
    if (makesSense) this.stamped.observe(audioTime(contextTime), heardAt, now);
    this.trust = Math.max(-CONVINCING, Math.min(this.trust + (makesSense ? 1 : -1), CONVINCING));
    if (Math.abs(this.trust) === CONVINCING) this.usesStamps = this.trust > 0;
  }
}
