import type { Chunk } from './chunks.ts';
import { spliced, Splicer, type SpliceReport } from './splicer.ts';

interface Placed {
  start: number;
  channels: Float32Array[];
}

const FADE_FRAMES = 256;

/** Holds chunks on the audio thread until their frames come round. */
export class SampleQueue {
  private splicer = new Splicer();
  private placed: Placed[] = [];

  /** `wanted` is its first frame on the card's clock, and `next` the first that has not been played. */
  add(chunk: Chunk, wanted: number, next: number): SpliceReport {
    const { splice, report } = this.splicer.take(chunk, wanted, next);
    if (splice)
      this.placed.push({ start: splice.start, channels: [spliced(chunk.left, splice), spliced(chunk.right, splice)] });
    return report;
  }

  /** Fades out what is waiting. */
  flush(next: number): void {
    const channels = [new Float32Array(FADE_FRAMES), new Float32Array(FADE_FRAMES)];
    this.fill(channels, next);
    this.placed = [
      { start: next, channels: channels.map((tail) => tail.map((value, n) => value * (1 - n / FADE_FRAMES))) },
    ];
    this.splicer = new Splicer();
  }

  /** Writes the frames from `frame` on into silent channels. */
  fill(outputs: Float32Array[], frame: number): void {
    const end = frame + (outputs[0]?.length ?? 0);
    const endOf = ({ start, channels }: Placed): number => start + (channels[0]?.length ?? 0);
    while (this.placed[0] && endOf(this.placed[0]) <= frame) this.placed.shift();
    for (const { start, channels } of this.placed) {
      if (start >= end) break;
      const from = Math.max(start, frame);
      channels.forEach((samples, side) =>
        outputs[side]?.set(samples.subarray(from - start, end - start), from - frame),
      );
    }
  }
}
