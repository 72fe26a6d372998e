import { randomTableAt } from '@tutti/instruments';
import { LoadFailure } from '../base/problem.ts';
import { MAX_BUFFERS, type Engine } from '../engine/engine.ts';
import type { Recording } from './flac.ts';

export interface StoredSample {
  readonly buffer: number;
  readonly channels: number;
  /** Its stretch of the sample memory, in values. */
  readonly start: number;
  readonly end: number;
}

/** The engine reads a little beyond each end when it interpolates. */
const [GUARD_BEFORE, GUARD_AFTER] = [3, 1];

/** The random table repeats after this many entries, and the defs that read it wrap round. */
const RANDOM_FRAMES = 44_100;
const RANDOM_BUFFER = 0;
const FIRST_SAMPLE_START = GUARD_BEFORE + RANDOM_FRAMES + GUARD_AFTER;

/** The samples in an engine's memory. When it is full, those that have gone unused for longest make way. */
export class SampleStore {
  /** From the least recently used to the most. */
  private readonly stored = new Map<string, StoredSample>();
  private hasRandomTable = false;

  constructor(
    private readonly engine: Engine,
    private readonly namesInUse: () => ReadonlySet<string>,
  ) {}

  get bytes(): number {
    return 4 * [...this.stored.values()].reduce((total, { start, end }) => total + end - start, 0);
  }

  use(name: string): StoredSample | undefined {
    const sample = this.stored.get(name);
    if (sample && this.stored.delete(name)) this.stored.set(name, sample);
    return sample;
  }

  /** The buffer that Sonic Pi's defs call `rand_buf`. */
  randomTable(): number {
    if (!this.hasRandomTable) {
      const table = Float32Array.from({ length: RANDOM_FRAMES }, (_, index) => randomTableAt(index));
      this.write(RANDOM_BUFFER, 0, { channels: [table], rate: RANDOM_FRAMES });
      this.hasRandomTable = true;
    }
    return RANDOM_BUFFER;
  }

  add(name: string, recording: Recording): void {
    const channels = recording.channels.length;
    const size = (GUARD_BEFORE + recording.channels[0]!.length + GUARD_AFTER) * channels;
    const start = this.findGap(size) ?? this.makeRoom(size);
    const taken = new Set([...this.stored.values()].map(({ buffer }) => buffer));
    let buffer = RANDOM_BUFFER + 1;
    while (taken.has(buffer)) buffer++;
    this.write(buffer, start, recording);
    this.stored.set(name, { buffer, channels, start, end: start + size });
  }

  private findGap(size: number): number | undefined {
    if (this.stored.size >= MAX_BUFFERS - 1) return undefined;
    let start = FIRST_SAMPLE_START;
    for (const sample of [...this.stored.values()].sort((a, b) => a.start - b.start)) {
      if (sample.start - start >= size) break;
      start = sample.end;
    }
    return start + size <= this.engine.sampleMemory.length ? start : undefined;
  }

  private makeRoom(size: number): number {
    const inUse = this.namesInUse();
    for (const name of this.stored.keys()) {
      if (inUse.has(name)) continue;
      this.stored.delete(name);
      const start = this.findGap(size);
      if (start !== undefined) return start;
    }
    throw new LoadFailure('memoryFull');
  }

  private write(buffer: number, start: number, { channels, rate }: Recording): void {
    const [count, frames] = [channels.length, channels[0]!.length];
    const memory = this.engine.sampleMemory.subarray(start, start + (GUARD_BEFORE + frames + GUARD_AFTER) * count);
    memory.fill(0);
    channels.forEach((values, side) => {
      for (let frame = 0; frame < frames; frame++) memory[(GUARD_BEFORE + frame) * count + side] = values[frame]!;
    });
    this.engine.send(['/b_allocPtr', buffer, memory.byteOffset, frames, count, rate, '']);
  }
}
