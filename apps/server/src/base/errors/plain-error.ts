import type { Message } from '@tutti/words';

/** The work failed for a reason that the message explains in full. The status is 1. */
export class PlainError extends Error {
  /** What a page shows in place of the message, if the failure can reach one. */
  readonly words: Message | undefined;

  constructor(message: string, options?: ErrorOptions & { words?: Message }) {
    super(message, options);
    this.words = options?.words;
  }
}
