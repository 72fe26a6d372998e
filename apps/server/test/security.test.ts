// @module-tag generated
// The promises of docs/security.md that the table of roles does not cover.
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { SAMPLE_LIMITS } from '@tutti/protocol';
import { unzipSync } from 'fflate';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { newJoinCode } from '../src/base/helpers/codes.ts';
import { RATES } from '../src/base/http/rates.ts';
import { PACKAGE_FILE, workerFile } from '../src/base/installation/paths.ts';
import { forkConfined } from '../src/base/processes/confined-process.ts';
import { hashPassword, PASSWORDS_WAITING } from '../src/features/accounts/passwords.ts';
import { TEACHER_LIMITS } from '../src/features/classes/classes.ts';
import { GUESS_LIMITS } from '../src/features/joining/guesses.ts';
import { listParts } from '../src/features/rooms/parts.ts';
import { ok } from './contest.ts';
import { ACCOUNT, makeWorld, TONES } from './roles/world.ts';
import { noWorkers, openSchool, until, useDatabase } from './school.ts';

const held = useDatabase();
const open = (options = {}) => openSchool(held.db, { workers: noWorkers, ...options });
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const tally = (answers) =>
  answers.reduce((counts, { status }) => ({ ...counts, [status]: (counts[status] ?? 0) + 1 }), {});
const upload = (who, room, file, bytes) =>
  who.call('POST', `/rooms/${room.id}/samples?role=${who.role}&file=${file}`, bytes, {
    'content-type': 'application/octet-stream',
  });

test('no table holds a password, a cookie, a link or a secret as it is', async () => {
  const { browsers, links, judge, contest, params } = await makeWorld(held.db);
  const [card] = await ok(browsers.teacher, 'POST', `/classes/${params.classId}/secrets`, { pupils: [params.pupilId] });
  const { rows } = await sql`
    select query_to_xml('table ' || tablename, true, false, '')::text as content
    from pg_tables where schemaname = 'public'`.execute(held.db);
  const stored = rows.map(({ content }) => content).join();
  const cookies = Object.values(browsers).flatMap((browser) => Object.values(browser.cookies));
  const secrets = [ACCOUNT.password, card.secret, judge.token, contest.token, ...Object.values(links), ...cookies];
  expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);
  expect(stored).toMatch(/<password_hash>scrypt1:[\da-f]{32}:[\da-f]{64}</);
  expect(new Set([judge.token, contest.token, ...cookies].map(({ length }) => length))).toEqual(new Set([40]));
});

test('join codes use their whole alphabet evenly', () => {
  const counts = new Map();
  for (const letter of Array.from({ length: 5500 }, newJoinCode).join(''))
    counts.set(letter, (counts.get(letter) ?? 0) + 1);
  // 2,000 each is expected, and these bounds are nine standard deviations away.
  expect([counts.size, Math.min(...counts.values()) > 1600, Math.max(...counts.values()) < 2400]).toEqual([
    22,
    true,
    true,
  ]);
});

test('a flood of guesses at codes is refused, while 120 pupils at the same address join', async () => {
  const school = await open({ machineClock: () => 0 });
  const { room } = await school.lesson();
  const { burst, perSecond, longestWaitSeconds } = GUESS_LIMITS;
  const answered = burst + perSecond * longestWaitSeconds;
  const guesses = times(answered + 50, (index) => school.stranger().call('GET', `/join/X${index}`));
  const joins = times(120, (index) =>
    school.stranger().call('POST', `/join/${room.joinCode}`, { name: `Sam ${index}` }),
  );
  expect([tally(await joins), tally(await guesses)]).toEqual([{ 200: 120 }, { 404: answered, 429: 50 }]);

  const from = (remoteAddress, headers = {}) => school.app.inject({ url: '/api/join/X', remoteAddress, headers });
  expect((await from('127.0.0.1', { 'x-forwarded-for': '192.0.2.9' })).statusCode).toBe(429);
  expect((await from('192.0.2.9')).statusCode).toBe(404);
});

test('passwords that wait to be checked are bounded, for an address and for the server', async () => {
  const guesser = (await open()).stranger('teacher');
  const tries = times(14, (index) =>
    guesser.call('POST', '/sign-in', { email: `${index}@school.example`, password: 'x' }),
  );
  expect(tally(await tries)).toEqual({ 401: PASSWORDS_WAITING / 4, 429: 4 });
  const hashes = Array.from({ length: process.env.FUZZ_RUNS ? PASSWORDS_WAITING + 1 : 0 }, () => hashPassword('x'));
  if (hashes.length > 0) await expect(hashes.pop()).rejects.toThrow('Many people are signing in');
  await Promise.all(hashes);
});

