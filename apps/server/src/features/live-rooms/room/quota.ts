import type { RequestName } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { Refusal } from '../../../base/errors/refusal.ts';
import { TokenBucket } from '../../../base/helpers/token-bucket.ts';
import { DOCUMENT_BYTES_LIMIT } from '../../text/index.ts';

export const CONNECTIONS_LIMIT = 50;
/** A connection with more than this waiting to be read is cut off. One whole part must fit. */
export const UNREAD_BYTES_LIMIT = DOCUMENT_BYTES_LIMIT + 2 ** 20;
export const TOO_FAST = msg('That is too much at once. Wait a moment, and try again.');

const TRAFFIC_BYTES = { burst: 16 * 2 ** 20, perSecond: 2 ** 20 };
/** However small a message is, it counts as this much. */
const MESSAGE_BYTES = 4096;
/** A millisecond of the server's time counts as this much, so one person can take a twentieth of it. */
const BYTES_A_MILLISECOND = 20_000;

const RUNS = { burst: 60, perSecond: 1 };
/** A long text counts as several Runs, since nothing else in the room is done while it is parsed. */
const CHARACTERS_A_RUN = 25_000;

const REQUESTS = { burst: 600, perSecond: 60 };
const LOOK_UP = 10;
/** Any other request costs 1. These read the database or have long answers; pings and keys must never wait. */
const COSTS: Partial<Record<RequestName, number>> = {
  ping: 0,
  keys: 0,
  stop: 0,
  stopAll: 0,
  enter: LOOK_UP,
  versions: LOOK_UP,
  version: LOOK_UP,
  playing: LOOK_UP,
  glances: LOOK_UP,
  handOut: LOOK_UP,
};

/** What one person may ask of one room, over all their connections. */
export class Quota {
  private readonly traffic: TokenBucket;
  private readonly runs: TokenBucket;
  private readonly requests: TokenBucket;

  constructor(now: () => number) {
    this.traffic = new TokenBucket(TRAFFIC_BYTES, now);
    this.runs = new TokenBucket(RUNS, now);
    this.requests = new TokenBucket(REQUESTS, now);
  }

  /** False means that the connection is to be cut off, since even refusals would cost too much. */
  receive(bytes: number): boolean {
    return this.traffic.charge(Math.max(bytes, MESSAGE_BYTES));
  }

  took(ms: number): void {
    this.traffic.charge(ms * BYTES_A_MILLISECOND);
  }

  request(name: RequestName): void {
    if (!this.requests.spend(COSTS[name] ?? 1)) throw new Refusal(429, 'too-fast', TOO_FAST);
  }

  run(source: string): void {
    if (!this.runs.spend(1 + source.length / CHARACTERS_A_RUN))
      throw new Refusal(429, 'too-many-runs', msg('That is a lot of Runs! Wait a few seconds, and press it again.'));
  }
}
