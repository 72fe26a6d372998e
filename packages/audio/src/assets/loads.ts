import { causeOf, type Asset, type Report } from '../base/problem.ts';

const RETRY_AFTER_SECONDS = 2;

/** The loads in progress. Each runs once at a time, and one that failed rests before it is tried again. */
export class Loads {
  private readonly running = new Map<string, Promise<void>>();
  private readonly failedAt = new Map<string, number>();

  constructor(
    private readonly now: () => number,
    private readonly report: Report,
    private readonly onLoaded: () => void,
  ) {}

  get size(): number {
    return this.running.size;
  }

  /** The promise never rejects: a failure is reported. */
  start(asset: Asset, key: string, load: () => Promise<void>): Promise<void> {
    const running = this.running.get(key);
    if (running) return running;
    const sinceFailure = Math.abs(this.now() - (this.failedAt.get(key) ?? Infinity));
    if (sinceFailure < RETRY_AFTER_SECONDS) return Promise.resolve();
    const started = load()
      .then(this.onLoaded, (error: unknown) => {
        this.failedAt.set(key, this.now());
        this.report({ kind: 'load', code: 'notLoaded', asset, cause: causeOf(error) });
      })
      .finally(() => this.running.delete(key));
    this.running.set(key, started);
    return started;
  }

  async settled(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running.values());
  }
}
