// Keeps the engine's nodes in step with the sounds that should be playing.
//
// Each note, sample and effect takes a slot, which is a node number and a stereo bus. It writes to the bus of the
// effect that it sounds through, or else to its part's output, so the sounds of a part form a tree. A slot is free
// again once its node has ended and nothing writes to its bus. Controls and fades wait in their node, and are sent
// block by block, spaced so that the def notices each.
import type { NodeId, Opts, PartId } from '@tutti/protocol';
import { SAMPLE_RATE } from '@tutti/time';
import { sampleKey, type Installed, type AssetLibrary } from './assets/library.ts';
import { BLOCK_FRAMES, blockStart, frameAt } from './base/block.ts';
import { MAX_NODES, TOP_GROUP, type Engine, type EngineListener } from './engine/engine.ts';
import type { ActiveSound } from './base/active-sounds.ts';
import { Channel } from './mix/channel.ts';
import { controlPairs, lateEntry } from './opts.ts';
import type { Report } from './base/problem.ts';

const [VOICES, EFFECTS, FIRST_NODE] = [2, 3, 10];
const [AT_TAIL, BEFORE] = [1, 2];

/** A def notices a change only after a block without one. Sonic Pi spaces its controls by about as much. */
const CONTROL_SPACING = 2 * BLOCK_FRAMES;
const MOST_WAITING_CONTROLS = 4;

/** As many numbers as fit in one timed message. */
const NUMBERS_PER_MESSAGE = 180;

const REOPEN_AFTER = SAMPLE_RATE / 2;
const CROSS_FADE = 0.005;

/** A part's way out of the engine. A slot is a node number, a stereo bus and a random generator. */
interface PartOutput {
  slot: number;
  bus: Float32Array;
  channel: Channel;
  users: number;
}

interface EngineNode {
  slot: number;
  sound: ActiveSound;
  output: PartOutput;
  parent: EngineNode | undefined;
  /** An effect's slot stays taken while anything writes to its bus. */
  users: number;
  /** An effect is `closed` until its def has loaded, and for a moment after it has failed. */
  state: 'closed' | 'starting' | 'running';
  /** Nothing more is sent to it before this frame. */
  busyUntil: number;
  def: Installed | undefined;
  controls: Opts[];
  slideTimes: Opts;
  /** Once it is ending, how long it fades. */
  fade: number | undefined;
}

/**
 * The nodes in the engine. All voices run first, then the effects, each before the one that it feeds. Within a part
 * the order depends only on that part's events, and parts share no bus, so a part sounds the same in any company.
 */
export class Graph implements EngineListener {
  private readonly freeSlots = Array.from({ length: MAX_NODES }, (_, index) => MAX_NODES - 1 - index);
  private readonly bySlot = new Map<number, EngineNode>();
  /** Those that have not been told to end. */
  private readonly byId = new Map<NodeId, EngineNode>();
  private readonly outputs = new Map<PartId, PartOutput>();
  private readonly withMessages = new Set<EngineNode>();
  private starting: EngineNode[] = [];

  /** The start of the next block. */
  frame = 0;

  constructor(
    private readonly engine: Engine,
    private readonly library: AssetLibrary,
    private readonly levelOf: (part: PartId) => number,
    private readonly report: Report,
  ) {
    engine.listener = this;
    for (const group of [VOICES, EFFECTS]) engine.send(['/g_new', group, AT_TAIL, TOP_GROUP]);
  }

  get sounds(): ActiveSound[] {
    return [...this.bySlot.values()].map(({ sound }) => sound);
  }

  /** Those that were started or changed in the last few blocks. */
  get justTouched(): ActiveSound[] {
    const since = this.frame - 2 * CONTROL_SPACING;
    return [...this.bySlot.values()].filter(({ busyUntil }) => busyUntil > since).map(({ sound }) => sound);
  }

