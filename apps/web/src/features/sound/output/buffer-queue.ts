import { SAMPLE_RATE } from '@tutti/time';
import { BLOCK_FRAMES } from '@tutti/audio';
import type { Chunk } from './chunks.ts';
import { spliced, Splicer, type SpliceReport } from './splicer.ts';

const FADE_SECONDS = 0.004;

/** Plays chunks as buffers that the page schedules one by one, which every origin may do. */
export class BufferQueue {
  private splicer = new Splicer();
  private gate: GainNode;

  constructor(
    private readonly destination: AudioNode,
    private readonly onPlaced?: (report: SpliceReport) => void,
  ) {
    this.gate = this.openGate();
  }

  /** `wanted` is its first frame on the card's clock. Whatever part of it is already too late is left out. */
  play(chunk: Chunk, wanted: number): void {
    const { context } = this.destination;
    const { left, right } = chunk;
    const { splice, report } = this.splicer.take(chunk, wanted, context.currentTime * SAMPLE_RATE + BLOCK_FRAMES);
    this.onPlaced?.(report);
    if (!splice) return;
    const length = left.length - splice.skip + splice.slip;
    const buffer = new AudioBuffer({ length, numberOfChannels: 2, sampleRate: SAMPLE_RATE });
    buffer.copyToChannel(spliced(left, splice), 0);
    buffer.copyToChannel(spliced(right, splice), 1);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(this.gate);
    source.onended = () => source.disconnect();
    source.start(splice.start / SAMPLE_RATE);
  }

  /** Fades out what has been scheduled. */
  flush(): void {
    const { gate } = this;
    gate.gain.setTargetAtTime(0, gate.context.currentTime, FADE_SECONDS);
    setTimeout(() => gate.disconnect(), 1000);
    this.gate = this.openGate();
    this.splicer = new Splicer();
  }

  private openGate(): GainNode {
    const gate = new GainNode(this.destination.context);
    gate.connect(this.destination);
    return gate;
  }
}
