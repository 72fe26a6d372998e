import { setTimeout as delay } from 'node:timers/promises';
import { msg } from '@tutti/words';
import { Refusal } from '../../base/errors/refusal.ts';
import { TokenBucket } from '../../base/helpers/token-bucket.ts';

export const GUESS_LIMITS = { burst: 300, perSecond: 2, longestWaitSeconds: 5 } as const;

/** How long an address is taken to know a code that it has got right. */
const KNOWN_SECONDS = 24 * 3600;
const REMEMBERED = 100_000;

const TOO_MANY = msg('Too many wrong codes have come from this network. Wait a few seconds, then try again.');

function remember<Value>(memory: Map<string, Value>, key: string, value: Value): void {
  memory.delete(key);
  memory.set(key, value);
  for (const oldest of memory.keys()) {
    if (memory.size <= REMEMBERED) break;
    memory.delete(oldest);
  }
}

/**
 * Slows down guessing from one place without shutting it out, since a whole school may share an address. Right
 * answers cost nothing. Past a burst of wrong ones each try waits its turn, unless it has been right there before.
 */
export class Guesses {
  private readonly buckets = new Map<string, TokenBucket>();
  private readonly rightAt = new Map<string, number>();

  constructor(
    private readonly now: () => number,
    private readonly wait: (seconds: number) => Promise<unknown> = (seconds) => delay(1000 * seconds),
  ) {}

  /** `look` gives nothing for a wrong guess. A try is paid for first, or many at once would all be free. */
  async try<Found>(place: string, guess: string, look: () => Promise<Found | undefined>): Promise<Found | undefined> {
    const key = `${place} ${guess}`;
    if (this.now() - (this.rightAt.get(key) ?? -Infinity) < KNOWN_SECONDS) return look();
    const bucket = this.buckets.get(place) ?? new TokenBucket(GUESS_LIMITS, this.now);
    const seconds = bucket.waitFor(1);
    if (seconds > GUESS_LIMITS.longestWaitSeconds) throw new Refusal(429, 'too-many-guesses', TOO_MANY);
    bucket.charge(1);
    remember(this.buckets, place, bucket);
    if (seconds > 0) await this.wait(seconds);
    const found = await look().catch((error: unknown) => {
      bucket.refund(1);
      throw error;
    });
    if (found === undefined) return undefined;
    bucket.refund(1);
    remember(this.rightAt, key, this.now());
    return found;
  }
}
