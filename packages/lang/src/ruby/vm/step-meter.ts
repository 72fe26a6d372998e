import { limitError, LIMITS } from '../model/limits.ts';

/** A step allocates a few dozen bytes at most, which bounds what can pile up between two censuses. */
const STEPS_BETWEEN_CENSUSES = 2_000_000;
const MOST_STEPS_BETWEEN_CENSUSES = 10_000_000;
const LARGEST_GRANT = 2 ** 29;

/**
 * Counts one part's steps. The interpreter only burns `fuel`, and calls `checkpoint` when it has run out. Fuel always
 * ends at the next limit, so the size of the time slices cannot change where a limit strikes.
 */
export class StepMeter {
  fuel = 0;
  private granted = 0;
  private settled = 0;
  private allowanceEnd: number;
  private nextCensus = STEPS_BETWEEN_CENSUSES;

  constructor(
    private readonly allowance: number,
    private readonly census: () => { bytes: number; visited: number },
  ) {
    this.allowanceEnd = allowance;
  }

  get steps(): number {
    return this.settled + this.granted - this.fuel;
  }

  refill(): void {
    this.allowanceEnd = this.steps + this.allowance;
  }

  /** Makes the next look at the fuel a checkpoint. */
  drain(): void {
    this.settled = this.steps;
    this.fuel = this.granted = 0;
  }

  /** Throws if a limit is passed. Otherwise refuels, and answers whether `sliceEnd` has been reached. */
  checkpoint(sliceEnd: number): boolean {
    this.drain();
    if (this.settled >= this.allowanceEnd) throw limitError('steps');
    if (this.settled >= this.nextCensus) {
      const { bytes, visited } = this.census();
      this.nextCensus = this.settled + Math.min(STEPS_BETWEEN_CENSUSES + 16 * visited, MOST_STEPS_BETWEEN_CENSUSES);
      if (bytes > LIMITS.memory) throw limitError('memory');
    }
    if (this.settled >= sliceEnd) return true;
    const end = Math.min(sliceEnd, this.allowanceEnd, this.nextCensus);
    this.fuel = this.granted = Math.ceil(Math.min(end - this.settled, LARGEST_GRANT)) | 0;
    return false;
  }
}
