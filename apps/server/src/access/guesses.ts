import { isIPv6 } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { Allowance } from '../allowance.ts';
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
  private readonly allowances = new Map<string, Allowance>();
  private readonly rightAt = new Map<string, number>();

  constructor(
    private readonly now: () => number,
    private readonly wait: (seconds: number) => Promise<unknown> = (seconds) => delay(1000 * seconds),
  ) {}

  /** `look` gives nothing for a wrong guess. A try is paid for first, or many at once would all be free. */
  async try<Found>(place: string, guess: string, look: () => Promise<Found | undefined>): Promise<Found | undefined> {
    const key = `${place} ${guess}`;
    if (this.now() - (this.rightAt.get(key) ?? -Infinity) < KNOWN_SECONDS) return look();
    const allowance = this.allowances.get(place) ?? new Allowance(GUESS_LIMITS, this.now);
    const seconds = allowance.waitFor(1);
    if (seconds > GUESS_LIMITS.longestWaitSeconds) throw new Refusal(429, TOO_MANY);
    allowance.charge(1);
    remember(this.allowances, place, allowance);
    if (seconds > 0) await this.wait(seconds);
    const found = await look().catch((error: unknown) => {
      allowance.refund(1);
      throw error;
    });
    if (found === undefined) return undefined;
    allowance.refund(1);
    remember(this.rightAt, key, this.now());
    return found;
  }
}
