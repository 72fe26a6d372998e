import type { PartId, SoundEvent } from '@tutti/protocol';
import { SAMPLE_RATE } from '@tutti/time';
import { EventQueue, type QueuedEvent } from './event-queue.ts';
import { isPlayable, AssetLibrary, sampleKey, type Needs } from './assets/library.ts';
import { Loads } from './assets/loads.ts';
import type { AssetSource } from './assets/source.ts';
import { BLOCK_FRAMES, BLOCK_VALUES, blockStart } from './base/block.ts';
import { Engine } from './engine/engine.ts';
import { compileEngine } from './engine/module.ts';
import { Graph } from './graph.ts';
import { ActiveSounds, startsNode, type NodeEvent, type ActiveSound } from './base/active-sounds.ts';
import { HeadCount } from './mix/head-count.ts';
import { emptyStem, type Stem } from './mix/stem.ts';
import { withoutRepeats, type Report } from './base/problem.ts';

export interface RendererOptions {
  /** Rounded down to a block. 0 unless given. */
  startFrame?: number;
  onProblem?: Report;
  /** The memory for decoded samples: 96 MiB unless given. */
  sampleBytes?: number;
}

export interface RenderStats {
  /** Sounds of audible parts that were not played: too late, not loaded in time, or with no room in the engine. */
  dropped: number;
  voices: number;
  effects: number;
  loading: number;
  sampleBytes: number;
}

const KILL_FADE = 0.01;
const SILENCE_FADE = 0.05;

/** A voice that outlives its expected length by this many seconds is ended: some never end if they make no sound. */
const OVERSTAY = 1;

/** Upkeep runs on the room's grid, so that it does the same in every browser. */
const UPKEEP_FRAMES = 32 * BLOCK_FRAMES;

/** Turns events into the sum of the audible parts' channels. */
export class StemRenderer {
  private readonly queue = new EventQueue();
  private readonly active = new ActiveSounds();
  private readonly loads: Loads;
  private readonly library: AssetLibrary;
  private readonly report: Report;
  private graph: Graph;
  private audible: ReadonlySet<PartId> | 'all' = 'all';
  /** Sounds that have begun without us, and enter as soon as they can. */
  private readonly absent = new Set<ActiveSound>();
  private mayEnter = false;
  private readonly playing = new HeadCount();
  private dropped = 0;

  static async create(source: AssetSource, options: RendererOptions = {}): Promise<StemRenderer> {
    const module = await compileEngine(await source.engine());
    return new StemRenderer(() => new Engine(module, options.sampleBytes ?? 96 * 2 ** 20), source, options);
  }

  private constructor(
    private readonly bootEngine: () => Engine,
    source: AssetSource,
    { startFrame = 0, onProblem = () => {} }: RendererOptions,
  ) {
    const engine = bootEngine();
    const now = (): number => this.now;
    this.report = withoutRepeats(onProblem, now);
    this.loads = new Loads(now, this.report, () => (this.mayEnter = true));
    this.library = new AssetLibrary(engine, source, this.loads, () => this.samplesInUse());
    this.graph = this.newGraph(engine, blockStart(startFrame));
  }

  /** The next room frame to be rendered. */
  get frame(): number {
    return this.graph.frame;
  }

  /** Whether nothing sounds and nothing is waiting to. */
  get isIdle(): boolean {
    return this.active.sounds.size === 0 && this.queue.isEmpty;
  }

  /** The frame of the first waiting sound that is still loading, or Infinity. */
  get loadedUntil(): number {
    if (this.loads.size === 0) return Infinity;
    const lacking = ({ event }: QueuedEvent): boolean =>
      startsNode(event) && this.hears(event) && !this.library.has(event);
    return this.queue.waiting.find(lacking)?.frame ?? Infinity;
  }

  /** Loads ahead of need. Names that are not built in are ignored. */
  preload(needs: Needs): Promise<void> {
    return this.library.preload(needs);
  }

