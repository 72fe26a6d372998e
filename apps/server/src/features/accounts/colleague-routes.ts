import * as schemas from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import { Refusal } from '../../base/errors/refusal.ts';
import { createLink } from './links.ts';
import type { Database } from '../../base/database/schema.ts';
import { listTeachers } from './teachers.ts';
import type { App } from '../../base/http/types.ts';

const link = { 200: z.object({ token: z.string() }) };

export function colleagueRoutes(api: App, db: Database): void {
  /** An administrator looks after every account, and anyone else after none. */
  async function accountsUnder(teacherId: string): Promise<schemas.Colleague[]> {
    const teachers = await listTeachers(db);
    return teachers.some(({ id, isAdmin }) => id === teacherId && isAdmin) ? teachers : [];
  }

  api.get('/teachers', { schema: { response: { 200: z.array(schemas.colleague) } } }, ({ teacher }) =>
    accountsUnder(teacher.id),
  );

  api.post('/invitations', { schema: { response: link } }, async ({ teacher }) => ({
    token: await createLink(db, 'invitation', teacher.id),
  }));

  api.post(
    '/teachers/:teacherId/password-link',
    { schema: { params: z.object({ teacherId: schemas.id }), response: link } },
    async ({ teacher, params }) => {
      if (!(await accountsUnder(teacher.id)).some(({ id }) => id === params.teacherId)) {
        throw new Refusal(403, 'administrator-only', msg('Only an administrator can reset a password.'));
      }
      return { token: await createLink(db, 'new-password', params.teacherId) };
    },
  );
}
