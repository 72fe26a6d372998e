// `npm run dev`: the page with hot reload, in front of a demonstration server that restarts when its code changes.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer as createSocketServer, type AddressInfo } from 'node:net';
import { context, type Plugin } from 'esbuild';
import { createLogger, createServer } from 'vite';
import { serverBundle } from './server-bundle.ts';
import { viteConfig } from './vite-config.ts';

const DATA_FOLDER = '.cache/dev-data';
const SERVER_PATHS = '^/(api|socket\\.io|audio|healthz|readyz|metrics)([/?]|$)';

async function freePort(): Promise<number> {
  const probe = createSocketServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

const logger = createLogger('warn');
const logError = logger.error.bind(logger);
logger.error = (message, options) => {
  // Open pages keep calling while the server restarts.
  if (!/ECONNREFUSED|ECONNRESET|EPIPE/.test(message)) logError(message, options);
};

const serverPort = await freePort();
const page = await createServer({
  ...viteConfig,
  clearScreen: false,
  customLogger: logger,
  server: {
    port: Number(process.env.PORT || 3000),
    proxy: { [SERVER_PATHS]: { target: `http://127.0.0.1:${serverPort}`, ws: true } },
  },
});
await page.listen();

let server: ChildProcess | undefined;

function startServer(): void {
  const flags = ['--demo', '--data', DATA_FOLDER, '--host', '127.0.0.1', '--port', `${serverPort}`];
  server = spawn(process.execPath, ['--enable-source-maps', 'bin/tutti.js', 'serve', ...flags], {
    env: { ...process.env, TUTTI_PUBLIC_URL: page.resolvedUrls?.local[0] },
    stdio: 'inherit',
  });
}

async function stopServer(): Promise<void> {
  if (server?.kill()) await once(server, 'exit');
}

const restartOnChange: Plugin = {
  name: 'restart-on-change',
  setup(build) {
    build.onStart(stopServer);
    build.onEnd(({ errors }) => {
      if (errors.length === 0) startServer();
    });
  },
};

const bundler = await context({ ...serverBundle, plugins: [...serverBundle.plugins, restartOnChange] });
await bundler.watch();

// Vite ends the process on SIGTERM by itself.
process.on('exit', () => server?.kill());
process.on('SIGINT', () => void stopServer().then(() => process.exit()));
