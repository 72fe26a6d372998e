import { Redis, type Command } from 'ioredis';
import { PlainError } from '../errors/plain-error.ts';
import { within } from '../helpers/within.ts';

const CONNECT_LIMIT_MS = 10_000;
const RETRY_MS = 500;

export type RedisClient = Redis & { close(): void };

/** The adapter makes copies of its client, and neither closes them while Redis is away nor hears all their failures. */
function connect(url: string, all: Redis[] = []): RedisClient {
  const client = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS });
  const send = client.sendCommand.bind(client);
  all.push(client);
  return Object.assign(client, {
    duplicate: () => connect(url, all),
    sendCommand(...args: [Command]) {
      args[0].promise.catch(() => undefined);
      return send(...args);
    },
    close: () => all.forEach((each) => each.disconnect()),
  });
}

export async function openRedis(url: string): Promise<RedisClient> {
  const redis = connect(url);
  try {
    // The listener stays, so that later failures, which are tried again, are not printed each time.
    await within(CONNECT_LIMIT_MS, new Promise((resolve, reject) => redis.on('error', reject).once('ready', resolve)));
  } catch (error) {
    redis.close();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new PlainError(`Tutti cannot use the Redis in REDIS_URL: ${message || code}`);
  }
  return redis;
}
