import type { PartId } from '@tutti/protocol';

/** A part counts as playing through rests of up to this many seconds, so that the master gain stays still. */
const LONGEST_REST = 4;

/** How many parts play. It goes by their events and never by their sound, so no part can turn the others down. */
export class HeadCount {
  private readonly lastHeard = new Map<PartId, number>();

  get size(): number {
    return this.lastHeard.size;
  }

  hear(part: PartId, now: number): void {
    this.lastHeard.set(part, now);
  }

  dropResting(now: number): void {
    for (const [part, time] of this.lastHeard) if (now - time > LONGEST_REST) this.lastHeard.delete(part);
  }

  keep(wanted: (part: PartId) => boolean): void {
    for (const part of this.lastHeard.keys()) if (!wanted(part)) this.lastHeard.delete(part);
  }
}