  /** Takes events in the room's order. A note or sample that is late, or not loaded by its time, is dropped. */
  schedule(events: readonly SoundEvent[]): void {
    for (const event of events) this.accept(event, false);
  }

  /** Like `schedule`, but a sound whose time has passed enters part-way through, once it has loaded. */
  resume(events: readonly SoundEvent[]): void {
    for (const event of events) this.accept(event, true);
  }

  /** Resolves when no load is in progress. */
  loaded(): Promise<void> {
    return this.loads.settled();
  }

  /** Renders a multiple of 128 frames. */
  renderStem(frames: number): Stem {
    const stem = emptyStem(frames);
    for (let block = 0; block < stem.playing.length; block++) {
      this.catchUp();
      if (this.frame % UPKEEP_FRAMES === 0) this.upkeep();
      if (this.mayEnter) this.enterAbsent();
      this.applyUntil(this.frame + BLOCK_FRAMES);
      this.guarded(() => this.graph.renderBlock(stem.values, block * BLOCK_VALUES));
      stem.playing[block] = this.playing.size;
      this.graph.frame += BLOCK_FRAMES;
    }
    return stem;
  }

  /** Jumps ahead, rounding down to a block. What was due meanwhile is dropped; effects and long notes carry on. */
  skipTo(frame: number): void {
    if (!(blockStart(frame) > this.frame)) return;
    const sounding = [...this.graph.sounds, ...this.absent];
    this.guarded(() => this.graph.clear());
    this.graph.frame = blockStart(frame);
    this.expect(sounding);
    this.catchUp();
    this.upkeep();
  }

  /** Forgets every sound, level and waiting event, and moves to any frame. What has loaded stays. */
  reset(frame = this.frame): void {
    this.guarded(() => this.graph.clear());
    this.graph.frame = blockStart(frame);
    this.queue.keep(() => false);
    for (const held of [this.active.sounds, this.active.channels, this.absent]) held.clear();
    this.playing.keep(() => false);
  }

  /** Other parts load nothing and take no time in the engine. One that comes back enters as a newcomer's would. */
  setAudible(parts: ReadonlySet<PartId> | 'all'): void {
    const sounds = [...this.active.sounds.values()];
    const unheard = sounds.filter(({ event }) => !this.hears(event));
    this.audible = parts === 'all' ? parts : new Set(parts);
    this.end(
      sounds.filter(({ event }) => !this.hears(event)),
      SILENCE_FADE,
    );
    this.playing.keep((part) => this.hears({ part }));
    this.expect(unheard);
    for (const { event } of this.queue.waiting) this.prepare(event);
  }

  hears({ part }: { part: PartId }): boolean {
    return this.audible === 'all' || this.audible.has(part);
  }

  stats(): RenderStats {
    const { sounds } = this.graph;
    const effects = sounds.filter(({ event }) => event.kind === 'fx').length;
    const { dropped, loads, library } = this;
    return {
      dropped,
      voices: sounds.length - effects,
      effects,
      loading: loads.size,
      sampleBytes: library.samples.bytes,
    };
  }

  private get now(): number {
    return this.frame / SAMPLE_RATE;
  }

  private accept(event: SoundEvent, entersLate: boolean): void {
    if (!Number.isFinite(event.t)) return;
    if (startsNode(event) && !isPlayable(event)) {
      if (this.hears(event))
        this.report({ kind: 'unplayable', part: event.part, code: 'noSuchSound', name: event.name });
      return;
    }
    this.queue.add(event, entersLate);
    this.prepare(event);
  }

  private prepare(event: SoundEvent): void {
    if (startsNode(event) && this.hears(event)) this.library.has(event);
  }

  /** Events whose time has passed go among the active sounds first, so that what enters late has all its controls. */
  private catchUp(): void {
    this.applyUntil(this.frame);
  }

