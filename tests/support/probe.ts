import type { BrowserContext, Page } from '@playwright/test';

/** What a page did, seen from outside its code. */
export interface Probe {
  /** When sound began at the destination after a silence, in milliseconds of the machine's wall clock. */
  onsets: number[];
  /** Each chunk that the render worker made and that was not silent: its room frame, and a hash of its samples. */
  chunks: Record<number, number>;
  /** The sound events that were handed to the render worker. */
  scheduled: { kind: string; seq: number; t: number }[];
  peak: number;
}

function install(): void {
  const probe: Probe = { onsets: [], chunks: {}, scheduled: [], peak: 0 };
  Object.assign(window, { probe });

  window.Worker = class extends Worker {
    constructor(...args: ConstructorParameters<typeof Worker>) {
      super(...args);
      this.addEventListener('message', ({ data }) => {
        for (const { frame, left, right, silent } of data.chunks ?? []) {
          const words = [...new Int32Array(left.buffer), ...new Int32Array(right.buffer)];
          if (!silent) probe.chunks[frame] = words.reduce((hash, word) => Math.imul(hash ^ word, 16777619), 1);
        }
      });
    }

    override postMessage(message: { events?: [] }, options?: object): void {
      probe.scheduled.push(...(message.events ?? []));
      super.postMessage(message, options);
    }
  };

  const connect = AudioNode.prototype.connect as (this: AudioNode, ...args: unknown[]) => AudioNode;
  const tap = (source: AudioNode, context: AudioContext): void => {
    // The second channel carries the context's own time, so each sample says when it passed.
    const time = new ConstantSourceNode(context, { offset: 0 });
    // Well ahead: a new context renders several buffers at once, and a ramp that starts in the past is moved.
    const start = context.currentTime + 0.5;
    time.offset.setValueAtTime(start, start).linearRampToValueAtTime(start + 1000, start + 1000);
    time.start();
    const merger = new ChannelMergerNode(context, { numberOfInputs: 2 });
    const listener = context.createScriptProcessor(16384, 2, 1);
    connect.call(source, merger, 0, 0);
    connect.call(time, merger, 0, 1);
    connect.call(connect.call(merger, listener), context.destination);

    const stamps: Required<AudioTimestamp>[] = [];
    const stamp = (): void => void stamps.push(context.getOutputTimestamp() as Required<AudioTimestamp>);
    setInterval(stamp, 20);
    let lastLoud = -Infinity;
    listener.onaudioprocess = ({ inputBuffer }) => {
      stamp();
      const times = inputBuffer.getChannelData(1);
      inputBuffer.getChannelData(0).forEach((value, index) => {
        const at = times[index]!;
        probe.peak = Math.max(probe.peak, Math.abs(value));
        if (Math.abs(value) < 0.003) return;
        if (at - lastLoud > 0.1) {
          // A stamp can be early by what waits in Chromium's resampler, so the latest of those nearby is taken.
          const nearby = stamps.filter(({ contextTime }) => Math.abs(contextTime - at) < 0.3);
          const heard = [...nearby, stamps.at(-1)!].map(
            ({ contextTime, performanceTime }) => performanceTime + (at - contextTime) * 1000,
          );
          probe.onsets.push(performance.timeOrigin + Math.max(...heard));
        }
        lastLoud = at;
      });
    };
  };
  AudioNode.prototype.connect = function (this: AudioNode, ...args: unknown[]) {
    if (args[0] instanceof AudioDestinationNode) tap(this, this.context as AudioContext);
    return connect.apply(this, args);
  } as typeof AudioNode.prototype.connect;
}

export async function attachProbe(context: BrowserContext): Promise<void> {
  // tsx wraps functions in a helper, which the page does not have.
  await context.addInitScript(`{ const __name = (f) => f; (${install.toString()})(); }`);
}

export const readProbe = (page: Page): Promise<Probe> =>
  page.evaluate(() => (window as unknown as { probe: Probe }).probe);

/** For each of one browser's onsets, how far away the nearest of another's is, in milliseconds. */
export const gaps = (onsets: number[], others: number[]): number[] =>
  onsets.map((onset) => Math.min(...others.map((other) => Math.abs(other - onset))));
