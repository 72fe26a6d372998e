import type { PartId, RunSource } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { Refusal } from '../../../base/errors/refusal.ts';
import type { RoomParts } from './room-parts.ts';

export interface AwaitingRun {
  part: PartId;
  text: RunSource;
  onTop: boolean;
}

/** The Runs that wait for the teacher, one for each part. A new one gets a new number, so a stale yes starts nothing. */
export class Approvals {
  private readonly waiting = new Map<number, AwaitingRun>();
  private count = 0;

  constructor(private readonly parts: RoomParts) {}

  add(run: AwaitingRun): void {
    this.waiting.delete(this.parts.get(run.part).awaiting ?? 0);
    this.waiting.set(++this.count, run);
    this.parts.update(run.part, { awaiting: this.count });
  }

  get(number: number): AwaitingRun {
    const run = this.waiting.get(number);
    if (!run) throw new Refusal(409, 'run-withdrawn', msg('That Run has been changed or taken back.'));
    return run;
  }

  withdraw(part: PartId): void {
    this.waiting.delete(this.parts.find(part)?.awaiting ?? 0);
    this.parts.update(part, { awaiting: null });
  }

  withdrawAll(): AwaitingRun[] {
    const runs = [...this.waiting.values()];
    for (const { part } of runs) this.withdraw(part);
    return runs;
  }
}
