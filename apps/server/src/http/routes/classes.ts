import type { AddressInfo } from 'node:net';
import * as schemas from '@tutti/protocol/schemas';
import { z } from 'zod';
import { Refusal } from '../../access/refusal.ts';
import { classAddresses } from '../../addresses.ts';
import { createClass, listClasses, ownClass } from '../../storage/classes.ts';
import { createRoom } from '../../storage/rooms.ts';
import type { Database } from '../../storage/schema.ts';
import type { App } from '../types.ts';

/** Of one teacher. */
export const TEACHER_LIMITS = { classes: 200, rooms: 2000 } as const;

const named = z.object({ name: schemas.title });

export function classRoutes(api: App, db: Database): void {
  async function requireRoomFor(teacherId: string, what: keyof typeof TEACHER_LIMITS): Promise<void> {
    const classes = await listClasses(db, teacherId);
    if ((what === 'classes' ? classes : classes.flatMap(({ rooms }) => rooms)).length >= TEACHER_LIMITS[what])
      throw new Refusal(
        409,
        `A teacher can have ${TEACHER_LIMITS[what]} ${what}. Export and erase an old class first.`,
      );
  }

  api.get('/classes', { schema: { response: { 200: z.array(schemas.classSummary) } } }, ({ teacher }) =>
    listClasses(db, teacher.id),
  );

  api.post(
    '/classes',
    { schema: { body: named, response: { 200: schemas.classSummary } } },
    async ({ teacher, body }) => {
      await requireRoomFor(teacher.id, 'classes');
      return createClass(db, teacher.id, body.name);
    },
  );

  api.post(
    '/classes/:classId/rooms',
    { schema: { params: z.object({ classId: schemas.id }), body: named, response: { 200: schemas.roomSummary } } },
    async ({ teacher, params, body }) => {
      await ownClass(db, teacher.id, params.classId);
      await requireRoomFor(teacher.id, 'rooms');
      return createRoom(db, params.classId, body.name);
    },
  );

  // A teacher who opens `localhost` needs another address to show to the class.
  api.get('/addresses', { schema: { response: { 200: z.array(z.string()) } } }, () => {
    const listening = api.server.address() as AddressInfo | null;
    return listening ? classAddresses(listening) : [];
  });
}
