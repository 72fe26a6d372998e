// One thread of Ruby, and the way into the virtual machine.
//
// The compiler turns each method and block into instructions over numbered registers (frame.ts). A call makes a frame,
// which is a plain object linked to its caller, so Ruby's stack is never JavaScript's. A fiber can therefore stop
// between any two instructions: when a builtin waits for the host, as `sleep` does, or when its slice of steps is used
// up.
//
// `resume` runs the top frame. execute.ts and operations.ts run a program's own frames. A builtin that calls blocks or
// waits is a generator in a frame of its own, which yields what it needs done (dispatch.ts). Errors and jumps go up
// the frames in unwind.ts. All work is charged in steps, so limits strike alike on every machine.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RubyError, runtimeError } from '../model/errors.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import type { Effect, RubyHost, Suspension } from '../model/native.ts';
import type { Value } from '../model/object.ts';
import { NativeCall, type FiberState, type RuntimeState } from './call.ts';
import { continueNative, perform, resumed } from './dispatch.ts';
import { execute } from './execute.ts';
import { Frame, type NativeFrame } from './frame.ts';
import type { Site } from './site.ts';
import type { StepMeter } from './step-meter.ts';
import { raise } from './unwind.ts';

export type Progress =
  | { state: 'done'; value: Value }
  /** A builtin waits for the host. The next `resume` answers it. */
  | { state: 'suspended'; request: unknown }
  /** The slice is used up. */
  | { state: 'paused' }
  | { state: 'failed'; error: RubyError };

const PAUSED: Progress = { state: 'paused' };
const KILLED: Progress = { state: 'done', value: null };

/** Throwing is slow in JavaScript, so it is charged accordingly. */
const RAISE_STEPS = 3000;

/** One thread of Ruby. Hosts use `resume`, `kill`, `host` and `site`; the rest is the interpreter's. */
export class Fiber<H extends RubyHost = RubyHost> implements FiberState {
  readonly meter: StepMeter;
  frame: Frame | NativeFrame | null = null;
  pending: FiberState['pending'];
  nesting = 0;
  lastMatch: Value = null;
  handling: RubyError | undefined;

  private state: 'ready' | 'running' | 'waiting' | 'dying' | 'ended' = 'ready';
  private result: Value = null;
  private suspension: Suspension | null = null;
  /** Stacks that wait for `performNow`, outermost first. */
  private readonly parked: { frame: Frame | NativeFrame | null; call: NativeCall }[] = [];
  private baseDepth = 0;
  private burstEnd = Infinity;

  constructor(
    readonly runtime: RuntimeState,
    readonly host: H,
    effect: Effect,
    private readonly origin: Site,
    held: readonly Value[],
  ) {
    this.meter = runtime.meter;
    this.pending = { effect, call: new NativeCall(this, '', origin, undefined, false) };
    this.pending.call.args = held;
  }

  get site(): Site {
    const { frame } = this;
    if (frame) return frame instanceof Frame ? frame.at.site : frame.call.site;
    return this.parked.at(-1)?.call.site ?? this.origin;
  }

  get codeFrame(): Frame | undefined {
    let { frame } = this;
    while (frame && !(frame instanceof Frame)) frame = frame.caller;
    return frame ?? undefined;
  }

  /** Runs for about `stepBudget` steps. `answer` is the result of the last suspension, or an error to raise there. */
  resume(stepBudget: number, answer: Value | RubyError = null): Progress {
    if (this.state === 'ended') return KILLED;
    if (this.state === 'running' || this.state === 'dying') throw new Error('A fiber cannot resume itself.');
    if (this.state === 'waiting' && !(answer instanceof RubyError)) this.deliver(answer);
    this.state = 'running';
    this.meter.drain();
    const progress = this.run(this.meter.steps + stepBudget, answer instanceof RubyError ? answer : undefined);
    this.meter.drain();
    if (progress.state === 'done' || progress.state === 'failed' || this.isDying()) {
      const killed = this.isDying();
      this.end();
      return killed ? KILLED : progress;
    }
    this.state = progress.state === 'paused' ? 'ready' : 'waiting';
    return progress;
  }

