import type { ChildProcess } from 'node:child_process';
import { setPriority } from 'node:os';
import { Refusal } from '../access/refusal.ts';
import { forkConfined } from '../confined-process.ts';
import type { DecodedSample, Decoding } from './decode.ts';

const TIME_LIMIT_MS = 60_000;
/** A folder's files come one after another, and share a process. */
const IDLE_MS = 3000;
const LOW_PRIORITY = 5;

const GAVE_UP = 'Tutti could not read this file. Try saving it again as a plain WAV.';

/** Decodes files in turn, in a confined process that yields to the rooms' own. */
export class SampleDecoder {
  private child: ChildProcess | undefined;
  private idle: NodeJS.Timeout | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly limitMs = TIME_LIMIT_MS) {}

  async decode(file: Uint8Array): Promise<DecodedSample> {
    const turn = this.last.then(() => this.ask(file));
    this.last = turn.catch(() => undefined);
    const result = await turn;
    if ('problem' in result) throw new Refusal(400, result.problem);
    return result;
  }

  close(): void {
    clearTimeout(this.idle);
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private ask(file: Uint8Array): Promise<Decoding> {
    clearTimeout(this.idle);
    const child = (this.child = this.child?.connected ? this.child : start());
    return new Promise((resolve) => {
      const finish = (result: Decoding): void => {
        clearTimeout(limit);
        child.off('message', finish).off('close', giveUp);
        // A decoder that has failed may have left its memory in any state.
        if ('problem' in result) this.close();
        else this.idle = setTimeout(() => this.close(), IDLE_MS);
        resolve(result);
      };
      const giveUp = (): void => finish({ problem: GAVE_UP });
      const limit = setTimeout(giveUp, this.limitMs);
      child.on('message', finish).on('close', giveUp).send(file);
    });
  }
}

function start(): ChildProcess {
  // A failure to start or to send is followed by `close`.
  const child = forkConfined('sample-worker', 'advanced').on('error', () => undefined);
  try {
    if (child.pid) setPriority(child.pid, LOW_PRIORITY);
  } catch {
    // A server that already runs at a lower priority may not raise its child's.
  }
  return child;
}