  /** Starts a sound in the next block, part-way through if it is due earlier. False if there is no room for it. */
  start(sound: ActiveSound): boolean {
    const { kind, part, node: id, into } = sound.event;
    if (this.freeSlots.length < 2 || this.engine.timedRoom < 2) {
      this.report({ kind: 'overload', part, code: 'tooManySounds' });
      return false;
    }
    const output = this.outputs.get(part) ?? this.openOutput(part);
    const target = into === undefined ? undefined : this.byId.get(into);
    const parent = target?.output === output && target.sound.event.kind === 'fx' ? target : undefined;
    const node: EngineNode = {
      slot: this.freeSlots.pop()!,
      sound,
      output,
      parent,
      users: 0,
      state: 'closed',
      busyUntil: -Infinity,
      def: undefined,
      controls: [],
      slideTimes: {},
      fade: undefined,
    };
    (parent ?? output).users++;
    this.bySlot.set(node.slot, node);
    this.byId.set(id, node);
    if (kind !== 'fx' || this.canOpen(node)) this.launch(node);
    return true;
  }

  /** Opens the effects that were waiting for their def, or resting after a failure. */
  openEffects(): void {
    for (const node of this.byId.values()) if (node.state === 'closed' && this.canOpen(node)) this.launch(node);
  }

  /** The sound's own list of controls must hold this one already. */
  control(id: NodeId, opts: Opts): void {
    const node = this.byId.get(id);
    if (!node || node.state === 'closed') return;
    if (this.library.defFor(node.sound, node.def!.late) !== node.def) {
      // Its def was made without what this control brings in, so a fuller one takes over.
      this.end(id, CROSS_FADE);
      this.start(node.sound);
      return;
    }
    const changes: Opts = node.controls.length >= MOST_WAITING_CONTROLS ? node.controls.pop()! : {};
    for (const name in node.slideTimes) {
      if (name in opts) changes[`${name}_slide`] = node.slideTimes[name]!;
      if (name in opts || `${name}_slide` in opts) delete node.slideTimes[name];
    }
    node.controls.push(Object.assign(changes, opts));
    this.withMessages.add(node);
  }

  end(id: NodeId, fadeSeconds: number): void {
    const node = this.byId.get(id);
    if (!node) return;
    this.byId.delete(id);
    node.fade = fadeSeconds;
    if (node.state === 'closed') this.release(node);
    else this.withMessages.add(node);
  }

  /** Ends everything unheard, and leaves the engine empty. */
  clear(): void {
    for (const id of this.byId.keys()) this.end(id, 0);
    const unheard = new Int32Array(2 * BLOCK_FRAMES);
    const { frame } = this;
    for (; this.bySlot.size > 0; this.frame += BLOCK_FRAMES) this.renderBlock(unheard, 0);
    this.frame = frame;
    for (const { slot } of this.outputs.values()) this.freeSlots.push(slot);
    this.outputs.clear();
  }

  /** Adds every part's channel to `stem` at `start`. */
  renderBlock(stem: Int32Array, start: number): void {
    if (this.bySlot.size > 0) this.runEngine();
    for (const [part, output] of this.outputs) {
      if (!output.channel.mix(output.bus, this.levelOf(part), stem, start)) this.reportUnstable(part);
      output.bus.fill(0);
      if (output.users > 0 || !output.channel.atRest) continue;
      this.outputs.delete(part);
      this.freeSlots.push(output.slot);
    }
  }

  started(number: number): void {
    const node = this.bySlot.get(number - FIRST_NODE);
    if (node) node.state = 'running';
  }

  ended(number: number): void {
    const node = this.bySlot.get(number - FIRST_NODE);
    if (!node) return;
    const { kind, part } = node.sound.event;
    if (kind === 'fx' && node.fade === undefined && node.state === 'running') this.reportUnstable(part);
    node.state = 'closed';
    node.busyUntil = this.frame + REOPEN_AFTER;
    this.withMessages.delete(node);
    if (kind !== 'fx' || node.fade !== undefined) this.release(node);
  }

  complained(text: string): void {
    this.report({ kind: 'engine', code: 'engineSaid', text });
  }

