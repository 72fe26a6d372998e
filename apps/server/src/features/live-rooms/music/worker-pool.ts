import type { ChildProcess } from 'node:child_process';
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
  close(): void;
}

/** The next spare waits this long, so that its start does not compete with a room's first notes. */
const REFILL_MS = 1500;

const start = (): ChildProcess => forkConfined('room-worker', NICENESS.room, 'json');

/** V8 spends a second of processor on a new room, optimising it in other threads. The music can do without that. */
function putCompilingLast({ pid }: ChildProcess): void {
  if (pid !== undefined) for (const thread of otherThreadsOf(pid)) lowerPriority(thread, NICENESS.compiling);
}

function asWorker(child: ChildProcess): RoomWorker {
  child.once('message', () => putCompilingLast(child));
  return {
    send: (message) => void child.send(message),
    listen(onMessage, onExit) {
      child.on('message', (message) => onMessage(message as FromWorker)).on('close', onExit);
    },
    kill: () => void child.removeAllListeners('message').removeAllListeners('close').kill('SIGKILL'),
  };
}

/** Hands out worker processes, and keeps one started, so that a first Run does not wait for Node to load. */
export class WorkerPool implements WorkerSource {
  private spare: ChildProcess | undefined = start();
  private refill: NodeJS.Timeout | undefined;

  take(): RoomWorker {
    const child = this.spare?.connected ? this.spare : start();
    this.spare = undefined;
    clearTimeout(this.refill);
    this.refill = setTimeout(() => (this.spare = start()), REFILL_MS);
    return asWorker(child);
  }

  close(): void {
    clearTimeout(this.refill);
    this.spare?.kill('SIGKILL');
  }
}