  /** Ends the thread without running any more Ruby. Builtins' `finally` clauses run. */
  kill(): void {
    if (this.state === 'running' || this.state === 'dying') {
      this.state = 'dying';
      this.meter.drain();
    } else this.end();
  }

  /** What the thread keeps alive. */
  roots(): Value[] {
    const parked = this.parked.flatMap(({ frame, call }) => [frame, ...call.kept()]);
    return [this.frame, this.lastMatch, ...parked, ...(this.pending?.call.kept() ?? [])];
  }

  push(frame: Frame | NativeFrame): void {
    frame.caller = this.frame;
    frame.depth = (this.frame ? this.frame.depth : this.baseDepth) + 1;
    if (frame.depth > LIMITS.depth) throw limitError('depth');
    this.frame = frame;
  }

  pop(): void {
    const frame = this.frame!;
    this.frame = frame.caller;
    // A block may keep the frame, and should not keep its callers.
    frame.caller = null;
  }

  deliver(value: Value): void {
    const { frame } = this;
    if (frame === null) this.result = value;
    else if (frame instanceof Frame) {
      frame.registers[frame.at.a] = value;
      frame.at = frame.at.next;
    } else frame.received = value;
  }

  suspend(suspension: Suspension): void {
    if (this.parked.length)
      throw runtimeError(msg('Code cannot wait in the middle of {name}.', { name: this.parked[0]!.call.name }));
    this.suspension = suspension;
  }

  performNow(effect: Effect, call: NativeCall): Value {
    const { frame, baseDepth, burstEnd, meter } = this;
    const start = meter.steps;
    this.parked.push({ frame, call });
    this.baseDepth = frame?.depth ?? baseDepth;
    this.burstEnd = Math.min(burstEnd, start + LIMITS.burst - call.burst);
    this.frame = null;
    this.pending = { effect, call };
    meter.drain();
    meter.fuel -= 40;
    const progress = this.run(this.burstEnd);
    this.abandonFrames();
    this.parked.pop();
    this.frame = frame;
    this.baseDepth = baseDepth;
    this.burstEnd = burstEnd;
    meter.drain();
    call.burst += meter.steps - start;
    if (progress.state === 'done') return progress.value;
    throw progress.state === 'failed' ? progress.error : limitError('burst');
  }

  private isDying(): boolean {
    return this.state === 'dying';
  }

  private run(sliceEnd: number, error?: RubyError): Progress {
    const { meter } = this;
    for (;;) {
      try {
        if (error && !raise(this, this.located(error))) return { state: 'failed', error };
        error = undefined;
        for (;;) {
          const { frame, pending, suspension } = this;
          if (suspension) {
            this.suspension = null;
            return { state: 'suspended', request: suspension.request };
          }
          if (!frame && !pending) return { state: 'done', value: this.result };
          if (meter.fuel <= 0 && (this.isDying() || meter.checkpoint(sliceEnd))) return PAUSED;
          if (pending) {
            this.pending = null;
            if (pending.effect) perform(this, pending.effect, pending.call);
            else resumed(this, pending.result!, pending.call);
          } else if (frame instanceof Frame) execute(this, frame);
          else continueNative(this, frame!);
        }
      } catch (thrown) {
        meter.fuel -= RAISE_STEPS;
        error = thrown instanceof RubyError ? thrown : internalError(thrown);
      }
    }
  }

  private located(error: RubyError): RubyError {
    this.pending = null;
    if (!error.place) {
      const { site } = this;
      const { from, to } = error.details.range ?? site.marked;
      error.place = { source: site.source, from, to };
    }
    return error;
  }

  private abandonFrames(): void {
    this.pending = null;
    for (let { frame } = this; frame; frame = this.frame) {
      if (!(frame instanceof Frame)) frame.steps?.return(null);
      this.pop();
    }
  }

  private end(): void {
    this.state = 'ended';
    this.abandonFrames();
    this.runtime.fibers.delete(this);
  }
}

/** A fault of ours stops one thread with a message, like any other error. */
function internalError(thrown: unknown): RubyError {
  const error = new RubyError(
    Core.Exception,
    msg('Something went wrong inside Tutti on this line ({reason}).', { reason: String(thrown) }),
    {
      code: 'internal',
    },
  );
  error.cause = thrown;
  return error;
}
