import { SAMPLE_RATE } from '@tutti/time';
import { audioTime, localTime, OutputClock, type LocalTime } from '@tutti/scheduler';
import { localNow } from '../../base/music/music.ts';
import type { Chunk } from './render-messages.ts';
import { spliced, Splicer } from './splicer.ts';

/** The audio thread may already be working this far past `currentTime`. */
const SAFETY_SECONDS = 0.012;
const BELIEVABLE_LATENCY = { min: -0.05, max: 1 };

/** The browser's speaker: it plays chunks so that they are heard at given times. */
export class Output {
  readonly scope: AnalyserNode;
  private readonly context: AudioContext;
  private readonly volume: GainNode;
  private readonly clock = new OutputClock(localNow());
  private readonly splicer = new Splicer();

  constructor() {
    // Without this, an iPad in silent mode plays nothing.
    const { audioSession } = navigator as { audioSession?: { type: string } };
    if (audioSession) audioSession.type = 'playback';
    // At any other rate each chunk would be resampled alone, and click at its edges.
    this.context = new AudioContext({ sampleRate: SAMPLE_RATE });
    this.volume = new GainNode(this.context);
    this.scope = new AnalyserNode(this.context, { fftSize: 2048 });
    this.scope.connect(this.volume).connect(this.context.destination);
  }

  /** Reads the clock. `blocked` is a browser that wants a tap first; `stalled` a clock that should run and does not. */
  poll(): 'starting' | 'running' | 'blocked' | 'stalled' {
    const now = localNow();
    const { currentTime, state } = this.context;
    this.clock.observe(audioTime(currentTime), localTime(now + this.reportedLatency(currentTime, now)), now);
    if (!this.clock.stalled(now)) return this.clock.ready ? 'running' : 'starting';
    return state === 'suspended' && currentTime === 0 ? 'blocked' : 'stalled';
  }

  /** Seconds from now until the first sample that can still be scheduled is heard. */
  get latency(): number {
    return this.context.currentTime + SAFETY_SECONDS - this.clock.audioTimeAt(localNow());
  }

  /** Whether a chunk that is to be heard then would lose its start. */
  isLate(heardAt: LocalTime): boolean {
    return this.clock.audioTimeAt(heardAt) * SAMPLE_RATE < this.context.currentTime * SAMPLE_RATE + 128;
  }

  /** Whatever part of the chunk is already too late is left out. */
  play({ left, right, silent }: Chunk, heardAt: LocalTime): void {
    if (silent) return this.splicer.rest();
    const wanted = this.clock.audioTimeAt(heardAt) * SAMPLE_RATE;
    const earliest = this.context.currentTime * SAMPLE_RATE + 128;
    const splice = this.splicer.place(left.length, wanted, earliest);
    if (splice.skip < left.length) {
      const length = left.length - splice.skip + splice.slip;
      const buffer = new AudioBuffer({ length, numberOfChannels: 2, sampleRate: SAMPLE_RATE });
      buffer.copyToChannel(spliced(left, splice), 0);
      buffer.copyToChannel(spliced(right, splice), 1);
      const source = new AudioBufferSourceNode(this.context, { buffer });
      source.connect(this.scope);
      source.onended = () => source.disconnect();
      source.start(splice.start / SAMPLE_RATE);
    }
  }

  setVolume(level: number): void {
    // Squared, so that the slider's middle sounds like the middle.
    if (this.context.currentTime === 0) this.volume.gain.value = level ** 2;
    else this.volume.gain.setTargetAtTime(level ** 2, this.context.currentTime, 0.02);
  }

  /** Call it within a tap or a key press. */
  wake(): void {
    if (this.context.state !== 'running') this.context.resume().catch(() => undefined);
  }

  close(): void {
    this.context.close().catch(() => undefined);
  }

  /** Seconds until the sample at `currentTime` leaves the speaker. */
  private reportedLatency(currentTime: number, now: LocalTime): number {
    const { contextTime = 0, performanceTime = 0 } = this.context.getOutputTimestamp();
    const measured = performanceTime / 1000 + currentTime - contextTime - now;
    const believable = performanceTime > 0 && measured > BELIEVABLE_LATENCY.min && measured < BELIEVABLE_LATENCY.max;
    return believable ? measured : this.context.baseLatency + (this.context.outputLatency || 0);
  }
}
