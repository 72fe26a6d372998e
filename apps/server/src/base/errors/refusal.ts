import type { RefusalBody } from '@tutti/protocol';
import { messageFor, msg, WordedError, wordingOf, type Worded } from '@tutti/words';

/** A request that is turned down, in words that can be shown to whoever made it. */
export class Refusal extends WordedError {
  constructor(
    readonly statusCode: 400 | 401 | 403 | 404 | 409 | 410 | 413 | 429 | 503,
    /** For programs, such as `name-taken`. It stays when the words change. */
    readonly code: string,
    words: Worded,
  ) {
    super(words);
  }

  get body(): RefusalBody {
    return { code: this.code, ...wordingOf(this) };
  }
}

export const INTERNAL_FAULT = {
  code: 'internal-fault',
  ...msg('Something went wrong on the server. Try again in a moment.'),
};

/** A schema's complaint is only its English, from which the message is found again. */
export const invalidRequest = (complaint: string): RefusalBody => ({
  code: 'invalid-request',
  ...messageFor(complaint),
});
