import { OUTPUT_DELAY_FRAMES, type AudioProblem } from '@tutti/audio';
import type { PartId, SoundEvent, SoundNeeds } from '@tutti/protocol';
import { roomTime, SAMPLE_RATE } from '@tutti/time';
import { localTime } from '@tutti/scheduler';
import { localNow, type Music } from '../../base/music/music.ts';
import { preferences } from '../../base/state/preferences.ts';
import { Signal, Store } from '../../base/state/store.ts';
import { LoadMeter } from './load-meter.ts';
import { Output } from './output.ts';
import { PromptMargin } from './prompt-margin.ts';
import { CHUNK_FRAMES, PROMPT_FRAMES, type Chunk, type FromRenderer, type ToRenderer } from './render-messages.ts';

export interface PlayerState {
  phase: 'loading' | 'blocked' | 'stalled' | 'failed' | 'playing';
  /** Notes that came or loaded too late to be played. */
  dropped: number;
}

/** Sound is made this share of the schedule-ahead time early. The rest of that time is the network's. */
const LOOK_AHEAD_SHARE = 0.35;
const LONGEST_LOOK_AHEAD = 0.4;
/** Any further behind, and what was missed is skipped instead of rendered. */
const CATCH_UP_SECONDS = 0.15;
const CHUNK_SECONDS = CHUNK_FRAMES / SAMPLE_RATE;

const chunkAt = (seconds: number, frames = CHUNK_FRAMES): number =>
  Math.max(0, Math.ceil((seconds * SAMPLE_RATE) / frames)) * frames;

/** Plays a `Music`: a worker renders it a little ahead, and each chunk goes to the speaker for its room time. */
export class Player {
  readonly state = new Store<PlayerState>({ phase: 'loading', dropped: 0 });
  readonly overloaded = new Signal();
  readonly played = new Signal<[Chunk]>();
  readonly troubled = new Signal<[AudioProblem]>();
  output = new Output();
  engine: 'loading' | 'ready' | 'failed' = 'loading';
  private worker = this.startWorker();
  private audible: PartId[] | 'all' = 'all';
  private unfollow: () => void;
  /** The music's take that the worker holds, and the frame up to which it has been asked to render. */
  private cursor: { take: string; frame: number } | undefined;
  /** The cursor for which a request is out. Only one is, so that a slow device builds no backlog. */
  private rendering: object | undefined;
  private readonly margin = new PromptMargin();
  /** Whether the worker ticks fast. */
  private prompt = false;
  private readonly load = new LoadMeter();
  private readonly preloads = new Map<number, () => void>();
  private requests = 0;
  private readonly unwatch = preferences.subscribe(() => this.output.setVolume(preferences.get().volume));

  constructor(private music: Music) {
    this.unfollow = this.listenTo(music);
    this.output.setVolume(preferences.get().volume);
  }

  /** How many seconds before it is heard an event must be here. */
  get lead(): number {
    return this.latency + this.lookAhead + (this.music.prompt ? PROMPT_FRAMES / SAMPLE_RATE : 2 * CHUNK_SECONDS);
  }

  follow(music: Music): void {
    if (music === this.music) return;
    this.unfollow();
    this.unfollow = this.listenTo(music);
    this.music = music;
    this.cursor = undefined;
  }

  setAudible(parts: PartId[] | 'all'): void {
    if (String(parts) !== String(this.audible)) this.send({ type: 'audible', parts });
    this.audible = parts;
  }

  /** Resolves when the sounds have loaded or have failed to. */
  preload(needs: Partial<SoundNeeds>): Promise<void> {
    if (this.engine === 'failed') return Promise.resolve();
    const request = ++this.requests;
    this.send({ type: 'preload', request, needs });
    return new Promise((resolve) => this.preloads.set(request, resolve));
  }

  /** Plays events that are not the music's. Their times count from the first moment that is still possible. */
  playAside(events: SoundEvent[]): void {
    if (!this.cursor) return;
    const start = this.cursor.frame / SAMPLE_RATE + CHUNK_SECONDS;
    this.send({ type: 'events', events: events.map((event) => ({ ...event, t: roomTime(start + event.t) })) });
  }

  /** Mends whatever has stopped the sound. Call it within a tap or a key press, which browsers ask for. */
  wake(): void {
    if (this.engine === 'failed') {
      this.engine = 'loading';
      this.worker = this.startWorker();
      this.prompt = false;
      this.send({ type: 'audible', parts: this.audible });
    }
    if (this.state.get().phase === 'stalled') {
      this.output.close();
      this.output = new Output();
      this.output.setVolume(preferences.get().volume);
      this.state.patch({ phase: 'loading' });
    }
    this.output.wake();
  }

