import { argumentError, type RProc, type RubyError, type Value } from '../ruby/index.ts';
import type { LoopDefinition, Settings } from '../sonic/index.ts';
import type { Actor, Run } from './actor.ts';
import type { Effect } from './nodes.ts';
import type { Part } from './part.ts';

/** What stands around a `live_loop` statement. */
interface Surroundings {
  settings: Settings;
  effect: Effect | undefined;
}

interface LiveLoop {
  readonly actor: Actor;
  definition: LoopDefinition;
  /** The seed that its random numbers started from. */
  seed: number | undefined;
  hasBegun: boolean;
  /** Where a new run has put it, which it moves to at its next pass. */
  moving: Surroundings | undefined;
}

const nameIsTaken = (name: string): RubyError =>
  argumentError(`Another kind of loop is already called :${name}. Give each loop its own name.`, {
    code: 'duplicate-loop',
  });

/** The live loops of one part, and how they pass from one run to the next. */
export class LiveLoops {
  private readonly loops = new Map<string, LiveLoop>();
  /** Loops of earlier runs that the latest has not defined so far. */
  private readonly stale = new Set<LiveLoop>();
  private latest: Run | undefined;

  constructor(private readonly part: Part) {}

  get count(): number {
    return this.loops.size;
  }

  define(parent: Actor, definition: LoopDefinition, passes: RProc): void {
    const { threads, runtime, room, sounds, cues, keys } = this.part;
    const { name, site } = definition;
    const settings = parent.settingsForChild();
    const loop = this.loops.get(name);
    if (!loop) {
      const actor = threads.fork(parent, { kind: 'live_loop', name, site, settings });
      actor.fiber = runtime.fork(passes, [], actor);
      const created = {
        actor,
        definition,
        seed: definition.seed === undefined ? settings.seed : undefined,
        hasBegun: false,
        moving: undefined,
      };
      this.loops.set(name, created);
      if (this.latest && parent.run.id < this.latest.id) this.stale.add(created);
      return;
    }
    const { actor } = loop;
    // An outer loop that is finishing its old pass must not undo the new run.
    if (parent.run.id < actor.run.id) return;
    const keepsKind = definition.kind === loop.definition.kind;
    if (!keepsKind && parent.run === actor.run) throw nameIsTaken(name);
    loop.definition = definition;
    actor.site = site;
    if (parent.run === actor.run) return;

    actor.run = parent.run;
    this.stale.delete(loop);
    sounds.hold(parent.effect);
    sounds.release(loop.moving?.effect);
    loop.moving = { settings, effect: parent.effect };
    room.scheduler.adopt(parent.thread, actor.thread);
    if (keepsKind && (keys.wake(actor, parent.time) || (loop.hasBegun && !cues.isStuck(actor)))) return;
    // It has no phase to keep, and the new code may be just what frees it.
    actor.fiber?.kill();
    keys.forget(actor);
    actor.hearsKeys = false;
    actor.fiber = runtime.fork(passes, [], actor);
    actor.awaiting = undefined;
    actor.beat = parent.beat;
    loop.hasBegun = false;
    this.move(loop);
    room.scheduler.sleepUntil(actor.thread, parent.time);
  }

  nextPass(actor: Actor): LoopDefinition | undefined {
    const loop = this.loops.get(actor.name!)!;
    if (this.stale.has(loop) && this.isGone(loop)) return undefined;
    this.move(loop);
    const { seed } = loop.definition;
    if (seed !== undefined && seed !== loop.seed)
      Object.assign(actor.settings, { seed: (loop.seed = seed), draws: 0, spawns: 0 });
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
      if (this.isGone(loop) && (!loop.hasBegun || this.part.cues.isStuck(loop.actor)))
        this.part.threads.end(loop.actor);
    }
  }

  remove(actor: Actor): void {
    const loop = this.loops.get(actor.name!)!;
    this.part.sounds.release(loop.moving?.effect);
    this.loops.delete(actor.name!);
    this.stale.delete(loop);
  }

  *values(): Iterable<Value> {
    for (const { definition } of this.loops.values()) yield definition.body;
  }

  /** A loop that is still in the text plays on while the new run may yet reach it, or if that run broke before it. */
  private isGone({ definition: { name } }: LiveLoop): boolean {
    const { outline } = this.part;
    const { helpers, failed } = this.latest!;
    return !(outline.hasLoop(name) && (helpers > 0 || failed || outline.hasInnerLoop(name)));
  }

  /** Takes on the new run's effects and settings. Its random numbers carry on unless the seed has changed. */
  private move(loop: LiveLoop): void {
    const { actor, moving, definition } = loop;
    if (!moving) return;
    loop.moving = undefined;
    const { seed, draws, spawns, tempo, lastSound } = actor.settings;
    const keepsSeed = definition.seed !== undefined || moving.settings.seed === loop.seed;
    if (!keepsSeed) loop.seed = moving.settings.seed;
    actor.inherited = moving.settings;
    actor.settings = {
      ...moving.settings,
      lastSound: moving.settings.lastSound ?? lastSound,
      ...(keepsSeed && { seed, draws, spawns }),
      ...(definition.takesTempo && { tempo }),
    };
    this.part.sounds.route(actor, moving.effect);
    this.part.sounds.release(moving.effect);
  }
}
