import type { SharedMemory } from '../ruby/index.ts';

/** What a room's parts keep in memory, each by its latest count. */
export class RoomMemory {
  private readonly kept = new Map<string, number>();

  /** For a part that starts with nothing. */
  shareFor(part: string): SharedMemory {
    const { kept } = this;
    kept.set(part, 0);
    return {
      sharers: () => kept.size,
      totalWith(bytes) {
        kept.set(part, bytes);
        return [...kept.values()].reduce((sum, each) => sum + each, 0);
      },
    };
  }
}
