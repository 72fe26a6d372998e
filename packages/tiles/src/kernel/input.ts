import { Fraction } from '@tutti/time';
import type { Future } from '../values/causality.ts';
import { Duration, Unknown } from '../values/duration.ts';
import { empty, fromHead, frozen, type Atom, type QList } from '../queue/list.ts';

/** The same `id` pairs an `on` with its `off`. An `on` that is put out carries its length if that is known by then. */
export type TimedEvent<V> = { time: Fraction } & (
  | { kind: 'start' }
  | { kind: 'on'; id: number | string; value: V; length?: Fraction }
  | { kind: 'off'; id: number | string }
  | { kind: 'stop' }
);

/** Events that are there already, and are received only when a reader of the list needs them. */
export interface Recording {
  readonly nextTime: Fraction | undefined;
  playUntil(time: Fraction): void;
}

interface Clock {
  /** All events up to this time have been received. */
  readonly now: Fraction;
  readonly recording: Recording | undefined;
}

/** The time from `start` to an event that has not come. Its bound grows with the clock. */
class TimeUntilEvent extends Unknown {
  constructor(
    private readonly clock: Clock,
    private readonly start: Fraction,
    private readonly future: Future,
  ) {
    super();
  }

  get exceeds(): Fraction {
    return this.clock.now.minus(this.start);
  }

  improve(horizon: Fraction): void {
    this.clock.recording?.playUntil(this.start.plus(horizon));
  }

  unprompted(): Fraction | undefined {
    return this.clock.recording?.nextTime?.minus(this.start);
  }

  waitsFor(): Future {
    return this.future;
  }

  /** With no time, the event never comes. */
  close(time?: Fraction): Future {
    this.value = time ? Duration.of(time.minus(this.start)) : Duration.TOP;
    return this.future;
  }
}

/** Builds a queue list as its events arrive. It holds only the list's growing end. */
export class Input<V> implements Clock {
  now = Fraction.ZERO;
  stopped = false;
  /** What the last events revealed. */
  latest: Future = { kind: 'end' };
  private readonly untilStop = new TimeUntilEvent(this, Fraction.ZERO, { kind: 'end' });
  readonly length = Duration.of(this.untilStop);
  private readonly held = new Map<number | string, TimeUntilEvent>();
  private end: { gap: TimeUntilEvent; next: QList<V> } | undefined;

  constructor(readonly recording: Recording | undefined = undefined) {}

  /** Takes the events of time 0, and gives the list. */
  begin(events: readonly TimedEvent<V>[]): QList<V> {
    const list = this.append(this.press(events));
    if (this.stopped) this.finish(this.now);
    return list;
  }

  /** Takes all the events of a later time. */
  receive(time: Fraction, events: readonly TimedEvent<V>[]): void {
    this.now = time;
    if (this.stopped) return;
    const atoms = this.press(events);
    if (atoms.length > 0) {
      const last = this.end!;
      this.latest = last.gap.close(time);
      last.next = this.append(atoms);
    }
    if (this.stopped) this.finish(time);
  }

  /** Nothing more comes. What is held ends at `time`, or never. */
  finish(time?: Fraction): void {
    this.stopped = true;
    this.end!.gap.close();
    for (const wait of [this.untilStop, ...this.held.values()]) this.latest = wait.close(time);
    this.held.clear();
  }

  private press(events: readonly TimedEvent<V>[]): Atom<V>[] {
    const atoms: Atom<V>[] = [];
    for (const event of events) {
      this.stopped ||= event.kind === 'stop';
      if (this.stopped || (event.kind !== 'on' && event.kind !== 'off')) continue;
      // A key that is pressed again has been let go, even if that was not heard.
      this.latest = this.held.get(event.id)?.close(this.now) ?? this.latest;
      this.held.delete(event.id);
      if (event.kind === 'off') continue;
      const wait = new TimeUntilEvent(this, this.now, { kind: 'length', value: event.value, since: this.now });
      this.held.set(event.id, wait);
      atoms.push({ length: Duration.of(wait), value: event.value });
    }
    return atoms;
  }

  private append(atoms: Atom<V>[]): QList<V> {
    const end = { gap: new TimeUntilEvent(this, this.now, { kind: 'next', since: this.now }), next: empty as QList<V> };
    this.end = end;
    const tail = frozen(() => {
      end.gap.force();
      return end.next;
    });
    return fromHead({ atoms, gap: Duration.of(end.gap), tail }, Infinity);
  }
}