  private runEngine(): void {
    for (const node of this.withMessages) this.sendNext(node);
    this.engine.renderBlock();
    if (this.starting.length === 0) return;
    // The engine has said why it refused these.
    for (const { state, slot } of this.starting) if (state === 'starting') this.ended(FIRST_NODE + slot);
    this.starting = [];
  }

  private sendNext(node: EngineNode): void {
    if (node.busyUntil > this.frame) return;
    const { def, fade } = node as EngineNode & { def: Installed };
    const pairs =
      fade === undefined
        ? controlPairs(def, node.controls.shift()!)
        : [def.controls.get('tutti_fade')!, fade, def.controls.get('tutti_gate')!, 0];
    this.engine.send(['/n_set', FIRST_NODE + node.slot, ...pairs]);
    node.busyUntil = this.frame + CONTROL_SPACING;
    if (fade !== undefined || node.controls.length === 0) this.withMessages.delete(node);
  }

  private canOpen({ sound, parent, busyUntil }: EngineNode): boolean {
    return busyUntil <= this.frame && parent?.state !== 'closed' && this.library.has(sound.event);
  }

  private launch(node: EngineNode): void {
    const { engine, library, frame } = this;
    const { sound, slot, parent, output } = node;
    const { event } = sound;
    // An effect opens with the block that holds its time, so that it is there for notes of the same instant.
    const onset = event.kind === 'fx' ? blockStart(frameAt(event.t)) : frameAt(event.t);
    const late = blockStart(onset) !== frame;
    const def = library.defFor(sound, late);
    const entry =
      late || sound.controls.length > 0 ? lateEntry(sound, def, onset / SAMPLE_RATE, frame / SAMPLE_RATE) : undefined;

    const pairs = controlPairs(def, entry?.opts ?? event.opts);
    const route = (name: string, value: number): number => pairs.push(def.controls.get(name)!, value);
    route('out_bus', engine.busNumber((parent ?? output).slot));
    route('tutti_generator', slot);
    // A control holds whole numbers exactly up to 2^24.
    route('tutti_seed', event.node % 2 ** 24);
    if (late) route('tutti_elapsed', entry!.elapsed);
    if (def.controls.has('rand_buf')) route('rand_buf', library.samples.randomTable());
    if (event.kind === 'sample') route('buf', library.samples.use(sampleKey(event))!.buffer);

    const number = FIRST_NODE + slot;
    if (event.kind === 'fx') {
      route('in_bus', engine.busNumber(slot));
      const place = parent ? [BEFORE, FIRST_NODE + parent.slot] : [AT_TAIL, EFFECTS];
      engine.send(['/s_new', def.name, number, ...place, ...pairs]);
    } else {
      const offset = late ? 0 : onset - frame;
      engine.sendAt(offset, ['/s_new', def.name, number, AT_TAIL, VOICES, ...pairs.splice(0, NUMBERS_PER_MESSAGE)]);
      if (pairs.length > 0) engine.sendAt(offset, ['/n_set', number, ...pairs]);
    }
    node.def = def;
    node.state = 'starting';
    node.busyUntil = frame + CONTROL_SPACING;
    node.controls = entry && Object.keys(entry.slides).length > 0 ? [entry.slides] : [];
    node.slideTimes = entry?.slideTimes ?? {};
    if (node.controls.length > 0) this.withMessages.add(node);
    this.starting.push(node);
  }

  private openOutput(part: PartId): PartOutput {
    const slot = this.freeSlots.pop()!;
    const output = {
      slot,
      bus: this.engine.busValues(slot).fill(0),
      channel: new Channel(this.levelOf(part)),
      users: 0,
    };
    this.outputs.set(part, output);
    return output;
  }

  private release(node: EngineNode): void {
    if (node.users > 0) return;
    const { slot, sound, parent, output } = node;
    if (this.byId.get(sound.event.node) === node) this.byId.delete(sound.event.node);
    this.bySlot.delete(slot);
    this.freeSlots.push(slot);
    (parent ?? output).users--;
    if (parent?.state === 'closed' && parent.fade !== undefined) this.release(parent);
  }

  private reportUnstable(part: PartId): void {
    this.report({ kind: 'unstable', part, code: 'ranAway' });
  }
}
