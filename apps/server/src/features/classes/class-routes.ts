import type { AddressInfo } from 'node:net';
import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import type { App } from '../../base/http/types.ts';
import { classAddresses } from '../../base/network/addresses.ts';
import { createClass, listClasses, requireSpaceFor } from './classes.ts';

const named = z.object({ name: schemas.title });

export function classRoutes(api: App, db: Database): void {
  api.get('/classes', { schema: { response: { 200: z.array(schemas.classSummary) } } }, ({ teacher }) =>
    listClasses(db, teacher.id),
  );

  api.post(
    '/classes',
    { schema: { body: named, response: { 200: schemas.classSummary } } },
    async ({ teacher, body }) => {
      await requireSpaceFor(db, teacher.id, 'classes');
      return createClass(db, teacher.id, body.name);
    },
  );

  // A teacher who opens `localhost` needs another address to show to the class.
  api.get('/addresses', { schema: { response: { 200: z.array(z.string()) } } }, () => {
    const listening = api.server.address() as AddressInfo | null;
    return listening ? classAddresses(listening) : [];
  });
}
