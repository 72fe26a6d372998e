import { STUCK_SECONDS } from '@tutti/protocol';
import type { Worded } from '@tutti/words';

export interface SeenError extends Worded {
  line: number;
}

/** An error's mark goes for a moment whenever its line is edited, which is just what a stuck pupil does. */
const GONE_AFTER_SECONDS = 15;

/** Is shown the editor's first error every few seconds, and tells when it has been the same one for minutes. */
export class StuckWatch {
  private current: { error: SeenError; since: number; seenAt: number } | undefined;

  note(error: SeenError | undefined, now: number): SeenError | undefined {
    if (this.current && error?.message === this.current.error.message) this.current.seenAt = now;
    else if (!this.current || now - this.current.seenAt >= GONE_AFTER_SECONDS)
      this.current = error && { error, since: now, seenAt: now };
    return this.current && now - this.current.since >= STUCK_SECONDS ? this.current.error : undefined;
  }
}