test('cookies are secure, and HTTPS is pinned, only on the word of a proxy that is trusted', async () => {
  async function joinThrough(proxies) {
    const school = await open({ proxies });
    const { room } = await school.lesson();
    const { response } = await school
      .stranger()
      .call('POST', `/join/${room.joinCode}`, { name: 'Sam' }, { 'x-forwarded-proto': 'https' });
    const [{ secure = false, httpOnly, sameSite }] = response.cookies;
    return { secure, httpOnly, sameSite, pinned: 'strict-transport-security' in response.headers };
  }
  expect(await joinThrough(1)).toEqual({ secure: true, httpOnly: true, sameSite: 'Lax', pinned: true });
  expect(await joinThrough(0)).toEqual({ secure: false, httpOnly: true, sameSite: 'Lax', pinned: false });
});

test('what a form on another site can send is refused, even if its origin were lost', async () => {
  const teacher = await (await open()).teacher();
  for (const type of ['text/plain', 'application/x-www-form-urlencoded', 'multipart/form-data; boundary=x'])
    expect([400, 415]).toContain(
      (await teacher.call('POST', '/classes', '{"name":"A"}', { 'content-type': type })).status,
    );
  for (const site of ['cross-site', 'same-site'])
    expect((await teacher.call('POST', '/invitations', undefined, { 'sec-fetch-site': site })).status).toBe(403);
  expect((await teacher.call('GET', '/classes')).body).toEqual([]);
});

