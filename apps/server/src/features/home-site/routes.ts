import { z } from 'zod';
import type { App } from '../../base/http/types.ts';

/** Links that are made in a room lead there, since a pupil at home cannot reach this server. */
export function homeSiteRoutes(api: App, url: string | undefined): void {
  const schema = { response: { 200: z.object({ url: z.string().nullable() }) } };
  api.get('/home-site', { schema, config: { access: 'anyone' } }, () => ({ url: url ?? null }));
}
