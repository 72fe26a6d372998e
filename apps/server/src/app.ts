import { EventEmitter } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import cookie from '@fastify/cookie';
import rateLimit from '@fastify/rate-limit';
import websocket from '@fastify/websocket';
import { PART_TEXT_LIMIT } from '@tutti/protocol';
import fastify from 'fastify';
import { serializerCompiler, validatorCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import { Server } from 'socket.io';
import { isSameOrigin } from './access/origin.ts';
import { Analyst } from './analysis/analyst.ts';
import { answerErrors, guard } from './http/guard.ts';
import { describeRoutes } from './http/openapi.ts';
import { accountRoutes } from './http/routes/accounts.ts';
import { classRoutes } from './http/routes/classes.ts';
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
import { Examiner } from './pieces/examiner.ts';
import { RenderQueue } from './render/queue.ts';
import { LiveRooms } from './rooms/live-rooms.ts';
import { machineSeconds } from './rooms/room-clock.ts';
import { serveRooms, type RoomSockets } from './rooms/sockets.ts';
import { WorkerPool, type WorkerSource } from './rooms/worker-pool.ts';
import { updateStore, type UpdateStore } from './storage/part-updates.ts';
import type { Database } from './storage/schema.ts';
import { Documents } from './text/documents.ts';
import { DOCUMENT_BYTES_LIMIT } from './text/part-document.ts';

export interface AppOptions {
  db: Database;
  workers?: WorkerSource;
  updates?: UpdateStore;
  machineClock?: () => number;
  logLevel?: 'warn' | 'silent';
}

/** How long a shutdown waits for a database that is away. */
const LAST_WRITES_MS = 10_000;

/** socket.io and @fastify/websocket each take every upgrade for their own, so the second gets only the rest. */
function attachSockets(server: HttpServer): { io: RoomSockets; otherUpgrades: HttpServer } {
  const io: RoomSockets = new Server(server, {
    serveClient: false,
    destroyUpgrade: false,
    pingInterval: 10_000,
    pingTimeout: 10_000,
    // A run carries its part's text, and JSON may spend six bytes on a character.
    maxHttpBufferSize: 6 * PART_TEXT_LIMIT + 1024,
    allowRequest: (request, decide) => decide(null, isSameOrigin(request.headers)),
  });
  const otherUpgrades = new EventEmitter();
  server.on('upgrade', (request, socket, head) => {
    if (!request.url?.startsWith('/socket.io/')) otherUpgrades.emit('upgrade', request, socket, head);
  });
  return { io, otherUpgrades: otherUpgrades as HttpServer };
}

/** The whole server, not yet listening. Closing it stores all text first; the database is the caller's to close. */
export async function buildApp(options: AppOptions): Promise<App> {
  const { db, workers = new WorkerPool(), updates = updateStore(db), machineClock = machineSeconds } = options;
  const app = fastify({
    logger: { level: options.logLevel ?? 'warn' },
    forceCloseConnections: true,
  }).withTypeProvider<ZodTypeProvider>();
  app.setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  const onFault = (fault: unknown): void => app.log.error(fault);

  const { io, otherUpgrades } = attachSockets(app.server);
  const documents = new Documents({ store: updates, onError: onFault });
  const analyst = new Analyst();
  const examiner = new Examiner();
  const renders = new RenderQueue(db, onFault);
  const rooms = new LiveRooms({
    analyst,
    db,
    workers,
    machineClock,
    onFault,
    documents,
    sendTo:
      (socketIds) =>
      (name, ...args) =>
        void io.to(socketIds).emit(name, ...(args as never)),
  });

  answerErrors(app);
  await setSecurityHeaders(app);
  await app.register(cookie);
  await app.register(rateLimit, { global: false });
  await app.register(websocket, { options: { server: otherUpgrades, maxPayload: DOCUMENT_BYTES_LIMIT } });
  await serveWeb(app);
  await describeRoutes(app);
  serveRooms(io, { db, rooms, onFault, parseCookies: (header) => app.parseCookie(header) });

  app.get('/healthz', () => ({ ok: true }));
  await app.register(
    (api: App, _options, done) => {
      guard(api, db);
      accountRoutes(api, db, rooms);
      colleagueRoutes(api, db);
      pupilRoutes(api, db, rooms);
      classRoutes(api, db);
      joinRoutes(api, db);
      partTextRoute(api, db, rooms);
      sampleRoutes(api, db, rooms);
      runRoutes(api, db);
      jamRoutes(api, db, rooms);
      pieceRoutes(api, db, examiner);
      pieceFileRoutes(api, db, examiner, renders);
      done();
    },
    { prefix: '/api' },
  );

  app.addHook('onClose', async () => {
    examiner.close();
    await renders.close();
  });
  app.addHook('preClose', (done) => {
    rooms.close();
    workers.close();
    // Closing the transport, unlike a disconnect, leaves browsers trying to come back.
    io.engine.close();
    done();
  });
  app.addHook('onClose', async () => {
    const stored = await Promise.race([
      Promise.all([documents.flushed(), rooms.flushed()]).then(() => true),
      delay(LAST_WRITES_MS, false, { ref: false }),
    ]);
    analyst.close();
    if (!stored) app.log.error('The database did not answer, so the last changes to some parts are not stored.');
  });
  return app;
}
