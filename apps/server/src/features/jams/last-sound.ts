import { soundLength } from '@tutti/instruments';
import type { NodeId, PartId, RoomEvent } from '@tutti/protocol';

/** A sound that is longer may well be ended early, as a held key's is. */
const LONG_SECONDS = 5;

/** Follows a room's events, and knows when the last of its sounds ends. */
export class LastSound {
  private readonly ends = new Map<PartId, number>();
  private readonly long = new Map<NodeId, { part: PartId; end: number }>();

  get hasSounded(): boolean {
    return this.ends.size > 0;
  }

  /** A long sound that is still going counts up to `horizon`. */
  end(horizon: number): number {
    return Math.max(...this.ends.values(), ...[...this.long.values()].map(({ end }) => Math.min(end, horizon)));
  }

  hear(event: RoomEvent): void {
    const { part, t } = event;
    if (event.kind === 'kill') this.settle(event.node, t);
    if (event.kind === 'silence' && this.ends.has(part)) {
      for (const [node, sound] of this.long) if (sound.part === part) this.settle(node, t);
      this.ends.set(part, Math.min(this.ends.get(part)!, t));
    }
    if (event.kind !== 'synth' && event.kind !== 'sample') return;
    const length = soundLength(event);
    this.reach(part, length < LONG_SECONDS ? t + length : t);
    if (length < LONG_SECONDS) return;
    for (const [node, { end }] of this.long) if (end < t) this.settle(node, t);
    this.long.set(event.node, { part, end: t + length });
  }

  private settle(node: NodeId, t: number): void {
    const sound = this.long.get(node);
    if (sound) this.reach(sound.part, Math.min(sound.end, t));
    this.long.delete(node);
  }

  private reach(part: PartId, t: number): void {
    this.ends.set(part, Math.max(this.ends.get(part) ?? t, t));
  }
}
