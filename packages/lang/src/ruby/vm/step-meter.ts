import { limitError, LIMITS } from '../model/limits.ts';

/** A step allocates a few dozen bytes at most, which bounds what can pile up between two censuses. */
const STEPS_BETWEEN_CENSUSES = 2_000_000;
const MOST_STEPS_BETWEEN_CENSUSES = 10_000_000;
/** With more parts than this, each is counted sooner, since all of them may pile up at once. */
const FEW_SHARERS = 2;
const LARGEST_GRANT = 2 ** 29;

/** The memory that a part has in common with others. */
export interface SharedMemory {
  /** How many they are, with this one. */
  sharers(): number;
  /** Notes what this part keeps, and gives what they all do. */
  totalWith(bytes: number): number;
}

const ALONE: SharedMemory = { sharers: () => 1, totalWith: (bytes) => bytes };

/**
 * Counts one part's steps. The interpreter only burns `fuel`, and calls `checkpoint` when it has run out. Fuel always
 * ends at the next limit, so the size of the time slices cannot change where a limit strikes.
 */
export class StepMeter {
  fuel = 0;
  private granted = 0;
  private settled = 0;
  private allowanceEnd: number;
  private lastCensus = 0;
  /** What the last census cost, which the wait for the next one must be worth. */
  private visited = 0;

  constructor(
    private readonly allowance: number,
    private readonly census: () => { bytes: number; visited: number },
    private readonly shared = ALONE,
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
    if (this.settled >= this.nextCensus) this.countMemory();
    if (this.settled >= sliceEnd) return true;
    const end = Math.min(sliceEnd, this.allowanceEnd, this.nextCensus);
    this.fuel = this.granted = Math.ceil(Math.min(end - this.settled, LARGEST_GRANT)) | 0;
    return false;
  }

  private get nextCensus(): number {
    const least = STEPS_BETWEEN_CENSUSES * Math.min(1, FEW_SHARERS / this.shared.sharers());
    return (
      this.lastCensus +
      Math.min(least + 16 * this.visited, (least * MOST_STEPS_BETWEEN_CENSUSES) / STEPS_BETWEEN_CENSUSES)
    );
  }

  private countMemory(): void {
    const { bytes, visited } = this.census();
    this.lastCensus = this.settled;
    this.visited = visited;
    if (bytes > LIMITS.memory) throw limitError('memory');
    const most = LIMITS['room-memory'];
    if (this.shared.totalWith(bytes) > most && bytes > most / this.shared.sharers()) throw limitError('room-memory');
  }
}
