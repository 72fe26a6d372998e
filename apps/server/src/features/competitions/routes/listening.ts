import { renderStatus, score } from '@tutti/protocol/piece-schemas';
import type { FastifyContextConfig, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { file } from '../../../base/http/openapi.ts';
import type { App } from '../../../base/http/types.ts';
import { scoreOf, sendSound } from '../../renders/index.ts';
import type { StoredEntry } from '../store/entries.ts';
import type { Context } from './context.ts';

type Heard = Pick<StoredEntry, 'versionId' | 'cutAt'>;

interface Listening<Params extends z.ZodObject> {
  base: string;
  params: Params;
  config?: FastifyContextConfig;
  /** Refuses whoever may not hear the entry. */
  admit: (params: z.infer<Params>, request: FastifyRequest) => Promise<Heard>;
}

export const cutOf = ({ cutAt }: Heard): { cutAt?: number } => (cutAt === null ? {} : { cutAt });

/** The three routes that a player needs, under one base. */
export function listeningRoutes<Params extends z.ZodObject>(
  api: App,
  { db, renders }: Context,
  listening: Listening<Params>,
): void {
  const { base, config = {} } = listening;
  const params: z.ZodObject = listening.params;
  const admit = (request: FastifyRequest): Promise<Heard> =>
    listening.admit(request.params as z.infer<Params>, request);

  api.post(`${base}/render`, { config, schema: { params, response: { 200: renderStatus } } }, async (request) => {
    const entry = await admit(request);
    return renders.request(entry.versionId, { ...cutOf(entry), awaited: true });
  });
  api.get(`${base}/score`, { config, schema: { params, response: { 200: score } } }, async (request) => {
    const entry = await admit(request);
    return scoreOf(db, entry.versionId, cutOf(entry));
  });
  api.get(`${base}/sound`, { config, schema: { params, response: file('audio/mpeg') } }, async (request, reply) => {
    const entry = await admit(request);
    return sendSound(db, request, reply, entry.versionId, cutOf(entry));
  });
}
