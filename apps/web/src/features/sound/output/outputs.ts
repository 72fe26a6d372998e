import { Output, type OutputPhase } from './output.ts';

/** The browser's own `playback` is 20 ms on some systems, which a busy machine misses, and 80 ms on others. */
const LONG_BUFFER_SECONDS = 0.04;

/**
 * Chooses between a long buffer, which rides out a busy machine, and a short one for keys. A browser fixes the length
 * when an output is made, so the short one is a second output, which takes over when it has found its time.
 */
export class Outputs {
  current: Output;
  private steady: Output;
  private quick: Output | undefined;

  constructor(private readonly onLate: (heard: boolean) => void) {
    this.current = this.steady = new Output(LONG_BUFFER_SECONDS, onLate);
  }

  /** The phase of the one that is now current. Once keys have been played, the short buffer stays until `relax`. */
  poll(forKeys: boolean): OutputPhase {
    if (forKeys && this.steady.couldBeQuicker) this.quick ??= new Output('interactive', this.onLate);
    const phase = this.steady.poll();
    const quick = this.quick?.poll() === 'running' ? this.quick : undefined;
    this.current = quick ?? this.steady;
    return quick ? 'running' : phase;
  }

  relax(): void {
    this.quick?.close();
    this.quick = undefined;
    this.current = this.steady;
  }

  rebuild(): void {
    this.close();
    this.current = this.steady = new Output(LONG_BUFFER_SECONDS, this.onLate);
  }

  /** Call it within a tap or a key press. */
  wake(): void {
    this.steady.wake();
    this.quick?.wake();
  }

  close(): void {
    this.relax();
    this.steady.close();
  }
}
