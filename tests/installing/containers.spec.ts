// No Docker engine is used: the files are validated, and their own commands and settings run directly, on loopback.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { validate } from 'dockerfile-utils';
import { parse } from 'yaml';
import { execute, launch, succeed } from '../support/command.ts';
import { removeFolder, scratchFolder } from '../support/data-folder.ts';
import { buildImage } from '../support/image.ts';
import { expectJam, joinAt } from '../support/jam.ts';
import { freePort, startPostgres } from '../support/services.ts';

const LOOPBACK = ['--host', '127.0.0.1'];

const endings = [];
test.afterEach(async ({ browser }) => {
  for (const context of browser.contexts()) await context.close();
  for (const end of endings.splice(0).reverse()) await end();
});

function start(command, options) {
  const program = launch(command, options);
  endings.push(() => program.stop('SIGKILL'));
  return program;
}

let scratch, image;
test.beforeAll(async () => {
  test.setTimeout(900_000);
  scratch = scratchFolder();
  image = await buildImage(scratch);
  rmSync(join(scratch, 'build'), { recursive: true });
});
test.afterAll(() => removeFolder(scratch));

/** What Compose makes of its file, with .env.example filled in as it says. */
async function compose(publicUrl, { https = false } = {}) {
  const example = readFileSync('.env.example', 'utf8');
  const filled = (https ? example.replace(/^#(?=\w+=)/gm, '') : example)
    .replace(/^POSTGRES_PASSWORD=/m, '$&p@ss/word')
    .replace(/^TUTTI_PUBLIC_URL=/m, `$&${publicUrl}`);
  writeFileSync(join(scratch, 'env'), filled);
  return parse(await succeed(['docker-compose', '--env-file', join(scratch, 'env'), 'config'])).services;
}

test('the files are valid, and only the ports that pupils need are published @slow', async () => {
  expect(validate(readFileSync('Dockerfile', 'utf8'))).toEqual([]);
  await expect(compose('')).rejects.toThrow('Set TUTTI_PUBLIC_URL in .env');
  const published = (services) =>
    Object.values(services)
      .flatMap(({ ports = [] }) => ports.map((port) => port.published ?? port))
      .map(String);
  const plain = await compose('http://classroom.test:3000');
  expect([published({ ...plain, proxy: {} }), plain.tutti.environment.TUTTI_TRUST_PROXY]).toEqual([['3000'], '0']);
  const secure = await compose('https://classroom.test', { https: true });
  expect(published(secure)).toEqual(['80', '443', '127.0.0.1:3000:3000/tcp']);
  expect([secure.proxy.profiles, secure['tutti-2'].profiles]).toEqual([['https'], ['https']]);
});

test('the image alone serves a jam, not as root, and its health check tells the truth @slow', async ({ browser }) => {
  const inside = image.inside({ PORT: `${await freePort()}` });
  expect([image.user.includes(0), (await execute(image.healthCheck, inside)).status]).toEqual([false, 1]);
  const server = start([...image.entrypoint, ...image.command, ...LOOPBACK, '--demo'], inside);
  const [, url] = await server.printed(/^Join: (\S+)\n/m);
  await succeed(image.healthCheck, inside);
  await expectJam(await joinAt(browser, url, 'Ana'), await joinAt(browser, url, 'Ben'));
  expect((await server.stop()).status).toBe(0);
});

test('two servers behind the proxy play over HTTPS, with and without WebSockets, and either can die @slow', async ({
  browser,
}) => {
  test.slow();
  const site = `https://classroom.test:${await freePort()}`;
  const services = await compose(site, { https: true });
  const postgres = await startPostgres();
  endings.push(postgres.remove);
  await succeed(['psql', postgres.url, '-c', `create database ${services.postgres.environment.POSTGRES_USER}`]);
  const ports = {
    postgres: postgres.port,
    redis: await freePort(),
    tutti: await freePort(),
    'tutti-2': await freePort(),
  };
  /** Each service's name becomes a port of this machine. */
  const local = (environment) =>
    JSON.parse(
      JSON.stringify(environment).replace(/([\w-]+):(5432|6379|3000)\b/g, (_, name) => `127.0.0.1:${ports[name]}`),
    );

  const redis = start([...services.redis.command, '--bind', '127.0.0.1', '--port', `${ports.redis}`], { cwd: scratch });
  await redis.printed(/Ready to accept/);
  for (const name of ['postgres', 'redis']) {
    await succeed(services[name].healthcheck.test.slice(1).map((word) => word.replace(/^\d{4}$/, ports[name])));
  }

  let joinUrl;
  async function serve(name) {
    const inside = image.inside({ ...local(services[name].environment), PORT: `${ports[name]}` });
    const server = start([...image.entrypoint, ...image.command, ...LOOPBACK, '--demo'], inside);
    [, joinUrl] = await server.printed(/^Join: (\S+)\n/m);
    return server;
  }
  const servers = { tutti: await serve('tutti'), 'tutti-2': await serve('tutti-2') };
  expect(joinUrl).toContain(`${site}/join/`);

  // Its own authority signs the certificate, so the proxy asks nothing of any other host.
  expect(services.proxy.environment.CERTIFICATE).toBe('internal');
  const own = { BIND: '127.0.0.1', HTTP_PORT: `${await freePort()}`, XDG_DATA_HOME: scratch, XDG_CONFIG_HOME: scratch };
  const proxy = start(['caddy', 'run', '--config', 'deploy/Caddyfile', '--adapter', 'caddyfile'], {
    env: { ...local(services.proxy.environment), ...own },
  });
  await proxy.printed(/certificate obtained successfully/);
  const ca = readFileSync(join(scratch, 'caddy/pki/authorities/local/root.crt'));
  const { host, port } = new URL(site);
  const ask = (path, body?) =>
    new Promise((resolve, reject) => {
      const headers = { host, origin: site, ...(body && { 'content-type': 'application/json' }) };
      request({ host: '127.0.0.1', port, path, ca, headers, method: body ? 'POST' : 'GET', agent: false })
        .on('response', (response) => resolve(response.resume()))
        .on('error', reject)
        .end(JSON.stringify(body));
    });
  await expect(async () => expect((await ask('/readyz')).statusCode).toBe(200)).toPass();
  expect((await ask('/metrics')).statusCode).toBe(403);
  const { headers } = await ask(`/api${new URL(joinUrl).pathname}`, { name: 'Chloe' });
  expect(headers['set-cookie']).toEqual([expect.stringContaining('; Secure')]);

  const ana = await joinAt(browser, joinUrl, 'Ana');
  const ben = await joinAt(browser, joinUrl, 'Ben', (context) =>
    context.routeWebSocket(/./, (socket) => socket.close({ code: 1006 })),
  );
  await expectJam(ana, ben);

  // One of the two owns the room at its turn.
  for (const name of Object.keys(servers)) {
    await servers[name].stop('SIGKILL');
    for (let count = 0; count < 4; count++) expect((await ask('/healthz')).statusCode).toBe(200);
    await Promise.all([ana.hears(6), ben.hears(6)]);
    await ana.write(`# without ${name}`);
    await expect.poll(() => ben.text()).toBe(`# without ${name}`);
    await expect(ana.page.getByRole('status')).toHaveText('saved');
    await serve(name);
  }
});
