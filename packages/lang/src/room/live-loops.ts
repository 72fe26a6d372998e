import { msg } from '@tutti/words';
import { argumentError, type RProc, type RubyError, type Value } from '../ruby/index.ts';
import type { LoopDefinition, Settings } from '../sonic/index.ts';
import type { PartCues } from './cues.ts';
import type { PartKeys } from './keys.ts';
import type { PartState } from './part-state.ts';
import type { PartThread, PartThreadSetup, Run } from './part-thread.ts';
import type { EffectNode } from './nodes.ts';
import type { PartSounds } from './sounds.ts';

/** What stands around a `live_loop` statement. */
interface Surroundings {
  settings: Settings;
  effect: EffectNode | undefined;
}

interface LiveLoop {
  readonly partThread: PartThread;
  definition: LoopDefinition;
  /** The seed that its random numbers started from. */
  seed: number | undefined;
  hasBegun: boolean;
  /** Where a new run has put it, which it moves to at its next pass. */
  moving: Surroundings | undefined;
}

const nameIsTaken = (name: string): RubyError =>
  argumentError(msg('Another kind of loop is already called :{name}. Give each loop its own name.', { name }), {
    code: 'duplicate-loop',
  });

interface Owner extends PartState {
  readonly sounds: PartSounds;
  readonly keys: PartKeys;
  readonly cues: PartCues;
  readonly threads: {
    fork(parent: PartThread, setup: Pick<PartThreadSetup, 'kind' | 'name' | 'site' | 'settings'>): PartThread;
    end(partThread: PartThread): void;
  };
}

/** The live loops of one part, and how they pass from one run to the next. */
export class LiveLoops {
  private readonly loops = new Map<string, LiveLoop>();
  /** Loops of earlier runs that the latest has not defined so far. */
  private readonly stale = new Set<LiveLoop>();
  private latest: Run | undefined;

  constructor(private readonly part: Owner) {}

  get count(): number {
    return this.loops.size;
  }

  define(parent: PartThread, definition: LoopDefinition, passes: RProc): void {
    const { threads, runtime, room, sounds, cues, keys } = this.part;
    const { name, site } = definition;
    const settings = parent.settingsForChild();
    const loop = this.loops.get(name);
    if (!loop) {
      const partThread = threads.fork(parent, { kind: 'live_loop', name, site, settings });
      partThread.fiber = runtime.fork(passes, [], partThread);
      const created = {
        partThread,
        definition,
        seed: definition.seed === undefined ? settings.seed : undefined,
        hasBegun: false,
        moving: undefined,
      };
      this.loops.set(name, created);
      if (this.latest && parent.run.id < this.latest.id) this.stale.add(created);
      return;
    }
    const { partThread } = loop;
    // An outer loop that is finishing its old pass must not undo the new run.
    if (parent.run.id < partThread.run.id) return;
    const keepsKind = definition.kind === loop.definition.kind;
    if (!keepsKind && parent.run === partThread.run) throw nameIsTaken(name);
    loop.definition = definition;
    partThread.site = site;
    if (parent.run === partThread.run) return;

    partThread.run = parent.run;
    this.stale.delete(loop);
    sounds.hold(parent.effect);
    sounds.release(loop.moving?.effect);
    loop.moving = { settings, effect: parent.effect };
    room.scheduler.adopt(parent.thread, partThread.thread);
    if (keepsKind && (keys.wake(partThread, parent.time) || (loop.hasBegun && !cues.isStuck(partThread)))) return;
    // It has no phase to keep, and the new code may be just what frees it.
    partThread.fiber?.kill();
    keys.forget(partThread);
    partThread.hearsKeys = false;
    partThread.fiber = runtime.fork(passes, [], partThread);
    partThread.awaiting = undefined;
    partThread.beat = parent.beat;
    loop.hasBegun = false;
    this.move(loop);
    room.scheduler.sleepUntil(partThread.thread, parent.time);
  }

  nextPass(partThread: PartThread): LoopDefinition | undefined {
    const loop = this.loops.get(partThread.name!)!;
    if (this.stale.has(loop) && this.isGone(loop)) return undefined;
    this.move(loop);
    const { seed } = loop.definition;
    if (seed !== undefined && seed !== loop.seed)
      Object.assign(partThread.settings, { seed: (loop.seed = seed), draws: 0, spawns: 0 });
    loop.hasBegun = true;
    return loop.definition;
  }

  markStale(latest: Run): void {
    this.latest = latest;
    for (const loop of this.loops.values()) this.stale.add(loop);
  }

  /** Ends the gone loops that would never reach the end of their pass. */
  dropStranded(): void {
    if (this.stale.size === 0) return;
    for (const loop of this.stale) {
      if (this.isGone(loop) && (!loop.hasBegun || this.part.cues.isStuck(loop.partThread)))
        this.part.threads.end(loop.partThread);
    }
  }

  remove(partThread: PartThread): void {
    const loop = this.loops.get(partThread.name!)!;
    this.part.sounds.release(loop.moving?.effect);
    this.loops.delete(partThread.name!);
    this.stale.delete(loop);
  }

  *values(): Iterable<Value> {
    for (const { definition } of this.loops.values()) yield definition.body;
  }

  /** A loop that is still in the text plays on while the new run may yet reach it, or if that run broke before it. */
  private isGone({ definition: { name } }: LiveLoop): boolean {
    const { declared } = this.part;
    const { helpers, failed } = this.latest!;
    return !(declared.hasLoop(name) && (helpers > 0 || failed || declared.hasInnerLoop(name)));
  }

  /** Takes on the new run's effects and settings. Its random numbers carry on unless the seed has changed. */
  private move(loop: LiveLoop): void {
    const { partThread, moving, definition } = loop;
    if (!moving) return;
    loop.moving = undefined;
    const { seed, draws, spawns, tempo, lastSound } = partThread.settings;
    const keepsSeed = definition.seed !== undefined || moving.settings.seed === loop.seed;
    if (!keepsSeed) loop.seed = moving.settings.seed;
    partThread.inherited = moving.settings;
    partThread.settings = {
      ...moving.settings,
      lastSound: moving.settings.lastSound ?? lastSound,
      ...(keepsSeed && { seed, draws, spawns }),
      ...(definition.takesTempo && { tempo }),
    };
    this.part.sounds.route(partThread, moving.effect);
    this.part.sounds.release(moving.effect);
  }
}
