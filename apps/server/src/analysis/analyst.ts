import type { ChildProcess } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import type { PartSource } from '@tutti/protocol';
import type { Dependency, PartFindings, Surroundings } from '@tutti/sessions';
import { forkConfined } from '../confined-process.ts';
import type { Question } from './messages.ts';

const QUEUE_LIMIT = 500;
const ANSWER_LIMIT_MS = 60_000;
const IDLE_MS = 300_000;

/** The server's end of the process that analyses runs. It starts the process when needed, and asks one thing at a time. */
export class Analyst {
  private child: ChildProcess | undefined;
  private lastAnswer: Promise<unknown> = Promise.resolve();
  private queued = 0;
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  part(own: PartSource, playing: PartSource[], surroundings: Surroundings): Promise<PartFindings> {
    return this.enqueue({ own, playing, surroundings }) as Promise<PartFindings>;
  }

  waits(playing: PartSource[], surroundings: Surroundings): Promise<Dependency[]> {
    return this.enqueue({ playing, surroundings }) as Promise<Dependency[]>;
  }

  close(): void {
    this.closed = true;
    this.end();
  }

  private enqueue(question: Question): Promise<unknown> {
    if (this.queued >= QUEUE_LIMIT) return Promise.reject(new Error('Too many runs are waiting to be analysed.'));
    this.queued++;
    const answer = this.lastAnswer.then(() => this.ask(question)).finally(() => this.queued--);
    this.lastAnswer = answer.catch(() => undefined);
    return answer;
  }

  private ask(question: Question): Promise<unknown> {
    if (this.closed) return Promise.reject(new Error('The server stopped before a run was analysed.'));
    const child = this.child?.connected ? this.child : (this.child = start());
    this.endAfter(ANSWER_LIMIT_MS);
    return new Promise((resolve, reject) => {
      const onClose = (): void => reject(new Error("The analyst's process ended without an answer."));
      child.once('close', onClose).once('message', (answer) => {
        child.off('close', onClose);
        this.endAfter(IDLE_MS);
        resolve(answer);
      });
      child.send(question);
    });
  }

  private endAfter(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.end(), ms).unref();
  }

  private end(): void {
    clearTimeout(this.timer);
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }
}

function start(): ChildProcess {
  // A failure to start or to send is followed by `close`.
  const child = forkConfined('analyst-worker').on('error', () => undefined);
  if (child.pid !== undefined) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  return child;
}
