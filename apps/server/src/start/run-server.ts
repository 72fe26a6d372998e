import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { setFlagsFromString } from 'node:v8';
import { openRedis } from '../base/cluster/redis.ts';
import { DISK_FULL } from '../base/database/embedded-messages.ts';
import { PlainError } from '../base/errors/plain-error.ts';
import { TUTTI_VERSION } from '../base/installation/version.ts';
import { classAddresses, listeningOf, localAddress } from '../base/network/addresses.ts';
import { nameIn, readCertificate, type Certificate } from '../base/network/certificate.ts';
import { deleteExpired } from '../base/sign-ins/sign-ins.ts';
import { hasAdministrator } from '../features/accounts/teachers.ts';
import { folderStorage, postgresStorage } from '../features/administration/index.ts';
import { openIdProvider } from '../features/school-sign-in/index.ts';
import { buildApp } from './app.ts';
import { explainListening, tryEndpoint, type Endpoint } from './endpoint.ts';
import { greeting, prepareLinks } from './greeting.ts';
import { openStorage, type DatabaseLocation, type OpenStorage } from './open-database.ts';
import { schoolSettingsIn, type Settings } from './settings.ts';

export interface ServerOptions {
  endpoint: Endpoint;
  location: DatabaseLocation;
  settings: Settings;
  demo?: boolean;
  /** Given when Tutti runs on a teacher's desktop. */
  openBrowser?: (url: string) => void;
}

/** What a server leaves in its data folder for a second start that asks. */
export interface RunningAt {
  url: string;
  version: string;
}

type Ending = 'stop' | 'restart';

/** Every room waits while the main thread collects garbage. */
const SHORT_COLLECTIONS = [
  // With memory to spare V8 lets garbage grow past a gigabyte, and then takes seconds over it.
  '--heap-growing-percent=100',
  // While a class joins, V8 learns to expect long lives of the objects that each message makes.
  '--no-allocation-site-pretenuring',
  // On a full processor, waiting for helper threads takes longer than the work.
  '--no-parallel-scavenge',
];

let signalled: Promise<Ending> | undefined;

// The listeners stay: npm passes on the Ctrl+C that the terminal has already sent, and the second must not cut in.
const askedToStop = (): Promise<Ending> =>
  (signalled ??= new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve('stop'));
  }));

/** Serves from an open database until it is asked to end. Resolves to how it ended, and the port that it had. */
async function serve(
  { db, folder }: OpenStorage,
  options: ServerOptions,
  tls: Certificate | undefined,
  isFirst: boolean,
): Promise<{ ending: Ending; port: number }> {
  const { endpoint, settings, openBrowser } = options;
  const { DATABASE_URL, REDIS_URL } = settings;
  await deleteExpired(db);
  const links = await prepareLinks(db, options.demo ?? false);
  await folder?.lookAfter(settings.TUTTI_BACKUP_MINUTES);
  const redis = DATABASE_URL && REDIS_URL ? await openRedis(REDIS_URL) : undefined;
  let end!: (ending: Ending) => void;
  const ended = new Promise<Ending>((resolve) => (end = resolve));
  let here = '';
  let publicUrl = settings.TUTTI_PUBLIC_URL;

  const school = schoolSettingsIn(settings);

  const app = await buildApp({
    db,
    tls,
    sharing: DATABASE_URL ? { redis, peerUrl: settings.TUTTI_PEER_URL } : undefined,
    roomLimit: settings.TUTTI_ROOM_LIMIT,
    proxies: settings.TUTTI_TRUST_PROXY,
    logLevel: settings.TUTTI_LOG_LEVEL,
    homeUrl: settings.TUTTI_HOME_URL,
    metricsToken: settings.TUTTI_METRICS_TOKEN,
    schoolSignIn: school && ((onFault) => ({ settings: school, provider: openIdProvider(school, onFault) })),
    installation: {
      storage: folder ? folderStorage(folder) : postgresStorage(),
      publicUrl: () => publicUrl,
      end,
      showPage: openBrowser && ((path) => openBrowser(`${here}${path}`)),
    },
  });
  try {
    await app.listen(endpoint);
    const listening = listeningOf(app.server)!;
    const certifiedName = tls && nameIn(tls);
    if (certifiedName) publicUrl ??= new URL(`https://${certifiedName}:${listening.port}`).origin;
    // A certificate is seldom good for `localhost`.
    here = (tls && publicUrl) ?? localAddress(listening);

    const firstPage = async (): Promise<string> =>
      (await hasAdministrator(db)) ? `${here}/teach` : `${here}/set-up/${links.setUpToken}`;
    folder?.lock.offer('address', async () => {
      const runningAt: RunningAt = { url: await firstPage(), version: TUTTI_VERSION };
      await writeFile(folder.layout.address, JSON.stringify(runningAt), { mode: 0o600 });
      return folder.layout.address;
    });
    void askedToStop().then(end);
    console.log(greeting(here, publicUrl ? [publicUrl] : classAddresses(listening), links, publicUrl));
    if (isFirst) openBrowser?.(await firstPage());
    return { ending: await ended, port: listening.port };
  } finally {
    await app.close();
    redis?.close();
  }
}

function certificateOf({
  TUTTI_CERT: cert,
  TUTTI_KEY: key,
  REDIS_URL,
  DATABASE_URL,
}: Settings): Certificate | undefined {
  if (!cert && !key) return undefined;
  if (!cert || !key) throw new PlainError('HTTPS needs both a certificate (--cert) and its key (--key).');
  if (REDIS_URL && DATABASE_URL) {
    throw new PlainError(
      'Several servers talk to each other in plain HTTP. Give the certificate to their proxy instead.',
    );
  }
  return readCertificate(cert, key, console.error);
}

/** Resolves when the server has stopped. After a restore it starts again in between, on the same port. */
export async function runServer(options: ServerOptions): Promise<void> {
  const { location } = options;
  const endpoint = { ...options.endpoint };
  const tls = certificateOf(options.settings);
  try {
    await tryEndpoint(endpoint);
    if ('folder' in location && !existsSync(location.folder)) {
      console.log(`Making a new database in ${location.folder}. This takes a few seconds, once.`);
    }
    for (let isFirst = true; ; isFirst = false) {
      const storage = await openStorage(location);
      for (const flag of SHORT_COLLECTIONS) setFlagsFromString(flag);
      const serving = serve(storage, { ...options, endpoint }, tls, isFirst);
      const { ending, port } = await serving.finally(() => storage.db.destroy());
      if (ending === 'stop') return;
      endpoint.port = port;
    }
  } catch (error) {
    const { code, cause } = error as NodeJS.ErrnoException;
    if ([code, (cause as NodeJS.ErrnoException | undefined)?.code].includes(DISK_FULL)) {
      throw new PlainError('The disk is full. Make room on it, and start Tutti again. Nothing that was saved is lost.');
    }
    throw explainListening(error, endpoint);
  }
}
