import type { Fraction } from '@tutti/time';

/** Something that the input has not told yet. `since` is a time of the input. */
export type Future =
  | { kind: 'length'; value: unknown; since: Fraction }
  | { kind: 'next'; since: Fraction }
  | { kind: 'end' }
  /** A note would have to start this long before the one that causes it. */
  | { kind: 'onset'; early: Fraction };

/* eslint-disable lingui/no-unlocalized-strings -- for programmers: the language words `needed` itself */
function describe(future: Future): string {
  switch (future.kind) {
    case 'length':
      return `how long ${String(future.value)} is held from time ${future.since.toString()}`;
    case 'next':
      return `what is played next after time ${future.since.toString()}`;
    case 'end':
      return 'when the input ends';
    case 'onset':
      return `of a note ${future.early.toString()} before it is played`;
  }
}

/** A function needs a value from the future, so it cannot run on the fly. */
export class CausalityError extends Error {
  override readonly name = 'CausalityError';

  constructor(readonly needed: Future) {
    super(`This needs to know ${describe(needed)}, which is still in the future.`);
  }
}
