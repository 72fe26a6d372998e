import { createHash } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { emptyDataFolder, removeFolder } from '../support/data-folder.ts';
import { apiCaller, scriptedPupil } from '../support/scripted-pupil.ts';
import { startServer } from '../support/serve.ts';
import { startPostgres, startRedis } from '../support/services.ts';

const PIECE = '480.times do\n  sample :bd_haus\n  play rrand(50, 70), release: 0.4\n  sleep 0.5\nend';
const PATIENT = { timeout: 240_000, intervals: [50] };

const endings = [];
test.beforeEach(() => test.setTimeout(600_000));
test.afterEach(async () => {
  for (const end of endings.splice(0).reverse()) await end();
});

async function serve(args, env = {}) {
  const server = await startServer(['--demo', '--port', '0', ...args], env);
  endings.push(() => server.stop('SIGKILL'));
  return { ...server, origin: `http://127.0.0.1:${server.port()}` };
}

/** A pupil with a piece, who can follow its render on any server. */
async function composer(first) {
  const pupil = await scriptedPupil(first.origin, first.path('join'), 'Ana');
  pupil.close();
  const call = ({ origin }, path, body = {}) => {
    const caller = apiCaller(origin);
    Object.assign(caller.headers, pupil.headers);
    return caller.call('POST', `${path}?role=pupil`, body);
  };
  const save = (server, title) =>
    call(server, `/rooms/${pupil.room}/pieces`, { title, parts: [{ part: pupil.part, text: PIECE }] });
  const version = await save(first, 'Song');
  const status = (server, { id } = version) => call(server, `/versions/${id}/render`);
  async function finished(server, which = version) {
    await expect.poll(async () => (await status(server, which).catch(() => ({}))).state, PATIENT).toBe('done');
    const response = await fetch(`${server.origin}/api/versions/${which.id}/sound?role=pupil`, {
      headers: pupil.headers,
    });
    const sound = Buffer.from(await response.arrayBuffer());
    expect(sound.length).toBeGreaterThan(240 * 16_000);
    return createHash('sha256').update(sound).digest('hex');
  }
  return {
    status,
    finished,
    /** Far enough for some of its sound to be stored. */
    async underWay(server) {
      // A dead server's last word on it does not count.
      const { progress: stale } = await status(server);
      const hasMoved = ({ state, progress }) => state === 'rendering' && progress > 0.1 && progress !== stale;
      await expect.poll(async () => hasMoved(await status(server)), PATIENT).toBe(true);
    },
    undisturbed: async (server) => finished(server, await save(server, 'The same again')),
  };
}

test('a render outlasts a kill -9 and a clean stop, and comes out the same @slow', async () => {
  const folder = await emptyDataFolder();
  endings.push(() => removeFolder(folder));
  let server = await serve(['--data', folder]);
  const ana = await composer(server);
  await ana.underWay(server);
  await server.stop('SIGKILL');

  server = await serve(['--data', folder]);
  await ana.underWay(server);
  expect(await server.stop()).toEqual({ status: 0, output: expect.not.stringContaining('"level":50') });

  server = await serve(['--data', folder]);
  expect(await ana.finished(server)).toBe(await ana.undisturbed(server));
});

test("on Postgres, another server finishes a dead one's render, though the database is away for 30 s @slow", async () => {
  const [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
  endings.push(postgres.remove, redis.remove);
  const env = { DATABASE_URL: postgres.url, REDIS_URL: redis.url };
  const first = await serve([], env);
  const ana = await composer(first);
  await ana.underWay(first);
  await first.stop('SIGKILL');

  const others = await Promise.all([serve([], env), serve([], env)]);
  await ana.underWay(others[0]);
  await postgres.stop();
  await delay(30_000);
  await postgres.start();
  expect(await ana.finished(others[0])).toBe(await ana.undisturbed(others[1]));
  expect((await Promise.all(others.map((server) => server.stop()))).map(({ status }) => status)).toEqual([0, 0]);
});
