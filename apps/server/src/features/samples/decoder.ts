import { msg } from '@tutti/words';
import { Refusal } from '../../base/errors/refusal.ts';
import { ConfinedHelper, type NoAnswer } from '../../base/processes/confined-helper.ts';
import type { DecodedSample, Decoding } from './decode.ts';

const TIME_LIMIT_MS = 60_000;
/** A folder's files come one after another, and share a process. */
const IDLE_MS = 3000;
const QUEUE_LIMIT = 200;

export const MANY_UPLOADS = msg('Many people are adding sounds just now. Try again in a moment.');
const GAVE_UP = msg('Tutti could not read this file. Try saving it again as a plain WAV.');

/** Decodes files in turn, in a confined process. */
export class SampleDecoder {
  private readonly helper: ConfinedHelper<Uint8Array, Decoding>;

  constructor(limitMs = TIME_LIMIT_MS) {
    this.helper = new ConfinedHelper('sample-worker', { limitMs, idleMs: IDLE_MS, queue: QUEUE_LIMIT });
  }

  async decode(file: Uint8Array): Promise<DecodedSample> {
    const result = await this.helper
      // A decoder that has failed may have left its memory in any state.
      .ask(file, (answer) => 'problem' in answer)
      .catch(({ reason }: NoAnswer) => {
        throw reason === 'busy'
          ? new Refusal(429, 'uploads-busy', MANY_UPLOADS)
          : new Refusal(400, 'unreadable-sound', GAVE_UP);
      });
    if ('problem' in result) throw new Refusal(400, result.problem.code, result.problem);
    return result;
  }

  close(): void {
    this.helper.close();
  }
}
