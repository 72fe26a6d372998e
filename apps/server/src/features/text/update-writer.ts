import { setTimeout as delay } from 'node:timers/promises';
import type { PartId } from '@tutti/protocol';
import * as Y from 'yjs';
import { LeaseLost } from '../../base/cluster/server-lease.ts';

import type { StoredTextVersion } from './part-versions.ts';
import type { UpdateStore } from './update-store.ts';

export interface WriterOptions {
  store: UpdateStore;
  onError: (error: unknown) => void;
}

const RETRY_MS = 1000;
const COMPACT_AT_ROWS = 200;

/** Stores one part's updates in order, and keeps trying for as long as the database is away. */
export class UpdateWriter {
  private unstored: Uint8Array[] = [];
  private readonly unstoredVersions = new Set<StoredTextVersion>();
  private added = 0;
  private stored = 0;
  private waiters: { count: number; resolve: () => void }[] = [];
  private writing = false;

  constructor(
    private readonly part: PartId,
    private rows: number,
    private readonly takeVersions: () => StoredTextVersion[],
    private readonly options: WriterOptions,
  ) {}

  get idle(): boolean {
    return this.stored === this.added;
  }

  add(update: Uint8Array): void {
    this.unstored.push(update);
    this.added++;
    if (!this.writing) void this.writeAll();
  }

  /** Resolves when all that has been added so far is stored. */
  flushed(): Promise<void> {
    return this.idle ? Promise.resolve() : new Promise((resolve) => this.waiters.push({ count: this.added, resolve }));
  }

  private async writeAll(): Promise<void> {
    this.writing = true;
    while (!this.idle) {
      try {
        await this.writeBatch();
      } catch (error) {
        // No receipt is ever sent, so the browsers hand these changes to the room's next owner.
        if (error instanceof LeaseLost) return;
        this.options.onError(error);
        await delay(RETRY_MS);
      }
    }
    this.writing = false;
  }

  private async writeBatch(): Promise<void> {
    const count = this.added;
    const batch = Y.mergeUpdates(this.unstored);
    // It stays in the list until it is stored. A write that is repeated does no harm: updates are idempotent.
    this.unstored = [batch];
    for (const version of this.takeVersions()) this.unstoredVersions.add(version);
    await this.options.store.append({ partId: this.part, data: batch, versions: [...this.unstoredVersions] });
    this.unstoredVersions.clear();
    this.unstored.shift();
    this.stored = count;
    for (const waiter of this.waiters) if (waiter.count <= count) waiter.resolve();
    this.waiters = this.waiters.filter((waiter) => waiter.count > count);

    if (++this.rows < COMPACT_AT_ROWS) return;
    await this.options.store.compact(this.part);
    this.rows = 1;
  }
}
