import type { Marks } from '@tutti/checks';
import type { MarkingOrder } from '@tutti/lessons';
import { msg } from '@tutti/words';
import { Refusal } from '../../base/errors/refusal.ts';
import { ConfinedHelper, NoAnswer } from '../../base/processes/confined-helper.ts';

const TOO_HEAVY = msg('This is too much work for Tutti to check. Make it shorter or simpler. Your code is safe.');
const BUSY = msg('Many people are checking their work just now. Try again in a moment.');

/** Marks tasks in a confined process. A pupil has one check at a time, so that none can hold up the class. */
export class MarkingProcess {
  private readonly helper = new ConfinedHelper<MarkingOrder, Marks>('marking-worker', {
    limitMs: 20_000,
    idleMs: 300_000,
    queue: 500,
  });
  private readonly waiting = new Set<string>();

  async mark(pupilId: string, order: MarkingOrder): Promise<Marks> {
    if (this.waiting.has(pupilId))
      throw new Refusal(429, 'still-checking', msg('Tutti is still checking your last try.'));
    this.waiting.add(pupilId);
    try {
      return await this.helper.ask(order);
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      throw error.reason === 'busy' || error.reason === 'closed'
        ? new Refusal(503, 'marking-busy', BUSY)
        : new Refusal(400, 'task-too-heavy', TOO_HEAVY);
    } finally {
      this.waiting.delete(pupilId);
    }
  }

  close(): void {
    this.helper.close();
  }
}
