/** One slow moment, such as another tab opening, does not count. */
const WINDOW_SECONDS = 3;
/** Past this share of real time, the least hiccup is a gap in the sound. */
const TOO_BUSY = 0.85;
const STRAINED = 0.5;

/** Tells when a device takes about as long to make sound as to play it. */
export class LoadMeter {
  /** Whether making sound has lately taken so much of the processor that little is left for anything else. */
  isStrained = false;
  private busy = 0;
  private rendered = 0;

  /** Returns true once for each stretch in which the device did not keep up. */
  add(busySeconds: number, renderedSeconds: number): boolean {
    // Capped, because a frozen tab reports its whole freeze as work.
    this.busy += Math.min(busySeconds, 3 * renderedSeconds);
    this.rendered += renderedSeconds;
    if (Math.max(this.busy, this.rendered) < WINDOW_SECONDS) return false;
    const overloaded = this.busy / this.rendered > TOO_BUSY;
    this.isStrained = this.busy / this.rendered > STRAINED;
    this.busy = 0;
    this.rendered = 0;
    return overloaded;
  }
}
