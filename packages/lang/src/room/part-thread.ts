import type { ThreadStatus } from '@tutti/protocol';
import type { Fraction, RoomTime } from '@tutti/time';
import type { Overrun, Task, Thread, Turn } from '@tutti/scheduler';
import { msg, type Message } from '@tutti/words';
import { Core, LimitError, RubyError, type CallSite, type Fiber } from '../ruby/index.ts';
import {
  SonicThread,
  type CueQuery,
  type PartServices,
  type ReceivedCue,
  type Settings,
  type Wait,
} from '../sonic/index.ts';
import type { EffectNode } from './nodes.ts';
import type { PartState } from './part-state.ts';

/** About half a millisecond of Ruby. */
const SLICE_STEPS = 100_000;

/** One press of Run. */
export interface Run {
  readonly id: number;
  /** Its threads that are no live loops: while there are any, it may yet define more loops. */
  helpers: number;
  failed: boolean;
}

export interface PartThreadSetup {
  kind: ThreadStatus['kind'];
  name?: string;
  run: Run;
  /** Where it was started. A main thread has no such place. */
  site?: CallSite;
  settings: Settings;
  beat: number;
  origin: Fraction;
  effect?: EffectNode;
  /** The loop or main thread that it works for, if it is neither itself. */
  leader?: PartThread;
}

type Services = PartServices<PartThread>;

/** What a thread needs of its part, beyond what Sonic Pi's functions do. */
export interface ThreadOwner extends PartState, Services {
  readonly log: Services['log'] & {
    locate(site: CallSite): { run: number | undefined; line: number };
    error(by: PartThread, error: RubyError): RoomTime;
  };
  readonly cues: Services['cues'] & {
    listen(by: PartThread, site: CallSite, query: CueQuery): void;
    settle(by: PartThread, query: CueQuery): void;
    senderFor(waiter: PartThread): PartThread | undefined;
  };
  readonly keys: Services['keys'] & { await(by: PartThread, wait: Wait & { for: 'keys' }): void };
  readonly threads: Services['threads'] & { end(thread: PartThread): void; readonly loops: { dropStranded(): void } };
  reach(time: number): void;
  stop(t: RoomTime): void;
}

const OVERRUN_WORDS: Record<Overrun['level'], (seconds: number) => Message> = {
  weak: (seconds) =>
    msg('This code is running {seconds, number, ::.00} s behind the beat. It still sounds in time.', { seconds }),
  strong: (seconds) =>
    msg(
      'This code is {seconds, number, ::.00} s behind the beat, so its sounds come too late. Give it less to do between sleeps.',
      { seconds },
    ),
  stop: (seconds) =>
    msg(
      'This code fell {seconds, number, ::.00} s behind the beat, so it was stopped. Give it less to do between sleeps.',
      { seconds },
    ),
};

/** A thread of a part: it joins a fiber of Ruby to a thread of the scheduler. */
export class PartThread extends SonicThread implements Task {
  readonly kind: ThreadStatus['kind'];
  readonly name: string | undefined;
  readonly leader: PartThread;
  run: Run;
  site: CallSite | undefined;
  /** The innermost effect that it sounds through. */
  effect: EffectNode | undefined;
  /** What it goes back to as each of its own `with_fx` blocks ends. */
  readonly outerEffects: (EffectNode | undefined)[] = [];
  thread!: Thread;
  fiber: Fiber<SonicThread> | undefined;
  /** Runs once, just before its first turn. */
  onStart: (() => void) | undefined;
  hasStarted = false;
  hearsKeys = false;
  /** A timer that will end it. */
  deadline: Thread | undefined;
  /** The `sync` that it is held at. `pulse` is the answer that the room will give. */
  awaiting: { query: CueQuery; site: CallSite; pulse?: ReceivedCue } | undefined;
  /** When it last took the room's :beat and :bar. */
  readonly pulsesTaken = new Map<string, Fraction>();

  constructor(
    readonly part: ThreadOwner,
    setup: PartThreadSetup,
  ) {
    super(part, setup.settings, setup.beat, setup.origin);
    this.kind = setup.kind;
    this.name = setup.name;
    this.run = setup.run;
    this.site = setup.site;
    this.effect = setup.effect;
    this.leader = setup.leader ?? this;
  }

  get time(): Fraction {
    return this.thread.time;
  }

  get hasEnded(): boolean {
    return this.thread.state === 'ended';
  }

  /** It waits for a cue that nobody has sent yet. */
  get isBlocked(): boolean {
    return this.thread.state === 'syncing' && !this.thread.offer;
  }

  get status(): ThreadStatus {
    const { kind, name, site, awaiting, part } = this;
    const { run = this.run.id, line = 1 } = site ? part.log.locate(site) : {};
    return {
      id: this.thread.id,
      kind,
      ...(name !== undefined && { name }),
      run,
      line,
      ...(awaiting && { waiting: { cue: awaiting.query.label, line: part.log.locate(awaiting.site).line } }),
    };
  }

  warp(time: Fraction): void {
    this.part.room.scheduler.warp(this.thread, time);
  }

  bookmark(): () => void {
    return this.part.room.scheduler.bookmark(this.thread);
  }

  resume(thread: Thread): Turn {
    const { part } = this;
    if (!this.hasStarted) this.onStart?.();
    this.hasStarted = true;
    part.reach(thread.due.value);
    const { runtime } = part;
    const before = runtime.steps;
    const progress = this.fiber!.resume(SLICE_STEPS);
    thread.group.load += (runtime.steps - before) / SLICE_STEPS;
    if (progress.state === 'paused') return 'paused';
    if (progress.state === 'failed') this.fail(progress.error);
    else if (progress.state === 'suspended') this.waitFor(progress.request as Wait);
    else part.threads.end(this);
    part.threads.loops.dropStranded();
    return 'waiting';
  }

  private waitFor(wait: Wait): void {
    const { part, thread } = this;
    const { scheduler } = part.room;
    this.hasForked = false;
    if (wait.for === 'nothing more') return part.threads.end(this);
    if (wait.for === 'earlier threads') return part.cues.settle(this, wait.query);
    try {
      if (wait.for !== 'time' || !wait.isZero) part.spend('waits');
    } catch (error) {
      return this.fail(error as LimitError, wait.site);
    }
    if (wait.for === 'cue') return part.cues.listen(this, wait.site, wait.query);
    if (wait.for === 'keys') return part.keys.await(this, wait);
    if (wait.for === 'actual time') return scheduler.kernelSleep(thread, wait.seconds);
    const stepsBack = wait.until.value < thread.time.value;
    const overrun = scheduler.sleepUntil(thread, wait.until, wait.followsTempo);
    // A small negative sleep is a way to play early, and is behind on purpose.
    if (!overrun || (stepsBack && overrun.level === 'weak')) return;
    const message = OVERRUN_WORDS[overrun.level](overrun.seconds);
    if (overrun.level === 'stop') this.fail(new RubyError(Core.StandardError, message, { code: 'overrun' }), wait.site);
    else part.log.warn(this, wait.site, `${overrun.level}-overrun`, message);
  }

  /** An error stops its own thread. A limit stops the whole part. */
  private fail(error: RubyError, site?: CallSite): void {
    const { part } = this;
    if (!error.place?.source.text) error.place = site ?? this.site;
    const t = part.log.error(this, error);
    if (this.kind !== 'live_loop') this.run.failed = true;
    if (error instanceof LimitError) part.stop(t);
    else part.threads.end(this);
  }
}
