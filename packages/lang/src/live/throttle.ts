export interface Timers<Timer> {
  setTimeout(action: () => void, ms: number): Timer;
  clearTimeout(timer: Timer | undefined): void;
}

/** Does something on request, but not twice within an interval. It sets a timer only while a request waits. */
export class Throttle<Timer> {
  private doneAt = -Infinity;
  private timer: Timer | undefined;

  constructor(
    private readonly clock: { now: () => number; timers: Timers<Timer> },
    private readonly seconds: number,
    private readonly action: () => void,
  ) {}

  request(): void {
    const wait = this.doneAt + this.seconds - this.clock.now();
    if (wait <= 0) this.force();
    else this.timer ??= this.clock.timers.setTimeout(() => this.force(), Math.round(wait * 1000));
  }

  /** For when now is a bad moment. */
  requestLater(): void {
    this.timer ??= this.clock.timers.setTimeout(() => this.force(), this.seconds * 1000);
  }

  force(): void {
    this.cancel();
    this.doneAt = this.clock.now();
    this.action();
  }

  cancel(): void {
    this.clock.timers.clearTimeout(this.timer);
    this.timer = undefined;
  }
}
