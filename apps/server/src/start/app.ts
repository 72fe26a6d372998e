import cookie from '@fastify/cookie';
import websocket from '@fastify/websocket';
import fastify from 'fastify';
import { serializerCompiler, validatorCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import type { WebSocket } from 'ws';
import { joinPeers, noPeers, type Sharing } from '../base/cluster/peers.ts';
import type { Database } from '../base/database/schema.ts';
import { succeedsWithin } from '../base/helpers/within.ts';
import { answerErrors } from '../base/http/answer-errors.ts';
import { guard, REQUEST_LIMITS } from '../base/http/guard.ts';
import { describeRoutes } from '../base/http/openapi.ts';
import type { App } from '../base/http/types.ts';
import { serveWeb, setSecurityHeaders } from '../base/http/web.ts';
import { Languages } from '../base/languages/languages.ts';
import { followLanguages } from '../base/languages/request-language.ts';
import { faultLogger, loggerOptions, type LogOptions } from '../base/monitoring/logging.ts';
import { Metrics } from '../base/monitoring/metrics.ts';
import { accountRoutes, colleagueRoutes } from '../features/accounts/index.ts';
import { administrationRoutes, watchVisitors, type Installation } from '../features/administration/index.ts';
import { AnalysisProcess, RunAnalyses, runRoutes } from '../features/analyses/index.ts';
import { binRoutes, keepTidy } from '../features/bin/index.ts';
import { classRoutes, classTeacherRoutes, pupilRoutes } from '../features/classes/index.ts';
import { competitionRoutes, followClassTeachers } from '../features/competitions/index.ts';
import { homeSiteRoutes } from '../features/home-site/index.ts';
import { jamRoutes, recordJams } from '../features/jams/index.ts';
import { askRoutes, Entrance, Guesses, joinRoutes } from '../features/joining/index.ts';
import { languageRoutes } from '../features/languages/index.ts';
import {
  attachSockets,
  broadcasterOf,
  limitControlFrames,
  LiveRooms,
  machineSeconds,
  onWebSocket,
  partTextRoute,
  serveRooms,
  usualRoomLimit,
  WorkerPool,
  type WorkerSource,
} from '../features/live-rooms/index.ts';
import { myWorkRoutes } from '../features/my-work/index.ts';
import { operationRoutes } from '../features/operations/index.ts';
import { personalDataRoutes } from '../features/personal-data/index.ts';
import { pieceFileRoutes, PieceProcess, pieceRoutes } from '../features/pieces/index.ts';
import { RenderQueue, renderRoutes } from '../features/renders/index.ts';
import { roomRoutes } from '../features/rooms/index.ts';
import { listSamples, sampleRoutes } from '../features/samples/index.ts';
import { schoolSignInRoutes, type SchoolSignIn } from '../features/school-sign-in/index.ts';
import { pupilTaskRoutes, reviewRoutes, taskRoutes } from '../features/tasks/index.ts';
import { DOCUMENT_BYTES_LIMIT, updateStore, type UpdateStore } from '../features/text/index.ts';

export interface AppOptions {
  db: Database;
  workers?: WorkerSource;
  /** How many rooms of 30 it takes. By default that follows the computer's size. */
  roomLimit?: number;
  updates?: UpdateStore;
  languages?: Languages;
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
  /** Where the school has put what `tutti site` writes. */
  homeUrl?: string;
  /** With these it speaks HTTPS itself. */
  tls?: { cert: Buffer; key: Buffer };
  /** What the administrator's page looks after. */
  installation?: Installation;
  schoolSignIn?: (onFault: (fault: unknown) => void) => SchoolSignIn;
}

/** How long a shutdown waits for a database that is away. */
const LAST_WRITES_MS = 10_000;

/** The whole server, not yet listening. Closing it stores all text first; the database is the caller's to close. */
export async function buildApp(options: AppOptions): Promise<App> {
  const { db, workers = new WorkerPool(), sharing, metricsToken, machineClock = machineSeconds } = options;
  const { languages = new Languages() } = options;
  const app = fastify({
    logger: loggerOptions({ level: options.logLevel ?? 'warn', stream: options.logStream }),
    trustProxy: (_address, hop) => hop < (options.proxies ?? 0),
    forceCloseConnections: true,
    // The types tell an HTTPS server from a plain one, though the app uses them alike.
    ...(options.tls && ({ https: options.tls } as object)),
    ...REQUEST_LIMITS,
  }).withTypeProvider<ZodTypeProvider>();
  app.setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  const metrics = new Metrics();
  const onFault = faultLogger(app.log, machineClock, () => metrics.faults.inc());

  const { io, otherUpgrades } = attachSockets(app.server);
  const peers = sharing ? joinPeers(sharing, { db, server: app.server, io, machineClock, onFault }) : noPeers(db);
  const analysisProcess = new AnalysisProcess();
  const pieceProcess = new PieceProcess();
  const renders = new RenderQueue(db, onFault);
  const rooms = new LiveRooms({
    loadSamples: listSamples,
    recordRuns: (room) => new RunAnalyses(room, analysisProcess),
    recordJams,
    db,
    workers,
    roomLimit: options.roomLimit ?? usualRoomLimit(),
    machineClock,
    onFault,
    metrics,
    peers,
    updates: (serverLease) => options.updates ?? updateStore(db, serverLease),
    sendTo: broadcasterOf(io),
  });

  const { announce } = rooms;
  const entrance = new Entrance(db, new Guesses(machineClock));

  const visited = watchVisitors(app.server);
  followLanguages(app, languages);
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
      accountRoutes(api, db, announce);
      colleagueRoutes(api, db);
      homeSiteRoutes(api, options.homeUrl);
      await administrationRoutes(api, { db, visited, installation: options.installation });
      pupilRoutes(api, db, announce);
      personalDataRoutes(api, db, announce, pieceProcess);
      classRoutes(api, db, announce);
      classTeacherRoutes(api, db, announce, followClassTeachers);
      roomRoutes(api, db, announce);
      joinRoutes(api, db, entrance);
      askRoutes(api, db, entrance);
      schoolSignInRoutes(api, db, entrance, options.schoolSignIn?.(onFault));
      languageRoutes(api, db, entrance);
      myWorkRoutes(api, db);
      taskRoutes(api, db, announce);
      pupilTaskRoutes(api, db);
      reviewRoutes(api, db, announce);
      binRoutes(api, db);
      partTextRoute(api, db, rooms);
      sampleRoutes(api, db, announce);
      runRoutes(api, db);
      jamRoutes(api, db, announce);
      pieceRoutes(api, db, pieceProcess);
      pieceFileRoutes(api, db, pieceProcess);
      renderRoutes(api, db, renders);
      competitionRoutes(api, { db, renders, now: options.wallClock ?? Date.now });
    },
    { prefix: '/api' },
  );

  peers.serve(rooms);
  const stopTidying = keepTidy(db, announce, onFault);

  let storing = Promise.resolve();
  app.addHook('preClose', (done) => {
    stopTidying();
    storing = rooms.close();
    workers.close();
    peers.stopForwarding();
    io.engine.close();
    done();
  });
  app.addHook('onClose', async () => {
    const stored = await succeedsWithin(LAST_WRITES_MS, storing);
    if (!stored) app.log.error('The database did not answer, so the last changes to some parts are not stored.');
    analysisProcess.close();
    pieceProcess.close();
    await Promise.all([peers.leave(), renders.close()]);
  });
  return app;
}
