import { msg } from '@tutti/words';
import type { FastifyRequest } from 'fastify';
import { sql } from 'kysely';
import { z } from 'zod';
import type { Peers } from '../../base/cluster/peers.ts';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { hashToken } from '../../base/helpers/tokens.ts';
import { succeedsWithin } from '../../base/helpers/within.ts';
import type { App } from '../../base/http/types.ts';
import type { Metrics } from '../../base/monitoring/metrics.ts';
import { isFromThisMachine } from '../../base/network/origin.ts';
import type { LiveRoom, LiveRooms } from '../live-rooms/index.ts';

export interface OperationServices {
  db: Database;
  peers: Peers;
  rooms: LiveRooms;
  metrics: Metrics;
  metricsToken?: string;
}

const ANSWER_MS = 2000;

const readiness = z.object({ ok: z.boolean(), database: z.boolean(), redis: z.boolean().optional() });

/** Without a token, only for this machine, and not through a proxy on it. */
function mayReadMetrics({ headers, raw }: FastifyRequest, token: string | undefined): boolean {
  if (token) return hashToken(headers.authorization ?? '') === hashToken(`Bearer ${token}`);
  return isFromThisMachine(raw);
}

export function operationRoutes(app: App, { db, peers, rooms, metrics, metricsToken }: OperationServices): void {
  const total = (count: (room: LiveRoom) => number) => () => rooms.all.reduce((sum, room) => sum + count(room), 0);
  metrics.gauge('rooms', 'Rooms that are awake on this server.', () => rooms.all.length);
  metrics.gauge(
    'room_workers',
    'Rooms that hold a process.',
    total(({ music }) => Number(music.hasWorker)),
  );
  metrics.gauge(
    'browsers',
    "Browsers in this server's rooms.",
    total(({ audience }) => audience.listeners.size),
  );
  metrics.gauge('unstored_parts', 'Parts with changes that are not stored yet.', () => rooms.unstoredParts);

  app.get(
    '/healthz',
    { schema: { response: { 200: z.object({ ok: z.literal(true) }) } } },
    () => ({ ok: true }) as const,
  );

  // Redis does not count, because rooms play and store without it.
  app.get('/readyz', { schema: { response: { 200: readiness, 503: readiness } } }, async (_request, reply) => {
    const ok = await succeedsWithin(ANSWER_MS, Promise.all([sql`select 1`.execute(db), peers.serverLease()]));
    return reply.code(ok ? 200 : 503).send({ ok, database: ok, redis: peers.redisConnected() });
  });

  app.get('/metrics', { schema: { response: { 200: z.string() } } }, async (request, reply) => {
    if (!mayReadMetrics(request, metricsToken))
      throw new Refusal(
        403,
        'metrics-token-needed',
        msg('Metrics need the token in TUTTI_METRICS_TOKEN, or else a request from this machine.'),
      );
    const { type, text } = await metrics.report();
    return reply.type(type).send(text);
  });
}
