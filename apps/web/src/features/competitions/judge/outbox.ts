import type { Sheet, SheetChange } from '@tutti/competition/schemas';
import { ApiError } from '../../../base/api/api.ts';
import { Store } from '../../../base/state/store.ts';
import { messageOf } from '../../../base/words/words.ts';

export type Saving = { state: 'saved' | 'saving' | 'offline' } | { state: 'refused'; problem: string };

export interface OutboxMeans {
  send: (entryId: string, change: SheetChange) => Promise<Sheet>;
  /** Where unsent changes outlast the page. */
  storage: { read: () => string | null; write: (text: string) => void };
}

const RETRY_MS = 2000;
/** A request on a dead connection may never be answered. */
const PATIENCE_MS = 10_000;
/** Feedback goes when the typing pauses. */
const TYPING_MS = 500;

export const merged = <Base extends SheetChange>(base: Base, change: SheetChange = {}): Base => ({
  ...base,
  ...change,
  scores: { ...base.scores, ...change.scores },
});

/** A judge's changes on their way to the server. They go one at a time, and again until they have arrived. */
export class Outbox {
  readonly saving = new Store<Saving>({ state: 'saved' });
  private readonly unsent = new Map<string, SheetChange>();
  private readonly given = new Map<string, SheetChange>();
  private revision = 0;
  private sending = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly means: OutboxMeans) {
    try {
      const left = JSON.parse(means.storage.read() ?? '[]') as [string, SheetChange][];
      for (const [entryId, change] of left) this.put(entryId, change);
    } catch {
      // Storage is turned off, or holds something else.
    }
  }

  /** What was given on this page. A sheet that has just been loaded may not have it yet. */
  changesTo(entryId: string): SheetChange | undefined {
    return this.given.get(entryId);
  }

  put(entryId: string, change: SheetChange): void {
    for (const changes of [this.unsent, this.given]) changes.set(entryId, merged(changes.get(entryId) ?? {}, change));
    this.remember();
    if (this.saving.get().state !== 'offline') this.saving.set({ state: 'saving' });
    this.sendIn(change.scores ? 0 : TYPING_MS);
  }

  private sendIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.sendAll(), ms);
  }

  private remember(): void {
    try {
      this.means.storage.write(JSON.stringify([...this.unsent]));
    } catch {
      // The page warns before it closes with anything unsent.
    }
  }

  private async sendAll(): Promise<void> {
    if (this.sending) return;
    this.sending = true;
    let outcome: Saving = { state: 'saved' };
    for (let [next] = this.unsent; next && outcome.state !== 'offline'; [next] = this.unsent) {
      const [entryId, change] = next;
      try {
        if ((await this.send(entryId, change)) && this.unsent.get(entryId) === change) this.unsent.delete(entryId);
      } catch (error) {
        const isFinal = error instanceof ApiError && error.status >= 400 && error.status < 500 && error.status !== 429;
        outcome = isFinal ? { state: 'refused', problem: messageOf(error) } : { state: 'offline' };
        if (isFinal) for (const changes of [this.unsent, this.given]) changes.delete(entryId);
      }
      this.remember();
    }
    this.sending = false;
    this.saving.set(outcome);
    if (outcome.state === 'offline') this.sendIn(RETRY_MS);
  }

  /** False if the sheet was ahead, having been changed on another device. The next try is then ahead of it. */
  private async send(entryId: string, change: SheetChange): Promise<boolean> {
    const revision = (this.revision = Math.max(this.revision + 1, Date.now()));
    const timeOut = new Promise<never>((_, reject) => setTimeout(() => reject(new Error('No answer.')), PATIENCE_MS));
    const sheet = await Promise.race([this.means.send(entryId, { ...change, revision }), timeOut]);
    this.revision = Math.max(revision, sheet.revision);
    return sheet.revision === revision;
  }
}
