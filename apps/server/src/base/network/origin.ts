import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { isLoopback } from './addresses.ts';

/** False for a request that another site's page made. Programs other than browsers send no origin. */
export function isSameOrigin({ origin, host }: IncomingHttpHeaders): boolean {
  return origin === undefined || (URL.canParse(origin) && new URL(origin).host === host?.toLowerCase());
}

export const isProxied = (headers: IncomingHttpHeaders): boolean =>
  ['x-forwarded-for', 'x-forwarded-proto', 'forwarded'].some((name) => name in headers);

/** From the server's own machine, and not through a proxy on it. */
export const isFromThisMachine = ({ headers, socket }: IncomingMessage): boolean =>
  !isProxied(headers) && isLoopback(socket.remoteAddress ?? '');
