import type { NodeId, SoundEvent } from '@tutti/protocol';
import { frameAt } from './base/block.ts';
import { isCancelledBy } from './base/active-sounds.ts';

export interface QueuedEvent {
  readonly frame: number;
  readonly event: SoundEvent;
  /** If its time has passed, the sound enters part-way through instead of being dropped. */
  readonly entersLate: boolean;
}

/** Events that wait for their time. Those of one frame keep the order in which they came. */
export class EventQueue {
  private entries: QueuedEvent[] = [];
  private next = 0;

  add(event: SoundEvent, entersLate: boolean): void {
    if (event.kind === 'silence') this.keep((entry) => !isCancelledBy(event, entry.event));
    const frame = frameAt(event.t);
    let [low, high] = [this.next, this.entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.entries[middle]!.frame > frame) high = middle;
      else low = middle + 1;
    }
    if (event.kind === 'kill' && event.cause === 'budget' && this.withdraw(event.node, frame, low)) return;
    this.entries.splice(low, 0, { frame, event, entersLate });
  }

  /** A voice that is cut as it starts never starts, so that it takes no place from the one that it was cut for. */
  private withdraw(node: NodeId, frame: number, end: number): boolean {
    for (let at = end - 1; at >= this.next && this.entries[at]!.frame === frame; at--) {
      const { event } = this.entries[at]!;
      if ((event.kind !== 'synth' && event.kind !== 'sample') || event.node !== node) continue;
      this.entries.splice(at, 1);
      return true;
    }
    return false;
  }

  /** Takes the first entry, if it is due before `frame`. */
  takeBefore(frame: number): QueuedEvent | undefined {
    const entry = this.entries[this.next];
    if (!entry || entry.frame >= frame) return undefined;
    if (++this.next > 1024 && 2 * this.next > this.entries.length) this.keep(() => true);
    return entry;
  }

  /** Takes the opening of an effect out of turn. */
  takeEffect(node: NodeId): QueuedEvent | undefined {
    const found = this.waiting.find(({ event }) => event.kind === 'fx' && event.node === node);
    if (found) this.keep((entry) => entry !== found);
    return found;
  }

  get isEmpty(): boolean {
    return this.next === this.entries.length;
  }

  get waiting(): QueuedEvent[] {
    return this.entries.slice(this.next);
  }

  keep(wanted: (entry: QueuedEvent) => boolean): void {
    this.entries = this.waiting.filter(wanted);
    this.next = 0;
  }
}