  private applyUntil(frame: number): void {
    for (let entry; (entry = this.queue.takeBefore(frame));) {
      const { event } = entry;
      if (startsNode(event)) {
        this.begin(event, entry);
        continue;
      }
      this.end(this.active.change(event), event.kind === 'silence' ? SILENCE_FADE : KILL_FADE);
      if (event.kind === 'control') this.graph.control(event.node, event.opts);
    }
  }

  private begin(event: NodeEvent, { frame, entersLate }: QueuedEvent): void {
    // A negative `time_warp` can put a note before the effect that it sounds through.
    if (event.into !== undefined && !this.active.sounds.has(event.into)) {
      const effect = this.queue.takeEffect(event.into);
      if (effect) this.begin(effect.event as NodeEvent, { ...effect, frame });
    }
    const sound = this.active.begin(event);
    if (!sound || !this.hears(event)) return;
    if (event.kind !== 'fx') this.playing.hear(event.part, this.now);
    const onTime = frame >= this.frame;
    if (onTime && this.start(sound)) return;
    if (entersLate || event.kind === 'fx') this.expect([sound]);
    else this.dropped++;
  }

  /** An effect takes its place even before its def has loaded, so that nothing is heard without it. */
  private start(sound: ActiveSound): boolean {
    return (sound.event.kind === 'fx' || this.library.has(sound.event)) && this.graph.start(sound);
  }

  private end(sounds: ActiveSound[], fadeSeconds: number): void {
    for (const sound of sounds) {
      this.absent.delete(sound);
      this.graph.end(sound.event.node, fadeSeconds);
    }
  }

  private expect(sounds: ActiveSound[]): void {
    for (const sound of sounds) {
      if (this.active.sounds.get(sound.event.node) !== sound || !this.hears(sound.event) || sound.end <= this.now)
        continue;
      this.absent.add(sound);
      this.prepare(sound.event);
      this.mayEnter = true;
    }
  }

  private enterAbsent(): void {
    this.mayEnter = false;
    // Their order puts each effect before what sounds through it.
    for (const sound of this.absent.size > 0 ? this.active.sounds.values() : []) {
      if (!this.absent.has(sound) || (sound.end > this.now && !this.start(sound))) continue;
      this.absent.delete(sound);
      if (sound.event.kind !== 'fx') this.playing.hear(sound.event.part, this.now);
    }
    this.graph.openEffects();
  }

  private upkeep(): void {
    const { now, active, playing } = this;
    if (active.sounds.size === 0 && playing.size === 0) return;
    this.end(
      active.remove(({ end }) => end + OVERSTAY < now),
      SILENCE_FADE,
    );
    for (const { event, end } of active.sounds.values()) {
      if (event.kind !== 'fx' && end > now && this.hears(event)) playing.hear(event.part, now);
    }
    playing.dropResting(now);
    this.mayEnter = true;
  }

  private samplesInUse(): Set<string> {
    const holders = [...this.graph.sounds, ...this.absent, ...this.queue.waiting];
    return new Set(
      holders.flatMap(({ event }) => (event.kind === 'sample' && this.hears(event) ? [sampleKey(event)] : [])),
    );
  }

  private newGraph(engine: Engine, frame: number): Graph {
    const levelOf = (part: PartId): number => Math.max(0, Math.min(this.active.channels.get(part)?.level ?? 1, 1)) || 0;
    const graph = new Graph(engine, this.library, levelOf, this.report);
    graph.frame = frame;
    return graph;
  }

  /** If the engine crashes, a new one takes over, without the sounds that are likely to have caused it. */
  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      const { sounds, justTouched } = this.graph;
      const suspects = new Set(justTouched.length > 0 ? justTouched : sounds);
      this.dropped += this.active.remove((sound) => suspects.has(sound)).length;
      const engine = this.bootEngine();
      this.library.moveTo(engine);
      this.graph = this.newGraph(engine, this.frame);
      this.expect(sounds);
      for (const { event } of this.queue.waiting) this.prepare(event);
      this.report({ kind: 'engine', code: 'engineRestarted', text: error.message });
    }
  }
}
