import { LeaseLost, type Handover, type RoomLease } from '../../../base/cluster/server-lease.ts';

const SOON_MS = 250;
/** The time of its storing is how the next owner knows that it is still wanted. */
const REFRESH_MS = 20_000;

/** Keeps a room's handover in its lease, in the background, for whichever server has the room next. */
export class HandoverKeeper {
  private timer: NodeJS.Timeout | undefined;
  private due = false;
  private saving = Promise.resolve();
  private closed = false;

  constructor(
    private readonly keep: RoomLease['keep'],
    private readonly handover: () => Handover | undefined,
    private readonly onFault: (fault: unknown) => void,
  ) {}

  changed(): void {
    if (this.due) return;
    this.due = true;
    this.saveIn(SOON_MS);
  }

  /** Stores the handover as it is now, and no later one. */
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
    const handover = this.handover();
    this.saving = this.saving
      .then(() => this.keep?.(handover))
      .then(
        () => void (handover && !this.due && this.saveIn(REFRESH_MS)),
        (error: unknown) => {
          if (error instanceof LeaseLost) return;
          this.onFault(error);
          this.changed();
        },
      );
  }
}
