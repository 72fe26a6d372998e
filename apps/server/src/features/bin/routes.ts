import { id, role, whole } from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { requireAdministrator } from '../accounts/index.ts';
import { signedIn } from '../classes/index.ts';
import { listBin } from './bin.ts';
import { listWarnedClasses, readIdleMonths, setIdleMonths } from './idle-classes.ts';

const item = z.object({
  kind: z.enum(['class', 'room', 'task', 'piece']),
  id,
  classId: id,
  name: z.string(),
  goesAt: z.string(),
});
const keeping = z.object({ months: whole(msg('The number of months'), 120).nullable() });
const idleClasses = keeping.extend({
  warned: z.array(z.object({ name: z.string(), teacher: z.string(), binnedAt: z.string() })),
});

export function binRoutes(api: App, db: Database): void {
  api.get(
    '/bin',
    {
      config: { access: 'member' },
      schema: { querystring: z.object({ role: role.default('teacher') }), response: { 200: z.array(item) } },
    },
    async ({ cookies, query }) => listBin(db, await signedIn(db, cookies, query.role)),
  );

  api.get('/idle-classes', { schema: { response: { 200: idleClasses } } }, async ({ teacher }) => {
    await requireAdministrator(db, teacher.id);
    return { months: await readIdleMonths(db), warned: await listWarnedClasses(db) };
  });

  api.post('/idle-classes', { schema: { body: keeping, response: NOTHING } }, async ({ teacher, body }) => {
    await requireAdministrator(db, teacher.id);
    await setIdleMonths(db, body.months);
    return {};
  });
}