  close(): void {
    this.unfollow();
    this.unwatch();
    this.worker.terminate();
    this.output.close();
  }

  private get latency(): number {
    return Math.max(0, this.output.latency + preferences.get().trimMs / 1000);
  }

  private get lookAhead(): number {
    return this.music.prompt ? this.margin.seconds : this.usualLookAhead;
  }

  private get usualLookAhead(): number {
    return Math.min(this.music.scheduleAhead * LOOK_AHEAD_SHARE, LONGEST_LOOK_AHEAD);
  }

  private listenTo(music: Music): () => void {
    return music.arrived.subscribe((events) => {
      if (this.cursor?.take !== music.take || events.length === 0) return;
      // A key that only just missed its frame is better a little late than lost.
      const soonest = roomTime(this.cursor.frame / SAMPLE_RATE);
      const inTime = (event: SoundEvent): SoundEvent =>
        event.t < soonest && event.t > soonest - CATCH_UP_SECONDS ? { ...event, t: soonest } : event;
      this.send({ type: 'events', events: music.prompt ? events.map(inTime) : events });
    });
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./render-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<FromRenderer>) => this.receive(data);
    worker.onerror = () => this.fail();
    return worker;
  }

  private send(message: ToRenderer): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromRenderer): void {
    switch (message.type) {
      case 'tick':
        return this.tick();
      case 'ready':
        this.engine = 'ready';
        return;
      case 'failed':
        console.error(message.message);
        return this.fail();
      case 'problem':
        return this.troubled.emit(message.problem);
      case 'preloaded':
        this.preloads.get(message.request)?.();
        return void this.preloads.delete(message.request);
      case 'rendered':
        this.state.patch({ dropped: message.dropped });
        return this.playChunks(message.chunks, message.busySeconds);
    }
  }

  private fail(): void {
    this.worker.terminate();
    this.engine = 'failed';
    this.cursor = this.rendering = undefined;
    for (const resolve of this.preloads.values()) resolve();
    this.preloads.clear();
    this.state.patch({ phase: 'failed' });
  }

  private tick(): void {
    if (this.engine === 'failed') return;
    if (this.prompt !== this.music.prompt) this.send({ type: 'pace', prompt: (this.prompt = this.music.prompt) });
    const output = this.output.poll();
    const ready = output === 'running' && this.engine === 'ready' && this.music.clock.ready;
    const whyNot = output === 'blocked' || output === 'stalled' ? output : 'loading';
    this.state.patch({ phase: ready ? 'playing' : whyNot });
    if (ready) this.renderAhead();
    // With nothing rendered, events would only pile up in the worker.
    else if (output !== 'starting') this.cursor = undefined;
  }

  private renderAhead(): void {
    if (this.rendering) return;
    const { music } = this;
    const earliest = music.now() + this.latency;
    if (this.cursor?.take !== music.take) {
      const frame = chunkAt(earliest + CHUNK_SECONDS);
      this.send({ type: 'restart', frame, events: music.soundingFrom(roomTime(frame / SAMPLE_RATE)) });
      this.cursor = { take: music.take, frame };
    }
    const behind = this.cursor.frame < (earliest - CATCH_UP_SECONDS) * SAMPLE_RATE;
    const from = behind ? chunkAt(earliest + CHUNK_SECONDS) : this.cursor.frame;
    const until = chunkAt(earliest + this.lookAhead, music.prompt ? PROMPT_FRAMES : CHUNK_FRAMES);
    if (until <= from) return;
    this.send({ type: 'render', from, until });
    this.cursor.frame = until;
    this.rendering = this.cursor;
  }

  private playChunks(chunks: Chunk[], busySeconds: number): void {
    const current = this.rendering === this.cursor && this.cursor?.take === this.music.take;
    this.rendering = undefined;
    if (!current) return;
    const local = localNow();
    const roomToLocal = local - this.music.clock.roomTimeAt(local) - preferences.get().trimMs / 1000;
    let [seconds, late] = [0, false];
    for (const chunk of chunks) {
      const heardAt = localTime((chunk.frame - OUTPUT_DELAY_FRAMES) / SAMPLE_RATE + roomToLocal);
      seconds += chunk.left.length / SAMPLE_RATE;
      late ||= this.output.isLate(heardAt);
      this.played.emit(chunk);
      this.output.play(chunk, heardAt);
    }
    if (this.music.prompt) this.margin.note(seconds, late, this.usualLookAhead);
    if (this.load.add(busySeconds, seconds)) this.overloaded.emit();
  }
}
