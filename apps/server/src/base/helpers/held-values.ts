export interface Hold<Value> {
  value: Value;
  /** Calling it again does nothing. */
  release: () => void;
}

export interface Lifecycle<Value> {
  load: (key: string) => Promise<Value>;
  /** Awaited after the last release. Whoever asks meanwhile gets the same value, and it is not unloaded. */
  linger: (value: Value) => Promise<void>;
  unload?: (value: Value) => void;
}

interface Entry<Value> {
  loading: Promise<Value>;
  value?: Value;
  holders: number;
  /** Counts acquisitions, so that a lingering entry can tell whether it has been used since. */
  uses: number;
}

/** Keeps one loaded value for each key while anyone holds it. A failed load is forgotten, so the next tries again. */
export class HeldValues<Value> {
  private readonly entries = new Map<string, Entry<Value>>();

  constructor(private readonly lifecycle: Lifecycle<Value>) {}

  peek(key: string): Value | undefined {
    return this.entries.get(key)?.value;
  }

  loaded(): Value[] {
    return [...this.entries.values()].flatMap(({ value }) => (value === undefined ? [] : [value]));
  }

  async acquire(key: string): Promise<Hold<Value>> {
    const entry = this.entries.get(key) ?? { loading: this.lifecycle.load(key), holders: 0, uses: 0 };
    this.entries.set(key, entry);
    entry.holders++;
    entry.uses++;
    try {
      entry.value = await entry.loading;
    } catch (error) {
      if (this.entries.get(key) === entry) this.entries.delete(key);
      throw error;
    }
    const { value } = entry;
    let held = true;
    const release = (): void => {
      if (held && --entry.holders === 0) void this.retire(key, entry, value);
      held = false;
    };
    return { value, release };
  }

  private async retire(key: string, entry: Entry<Value>, value: Value): Promise<void> {
    const { uses } = entry;
    await this.lifecycle.linger(value);
    if (entry.uses !== uses) return;
    this.entries.delete(key);
    this.lifecycle.unload?.(value);
  }
}
