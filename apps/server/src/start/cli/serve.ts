import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import { openRedis } from '../../base/cluster/redis.ts';
import type { Database } from '../../base/database/schema.ts';
import { PlainError } from '../../base/errors/plain-error.ts';
import { classAddresses, localAddress } from '../../base/network/addresses.ts';
import { deleteExpired } from '../../base/sign-ins/sign-ins.ts';
import { createLink } from '../../features/accounts/links.ts';
import { hasAdministrator } from '../../features/accounts/teachers.ts';
import { prepareDemo } from '../../features/joining/demo.ts';
import { buildApp } from '../app.ts';
import { openDatabase } from '../open-database.ts';
import { readSettings, type Settings } from '../settings.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { DATA_FLAG, databaseLocation } from './database-flag.ts';

export const usage = `Usage: tutti serve [--port N] [--host H] [--data DIR] [--demo]

  --port N    The port to listen on (PORT, or 3000; 0 picks a free one)
  --host H    The address to listen on (0.0.0.0, which is all of this machine's)
  --data DIR  The embedded database's folder (tutti-data)
  --demo      Make a demonstration class, and print links to it

With DATABASE_URL set, Tutti uses that Postgres instead of the embedded one.
With REDIS_URL too, it can be one of several servers. docs/server.md has all the settings.`;

/** Every room waits while the main thread collects garbage. */
const SHORT_COLLECTIONS = [
  // With memory to spare V8 lets garbage grow past a gigabyte, and then takes seconds over it.
  '--heap-growing-percent=100',
  // While a class joins, V8 learns to expect long lives of the objects that each message makes.
  '--no-allocation-site-pretenuring',
  // On a full processor, waiting for helper threads takes longer than the work.
  '--no-parallel-scavenge',
];

interface Endpoint {
  host: string;
  port: number;
}

function readPort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) {
    throw new UsageError(`The port must be a whole number from 0 to 65535, not "${text}".`);
  }
  return Number(text);
}

function explainListening(error: unknown, { host, port }: Endpoint): unknown {
  const another = `choose another with --port, such as: npm start -- --port ${port === 3001 ? 3002 : 3001}`;
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return new PlainError(
        `Port ${port} is already in use, perhaps by another Tutti. Stop that program, or ${another}`,
      );
    case 'EACCES':
      return new PlainError(`This account may not use port ${port}. Please ${another}`);
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new PlainError(`"${host}" is not an address of this machine. Leave out --host to use them all.`);
    default:
      return error;
  }
}

/** Finds a busy port before the wait for the database. */
async function tryEndpoint(endpoint: Endpoint): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  await once(probe.listen(endpoint), 'listening');
  await once(probe.close(), 'close');
}

/** The links to print, made before the server listens and completed once its address is known. */
async function prepareLinks(db: Database, withDemo: boolean): Promise<(here: string, forClass: string) => string[]> {
  const setUpToken = (await hasAdministrator(db)) ? undefined : await createLink(db, 'first-teacher', null);
  const demo = withDemo ? await prepareDemo(db) : undefined;
  return (here, forClass) => [
    ...(setUpToken
      ? ['', "Make the first teacher's account. This link works once:", `  ${here}/set-up/${setUpToken}`]
      : []),
    ...(demo
      ? [
          '',
          "Sign in as the demonstration's teacher. This link works once:",
          `  ${here}/sign-in/${demo.signInToken}`,
          `Join: ${forClass}/join/${demo.joinCode}`,
        ]
      : []),
  ];
}

function describeAddresses(here: string, forClass: string[]): string[] {
  const others = forClass.length > 0 ? forClass : ['none: only this computer can reach Tutti'];
  return ['Tutti is ready.', '', `On this computer:  ${here}`, ...others.map((url) => `For the class:     ${url}`)];
}

// The listeners stay: npm passes on the Ctrl+C that the terminal has already sent, and the second must not cut in.
const askedToStop = (): Promise<unknown> =>
  new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });

async function serve(db: Database, endpoint: Endpoint, withDemo: boolean, settings: Settings): Promise<void> {
  const { DATABASE_URL, REDIS_URL, TUTTI_PUBLIC_URL: publicUrl } = settings;
  for (const flag of SHORT_COLLECTIONS) setFlagsFromString(flag);
  await deleteExpired(db);
  const links = await prepareLinks(db, withDemo);
  const redis = DATABASE_URL && REDIS_URL ? await openRedis(REDIS_URL) : undefined;
  const app = await buildApp({
    db,
    sharing: DATABASE_URL ? { redis, peerUrl: settings.TUTTI_PEER_URL } : undefined,
    proxies: settings.TUTTI_TRUST_PROXY,
    logLevel: settings.TUTTI_LOG_LEVEL,
    metricsToken: settings.TUTTI_METRICS_TOKEN,
  });
  try {
    await app.listen(endpoint);
    const listening = app.server.address() as AddressInfo;
    const here = localAddress(listening);
    const forClass = publicUrl ? [publicUrl] : classAddresses(listening);
    const stopped = askedToStop();
    const lines = [
      ...describeAddresses(here, forClass),
      ...links(publicUrl ?? here, forClass[0] ?? here),
      '',
      'Press Ctrl+C to stop.',
    ];
    console.log(lines.join('\n'));
    await stopped;
  } finally {
    await app.close();
    redis?.close();
  }
}

export async function run(args: string[]): Promise<ExitStatus> {
  const { values, positionals } = parseFlags(args, {
    port: { type: 'string', default: process.env.PORT || '3000' },
    host: { type: 'string', default: '0.0.0.0' },
    data: DATA_FLAG,
    demo: { type: 'boolean', default: false },
  });
  if (positionals.length > 0) throw new UsageError(`"${positionals[0]}" is not one of serve's options.`);
  const endpoint = { host: values.host, port: readPort(values.port) };
  const { settings, warnings } = readSettings(process.env);
  for (const warning of warnings) console.error(warning);
  const location = databaseLocation(values.data);

  try {
    await tryEndpoint(endpoint);
    if ('folder' in location && !existsSync(location.folder)) {
      console.log(`Making a new database in ${location.folder}. This takes a few seconds, once.`);
    }
    const db = await openDatabase(location, { backupMinutes: settings.TUTTI_BACKUP_MINUTES });
    await serve(db, endpoint, values.demo, settings).finally(() => db.destroy());
  } catch (error) {
    throw explainListening(error, endpoint);
  }
  return 0;
}
