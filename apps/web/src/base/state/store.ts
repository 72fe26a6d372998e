import { useSyncExternalStore } from 'react';

/** Something that happens, and whoever wants to know. */
export class Signal<Args extends unknown[] = []> {
  private readonly listeners = new Set<(...args: Args) => void>();

  /** Returns the function that ends the subscription. */
  readonly subscribe = (listener: (...args: Args) => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  emit(...args: Args): void {
    for (const listener of [...this.listeners]) listener(...args);
  }
}

/** A value that lives outside React and that components can watch. */
export class Store<Value> extends Signal {
  constructor(private value: Value) {
    super();
  }

  readonly get = (): Value => this.value;

  set(value: Value): void {
    if (Object.is(value, this.value)) return;
    this.value = value;
    this.emit();
  }

  /** Resolves once the value passes the test, which it may do already. */
  until(test: (value: Value) => boolean): Promise<void> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (!test(this.value)) return;
        unsubscribe();
        resolve();
      };
      const unsubscribe = this.subscribe(check);
      check();
    });
  }

  patch(changes: Partial<Value>): void {
    const keys = Object.keys(changes) as (keyof Value)[];
    if (keys.some((key) => !Object.is(changes[key], this.value[key]))) this.set({ ...this.value, ...changes });
  }
}

export const useStore = <Value>(store: Store<Value>): Value => useSyncExternalStore(store.subscribe, store.get);
