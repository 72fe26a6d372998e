import { OUTPUT_DELAY_FRAMES, type AudioProblem } from '@tutti/audio';
import type { PartId, SoundEvent, SoundNeeds } from '@tutti/protocol';
import { roomTime, SAMPLE_RATE, type RoomTime } from '@tutti/time';
import { localTime } from '@tutti/scheduler';
import { giveWayToSound } from '../../base/controls/frames.ts';
import { localNow, type Music } from '../../base/music/music.ts';
import { preferences } from '../../base/state/preferences.ts';
import { Signal, Store } from '../../base/state/store.ts';
import { LoadMeter } from './load-meter.ts';
import { LEAST_RESERVE, Margins, type Path } from './margins.ts';
import type { Chunk } from './output/chunks.ts';
import type { Output } from './output/output.ts';
import { Outputs } from './output/outputs.ts';
import { IN_TIME_SECONDS } from './output/splicer.ts';
import { PROMPT_FRAMES, type FromRenderer, type Rendered, type ToRenderer } from './render-messages.ts';

export interface PlayerState {
  phase: 'loading' | 'blocked' | 'stalled' | 'failed' | 'playing';
  /** At the loudspeaker, as far as the browser knows. `struggling`: notes were lost or the sound broke, just now. */
  timing: 'in-time' | 'unsure' | 'struggling';
  /** Notes that came or loaded too late to be played. */
  dropped: number;
}

/** What the worker is rendering, and for which output. */
interface Take {
  number: number;
  ofMusic: string;
  output: Output;
  /** A new take has no reserve yet, so a gap in its first moments says nothing of the device. */
  judgedFrom: number;
}

/** The worker needs this long to make a take's first chunk. */
const RUN_UP_SECONDS = 0.04;
const UNJUDGED_SECONDS = 0.5;
const STRUGGLING_SECONDS = 10;
/** Turns that come closer together than the first were queued behind a stall, which is any gap over the second. */
const BURST_SECONDS = 0.015;
const STALL_SECONDS = 0.1;

const trim = (): number => preferences.get().trimMs / 1000;

/** Plays a `Music`: a worker renders it ahead, and each chunk goes to the speaker for its room time. */
export class Player {
  readonly state = new Store<PlayerState>({ phase: 'loading', timing: 'unsure', dropped: 0 });
  readonly overloaded = new Signal();
  readonly played = new Signal<[Chunk]>();
  readonly troubled = new Signal<[AudioProblem]>();
  engine: 'loading' | 'ready' | 'failed' = 'loading';
  /** The room time up to which sound has been made. */
  renderedUntil = roomTime(0);
  private readonly outputs = new Outputs((heard) => this.noteLateChunk(heard));
  private worker = this.startWorker();
  private audible: PartId[] | 'all' = 'all';
  private unfollow: () => void;
  private take: Take | undefined;
  private readonly margins = new Margins();
  private readonly load = new LoadMeter();
  private readonly preloads = new Map<number, () => void>();
  private serial = 0;
  private ticksQuickly = true;
  private turnAt = { latest: 0, before: 0 };
  private struggledAt = -Infinity;
  private keyWasLate = false;

  constructor(private music: Music) {
    this.unfollow = this.listenTo(music);
  }

  get output(): Output {
    return this.outputs.current;
  }

  /** How many seconds before it is heard an event that is made in this browser must be here. */
  get lead(): number {
    if (this.music.prompt) return this.promptLatency + this.margins.prompt + PROMPT_FRAMES / SAMPLE_RATE;
    return this.margins.needed({ ...this.path, delivery: undefined });
  }

  /** The time in hand that this device would like of the music that it follows, the network's share included. */
  get wantedTimeInHand(): number {
    return this.margins.needed(this.path);
  }

  /** The time of the followed music at a moment of `performance.now()`. */
  timeAt(milliseconds: number): RoomTime {
    return this.music.clock.roomTimeAt(localTime(milliseconds / 1000));
  }

  follow(music: Music): void {
    if (music === this.music) return;
    this.unfollow();
    this.unfollow = this.listenTo(music);
    this.music = music;
    this.outputs.relax();
    this.endTake();
  }

  setAudible(parts: PartId[] | 'all'): void {
    if (String(parts) !== String(this.audible)) this.send({ type: 'audible', parts });
    this.audible = parts;
  }

  /** Resolves when the sounds have loaded or have failed to. */
  preload(needs: Partial<SoundNeeds>): Promise<void> {
    if (this.engine === 'failed') return Promise.resolve();
    const request = ++this.serial;
    this.send({ type: 'preload', request, needs });
    return new Promise((resolve) => this.preloads.set(request, resolve));
  }

  /** Plays a short sound at once, over the music. Its times count from 0. */
  preview(events: SoundEvent[]): void {
    this.send({ type: 'preview', events });
  }

  /** Plays events that are not the music's, on the music's clock. */
  playInTime(events: SoundEvent[]): void {
    if (this.take) this.send({ type: 'events', events });
  }

  /** Mends whatever has stopped the sound. Call it within a tap or a key press, which browsers ask for. */
  wake(): void {
    if (this.engine === 'failed') {
      this.engine = 'loading';
      this.worker = this.startWorker();
      this.ticksQuickly = true;
      this.send({ type: 'audible', parts: this.audible });
    }
    const { phase } = this.state.get();
    if (phase === 'stalled') this.outputs.rebuild();
    if (phase !== 'playing') this.state.patch({ phase: 'loading' });
    this.outputs.wake();
  }

