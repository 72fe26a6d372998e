import { roomTime, type Measured, type RoomTime } from '@tutti/time';
import { fitClock, offsetAt, type Bound, type Fit } from './fit.ts';

/** Seconds on a device's own monotonic clock. */
export type LocalTime = Measured<'local time'>;

export const localTime = (seconds: number): LocalTime => seconds as LocalTime;

/** One ping: when it left, what the room's clock read as it was answered, and when the answer came. */
export interface Exchange {
  sentAt: LocalTime;
  answeredAt: RoomTime;
  receivedAt: LocalTime;
}

/** Long enough to catch each direction's quickest messages, and short enough to follow a crystal as it warms. */
const WINDOW_SECONDS = 900;
const LEAST_KEPT = 150;
/** Quick pings find the offset and slower ones the rate. Over an hour they come to less than one a second. */
const PING_PLAN = [
  { count: 60, seconds: 0.03 },
  { count: 140, seconds: 0.25 },
];
const STEADY_PING_SECONDS = 1.05;
const READY_AFTER_PINGS = 8;
/** Browsers round their clocks, so a bound can be wrong by this much with nothing amiss. */
const CLOCK_GRAIN_SECONDS = 0.003;
const SLEW_SECONDS = 0.12;
/** A greater error is mended by starting a new take, since catching up gently would take too long. */
const SLEW_LIMIT_SECONDS = 0.25;
const TRIPS_KEPT = 40;

/** Follows a room's clock from pings. Within one take, its reading is continuous and never goes back. */
export class ClockFollower {
  /** Goes up when one of the clocks has jumped, as after a laptop's sleep. What was timed before must be timed anew. */
  take = 0;
  private ceilings: Bound[] = [];
  private floors: Bound[] = [];
  private fit: Fit | undefined;
  /** How far the reading was from the new fit when that was made. It dies away. */
  private lag = 0;
  private trips: number[] = [];
  private pings = 0;

  /** Whether the reading is good enough to play by. */
  get ready(): boolean {
    return this.floors.length >= READY_AFTER_PINGS;
  }

  /** A guess at the reading's error, in seconds. */
  get uncertainty(): number {
    return this.ready && this.fit ? this.fit.uncertainty : Infinity;
  }

  /** Seconds that a message from the room takes on one of its slower trips. */
  get slowDelivery(): number {
    const sorted = this.trips.toSorted((a, b) => a - b);
    return (sorted[Math.floor(sorted.length * 0.9)] ?? 0) - (sorted[0] ?? 0) / 2;
  }

  /** Call it as each ping is sent: it returns the seconds until the next. */
  pinged(): number {
    this.pings++;
    return PING_PLAN.find(({ count }) => this.pings <= count)?.seconds ?? STEADY_PING_SECONDS;
  }

  add({ sentAt, answeredAt, receivedAt }: Exchange): void {
    const ceiling = { x: sentAt, y: answeredAt - sentAt };
    const floor = { x: receivedAt, y: answeredAt - receivedAt };
    const playing = this.ready;
    const reading = this.roomTimeAt(receivedAt) - receivedAt;
    this.trips = [...this.trips, receivedAt - sentAt].slice(-TRIPS_KEPT);
    this.remember(ceiling, floor);
    this.fit = fitClock(this.ceilings, this.floors, this.fit?.rate ?? 0);

    if (this.contradicts(this.fit, ceiling, floor)) {
      this.ceilings = [ceiling];
      this.floors = [floor];
      this.fit = fitClock(this.ceilings, this.floors, 0);
      this.pings = 0;
      this.take++;
    }
    this.lag = playing && this.ready ? reading - this.fit.offset : 0;
    if (Math.abs(this.lag) > SLEW_LIMIT_SECONDS) {
      this.lag = 0;
      this.take++;
    }
  }

  roomTimeAt(local: LocalTime): RoomTime {
    if (!this.fit) return roomTime(0);
    // Never faster than half a second a second, so that a correction can slow the reading but not reverse it.
    const settling = Math.max(SLEW_SECONDS, 2 * Math.abs(this.lag));
    const lag = this.lag * Math.exp(-Math.max(0, local - this.fit.at) / settling);
    return roomTime(local + offsetAt(this.fit, local) + lag);
  }

  private remember(ceiling: Bound, floor: Bound): void {
    // Answers can overtake one another, and the fit needs its bounds in order.
    this.ceilings.splice(this.ceilings.findLastIndex(({ x }) => x <= ceiling.x) + 1, 0, ceiling);
    this.floors.push(floor);
    // By count as well as age: after a long time offline, old pings are better than none.
    while (this.floors.length > LEAST_KEPT && (this.floors[0]?.x ?? 0) < floor.x - WINDOW_SECONDS) {
      this.ceilings.shift();
      this.floors.shift();
    }
  }

  private contradicts(fit: Fit, ceiling: Bound, floor: Bound): boolean {
    const broken = Math.max(offsetAt(fit, ceiling.x) - ceiling.y, floor.y - offsetAt(fit, floor.x));
    return Math.max(broken, -fit.margin) > CLOCK_GRAIN_SECONDS;
  }
}
