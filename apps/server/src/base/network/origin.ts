import type { IncomingHttpHeaders } from 'node:http';

/** False for a request that another site's page made. Programs other than browsers send no origin. */
export function isSameOrigin({ origin, host }: IncomingHttpHeaders): boolean {
  return origin === undefined || (URL.canParse(origin) && new URL(origin).host === host?.toLowerCase());
}
