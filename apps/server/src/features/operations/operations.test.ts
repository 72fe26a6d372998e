import { expect, test } from 'vitest';
import { readSettings } from '../../start/settings.ts';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();

test('every wrong setting is named at once, without its value, and a misspelt one is pointed out', () => {
  const wrong = {
    DATABASE_URL: 'mysql://me:hunter2@host/db',
    REDIS_URL: 'localhost:6379',
    TUTTI_PUBLIC_URL: 'https://school.example/tutti',
    TUTTI_PEER_URL: 'not an address',
    TUTTI_TRUST_PROXY: 'yes',
    TUTTI_LOG_LEVEL: 'loud',
    TUTTI_METRICS_TOKEN: 'hunter2',
  };
  const lines = Object.keys(wrong).map((name) => `${name} must [^\\n]*\\.`);
  expect(() => readSettings(wrong)).toThrow(new RegExp(`^(?![^]*hunter2)${lines.join('\\n')}$`));

  const given = { TUTTI_PUBLIC_URL: ' https://School.example/ ', DATABASE_URL: '', TUTTI_LOGLEVEL: 'info' };
  expect(readSettings({ ...given, REDIS_URL: 'redis://cache' })).toMatchObject({
    settings: { TUTTI_PUBLIC_URL: 'https://school.example', TUTTI_TRUST_PROXY: 0, TUTTI_LOG_LEVEL: 'warn' },
    warnings: [expect.stringContaining('TUTTI_LOGLEVEL'), expect.stringContaining('REDIS_URL is ignored')],
  });
});

test("logs are JSON, and hold no pupil's name, join code or cookie, even when the database quotes them", async () => {
  const lines = [];
  const logStream = { write: (line) => lines.push(line) };
  const school = await openSchool(held.db, { workers: noWorkers, logLevel: 'info', logStream });
  const { group, room } = await school.lesson();
  const pupil = await school.pupil(room, "Zénobie O'Hara");
  await pupil.enter(room);
  await pupil.call('GET', '/nothing/Zénobie?name=Zénobie');
  await school.app.inject(`/join/${room.joinCode}`);
  await school.app.inject({
    method: 'POST',
    url: '/api/sign-in',
    headers: { 'content-type': 'application/json' },
    body: 'Zénobie',
  });
  const twin = { id: 'twin', classId: group.id, name: "Zénobie O'Hara" };
  const failures = [
    () => held.db.insertInto('pupils').values(twin).execute(),
    () => held.db.updateTable('rooms').set({ barLength: twin.name }).execute(),
    async () => JSON.parse(twin.name),
  ];
  for (const fail of failures)
    await fail().catch((error) => school.app.log.error(Object.assign(error, { detail: twin.name })));

  const entries = lines.map((line) => JSON.parse(line));
  expect(entries).toContainEqual(expect.objectContaining({ req: { method: 'POST', route: '/api/join/:code' } }));
  expect(entries.filter(({ level }) => level === 50).map(({ err }) => err.code)).toEqual(['23505', '22P02', undefined]);
  for (const secret of ['nobie', 'Hara', room.joinCode, pupil.cookies.tutti_pupil])
    expect(lines.join('')).not.toContain(secret);
});

test('metrics count late events and clock error, and are for this machine or the holder of the token', async () => {
  let tell;
  const worker = { listen: (onMessage) => (tell = onMessage), send() {}, kill() {} };
  const school = await openSchool(held.db, { workers: { take: () => worker, close() {} }, machineClock: () => 5 });
  const { room, ana } = await school.lesson();
  const inRoom = await ana.enter(room);
  inRoom.socket.emit('run', { part: inRoom.part, source: 'play 60' }, () => {});
  await inRoom.ask('ping', { clockError: 0.004, late: 3 });
  await until(() =>
    tell({ type: 'events', events: [-0.1, 0.5].map((t) => ({ kind: 'silence', part: inRoom.part, t })) }),
  );

  expect((await school.app.inject('/metrics')).body.split('\n')).toEqual(
    expect.arrayContaining([
      'tutti_events_total 2',
      'tutti_late_events_total{where="server"} 1',
      'tutti_late_events_total{where="browser"} 3',
      'tutti_clock_error_seconds_bucket{le="0.002"} 0',
      'tutti_clock_error_seconds_bucket{le="0.005"} 1',
      'tutti_rooms 1',
      'tutti_room_workers 1',
      expect.stringMatching(/^process_resident_memory_bytes \d+/),
    ]),
  );

  const status = async ({ app }, options) => (await app.inject({ url: '/metrics', ...options })).statusCode;
  expect(await status(school, { remoteAddress: '192.0.2.1' })).toBe(403);
  expect(await status(school, { headers: { 'x-forwarded-for': '192.0.2.1' } })).toBe(403);
  const guarded = await openSchool(held.db, { workers: noWorkers, metricsToken: 'sixteen letters!' });
  expect(await status(guarded, { headers: { authorization: 'Bearer wrong' } })).toBe(403);
  expect(
    await status(guarded, { remoteAddress: '192.0.2.1', headers: { authorization: 'Bearer sixteen letters!' } }),
  ).toBe(200);
  expect((await guarded.app.inject('/readyz')).json()).toEqual({ ok: true, database: true });
});
