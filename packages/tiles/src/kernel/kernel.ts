// The reactive kernel. The function is called once, at time 0, on a list whose future is made of unknowns: the length
// of each held note, and the gap to the next. Its result is a lazy list over those same unknowns.
//
// Each step takes in the input of its instant, which gives some unknowns their values and raises the bounds of the
// rest. It then ends the values whose time has come, and starts the next bundle if that is due. `nextWake` is the
// soonest that either can happen with no more input. A time that is revealed only after it has passed shows that the
// function needs the future, which is a `CausalityError`.
import { Fraction } from '@tutti/time';
import { CausalityError } from '../values/causality.ts';
import { Duration, earlier, type Forecasts } from '../values/duration.ts';
import { headOf } from '../queue/head.ts';
import type { Head, QList } from '../queue/list.ts';
import { Input, type TimedEvent } from './input.ts';

/** `length` is the time until the input stops. */
export type LiveFunction<I, O> = (input: QList<I>, length: Duration) => QList<O>;

/**
 * Runs a function over queue lists on the fly. It has no clock: `send` it the input, and `advance` it to the time of
 * each input and each `nextWake`. The output is the same however the time is cut up.
 */
export class Kernel<I, O> {
  private readonly input = new Input<I>();
  private inbox: TimedEvent<I>[] = [];
  /** The bundle that was last put out, and its time. */
  private output: { head: Head<O>; time: Fraction } | undefined;
  /** When each value that is on ends. */
  private readonly active = new Map<number, Duration>();
  private lastId = 0;
  private state: 'new' | 'running' | 'over' = 'new';

  constructor(
    private readonly run: LiveFunction<I, O>,
    private readonly emit: (event: TimedEvent<O>) => void,
  ) {}

  /** `stop` has been put out. */
  get isOver(): boolean {
    return this.state === 'over';
  }

  /** The next time at which there may be something to do, if no more input is sent. */
  get nextWake(): Fraction | undefined {
    if (this.state !== 'running') return this.state === 'new' ? Fraction.ZERO : undefined;
    const forecasts: Forecasts = new Map();
    const { head, time } = this.output!;
    let wake = earlier(this.inbox[0]?.time, head.gap.unprompted(forecasts)?.plus(time));
    for (const end of this.active.values()) wake = earlier(wake, end.unprompted(forecasts));
    return wake;
  }

  /** Takes an event of the input. Its time must be later than any that the kernel has been advanced to. */
  send(event: TimedEvent<I>): void {
    const lead = event.time.compare(this.input.now);
    if (lead < 0 || (lead === 0 && this.state !== 'new')) {
      throw new RangeError(
        `The input up to time ${this.input.now.toString()} is settled, so ${event.time.toString()} is too late.`,
      );
    }
    if (this.isOver) return;
    this.inbox.splice(this.inbox.findLastIndex(({ time }) => time.compare(event.time) <= 0) + 1, 0, event);
  }

  /** Puts out all that is due up to and including `time`. If the function throws, the kernel halts first. */
  advance(time: Fraction): void {
    try {
      for (let wake; (wake = this.nextWake) && wake.compare(time) <= 0;) this.step(wake);
      if (this.state === 'running' && this.input.now.compare(time) < 0) this.step(time);
    } catch (error) {
      this.halt();
      throw error;
    }
  }

  /** Ends all that is on, at once, and does nothing more. */
  halt(): void {
    if (this.isOver) return;
    const time = this.input.now;
    this.state = 'over';
    for (const id of this.active.keys()) this.emit({ kind: 'off', time, id });
    this.active.clear();
    this.output = undefined;
    this.inbox = [];
    this.emit({ kind: 'stop', time });
  }

  private step(now: Fraction): void {
    const later = this.inbox.findIndex(({ time }) => time.compare(now) > 0);
    const events = this.inbox.splice(0, later < 0 ? Infinity : later);
    if (this.state === 'new') {
      this.state = 'running';
      this.emit({ kind: 'start', time: now });
      this.startValues(headOf(this.run(this.input.begin(events), this.input.length)), now);
    } else {
      this.input.receive(now, events);
      this.endValues(now);
      const { head, time } = this.output!;
      if (this.isDue(head.gap.plus(Duration.of(time)), now)) this.startValues(headOf(head.tail), now);
    }
    // Looking at the next gap now is what shows a function that would need the future.
    const { head, time } = this.output!;
    head.gap.within(now.minus(time));
    if (this.input.stopped && head.gap.isTop && this.active.size === 0) this.halt();
  }

  private startValues(head: Head<O>, time: Fraction): void {
    this.output = { head, time };
    for (const { length, value } of head.atoms) {
      const { known } = length;
      const id = ++this.lastId;
      this.active.set(id, length.plus(Duration.of(time)));
      this.emit({ kind: 'on', time, id, value, ...(known && { length: known }) });
    }
    this.endValues(time);
  }

  private endValues(time: Fraction): void {
    for (const [id, end] of this.active) {
      if (!this.isDue(end, time)) continue;
      this.active.delete(id);
      this.emit({ kind: 'off', time, id });
    }
  }

  private isDue(time: Duration, now: Fraction): boolean {
    const due = time.within(now);
    // Timers catch all that could be foreseen, so this time has only just been revealed, and has passed.
    if (due && due.compare(now) < 0) throw new CausalityError(this.input.latest);
    return due !== undefined;
  }
}