test('every answer has the content policy, and no page builds HTML from text', async () => {
  const { app } = await open();
  expect((await app.inject('/audio/samples/bd_haus.flac')).headers).toMatchObject({
    'content-security-policy': "default-src 'none'",
    'x-content-type-options': 'nosniff',
    'cross-origin-resource-policy': 'same-origin',
  });
  const workers = readdirSync('dist/web/assets').filter((name) => /work(er|let).*js$/.test(name));
  expect(workers.length).toBeGreaterThan(4);
  for (const url of ['/', '/teach', '/api/me', '/api/nothing', ...workers.map((name) => `/assets/${name}`)]) {
    expect((await app.inject(url)).headers).toMatchObject({
      'content-security-policy':
        "default-src 'self';script-src 'self' 'wasm-unsafe-eval';style-src 'self' 'unsafe-inline';img-src 'self' data:;media-src 'self' blob:;" +
        "object-src 'none';base-uri 'none';form-action 'self';frame-ancestors 'self'",
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
      'cross-origin-resource-policy': 'same-origin',
    });
  }
  const sources = readdirSync('apps/web/src', { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const buildsHtml = (name) =>
    /innerHTML|outerHTML|insertAdjacentHTML|document\.write|srcdoc/i.test(readFileSync(`apps/web/src/${name}`, 'utf8'));
  expect([sources.length > 100, sources.filter(buildsHtml)]).toEqual([true, []]);
});

test("names and titles reach no header, and leave neither a program's comment nor a zip's folder", async () => {
  const school = await open();
  const { room, group, teacher } = await school.lesson();
  const pupil = await school.pupil(room, '../Zed"\r\nx-evil: 1');
  const part = (await listParts(held.db, room.id)).at(-1);
  const title = '..\\Zed\u2028play 99\n=end';
  const { id } = await ok(pupil, 'POST', `/rooms/${room.id}/pieces?role=pupil`, {
    title,
    parts: [1, 2].map(() => ({ part: part.id, text: 'play 60' })),
  });
  const paths = [`/versions/${id}/program`, `/versions/${id}/midi`, `/classes/${group.id}/export`];
  const [program, midi, zip] = await times(3, async (index) => (await teacher.call('GET', paths[index])).response);
  for (const { headers, statusCode } of [program, midi, zip])
    expect([statusCode, JSON.stringify(headers)]).toEqual([200, expect.not.stringMatching(/Zed|evil/)]);
  const named = program.body.split('\n').filter((line) => /Zed|99|evil/.test(line));
  expect(named.map((line) => line[0])).toEqual(['#', '#', '#']);
  expect(Object.keys(unzipSync(zip.rawPayload)).filter((name) => /\.\.|\\|^\//.test(name))).toEqual([]);
});

test('a body, a rate and a count that pass their limits are refused in words that name them', async () => {
  const school = await open();
  const { teacher, group, room, ana, ben } = await school.lesson();
  const huge = { name: 'x'.repeat(1_000_000) };
  expect((await teacher.call('POST', '/classes', huge)).body.message).toMatch('The limit is 1 MB');
  expect((await school.stranger().call('POST', `/rooms/${room.id}/pieces`, huge)).status).toBe(401);
  const broken = await teacher.call('POST', '/classes', '{"name":', { 'content-type': 'application/json' });
  expect([broken.status, broken.body.message]).toEqual([400, expect.stringContaining('JSON')]);

  const save = (who) => who.call('POST', `/rooms/${room.id}/pieces?role=pupil`, {});
  expect(tally(await times(RATES.pieceWork, () => save(ana)))).toEqual({ 400: RATES.pieceWork });
  const { body, response } = await save(ana);
  expect([body.message, response.headers['retry-after']]).toEqual([
    expect.stringMatching(/30 times a minute/),
    expect.any(String),
  ]);
  expect((await save(ben)).status).toBe(400);
  const left = async (path) => Number((await teacher.call('GET', path)).response.headers['x-ratelimit-remaining']);
  expect((await left('/me')) - (await left('/classes'))).toBe(1);

  const { teacherId } = await held.db.selectFrom('classes').selectAll().where('id', '=', group.id).executeTakeFirst();
  await sql`insert into classes (id, teacher_id, name)
    select 'many' || n, ${teacherId}, 'A' from generate_series(2, ${TEACHER_LIMITS.classes}::int) n`.execute(held.db);
  expect((await teacher.call('POST', '/classes', { name: 'B' })).body.message).toMatch('200 classes');
});

test("uploads that stall or are mangled leave room for everyone else's", async () => {
  const school = await open();
  const { room, ana, ben } = await school.lesson();
  const stalled = [];
  const stall = (onAnswer) => {
    const headers = {
      ...ana.headers,
      'content-type': 'application/octet-stream',
      'content-length': SAMPLE_LIMITS.fileBytes,
    };
    const url = `${school.origin}/api/rooms/${room.id}/samples?role=pupil&file=slow.wav`;
    const sending = httpRequest(url, { method: 'POST', headers }, onAnswer).on('error', () => {});
    sending.write('RIFF');
    stalled.push(sending);
  };
  const junk = (who) => upload(who, room, 'junk.wav', Buffer.from('junk'));
  // Enough to fill the server's space. Those past her share are refused.
  await new Promise((resolve) => {
    let refused = 0;
    for (let count = 0; count < 8; count++) stall(() => ++refused === 6 && resolve());
  });
  expect((await junk(ana)).status).toBe(429);

  const mangled = Buffer.concat([TONES.subarray(0, 22), Buffer.alloc(30, 0xff), TONES.subarray(52)]);
  const answers = await Promise.all([upload(ben, room, 'bad.wav', mangled), upload(ben, room, 'good.wav', TONES)]);
  expect(answers.map(({ status }) => status)).toEqual([400, 200]);
  for (const sending of stalled) sending.destroy();
  await until(async () => expect((await junk(ana)).status).toBe(400));
});

test('a confined process has no environment, a capped heap, no files but its code, and cannot make code', async () => {
  const name = `probe-${process.pid}`;
  writeFileSync(
    workerFile(name),
    `import { execFileSync } from 'node:child_process';
    import { readFileSync, writeFileSync } from 'node:fs';
    import { getHeapStatistics } from 'node:v8';
    import { Worker } from 'node:worker_threads';
    const outcome = (work) => { try { work(); return 'allowed'; } catch (error) { return error.code ?? error.name; } };
    process.send({
      environment: Object.keys(process.env),
      heap: getHeapStatistics().heap_size_limit,
      ownCode: outcome(() => readFileSync(new URL(import.meta.url))),
      read: outcome(() => readFileSync(${JSON.stringify(PACKAGE_FILE)})),
      write: outcome(() => writeFileSync(new URL(import.meta.url), '')),
      process: outcome(() => execFileSync(process.execPath, ['-v'])),
      thread: outcome(() => new Worker(new URL(import.meta.url))),
      evaluate: outcome(() => eval('1')),
      compile: outcome(() => new Function('')),
    }, () => process.exit());`,
  );
  onTestFinished(() => rmSync(workerFile(name)));
  const [{ heap, ...seen }] = await once(forkConfined(name, 0), 'message');
  const denied = 'ERR_ACCESS_DENIED';
  expect(seen).toEqual({
    environment: [],
    ownCode: 'allowed',
    evaluate: 'EvalError',
    compile: 'EvalError',
    read: denied,
    write: denied,
    process: denied,
    thread: denied,
  });
  expect(heap).toBeLessThan(1.25 * 2 ** 30);
});
