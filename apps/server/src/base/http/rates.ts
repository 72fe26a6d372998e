import rateLimit, { type RateLimitOptions } from '@fastify/rate-limit';
import { msg } from '@tutti/words';
import { Refusal } from '../errors/refusal.ts';
import { networkOf } from '../network/network-of.ts';
import type { App } from './types.ts';

/** Requests a minute, from one person, or from one address on the routes that need no sign-in. */
export const RATES = {
  /** Across all the routes that have no rate of their own. */
  requests: 6000,
  /** Each of saving, remixing, and making a program or a MIDI file, all of which run a piece's code. */
  pieceWork: 30,
  /** Checking and handing in tasks. */
  marking: 30,
  uploads: 240,
  exports: 60,
} as const;

/** For a route's `config.rateLimit`. It is counted apart from all other routes. */
export const perMinute = (max: number): RateLimitOptions => ({ max, timeWindow: '1 minute' });

/** Limits the routes that are added to this scope afterwards. The guard must have seen each request first. */
export async function limitRates(api: App): Promise<void> {
  await api.register(rateLimit, {
    ...perMinute(RATES.requests),
    cache: 50_000,
    keyGenerator: ({ caller, ip }) => caller ?? networkOf(ip),
    errorResponseBuilder: (_request, { max, ttl }) =>
      new Refusal(
        429,
        'too-often',
        msg(
          'That was too often: the limit is {max, plural, one {{max} time} other {{max} times}} a minute. Try again in {seconds, number} s.',
          { max, seconds: Math.ceil(ttl / 1000) },
        ),
      ),
  });
}
