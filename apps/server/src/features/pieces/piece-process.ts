import type { Person } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { Refusal } from '../../base/errors/refusal.ts';
import { ConfinedHelper, type NoAnswer } from '../../base/processes/confined-helper.ts';
import type { Draft, Findings } from './examine.ts';
import type { Playable } from './playable.ts';
import type { ProgramOrder } from './single-program.ts';

/** To the piece process. */
export type PieceQuestion =
  | { type: 'examine'; draft: Draft }
  | ({ type: 'program' } & ProgramOrder)
  | { type: 'midi'; title: string; piece: Playable; seconds: number };

const TOO_HEAVY = msg('This piece is too much work for Tutti to check. Make it shorter or simpler. Your code is safe.');
const BUSY = msg('Many people are saving pieces just now. Try again in a moment.');

/** Does all that needs a piece's code to be run, apart from its sound, in a confined process. */
export class PieceProcess {
  private readonly helper: ConfinedHelper<PieceQuestion, unknown>;
  private readonly turns = new Map<string, Promise<void>>();

  constructor(limitMs = 30_000) {
    this.helper = new ConfinedHelper('piece-worker', { limitMs, idleMs: 60_000, queue: 200 });
  }

  /** Does one person's work after their earlier work, so that their slow pieces take turns with everyone else's. */
  inTurn<Result>({ id }: Person, work: () => Promise<Result>): Promise<Result> {
    const result = (this.turns.get(id) ?? Promise.resolve()).then(work);
    const over: Promise<void> = result
      .catch(() => undefined)
      .then(() => void (this.turns.get(id) === over && this.turns.delete(id)));
    this.turns.set(id, over);
    return result;
  }

  examine(draft: Draft): Promise<Findings> {
    return this.ask({ type: 'examine', draft });
  }

  program(order: ProgramOrder): Promise<string> {
    return this.ask({ type: 'program', ...order });
  }

  midi(title: string, piece: Playable, seconds: number): Promise<Uint8Array> {
    return this.ask({ type: 'midi', title, piece, seconds });
  }

  close(): void {
    this.helper.close();
  }

  private ask<Answer>(question: PieceQuestion): Promise<Answer> {
    return this.helper.ask(question).catch(({ reason }: NoAnswer) => {
      throw reason === 'busy' || reason === 'closed'
        ? new Refusal(503, 'saving-busy', BUSY)
        : new Refusal(400, 'piece-too-heavy', TOO_HEAVY);
    }) as Promise<Answer>;
  }
}
