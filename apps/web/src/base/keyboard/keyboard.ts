import type { Key, Press } from '@tutti/protocol';
import { Store } from '../state/store.ts';

/** Where presses go: one part, in the room or in practice. */
export interface Instrument {
  /** Differs between two that would not hear each other's presses. */
  id: string;
  now: () => number;
  play: (press: Press) => void;
}

/** What this browser holds down. Each finger, computer key and MIDI key is a source, and several may hold one key. */
export class Keyboard {
  readonly held = new Store<ReadonlySet<Key>>(new Set());
  private readonly sources = new Map<string, Key>();
  private instrument: Instrument | undefined;

  /** `clock` gives milliseconds, as an event's `timeStamp` does. */
  constructor(private readonly clock: () => number) {}

  /** Lets go of what was held on the last one. Without an instrument, nothing can be pressed. */
  connect(instrument: Instrument | undefined): void {
    if (instrument?.id !== this.instrument?.id) this.releaseAll();
    this.instrument = instrument;
  }

  press(source: string, key: Key, timeStamp: number, velocity?: number): void {
    if (!this.instrument || this.sources.get(source) === key) return;
    this.release(source, timeStamp);
    this.sources.set(source, key);
    this.send({ key, down: true, velocity }, timeStamp);
  }

  release(source: string, timeStamp: number): void {
    const key = this.sources.get(source);
    this.sources.delete(source);
    if (key !== undefined && ![...this.sources.values()].includes(key)) this.send({ key, down: false }, timeStamp);
  }

  /** Lets go of all the sources whose names start so. */
  releaseAll(prefix = ''): void {
    for (const source of [...this.sources.keys()]) if (source.startsWith(prefix)) this.release(source, this.clock());
  }

  /** Stamps a press with when it happened, however long the page took to hear of it. */
  private send(press: Omit<Press, 't'>, timeStamp: number): void {
    const { instrument } = this;
    if (!instrument) return;
    const t = instrument.now() - Math.max(0, this.clock() - timeStamp) / 1000;
    instrument.play({ ...press, t });
    this.held.set(new Set(this.sources.values()));
  }
}
