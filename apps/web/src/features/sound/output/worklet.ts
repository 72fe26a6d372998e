// Runs on the audio thread, where the origin is secure. Chunks come straight from the render worker.
import { WORKLET_NAME, type ToWorklet } from './chunks.ts';
import { SampleQueue } from './sample-queue.ts';

declare const currentFrame: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

class ChunkPlayer extends AudioWorkletProcessor {
  private readonly queue = new SampleQueue();
  private renderer: MessagePort | undefined;
  private wasInTime = true;

  constructor() {
    super();
    // Each start has a port of its own, so that no chunk of the last one can follow it in.
    this.port.onmessage = ({ ports: [renderer] }) => {
      if (this.renderer) this.renderer.onmessage = null;
      this.renderer?.close();
      this.renderer = renderer;
      this.wasInTime = true;
      this.queue.flush(currentFrame);
      if (renderer) renderer.onmessage = ({ data }: MessageEvent<ToWorklet>) => this.receive(data);
    };
  }

  process(_inputs: unknown, [channels = []]: Float32Array[][]): boolean {
    for (const channel of channels) channel.fill(0);
    this.queue.fill(channels, currentFrame);
    return true;
  }

  private receive({ chunks, cardOffset }: ToWorklet): void {
    for (const chunk of chunks) {
      const report = this.queue.add(chunk, chunk.frame + cardOffset, currentFrame);
      if (report.late || report.inTime !== this.wasInTime) this.port.postMessage(report);
      this.wasInTime = report.inTime;
    }
  }
}

registerProcessor(WORKLET_NAME, ChunkPlayer);
