import * as schemas from '@tutti/competition/schemas';
import { id } from '@tutti/protocol/schemas';
import { z } from 'zod';
import { NOTHING } from '../../../base/http/openapi.ts';
import type { App } from '../../../base/http/types.ts';
import {
  admitJudge,
  admitToEntry,
  readEntryToJudge,
  readQueue,
  saveSheet,
  stepAside,
  type Sitting,
} from '../store/judging.ts';
import type { Context } from './context.ts';
import { listeningRoutes } from './listening.ts';

/** A judge has no account: the token in the address is all the proof. */
const config = { access: 'anyone' } as const;
const ENTRY = '/judging/:token/entries/:entryId';
const byLink = z.object({ token: schemas.token });
const params = byLink.extend({ entryId: id });

export function judgingRoutes(api: App, context: Context): void {
  const { db, now } = context;
  const judgeWith = (token: string): Promise<Sitting> => admitJudge(db, token, now());

  api.get(
    '/judging/:token',
    { config, schema: { params: byLink, querystring: schemas.paging, response: { 200: schemas.queue } } },
    async ({ params, query }) => readQueue(db, await judgeWith(params.token), query.after),
  );

  api.get(ENTRY, { config, schema: { params, response: { 200: schemas.entryToJudge } } }, async ({ params }) =>
    readEntryToJudge(db, await judgeWith(params.token), params.entryId),
  );

  api.post(
    `${ENTRY}/sheet`,
    { config, schema: { params, body: schemas.sheetChange, response: { 200: schemas.sheet } } },
    async ({ params, body }) => saveSheet(db, await judgeWith(params.token), params.entryId, body),
  );

  api.post(`${ENTRY}/step-aside`, { config, schema: { params, response: NOTHING } }, async ({ params }) => {
    await stepAside(db, await judgeWith(params.token), params.entryId);
    return {};
  });

  listeningRoutes(api, context, {
    base: ENTRY,
    params,
    config,
    admit: async ({ token, entryId }) => admitToEntry(db, await judgeWith(token), entryId),
  });
}
