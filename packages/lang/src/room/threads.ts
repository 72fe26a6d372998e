import type { ThreadStatus } from '@tutti/protocol';
import type { Fraction } from '@tutti/time';
import { msg, sentences, wordingOf } from '@tutti/words';
import { loadProgram } from './program.ts';
import { runtimeError, type CallSite, type RProc, type Value } from '../ruby/index.ts';
import { defaultSettings, type LoopDefinition, type ThreadRequest, type Threads } from '../sonic/index.ts';
import type { PartCues } from './cues.ts';
import type { PartKeys } from './keys.ts';
import type { PartLog } from './log.ts';
import { PartThread, type PartThreadSetup, type Run, type ThreadOwner } from './part-thread.ts';
import { checkSize } from './limits.ts';
import { LiveLoops } from './live-loops.ts';
import type { PartSounds } from './sounds.ts';

/** `at` can start hundreds, and nobody reads so long a list. */
const LISTED_THREADS = 64;
/** The room waits while `run_code` looks for the cause of a mistake, so it tries few guesses at a long text. */
const GUESSED_IN_A_TURN = 10_000;

interface Owner extends ThreadOwner {
  readonly log: PartLog;
  readonly sounds: PartSounds;
  readonly keys: PartKeys;
  readonly cues: PartCues;
  readonly threads: PartThreads;
}

/** Starts and ends the threads of one part. */
export class PartThreads implements Threads<PartThread> {
  readonly loops: LiveLoops;
  private readonly partThreads = new Set<PartThread>();
  private readonly named = new Map<string, PartThread>();

  constructor(private readonly part: Owner) {
    this.loops = new LiveLoops(part);
  }

  /** The latest run that has yet to start. */
  get waitingRun(): PartThread | undefined {
    return [...this.partThreads].findLast(isWaitingRun);
  }

  get hearsKeys(): boolean {
    return [...this.partThreads].some(({ hearsKeys }) => hearsKeys);
  }

  /** Whether any thread will go on by itself. With `loopsOnly`, any that a new run would leave playing. */
  isPlaying(loopsOnly: boolean): boolean {
    return [...this.partThreads].some(
      (partThread) => !partThread.isBlocked && (!loopsOnly || partThread.kind === 'live_loop'),
    );
  }

  statuses(): ThreadStatus[] {
    const all = [...this.partThreads];
    const isNameless = (partThread: PartThread): boolean =>
      partThread.kind === 'thread' && partThread.name === undefined;
    const listed = [...all.filter((partThread) => !isNameless(partThread)), ...all.filter(isNameless)];
    return listed.slice(0, Math.max(LISTED_THREADS, this.loops.count + 1)).map((partThread) => partThread.status);
  }

  /** The caller gives it a fiber when it starts. */
  startMain(run: Run, time: Fraction): PartThread {
    const { room, group } = this.part;
    const setup = {
      kind: 'main',
      run,
      settings: defaultSettings(),
      beat: room.beatAt(time).value,
      origin: time,
    } as const;
    const partThread = this.enlist(setup);
    partThread.thread = room.scheduler.start(group, time, partThread, true);
    return partThread;
  }

  start(parent: PartThread, { site, body, name, seed, during }: ThreadRequest): void {
    const settings = parent.settingsForChild(seed);
    if (name !== undefined && this.named.has(name)) return;
    const partThread = this.fork(parent, { kind: 'thread', name, site, settings, leader: parent.leader });
    partThread.fiber = this.part.runtime.fork(body, [], partThread);
    if (name !== undefined) this.named.set(name, partThread);
    // A thread runs ahead of its sounds, so in Sonic Pi it has that much longer before its sound ends.
    if (during)
      partThread.deadline = this.part.room.at(during.end + this.part.room.scheduleAhead, () => this.end(partThread));
  }

  defineLoop(parent: PartThread, definition: LoopDefinition, passes: RProc): void {
    this.loops.define(parent, definition, passes);
  }

  nextPass(partThread: PartThread): LoopDefinition | undefined {
    return this.loops.nextPass(partThread);
  }

  runCode(parent: PartThread, site: CallSite, text: string): void {
    const { room, log, runtime, declared } = this.part;
    const loaded = loadProgram(room.options.parser, text, GUESSED_IN_A_TURN);
    if (!('program' in loaded))
      throw runtimeError(
        sentences(
          msg('The text given to run_code has a mistake.'),
          loaded.diagnostics[0] && wordingOf(loaded.diagnostics[0]),
        ),
      );
    log.register(loaded.program.source, parent.run.id, site);
    declared.add(loaded.program.tree);
    const partThread = this.fork(parent, { kind: 'thread', site, settings: defaultSettings(), leader: parent.leader });
    partThread.fiber = runtime.start(loaded.program, partThread);
  }

  /** A thread at its parent's time, inside its parent's effects. The caller gives it a fiber. */
  fork(parent: PartThread, setup: Pick<PartThreadSetup, 'kind' | 'name' | 'site' | 'settings' | 'leader'>): PartThread {
    checkSize('threads', this.partThreads.size);
    this.part.spend('starts');
    const { run, beat, origin, effect } = parent;
    const partThread = this.enlist({ run, beat, origin, effect, ...setup });
    partThread.thread = this.part.room.scheduler.fork(parent.thread, partThread);
    parent.hasForked = true;
    return partThread;
  }

  /** A run takes the part over: only live loops outlast it, and runs that are booked on top of it. */
  replaceWith(main: PartThread): void {
    for (const partThread of this.partThreads)
      if (partThread.kind !== 'live_loop' && partThread.run.id < main.run.id) this.end(partThread);
    this.loops.markStale(main.run);
  }

  dropWaitingRuns(): void {
    for (const partThread of this.partThreads) if (isWaitingRun(partThread)) this.end(partThread);
  }

  /** Ends a thread with those that work for it, and gives their ids. */
  endById(id: number): Set<number> {
    const ended = new Set<number>();
    for (const partThread of this.partThreads) {
      if (partThread.thread.id !== id && (partThread.leader.thread.id !== id || partThread.leader.kind === 'main'))
        continue;
      ended.add(partThread.thread.id);
      this.end(partThread);
    }
    return ended;
  }

  /** Ends every thread but the runs that have yet to start. */
  endPlaying(): void {
    for (const partThread of this.partThreads) if (!isWaitingRun(partThread)) this.end(partThread);
  }

  end(partThread: PartThread): void {
    if (!this.partThreads.delete(partThread)) return;
    const { room, sounds } = this.part;
    partThread.fiber?.kill();
    this.part.keys.forget(partThread);
    sounds.route(partThread, undefined);
    if (partThread.kind === 'live_loop') this.loops.remove(partThread);
    else partThread.run.helpers -= 1;
    if (partThread.kind === 'thread' && partThread.name !== undefined) this.named.delete(partThread.name);
    if (partThread.deadline) room.scheduler.end(partThread.deadline);
    room.scheduler.end(partThread.thread);
  }

  *values(): Iterable<Value> {
    for (const partThread of this.partThreads) yield* partThread.values();
    yield* this.loops.values();
  }

  private enlist(setup: PartThreadSetup): PartThread {
    const partThread = new PartThread(this.part, setup);
    this.partThreads.add(partThread);
    this.part.sounds.hold(partThread.effect);
    if (partThread.kind !== 'live_loop') partThread.run.helpers += 1;
    return partThread;
  }
}

const isWaitingRun = (partThread: PartThread): boolean => partThread.kind === 'main' && !partThread.hasStarted;
