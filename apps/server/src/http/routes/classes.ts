import type { AddressInfo } from 'node:net';
import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import { classAddresses } from '../../addresses.ts';
import { createClass, listClasses, ownClass } from '../../storage/classes.ts';
import { createRoom } from '../../storage/rooms.ts';
import type { Database } from '../../storage/schema.ts';
import type { App } from '../types.ts';

const named = z.object({ name: schemas.title });

export function classRoutes(api: App, db: Database): void {
  api.get('/classes', { schema: { response: { 200: z.array(schemas.classSummary) } } }, ({ teacher }) =>
    listClasses(db, teacher.id),
  );

  api.post('/classes', { schema: { body: named, response: { 200: schemas.classSummary } } }, ({ teacher, body }) =>
    createClass(db, teacher.id, body.name),
  );

  api.post(
    '/classes/:classId/rooms',
    { schema: { params: z.object({ classId: schemas.id }), body: named, response: { 200: schemas.roomSummary } } },
    async ({ teacher, params, body }) => {
      await ownClass(db, teacher.id, params.classId);
      return createRoom(db, params.classId, body.name);
    },
  );

  // A teacher who opens `localhost` needs another address to show to the class.
  api.get('/addresses', { schema: { response: { 200: z.array(z.string()) } } }, () => {
    const listening = api.server.address() as AddressInfo | null;
    return listening ? classAddresses(listening) : [];
  });
}
