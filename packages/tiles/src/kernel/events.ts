// Between queue lists and streams of events. Both directions are lazy, so endless ones work.
import { Fraction } from '@tutti/time';
import { frozen, type QList } from '../queue/list.ts';
import { Input, type TimedEvent } from './input.ts';
import { Kernel, type LiveFunction } from './kernel.ts';

/** Reads a stream one instant at a time. */
class Instants<V> {
  private readonly events: Iterator<TimedEvent<V>>;
  private ahead: IteratorResult<TimedEvent<V>>;

  constructor(events: Iterable<TimedEvent<V>>) {
    this.events = events[Symbol.iterator]();
    this.ahead = this.events.next();
  }

  get nextTime(): Fraction | undefined {
    return this.ahead.done ? undefined : this.ahead.value.time;
  }

  takeAt(time: Fraction): TimedEvent<V>[] {
    const taken: TimedEvent<V>[] = [];
    for (; !this.ahead.done && this.ahead.value.time.compare(time) <= 0; this.ahead = this.events.next()) {
      if (!this.ahead.value.time.equals(time)) throw new RangeError('Events must come in order of time, from 0.');
      taken.push(this.ahead.value);
    }
    return taken;
  }
}

/** The paper's `eventsToQList`. A value that is still on at `stop` ends there; with no `stop` it never ends. */
export function fromEvents<V>(events: Iterable<TimedEvent<V>>): QList<V> {
  return frozen(() => {
    const instants = new Instants(events);
    const input: Input<V> = new Input({
      get nextTime() {
        return instants.nextTime;
      },
      playUntil(until) {
        for (let time; (time = instants.nextTime) && time.compare(until) <= 0;)
          input.receive(time, instants.takeAt(time));
        if (instants.nextTime) input.receive(until.max(input.now), []);
        else if (!input.stopped) input.finish();
      },
    });
    return input.begin(instants.takeAt(Fraction.ZERO));
  });
}

/** Runs a function on the fly over a stream, reading it no further than the next instant that has events. */
export function* runFunction<I, O>(
  run: LiveFunction<I, O>,
  events: Iterable<TimedEvent<I>>,
): Generator<TimedEvent<O>, void> {
  const output: TimedEvent<O>[] = [];
  const kernel = new Kernel(run, (event) => output.push(event));
  const instants = new Instants(events);
  for (;;) {
    const [wake, next] = [kernel.nextWake, instants.nextTime];
    const time = wake && next ? wake.min(next) : (wake ?? next);
    if (!time || kernel.isOver) return;
    for (const event of instants.takeAt(time)) kernel.send(event);
    kernel.advance(time);
    yield* output.splice(0);
  }
}

/** The paper's `qListToEvents`. At one instant, earlier values end before new ones start. */
export const toEvents = <V>(list: QList<V>): Generator<TimedEvent<V>, void> =>
  runFunction(() => list, [{ kind: 'stop', time: Fraction.ZERO }]);
