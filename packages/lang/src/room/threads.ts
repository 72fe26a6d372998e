import type { ThreadStatus } from '@tutti/protocol';
import type { Fraction } from '@tutti/time';
import { loadProgram } from '../program.ts';
import { runtimeError, type CallSite, type RProc, type Value } from '../ruby/index.ts';
import { defaultSettings, type LoopDefinition, type ThreadRequest, type Threads } from '../sonic/index.ts';
import { Actor, type ActorSetup, type Run } from './actor.ts';
import { checkSize } from './limits.ts';
import { LiveLoops } from './live-loops.ts';
import type { Part } from './part.ts';

/** `at` can start hundreds, and nobody reads so long a list. */
const LISTED_THREADS = 64;

/** Starts and ends the threads of one part. */
export class PartThreads implements Threads {
  readonly loops: LiveLoops;
  private readonly actors = new Set<Actor>();
  private readonly named = new Map<string, Actor>();

  constructor(private readonly part: Part) {
    this.loops = new LiveLoops(part);
  }

  /** The latest run that has yet to start. */
  get waitingRun(): Actor | undefined {
    return [...this.actors].findLast(isWaitingRun);
  }

  get hearsKeys(): boolean {
    return [...this.actors].some(({ hearsKeys }) => hearsKeys);
  }

  /** Whether any thread will go on by itself. With `loopsOnly`, any that a new run would leave playing. */
  isPlaying(loopsOnly: boolean): boolean {
    return [...this.actors].some((actor) => !actor.isBlocked && (!loopsOnly || actor.kind === 'live_loop'));
  }

  statuses(): ThreadStatus[] {
    const all = [...this.actors];
    const isNameless = (actor: Actor): boolean => actor.kind === 'thread' && actor.name === undefined;
    const listed = [...all.filter((actor) => !isNameless(actor)), ...all.filter(isNameless)];
    return listed.slice(0, Math.max(LISTED_THREADS, this.loops.count + 1)).map((actor) => actor.status);
  }

  /** The caller gives it a fiber when it starts. */
  startMain(run: Run, time: Fraction): Actor {
    const { room, group } = this.part;
    const setup = {
      kind: 'main',
      run,
      settings: defaultSettings(),
      beat: room.beatAt(time).value,
      origin: time,
    } as const;
    const actor = this.enlist(setup);
    actor.thread = room.scheduler.start(group, time, actor, true);
    return actor;
  }

  start(parent: Actor, { site, body, name, seed, during }: ThreadRequest): void {
    const settings = parent.settingsForChild(seed);
    if (name !== undefined && this.named.has(name)) return;
    const actor = this.fork(parent, { kind: 'thread', name, site, settings, leader: parent.leader });
    actor.fiber = this.part.runtime.fork(body, [], actor);
    if (name !== undefined) this.named.set(name, actor);
    // A thread runs ahead of its sounds, so in Sonic Pi it has that much longer before its sound ends.
    if (during) actor.deadline = this.part.room.at(during.end + this.part.room.scheduleAhead, () => this.end(actor));
  }

  defineLoop(parent: Actor, definition: LoopDefinition, passes: RProc): void {
    this.loops.define(parent, definition, passes);
  }

  nextPass(actor: Actor): LoopDefinition | undefined {
    return this.loops.nextPass(actor);
  }

  runCode(parent: Actor, site: CallSite, text: string): void {
    const { room, log, runtime, outline } = this.part;
    const loaded = loadProgram(room.options.parser, text);
    if (!('program' in loaded))
      throw runtimeError(`The text given to run_code has a mistake. ${loaded.diagnostics[0]?.message}`);
    log.register(loaded.program.source, parent.run.id, site);
    outline.add(loaded.program.tree);
    const actor = this.fork(parent, { kind: 'thread', site, settings: defaultSettings(), leader: parent.leader });
    actor.fiber = runtime.start(loaded.program, actor);
  }

  /** A thread at its parent's time, inside its parent's effects. The caller gives it a fiber. */
  fork(parent: Actor, setup: Pick<ActorSetup, 'kind' | 'name' | 'site' | 'settings' | 'leader'>): Actor {
    checkSize('threads', this.actors.size);
    this.part.spend('starts');
    const { run, beat, origin, effect } = parent;
    const actor = this.enlist({ run, beat, origin, effect, ...setup });
    actor.thread = this.part.room.scheduler.fork(parent.thread, actor);
    parent.hasForked = true;
    return actor;
  }

  /** A run takes the part over: only live loops outlast it, and runs that are booked on top of it. */
  replaceWith(main: Actor): void {
    for (const actor of this.actors) if (actor.kind !== 'live_loop' && actor.run.id < main.run.id) this.end(actor);
    this.loops.markStale(main.run);
  }

  dropWaitingRuns(): void {
    for (const actor of this.actors) if (isWaitingRun(actor)) this.end(actor);
  }

  /** Ends a thread with those that work for it, and gives their ids. */
  endById(id: number): Set<number> {
    const ended = new Set<number>();
    for (const actor of this.actors) {
      if (actor.thread.id !== id && (actor.leader.thread.id !== id || actor.leader.kind === 'main')) continue;
      ended.add(actor.thread.id);
      this.end(actor);
    }
    return ended;
  }

  /** Ends every thread but the runs that have yet to start. */
  endPlaying(): void {
    for (const actor of this.actors) if (!isWaitingRun(actor)) this.end(actor);
  }

  end(actor: Actor): void {
    if (!this.actors.delete(actor)) return;
    const { room, sounds } = this.part;
    actor.fiber?.kill();
    this.part.keys.forget(actor);
    sounds.route(actor, undefined);
    if (actor.kind === 'live_loop') this.loops.remove(actor);
    else actor.run.helpers -= 1;
    if (actor.kind === 'thread' && actor.name !== undefined) this.named.delete(actor.name);
    if (actor.deadline) room.scheduler.end(actor.deadline);
    room.scheduler.end(actor.thread);
  }

  *values(): Iterable<Value> {
    for (const actor of this.actors) yield* actor.values();
    yield* this.loops.values();
  }

  private enlist(setup: ActorSetup): Actor {
    const actor = new Actor(this.part, setup);
    this.actors.add(actor);
    this.part.sounds.hold(actor.effect);
    if (actor.kind !== 'live_loop') actor.run.helpers += 1;
    return actor;
  }
}

const isWaitingRun = (actor: Actor): boolean => actor.kind === 'main' && !actor.hasStarted;
