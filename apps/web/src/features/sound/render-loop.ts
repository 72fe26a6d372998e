import type { Renderer } from '@tutti/audio';
import type { SoundEvent } from '@tutti/protocol';
import { roomTime, SAMPLE_RATE } from '@tutti/time';
import { LEAST_RESERVE } from './margins.ts';
import type { Chunk } from './output/chunks.ts';
import { CHUNK_FRAMES, PROMPT_FRAMES, type Advance, type Rendered } from './render-messages.ts';

/** Any further behind, and what was missed is skipped instead of rendered. */
const CATCH_UP_SECONDS = 0.3;
/** An event that only just missed its frame is better a little late than lost. For a key, lateness hardly matters. */
const FORGIVEN_SECONDS = 0.05;
const FORGIVEN_KEY_SECONDS = 0.6;
/** A long stretch leaves in pieces, since its start may be urgent. */
const CHUNKS_A_REPORT = 4;
/** Far below the last bit of any sound card. */
const SILENCE = 1e-7;

const isSilent = (channel: Float32Array): boolean => channel.every((value) => Math.abs(value) < SILENCE);

export const chunkAt = (seconds: number, frames = CHUNK_FRAMES): number =>
  Math.max(0, Math.ceil((seconds * SAMPLE_RATE) / frames - 1e-6)) * frames;

/** Cuts a renderer's sound into chunks, as far ahead as it is asked to and as is wise. */
export class RenderLoop {
  private take = 0;
  private prompt = false;
  private wasSilent = true;
  private skipped = false;
  private lateBy = 0;

  /** `now` is any clock, in seconds. */
  constructor(
    private readonly renderer: Renderer,
    private readonly now: () => number,
    private readonly deliver: (rendered: Rendered, cardOffset: number) => void,
  ) {}

  restart(take: number, from: number, events: SoundEvent[]): void {
    this.take = take;
    this.renderer.reset(chunkAt(from));
    this.renderer.resume(events);
  }

  schedule(events: SoundEvent[]): void {
    const next = roomTime(this.renderer.frame / SAMPLE_RATE);
    const forgiven = this.prompt ? FORGIVEN_KEY_SECONDS : FORGIVEN_SECONDS;
    const inTime = (event: SoundEvent): SoundEvent => {
      if (event.t >= next) return event;
      if (!this.prompt && (event.kind === 'synth' || event.kind === 'sample') && this.renderer.hears(event))
        this.lateBy = Math.max(this.lateBy, next - event.t);
      return event.t > next - forgiven ? { ...event, t: next } : event;
    };
    this.renderer.schedule(events.map(inTime));
  }

  advance({ earliest, until, cardOffset, prompt }: Advance): void {
    const { renderer } = this;
    this.prompt = prompt;
    if (renderer.frame < (earliest - CATCH_UP_SECONDS) * SAMPLE_RATE) {
      this.skipped ||= !this.isIdle;
      renderer.skipTo(chunkAt(earliest) + CHUNK_FRAMES);
    }
    // Silence needs no reserve, and a sound that is still loading is waited for while the reserve lasts.
    const wise = this.isIdle ? 0 : Math.floor(renderer.loadedUntil / CHUNK_FRAMES) * CHUNK_FRAMES;
    const asked = chunkAt(until, prompt ? PROMPT_FRAMES : CHUNK_FRAMES);
    const end = Math.min(asked, Math.max(wise, chunkAt(earliest + LEAST_RESERVE)));
    while (renderer.frame < end) this.deliver(this.renderSome(end), cardOffset);
  }

  private get isIdle(): boolean {
    return this.wasSilent && this.renderer.isIdle;
  }

  private renderSome(end: number): Rendered {
    const { renderer, take, skipped, lateBy } = this;
    const began = this.now();
    const chunks: Chunk[] = [];
    while (renderer.frame < end && chunks.length < CHUNKS_A_REPORT) {
      const { frame } = renderer;
      const { left, right } = renderer.render(Math.min(CHUNK_FRAMES - (frame % CHUNK_FRAMES), end - frame));
      this.wasSilent = isSilent(left) && isSilent(right);
      chunks.push({ frame, left, right, silent: this.wasSilent });
    }
    this.skipped = false;
    this.lateBy = 0;
    return { take, chunks, busySeconds: this.now() - began, dropped: renderer.stats().dropped, skipped, lateBy };
  }
}
