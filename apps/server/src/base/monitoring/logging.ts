import type { FastifyBaseLogger, FastifyRequest, FastifyServerOptions } from 'fastify';
import { LeaseLost } from '../cluster/server-lease.ts';

export const LOG_LEVELS = ['silent', 'error', 'warn', 'info'] as const;

export interface LogOptions {
  level: (typeof LOG_LEVELS)[number];
  stream?: { write(line: string): void };
}

const REPEAT_SECONDS = 10;

/** Parsers and databases quote the data that they stumble on, and that may be a pupil's name or code. */
const withoutQuotes = (message: string): string => message.replace(/(?<!\w)["'][^]*["']/, '"..."');

/** Leaves out an error's other fields: Postgres puts whole rows in them. */
function describeError(error: unknown): { type: string; message: string; stack: string; code?: string } {
  if (!(error instanceof Error)) return { type: typeof error, message: '', stack: '' };
  const frames = error.stack?.slice(error.stack.indexOf(error.message) + error.message.length) ?? '';
  const { code } = error as NodeJS.ErrnoException;
  return { type: error.constructor.name, code, message: withoutQuotes(error.message), stack: frames.trim() };
}

/** One line of JSON for each entry. A request is named by its route, since its address may hold a code or a token. */
export const loggerOptions = ({ level, stream }: LogOptions): FastifyServerOptions['logger'] => ({
  level,
  stream,
  serializers: {
    err: describeError,
    req: ({ method, routeOptions }: FastifyRequest) => ({ method, route: routeOptions.url }),
  },
  hooks: {
    // Left alone, the logger would take an error's own message for the line's.
    logMethod([first, ...rest], log) {
      if (first instanceof Error) log.call(this, { err: first }, withoutQuotes(first.message));
      else log.call(this, first, ...rest);
    },
  },
});

/** Logs failures of background work. One that repeats, as while the database is away, is logged now and then. */
export function faultLogger(log: FastifyBaseLogger, now: () => number, count: () => void): (fault: unknown) => void {
  const loggedAt = new Map<string, number>();
  return (fault) => {
    if (fault instanceof LeaseLost) return;
    count();
    for (const [words, at] of loggedAt) if (now() - at >= REPEAT_SECONDS) loggedAt.delete(words);
    if (loggedAt.has(String(fault))) return;
    loggedAt.set(String(fault), now());
    log.error(fault);
  };
}
