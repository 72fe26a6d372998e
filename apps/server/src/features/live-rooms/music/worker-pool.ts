import type { ChildProcess } from 'node:child_process';
import { availableParallelism } from 'node:os';
import type { FromWorker, ToWorker } from '@tutti/protocol';
import { forkConfined } from '../../../base/processes/confined-process.ts';
import { lowerPriority, NICENESS, otherThreadsOf } from '../../../base/processes/priority.ts';

/** The server's end of a worker. */
export interface RoomWorker {
  send(message: ToWorker): void;
  /** `onExit` is not called after `kill`. */
  listen(onMessage: (message: FromWorker) => void, onExit: () => void): void;
  kill(): void;
}

/** Where rooms get their workers. */
export interface WorkerSource {
  take(): RoomWorker;
  /** A room is likely to take one within `EXPECTED_MS`. */
  expect?(): void;
  close(): void;
}

export const EXPECTED_MS = 60_000;

const SMALL_AND_QUICK = [
  // V8 would let the space for new objects grow to 48 MB.
  '--max-semi-space-size=1',
  // Optimising Prism takes longer than all the parsing of a lesson.
  '--liftoff-only',
  '--v8-pool-size=1',
];

/** V8 optimises a new room's code in other threads. The music can do without that for a while. */
function putCompilingLast({ pid }: ChildProcess): void {
  if (pid !== undefined) for (const thread of otherThreadsOf(pid)) lowerPriority(thread, NICENESS.compiling);
}

const asWorker = (child: ChildProcess): RoomWorker => ({
  send: (message) => void child.send(message),
  listen(onMessage, onExit) {
    child.on('message', (message) => onMessage(message as FromWorker)).on('close', onExit);
  },
  kill: () => void child.removeAllListeners('message').removeAllListeners('close').kill('SIGKILL'),
});

/**
 * Hands out worker processes. It keeps one started, and one more for each room that is expected, so that a first Run
 * does not wait for Node to load.
 */
export class WorkerPool implements WorkerSource {
  /** The oldest first. */
  private spares: ChildProcess[] = [];
  private readonly loading = new Set<ChildProcess>();
  /** A timer for each expected room, which ends the expectation. */
  private readonly expected: NodeJS.Timeout[] = [];
  private closed = false;

  constructor() {
    this.refill();
  }

  take(): RoomWorker {
    clearTimeout(this.expected.shift());
    this.spares = this.spares.filter(({ connected }) => connected);
    const child = this.spares.shift() ?? this.start();
    this.refill();
    return asWorker(child);
  }

  expect(): void {
    const giveUp = (): void => {
      this.expected.shift();
      this.refill();
    };
    this.expected.push(setTimeout(giveUp, EXPECTED_MS).unref());
    this.refill();
  }

  close(): void {
    this.closed = true;
    this.refill();
  }

  private refill(): void {
    const wanted = this.closed ? 0 : 1 + this.expected.length;
    for (const spare of this.spares.splice(wanted)) spare.kill('SIGKILL');
    // More at once would only make each of them later.
    while (this.spares.length < wanted && this.loading.size < availableParallelism()) this.spares.push(this.start());
  }

  private start(): ChildProcess {
    const child = forkConfined('room-worker', NICENESS.room, { serialization: 'json', flags: SMALL_AND_QUICK });
    this.loading.add(child);
    // One that fails to load is not replaced until a room asks, or failures would follow each other without end.
    child.once('exit', () => this.loading.delete(child)).once('error', () => this.loading.delete(child));
    child.once('message', () => {
      this.loading.delete(child);
      putCompilingLast(child);
      this.refill();
    });
    return child;
  }
}