  close(): void {
    this.unfollow();
    this.worker.terminate();
    this.outputs.close();
    giveWayToSound(false);
  }

  private get path(): Path {
    const { output, music } = this;
    return {
      latency: Math.max(0, output.longestLatency + trim()),
      delivery: music.isRemote ? music.clock.slowDelivery : undefined,
      isDirect: output.isDirect,
    };
  }

  private get promptLatency(): number {
    return Math.max(0, this.output.latency + trim());
  }

  private get cardOffset(): number {
    const local = localNow();
    const roomFrame = (this.music.clock.roomTimeAt(local) + trim()) * SAMPLE_RATE + OUTPUT_DELAY_FRAMES;
    return this.output.frameAt(local) - roomFrame;
  }

  private get timing(): PlayerState['timing'] {
    if (localNow() - this.struggledAt < STRUGGLING_SECONDS) return 'struggling';
    return this.output.inTime && this.music.clock.uncertainty <= IN_TIME_SECONDS ? 'in-time' : 'unsure';
  }

  private listenTo(music: Music): () => void {
    return music.arrived.subscribe((events) => {
      if (this.take?.ofMusic === music.take && events.length > 0) this.send({ type: 'events', events });
    });
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./render-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<FromRenderer>) => this.receive(data);
    worker.onerror = () => this.fail();
    return worker;
  }

  private send(message: ToRenderer, transfer: Transferable[] = []): void {
    this.worker.postMessage(message, transfer);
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
      case 'previewed':
        return this.output.preview(message.chunk);
      case 'rendered':
        return this.play(message);
    }
  }

  private fail(): void {
    this.worker.terminate();
    this.engine = 'failed';
    this.endTake();
    for (const resolve of this.preloads.values()) resolve();
    this.preloads.clear();
    this.state.patch({ phase: 'failed', timing: 'unsure' });
  }

  private endTake(): void {
    this.take?.output.restart();
    this.take = undefined;
  }

  private tick(): void {
    if (this.engine === 'failed') return;
    const output = this.outputs.poll(this.music.prompt);
    const quick = this.music.prompt || output === 'starting';
    if (quick !== this.ticksQuickly) this.send({ type: 'pace', quick: (this.ticksQuickly = quick) });
    const ready = output === 'running' && this.engine === 'ready' && this.music.clock.ready;
    if (ready) this.advance();
    // With nothing rendered, events would only pile up in the worker.
    else if (output !== 'starting') this.endTake();
    giveWayToSound(ready && (this.timing === 'struggling' || this.load.isStrained));
    const whyNot = output === 'blocked' || output === 'stalled' ? output : 'loading';
    this.state.patch(ready ? { phase: 'playing', timing: this.timing } : { phase: whyNot, timing: 'unsure' });
  }

  private advance(): void {
    const { music, margins, path, output } = this;
    const earliest = music.now() + (music.prompt ? this.promptLatency : path.latency);
    if (this.take?.ofMusic !== music.take || this.take.output !== output) this.beginTake(earliest + RUN_UP_SECONDS);
    const lookAhead = music.prompt
      ? margins.prompt
      : Math.max(LEAST_RESERVE, margins.lookAhead(path, music.timeInHand) - this.unreadSeconds());
    const { cardOffset } = this;
    this.send({ type: 'advance', earliest, until: earliest + lookAhead, cardOffset, prompt: music.prompt });
  }

  /** Straight after a stall, the events that came during it may still be queued. Their sound must not be made yet. */
  private unreadSeconds(): number {
    const now = localNow();
    if (now - this.turnAt.latest > BURST_SECONDS) this.turnAt = { latest: now, before: this.turnAt.latest };
    return Math.max(0, now - this.turnAt.before - STALL_SECONDS);
  }

  private beginTake(from: number): void {
    const { music, output } = this;
    if (this.take?.output !== output) this.endTake();
    const port = output.restart();
    this.take = { number: ++this.serial, ofMusic: music.take, output, judgedFrom: localNow() + UNJUDGED_SECONDS };
    const events = music.soundingFrom(roomTime(from));
    this.send({ type: 'restart', take: this.take.number, from, events, port }, port ? [port] : []);
  }

  private play({ take, chunks, busySeconds, dropped, skipped, lateBy }: Rendered): void {
    if (dropped > this.state.get().dropped) this.struggledAt = localNow();
    this.state.patch({ dropped });
    if (take !== this.take?.number || this.take.ofMusic !== this.music.take) return;
    const { output } = this.take;
    const { cardOffset } = this;
    let seconds = 0;
    for (const chunk of chunks) {
      seconds += chunk.left.length / SAMPLE_RATE;
      this.renderedUntil = roomTime((chunk.frame + chunk.left.length) / SAMPLE_RATE);
      this.played.emit(chunk);
      if (!output.isDirect) output.play(chunk, chunk.frame + cardOffset);
    }
    if (skipped) this.noteLateChunk(true);
    if (lateBy > 0) this.margins.noteLateEvents(lateBy);
    if (this.keyWasLate) this.margins.noteLateKey();
    this.keyWasLate = false;
    this.margins.notePlayed(seconds);
    if (this.load.add(busySeconds, seconds)) this.overloaded.emit();
  }

  private noteLateChunk(heard: boolean): void {
    if (!this.take || localNow() < this.take.judgedFrom) return;
    if (this.music.prompt) this.keyWasLate = true;
    else if (heard) {
      this.margins.noteGap();
      this.struggledAt = localNow();
    }
  }
}
