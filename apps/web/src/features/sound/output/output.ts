import { SAMPLE_RATE } from '@tutti/time';
import type { LocalTime } from '@tutti/scheduler';
import { localNow } from '../../../base/music/music.ts';
import { preferences } from '../../../base/state/preferences.ts';
import { WORKLET_NAME, type Chunk } from './chunks.ts';
import { BufferQueue } from './buffer-queue.ts';
import { CardClock } from './card-clock.ts';
import type { SpliceReport } from './splicer.ts';
import workletUrl from './worklet.ts?worker&url';

/** `blocked` is a browser that wants a tap first; `stalled` a clock that should run and does not. */
export type OutputPhase = 'starting' | 'running' | 'blocked' | 'stalled';

/** The audio thread may already be working this far past `currentTime`. */
const SAFETY_SECONDS = 0.012;
const USUAL_LATENCY = 0.15;
/** A Run waits through this, so that the tap which wakes the speaker loses no note. */
const WAKING_SECONDS = 2;
/** A buffer that is no longer than this cannot be shortened by much. */
const SHORT_BUFFER_SECONDS = 0.015;
/** Far too little to hear. After true silence, browsers stop their stream or change its delay, and miss a first note. */
const HUM = 1e-6;

/** The browser's speaker: it plays chunks on given frames of the sound card's clock. */
export class Output {
  readonly scope: AnalyserNode;
  /** Whether the last chunk went where the room's time put it. */
  inTime = true;
  private readonly context: AudioContext;
  private readonly volume: GainNode;
  private readonly clock: CardClock;
  private readonly buffers: BufferQueue;
  private readonly previews: BufferQueue;
  private previewStart = 0;
  private worklet: AudioWorkletNode | 'loading' | 'absent' = 'absent';
  private wokenAt = -Infinity;
  private readonly unwatch = preferences.subscribe(() => this.followVolume());

  /** `onLate` is told of each chunk that missed its time, and whether there was sound in it. */
  constructor(
    latencyHint: 'interactive' | number,
    private readonly onLate: (heard: boolean) => void,
  ) {
    // Without this, an iPad in silent mode plays nothing.
    const { audioSession } = navigator as { audioSession?: { type: string } };
    if (audioSession) audioSession.type = 'playback';
    // At any other rate each chunk would be resampled alone, and click at its edges.
    const context = (this.context = new AudioContext({ sampleRate: SAMPLE_RATE, latencyHint }));
    const sum = new GainNode(context);
    this.volume = new GainNode(context);
    this.scope = new AnalyserNode(context, { fftSize: 2048 });
    this.scope.connect(this.volume).connect(sum).connect(context.destination);
    this.buffers = new BufferQueue(this.scope, (report) => this.note(report));
    this.previews = new BufferQueue(this.scope);
    const startHum = (): void => {
      const hum = new ConstantSourceNode(context, { offset: HUM });
      hum.connect(sum);
      hum.start();
    };
    this.clock = new CardClock(context, startHum, localNow());
    this.followVolume();
    if ('audioWorklet' in context) void this.startWorklet();
  }

  /** Reads the clock. */
  poll(): OutputPhase {
    const now = localNow();
    this.clock.read(now);
    if (!this.clock.stalled(now)) return this.clock.ready && this.worklet !== 'loading' ? 'running' : 'starting';
    if (now - this.wokenAt < WAKING_SECONDS) return 'starting';
    return this.context.state === 'suspended' && this.context.currentTime === 0 ? 'blocked' : 'stalled';
  }

  /** Whether chunks reach it without passing through the page. */
  get isDirect(): boolean {
    return typeof this.worklet === 'object';
  }

  get couldBeQuicker(): boolean {
    return this.context.baseLatency > SHORT_BUFFER_SECONDS;
  }

  /** Seconds from now until the first sample that can still be scheduled is heard. */
  get latency(): number {
    if (!this.clock.ready) return USUAL_LATENCY;
    return this.context.currentTime + SAFETY_SECONDS - this.clock.audioTimeAt(localNow());
  }

  /** The most that `latency` comes to, which is steadier. */
  get longestLatency(): number {
    return this.clock.ready ? this.clock.latency(localNow()) + SAFETY_SECONDS : USUAL_LATENCY;
  }

  /** The frame of the card's clock that is heard at a time. */
  frameAt(heardAt: LocalTime): number {
    return this.clock.audioTimeAt(heardAt) * SAMPLE_RATE;
  }

  /** Fades out what is waiting. Gives the port to which the next chunks are to be sent, if it is direct. */
  restart(): MessagePort | undefined {
    this.inTime = true;
    if (typeof this.worklet !== 'object') return void this.buffers.flush();
    const { port1, port2 } = new MessageChannel();
    this.worklet.port.postMessage(undefined, [port1]);
    return port2;
  }

  /** For an output that is not direct. */
  play(chunk: Chunk, cardFrame: number): void {
    this.buffers.play(chunk, cardFrame);
  }

  /** Plays a sound whose frames count from 0 as soon as it can, in place of the last such. */
  preview(chunk: Chunk): void {
    if (chunk.frame === 0) {
      this.previews.flush();
      this.previewStart = (this.context.currentTime + SAFETY_SECONDS) * SAMPLE_RATE;
    }
    this.previews.play(chunk, this.previewStart + chunk.frame);
  }

  /** Call it within a tap or a key press. */
  wake(): void {
    if (this.context.state === 'running') return;
    this.wokenAt = localNow();
    this.context.resume().catch(() => undefined);
  }

  close(): void {
    this.unwatch();
    this.context.close().catch(() => undefined);
  }

  private note({ late, inTime, silent }: SpliceReport): void {
    this.inTime = inTime;
    if (late) this.onLate(!silent);
  }

  private followVolume(): void {
    // Squared, so that the slider's middle sounds like the middle.
    const gain = preferences.get().volume ** 2;
    if (this.context.currentTime === 0) this.volume.gain.value = gain;
    else this.volume.gain.setTargetAtTime(gain, this.context.currentTime, 0.02);
  }

  private async startWorklet(): Promise<void> {
    this.worklet = 'loading';
    try {
      await this.context.audioWorklet.addModule(workletUrl);
      const node = new AudioWorkletNode(this.context, WORKLET_NAME, { numberOfInputs: 0, outputChannelCount: [2] });
      node.port.onmessage = ({ data }: MessageEvent<SpliceReport>) => this.note(data);
      node.connect(this.scope);
      this.worklet = node;
    } catch {
      // Buffers play the same samples.
      this.worklet = 'absent';
    }
  }
}
