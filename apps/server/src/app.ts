import cookie from '@fastify/cookie';
import websocket from '@fastify/websocket';
import fastify from 'fastify';
import { serializerCompiler, validatorCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import type { WebSocket } from 'ws';
import { Guesses } from './access/guesses.ts';
import { Analyst } from './analysis/analyst.ts';
import { joinPeers, noPeers, type Sharing } from './cluster/peers.ts';
import { answerErrors, guard, REQUEST_LIMITS } from './http/guard.ts';
import { describeRoutes } from './http/openapi.ts';
import { accountRoutes } from './http/routes/accounts.ts';
import { classRoutes } from './http/routes/classes.ts';
import { competitionRoutes } from './http/routes/competitions/index.ts';
import { jamRoutes } from './http/routes/jams.ts';
import { colleagueRoutes } from './http/routes/colleagues.ts';
import { joinRoutes } from './http/routes/join.ts';
import { partTextRoute } from './http/routes/part-text.ts';
import { pieceFileRoutes } from './http/routes/piece-files.ts';
import { pieceRoutes } from './http/routes/pieces.ts';
import { sampleRoutes } from './http/routes/samples.ts';
import { pupilRoutes } from './http/routes/pupils.ts';
import { runRoutes } from './http/routes/runs.ts';
import type { App } from './http/types.ts';
import { serveWeb, setSecurityHeaders } from './http/web.ts';
import { faultLogger, loggerOptions, type LogOptions } from './operations/logging.ts';
import { Metrics } from './operations/metrics.ts';
import { operationRoutes } from './operations/routes.ts';
import { Examiner } from './pieces/examiner.ts';
import { RenderQueue } from './render/queue.ts';
import { attachSockets, onWebSocket } from './rooms/attach-sockets.ts';
import { limitControlFrames } from './rooms/control-frames.ts';
import { LiveRooms } from './rooms/live-rooms.ts';
import { machineSeconds } from './rooms/room-clock.ts';
import { serveRooms } from './rooms/sockets.ts';
import { WorkerPool, type WorkerSource } from './rooms/worker-pool.ts';
import type { Database } from './storage/schema.ts';
import { DOCUMENT_BYTES_LIMIT } from './text/part-document.ts';
import { updateStore, type UpdateStore } from './text/update-store.ts';
import { succeedsWithin } from './within.ts';

export interface AppOptions {
  db: Database;
  workers?: WorkerSource;
  updates?: UpdateStore;
  machineClock?: () => number;
  /** Milliseconds since 1970. It decides competitions' deadlines. */
  wallClock?: () => number;
  logLevel?: LogOptions['level'];
  logStream?: LogOptions['stream'];
  /** Present when other servers could open the same database. */
  sharing?: Sharing;
  /** How many proxies stand in front, whose word on a request's address and protocol is believed. */
  proxies?: number;
  metricsToken?: string;
}

/** How long a shutdown waits for a database that is away. */
const LAST_WRITES_MS = 10_000;

/** The whole server, not yet listening. Closing it stores all text first; the database is the caller's to close. */
export async function buildApp(options: AppOptions): Promise<App> {
  const { db, workers = new WorkerPool(), sharing, metricsToken, machineClock = machineSeconds } = options;
  const app = fastify({
    logger: loggerOptions({ level: options.logLevel ?? 'warn', stream: options.logStream }),
    trustProxy: (_address, hop) => hop < (options.proxies ?? 0),
    forceCloseConnections: true,
    ...REQUEST_LIMITS,
  }).withTypeProvider<ZodTypeProvider>();
  app.setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  const metrics = new Metrics();
  const onFault = faultLogger(app.log, machineClock, () => metrics.faults.inc());

  const { io, otherUpgrades } = attachSockets(app.server);
  const peers = sharing ? joinPeers(sharing, { db, server: app.server, io, machineClock, onFault }) : noPeers(db);
  const analyst = new Analyst();
  const examiner = new Examiner();
  const renders = new RenderQueue(db, onFault);
  const rooms = new LiveRooms({
    analyst,
    db,
    workers,
    machineClock,
    onFault,
    metrics,
    peers,
    updates: (tenure) => options.updates ?? updateStore(db, tenure),
    sendTo:
      (socketIds) =>
      (name, ...args) =>
        void io.local.to(socketIds).emit(name, ...(args as never)),
  });

  answerErrors(app);
  await setSecurityHeaders(app);
  await app.register(cookie);
  await app.register(websocket, { options: { server: otherUpgrades, maxPayload: DOCUMENT_BYTES_LIMIT } });
  const limitFrames = (socket: WebSocket): void =>
    limitControlFrames(socket, machineClock, () => metrics.cutOffs.inc({ reason: 'flood' }));
  onWebSocket(io, limitFrames);
  app.websocketServer.on('connection', limitFrames);
  await serveWeb(app);
  await describeRoutes(app);
  serveRooms(io, { db, rooms, onFault, parseCookies: (header) => app.parseCookie(header) });

  operationRoutes(app, { db, peers, rooms, metrics, metricsToken });
  await app.register(
    async (api: App) => {
      await guard(api, db);
      accountRoutes(api, db, rooms);
      colleagueRoutes(api, db);
      pupilRoutes(api, db, rooms);
      classRoutes(api, db);
      joinRoutes(api, db, new Guesses(machineClock));
      partTextRoute(api, db, rooms);
      sampleRoutes(api, db, rooms);
      runRoutes(api, db);
      jamRoutes(api, db, rooms);
      pieceRoutes(api, db, examiner);
      pieceFileRoutes(api, db, examiner, renders);
      competitionRoutes(api, { db, renders, now: options.wallClock ?? Date.now });
    },
    { prefix: '/api' },
  );

  peers.serve(rooms);

  let storing = Promise.resolve();
  app.addHook('preClose', (done) => {
    storing = rooms.close();
    workers.close();
    peers.stopForwarding();
    io.engine.close();
    done();
  });
  app.addHook('onClose', async () => {
    const stored = await succeedsWithin(LAST_WRITES_MS, storing);
    if (!stored) app.log.error('The database did not answer, so the last changes to some parts are not stored.');
    analyst.close();
    examiner.close();
    await Promise.all([peers.leave(), renders.close()]);
  });
  return app;
}
