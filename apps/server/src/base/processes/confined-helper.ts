import type { ChildProcess, Serializable } from 'node:child_process';

import { forkConfined } from './confined-process.ts';
import { takingTurns } from '../helpers/in-turn.ts';
import { NICENESS } from './priority.ts';

/** Why a question got no answer: too many were waiting, it took too long, its process ended, or the server stopped. */
export class NoAnswer extends Error {
  constructor(
    entry: string,
    readonly reason: 'busy' | 'slow' | 'ended' | 'closed',
  ) {
    super(`${entry} gave no answer (${reason}).`);
  }
}

export interface HelperLimits {
  /** How long one answer may take. */
  limitMs: number;
  /** How long the process stays without a question. */
  idleMs: number;
  /** How many questions may wait. */
  queue: number;
}

/** Asks a confined process one thing at a time, and starts it when needed. It answers each message with one. */
export class ConfinedHelper<Question extends Serializable, Answer> {
  private child: ChildProcess | undefined;
  private readonly inTurn = takingTurns();
  private queued = 0;
  private idle: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly entry: string,
    private readonly limits: HelperLimits,
  ) {}

  /** Rejects with `NoAnswer`. After an answer that `spoils` the process, the next question gets a new one. */
  ask(question: Question, spoils?: (answer: Answer) => boolean): Promise<Answer> {
    if (this.queued >= this.limits.queue) return Promise.reject(new NoAnswer(this.entry, 'busy'));
    this.queued++;
    return this.inTurn(() => this.put(question, spoils)).finally(() => this.queued--);
  }

  close(): void {
    this.closed = true;
    this.end();
  }

  private put(question: Question, spoils?: (answer: Answer) => boolean): Promise<Answer> {
    if (this.closed) return Promise.reject(new NoAnswer(this.entry, 'closed'));
    clearTimeout(this.idle);
    const child = this.child?.connected ? this.child : (this.child = forkConfined(this.entry, NICENESS.helper));
    return new Promise((resolve, reject) => {
      const stopListening = (): void => {
        clearTimeout(limit);
        child.off('message', onAnswer).off('close', onClose);
      };
      const fail = (reason: NoAnswer['reason']): void => {
        stopListening();
        this.end();
        reject(new NoAnswer(this.entry, reason));
      };
      const onClose = (): void => fail(this.closed ? 'closed' : 'ended');
      const onAnswer = (answer: Answer): void => {
        stopListening();
        if (spoils?.(answer)) this.end();
        else this.idle = setTimeout(() => this.end(), this.limits.idleMs).unref();
        resolve(answer);
      };
      const limit = setTimeout(() => fail('slow'), this.limits.limitMs);
      child.on('message', onAnswer).on('close', onClose).send(question);
    });
  }

  private end(): void {
    clearTimeout(this.idle);
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }
}
