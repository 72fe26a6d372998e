// The Temporal monad of "Temporal semantics for a live coding language" (Aaron, Orchard and Blackwell, 2014).
// A computation is a generator, and `yield*` is its bind.
import type { SyncRule } from '@tutti/protocol';
import { Fraction } from '@tutti/time';
import { named } from './history.ts';
import { Scheduler, type Overrun, type Tolerance } from './scheduler.ts';
import type { Task, Thread } from './thread.ts';

interface Context {
  scheduler: Scheduler;
  thread: Thread;
  warnings: Overrun[];
  spawn: (program: () => Temporal<unknown>) => Task;
}

/** Does something to the calling thread. The computation goes on with its result once the thread can run. */
type ThreadAction = (context: Context) => unknown;

export type Temporal<Result> = Generator<ThreadAction, Result, unknown>;

export interface Clock {
  /** Seconds, never stepping back. */
  now(): number;
  /** Resolves when `now()` has reached `time`, or a little before. */
  waitUntil(time: number): Promise<void> | void;
}

export interface Outcome<Result> {
  /** Undefined when the main thread never finished: it was stopped, or waits for a cue that nothing sends. */
  value: Result | undefined;
  virtualTime: Fraction;
  actualTime: number;
  warnings: Overrun[];
}

/** A clock that jumps instead of waiting. */
export class VirtualClock implements Clock {
  constructor(private time = 0) {}

  now = (): number => this.time;

  waitUntil(time: number): void {
    if (time > this.time) this.time = time;
  }
}

function* effect<Result>(action: (context: Context) => Result): Temporal<Result> {
  return (yield action) as Result;
}

export const pure = <Result>(value: Result): Temporal<Result> => effect(() => value);

export function* bind<A, B>(first: Temporal<A>, next: (value: A) => Temporal<B>): Temporal<B> {
  return yield* next(yield* first);
}

export const virtualTime = (): Temporal<Fraction> => effect(({ thread }) => thread.time);

/** Seconds since the start. */
export const actualTime = (): Temporal<number> => effect(({ scheduler }) => scheduler.now());

export const sleep = (seconds: number | Fraction): Temporal<void> =>
  effect(({ scheduler, thread, warnings }) => {
    const length = typeof seconds === 'number' ? Fraction.from(seconds) : seconds;
    const overrun = scheduler.sleepUntil(thread, thread.time.plus(length));
    if (overrun) warnings.push(overrun);
    if (overrun?.level === 'stop') scheduler.end(thread);
  });

export const kernelSleep = (seconds: number): Temporal<void> =>
  effect(({ scheduler, thread }) => scheduler.kernelSleep(thread, seconds));

export const fork = (program: () => Temporal<unknown>): Temporal<void> =>
  effect(({ scheduler, thread, spawn }) => void scheduler.fork(thread, spawn(program)));

export const cue = (name: string, value?: unknown): Temporal<void> =>
  effect(({ scheduler, thread }) => void scheduler.cue(thread, name, value, { lasting: true }));

/** Waits for a cue, moves to its time and gives its value. */
export function* sync(name: string): Temporal<unknown> {
  yield* effect(({ scheduler, thread }) => scheduler.sync(thread, { pattern: named(name) }));
  return yield* effect(({ thread }) => thread.received?.value);
}

/** The value of the latest cue of that name. */
export function* get(name: string): Temporal<unknown> {
  yield* effect(({ scheduler, thread }) => scheduler.mayBePreceded(thread) && scheduler.settle(thread));
  return yield* effect(({ scheduler, thread }) => scheduler.read(thread, named(name))?.value);
}

/** Runs a computation until every thread has ended or waits for good. It rejects if a thread throws. */
export async function runTime<Result>(
  program: () => Temporal<Result>,
  { clock, rule, ...tolerance }: { clock: Clock; rule?: SyncRule } & Partial<Tolerance>,
): Promise<Outcome<Result>> {
  const start = clock.now();
  // Subtracting the start can round a time that has been reached to just before it.
  let awaited = 0;
  const now = (): number =>
    clock.now() >= start + awaited ? Math.max(awaited, clock.now() - start) : clock.now() - start;
  const scheduler = new Scheduler({ now, tolerance });
  const warnings: Overrun[] = [];

  function spawn(body: () => Temporal<unknown>): Task {
    let steps: Temporal<unknown> | undefined;
    let result: unknown;
    return {
      resume(thread) {
        steps ??= body();
        while (thread.state === 'running') {
          const step = steps.next(result);
          if (step.done) return 'done';
          result = step.value({ scheduler, thread, warnings, spawn });
        }
        return 'waiting';
      },
    };
  }

  let value: Result | undefined;
  const task = spawn(function* () {
    value = yield* program();
  });
  const main = scheduler.start(scheduler.addGroup(rule), Fraction.ZERO, task);
  for (let next = scheduler.advance(); next !== undefined; next = scheduler.advance()) {
    awaited = Math.max(awaited, next);
    await clock.waitUntil(start + next);
  }
  return { value, virtualTime: main.time, actualTime: now(), warnings };
}
