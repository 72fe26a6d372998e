import { once } from 'node:events';
import { createServer } from 'node:http';
import { test as base, expect } from '@playwright/test';
import { createProxyServer } from 'httpxy';
import { Person } from './classroom.ts';
import { attachProbe } from './probe.ts';
import { apiCaller, scriptedPupil } from './scripted-pupil.ts';
import { startServer } from './serve.ts';
import { startPostgres, startRedis } from './services.ts';

export { expect };

/** Gives each request to the next server, with no stickiness at all. */
async function startBalancer(targets: () => string[]) {
  const proxy = createProxyServer({});
  let turn = 0;
  const next = () => ({ target: targets()[turn++ % targets().length] });
  const server = createServer((request, response) =>
    proxy.web(request, response, next()).catch(() => response.destroy()),
  );
  server.on('upgrade', (request, socket, head) =>
    proxy.ws(request, socket, next(), head).catch(() => socket.destroy()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Two real servers that share a real Postgres and Redis, behind a balancer. */
export const test = base.extend({
  district: async ({ browser }, use) => {
    const [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
    const start = async () => {
      const server = await startServer(['--demo', '--port', '0'], { DATABASE_URL: postgres.url, REDIS_URL: redis.url });
      const origin = `http://127.0.0.1:${server.port()}`;
      const metric = async (name) =>
        Number(new RegExp(`^${name} (.*)$`, 'm').exec(await (await fetch(`${origin}/metrics`)).text())[1]);
      return { ...server, origin, metric, inService: true };
    };
    // Together, as Compose starts them: both migrate the empty database.
    const servers = await Promise.all([start(), start()]);
    const balancer = await startBalancer(() => servers.filter((one) => one.inService).map((one) => one.origin));
    const joinPath = servers[0].path('join');
    const [people, scripts] = [[], []];

    const visit = async (path, prepare = async (_context) => {}) => {
      const context = await browser.newContext();
      await attachProbe(context);
      await prepare(context);
      const person = new Person(await context.newPage());
      people.push(person);
      await person.page.goto(`http://classroom.test:${balancer.address().port}${path}`);
      return person;
    };

    await use({
      visit,
      postgres,
      redis,
      servers,
      /** The first to enter the room makes their server its owner. */
      async scripted(server, name, transports?) {
        scripts.push(await scriptedPupil(server.origin, joinPath, name, transports));
        return scripts.at(-1);
      },
      async pupil(name, prepare?) {
        const person = await visit(joinPath, prepare);
        await person.enterName(name);
        return person;
      },
      async teacher(server) {
        const teacher = apiCaller(server.origin);
        // The later start replaced the earlier one's link.
        const tokens = servers.map((one) => one.path('sign-in').split('/').at(-1));
        await Promise.any(tokens.map((token) => teacher.call('POST', '/sign-in/link', { token })));
        return teacher;
      },
    });

    for (const script of scripts) script.close();
    for (const { page } of people) await page.context().close();
    balancer.close().closeAllConnections();
    await Promise.all(servers.map((server) => server.stop('SIGKILL')));
    await Promise.all([postgres.remove(), redis.remove()]);
    expect(people.flatMap(({ errors }) => errors)).toEqual([]);
  },
});

/** Seconds on the machine's clock at the room's time 0, from the quickest of some pings. */
export async function roomOrigin(pupil) {
  const readings = [];
  for (let count = 0; count < 30; count++) {
    const sentAt = performance.now() / 1000;
    const { value } = await pupil.ask('ping');
    const receivedAt = performance.now() / 1000;
    readings.push({ trip: receivedAt - sentAt, origin: (sentAt + receivedAt) / 2 - value });
  }
  return readings.sort((a, b) => a.trip - b.trip)[0].origin;
}

/** The most time in hand that a room takes by itself, and what it usually takes for a browser. */
export const LEADS = { most: 1.5, usual: 0.8 };

/** A room hesitates when a newcomer needs more time in hand. One that has the most from the start keeps an exact beat. */
export const takeMostTimeInHand = (pupil) => pupil.ask('ping', { lead: LEADS.most });
