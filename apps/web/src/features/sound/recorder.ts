import { wavData, wavHeader } from '@tutti/audio';
import { SAMPLE_RATE } from '@tutti/time';
import { Store } from '../../base/state/store.ts';
import type { Chunk } from './output/chunks.ts';

/** 115 MB, which a Chromebook can still hold. */
const LONGEST_RECORDING_SECONDS = 600;

/** Keeps what a player plays, from its first sound on. */
export class Recorder {
  /** Whole seconds so far; undefined while it is not recording. */
  readonly seconds = new Store<number | undefined>(undefined);
  private data: Uint8Array<ArrayBuffer>[] = [];
  private frames = 0;

  /** `onFinished` gets the WAV, or nothing if there was no sound. */
  constructor(private readonly onFinished: (wav?: Blob) => void) {}

  start(): void {
    this.seconds.set(0);
  }

  add(chunk: Chunk): void {
    if (this.seconds.get() === undefined || (chunk.silent && this.frames === 0)) return;
    this.data.push(wavData(chunk));
    this.frames += chunk.left.length;
    this.seconds.set(Math.floor(this.frames / SAMPLE_RATE));
    if (this.frames >= LONGEST_RECORDING_SECONDS * SAMPLE_RATE) this.finish();
  }

  finish(): void {
    const { data, frames } = this;
    this.data = [];
    this.frames = 0;
    this.seconds.set(undefined);
    this.onFinished(frames > 0 ? new Blob([wavHeader(frames), ...data], { type: 'audio/wav' }) : undefined);
  }
}
