import type { BeatGrid, PartId, RunSource } from '@tutti/protocol';
import { Deposed, type RoomLease } from '../cluster/tenure.ts';

/** All that it takes to start a room's music again on the same beat. */
export interface Stage {
  /** What the machine's clock read at room time 0. */
  origin: number;
  grid: BeatGrid;
  /** The parts that are playing, each with its layers. */
  programs: [PartId, RunSource[]][];
}

const SOON_MS = 250;
/** The time of its storing is how the next owner knows that it is still wanted. */
const REFRESH_MS = 20_000;

/** Keeps a room's stage in its lease, in the background, for whichever server has the room next. */
export class StageKeeper {
  private timer: NodeJS.Timeout | undefined;
  private due = false;
  private saving = Promise.resolve();
  private closed = false;

  constructor(
    private readonly keep: RoomLease['keep'],
    private readonly stage: () => Stage | undefined,
    private readonly onFault: (fault: unknown) => void,
  ) {}

  changed(): void {
    if (this.due) return;
    this.due = true;
    this.saveIn(SOON_MS);
  }

  /** Stores the stage as it is now, and no later one. */
  close(): Promise<void> {
    if (!this.closed) this.save();
    this.closed = true;
    return this.saving;
  }

  private saveIn(ms: number): void {
    clearTimeout(this.timer);
    if (this.keep && !this.closed) this.timer = setTimeout(() => this.save(), ms).unref();
  }

  private save(): void {
    clearTimeout(this.timer);
    this.due = false;
    const stage = this.stage();
    this.saving = this.saving
      .then(() => this.keep?.(stage))
      .then(
        () => void (stage && !this.due && this.saveIn(REFRESH_MS)),
        (error: unknown) => {
          if (error instanceof Deposed) return;
          this.onFault(error);
          this.changed();
        },
      );
  }
}
