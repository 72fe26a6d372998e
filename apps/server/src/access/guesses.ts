import { isIPv6 } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { Refusal } from './refusal.ts';

export const GUESS_LIMITS = { burst: 300, perSecond: 2, longestWaitSeconds: 5 } as const;

/** How long an address is taken to know a code that it has got right. */
const KNOWN_SECONDS = 24 * 3600;
const REMEMBERED = 100_000;

const TOO_MANY = 'Too many wrong codes have come from this network. Wait a few seconds, then try again.';

/** One IPv6 customer has a whole /64 to choose from. */
export function networkOf(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}

function remember(times: Map<string, number>, key: string, time: number): void {
  times.delete(key);
  times.set(key, time);
  for (const oldest of times.keys()) {
    if (times.size <= REMEMBERED) break;
    times.delete(oldest);
  }
}

/**
 * Slows down guessing from one place without shutting it out, since a whole school may share an address. Right
 * answers cost nothing. Past a burst of wrong ones each try waits its turn, unless it has been right there before.
 */
export class Guesses {
  /** When each place will have paid off its wrong guesses. */
  private readonly clearAt = new Map<string, number>();
  private readonly rightAt = new Map<string, number>();

  constructor(
    private readonly now: () => number,
    private readonly wait: (seconds: number) => Promise<unknown> = (seconds) => delay(1000 * seconds),
  ) {}

  /** `look` gives nothing for a wrong guess. A try is paid for first, or many at once would all be free. */
  async try<Found>(place: string, guess: string, look: () => Promise<Found | undefined>): Promise<Found | undefined> {
    const { burst, perSecond, longestWaitSeconds } = GUESS_LIMITS;
    const key = `${place} ${guess}`;
    if (this.now() - (this.rightAt.get(key) ?? -Infinity) < KNOWN_SECONDS) return look();
    const clearAt = Math.max(this.clearAt.get(place) ?? -Infinity, this.now()) + 1 / perSecond;
    const seconds = clearAt - this.now() - burst / perSecond;
    if (seconds > longestWaitSeconds) throw new Refusal(429, TOO_MANY);
    remember(this.clearAt, place, clearAt);
    if (seconds > 0) await this.wait(seconds);
    const refund = (): unknown => this.clearAt.set(place, (this.clearAt.get(place) ?? 0) - 1 / perSecond);
    const found = await look().catch((error: unknown) => {
      refund();
      throw error;
    });
    if (found === undefined) return undefined;
    refund();
    remember(this.rightAt, key, this.now());
    return found;
  }
}
