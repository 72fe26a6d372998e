import { describe, expect, test } from 'vitest';
import { createLink } from '../src/features/accounts/links.ts';
import { noWorkers, openSchool, useDatabase } from './school.ts';

const held = useDatabase();
const open = () => openSchool(held.db, { workers: noWorkers });

describe('accounts', () => {
  const account = { name: 'Teacher', email: ' Head@School.example ', password: 'correct horse' };

  test('the set-up link makes one account, which can then sign in and out', async () => {
    const school = await open();
    const token = await createLink(held.db, 'first-teacher', null);
    const first = school.stranger('teacher');

    const weak = await first.call('POST', '/teachers', { ...account, token, password: 'short' });
    expect(weak).toMatchObject({ status: 400, body: { message: 'Choose a password of at least 8 characters.' } });
    const both = await Promise.all([1, 2].map(() => first.call('POST', '/teachers', { ...account, token })));
    expect(both.map(({ status }) => status).sort()).toEqual([200, 410]);
    expect((await first.call('GET', '/me')).body).toEqual({ id: expect.any(String), name: 'Teacher', isAdmin: true });

    const later = school.stranger('teacher');
    expect((await later.call('POST', '/sign-in', { ...account, password: 'wrong horse' })).status).toBe(401);
    const { response } = await later.call('POST', '/sign-in', { ...account, email: 'head@school.example' });
    expect(response.cookies[0]).toMatchObject({ httpOnly: true, sameSite: 'Lax' });
    expect(response.cookies[0].secure).toBeFalsy();

    const kept = { ...later.cookies };
    await later.call('POST', '/sign-out', { role: 'teacher' });
    later.cookies = kept;
    expect((await later.call('GET', '/me')).status).toBe(401);

    const stored = JSON.stringify([
      await held.db.selectFrom('teachers').selectAll().execute(),
      await held.db.selectFrom('signIns').selectAll().execute(),
    ]);
    expect(stored).not.toContain(account.password);
    expect(stored).not.toContain(first.cookies.tutti_teacher);
  });

  test("guessing at one teacher's password does not lock out another at the same address", async () => {
    const guesser = (await open()).stranger('teacher');
    const tries = await Promise.all(
      Array.from({ length: 11 }, () => guesser.call('POST', '/sign-in', { email: 'a@school.example', password: 'x' })),
    );
    expect(tries.filter(({ status }) => status === 429)).toHaveLength(1);
    expect((await guesser.call('POST', '/sign-in', { email: 'b@school.example', password: 'x' })).status).toBe(401);
  });
});

describe('classes', () => {
  test("only its own teacher sees a class or adds to it, and a pupil's cookie is no teacher's", async () => {
    const school = await open();
    const { teacher, group, room, ana } = await school.lesson();
    expect((await teacher.call('GET', '/classes')).body).toEqual([{ ...group, pupils: 2, rooms: [room] }]);

    const other = await school.teacher();
    expect((await other.call('GET', '/classes')).body).toEqual([]);
    expect((await other.call('POST', `/classes/${group.id}/rooms`, { name: 'Mine' })).status).toBe(404);

    ana.cookies.tutti_teacher = ana.cookies.tutti_pupil;
    for (const path of ['/classes', '/me', '/addresses']) expect((await ana.call('GET', path)).status).toBe(401);
  });

  test("another site's page is refused", async () => {
    const teacher = await (await open()).teacher();
    const from = (origin) => teacher.call('POST', '/classes', { name: 'A' }, { origin, host: 'school.test:3000' });
    expect((await from('http://elsewhere.test')).status).toBe(403);
    expect((await from('null')).status).toBe(403);
    expect((await from('http://school.test:3000')).status).toBe(200);
  });
});

describe('joining', () => {
  test('a code is found however it is typed, and a wrong one is explained', async () => {
    const school = await open();
    const { room } = await school.lesson();
    const typed = ` ${room.joinCode.slice(0, 4).toLowerCase()} - ${room.joinCode.slice(4)}`;
    expect((await school.stranger().call('GET', `/join/${encodeURIComponent(typed)}`)).body).toEqual({
      roomId: room.id,
      roomName: 'Jam',
      className: 'Year 8',
      knownAs: null,
      yoursToTeach: false,
    });
    const wrong = await school.stranger().call('POST', '/join/AAAA', { name: 'Ana' });
    expect(wrong).toMatchObject({ status: 404, body: { message: expect.stringContaining('No room has that code') } });
  });

  test("a pupil comes back to their own part, and a classmate's name does not open it", async () => {
    const school = await open();
    const { room, ana } = await school.lesson();
    const { part } = await ana.enter(room);
    expect((await ana.call('GET', `/join/${room.joinCode}`)).body.knownAs).toBe('Ana');
    await ana.call('POST', `/join/${room.joinCode}`, { name: ' ana' });
    expect((await ana.enter(room)).part).toBe(part);

    const impostor = await (await school.pupil(room, 'ANA')).enter(room);
    expect(impostor.part).not.toBe(part);
    expect(impostor.welcome.you.name).toBe('ANA 2');
  });

  test('thirty pupils of one name join at once, and each gets a part and a seat', async () => {
    const school = await open();
    const { room, teacher } = await school.lesson();
    const pupils = await Promise.all(Array.from({ length: 30 }, () => school.pupil(room, 'Sam')));
    await Promise.all(pupils.map((pupil) => pupil.enter(room)));
    const { parts } = (await teacher.enter(room)).welcome;
    expect(new Set(parts.map(({ author }) => author.name)).size).toBe(33);
    expect(new Set(parts.map(({ seat }) => seat)).size).toBe(33);
  });

  test.each([
    ['   ', 'Type your name.'],
    ['\u200b\u0000', 'Type your name.'],
    ['x'.repeat(31), 'Keep your name to 30 letters or fewer.'],
    [7, 'Type your name.'],
  ])('the name %j is refused in plain words', async (name, message) => {
    const school = await open();
    const { room } = await school.lesson();
    expect(await school.stranger().call('POST', `/join/${room.joinCode}`, { name })).toMatchObject({
      status: 400,
      body: { message },
    });
  });

  test.each(["<b>O'Neil</b>", "'); drop table parts; --", '李明', 'Zoë 🎵', '__proto__'])(
    'the name %s stays as it is',
    async (name) => {
      const school = await open();
      const { room } = await school.lesson();
      expect((await (await school.pupil(room, name)).enter(room)).welcome.you.name).toBe(name);
    },
  );
});

test('pages, sounds and the health check are served, under a policy that allows plain http', async () => {
  const { app } = await open();
  const page = await app.inject('/join/ANYTHING');
  expect(page.statusCode).toBe(200);
  expect(page.body).toContain('<div id="app">');
  expect(page.headers['content-security-policy']).toContain("script-src 'self' 'wasm-unsafe-eval'");
  expect(page.headers['content-security-policy']).not.toContain('upgrade-insecure-requests');
  expect((await app.inject('/healthz')).statusCode).toBe(200);
  expect((await app.inject('/audio/samples/bd_haus.flac')).body.slice(0, 4)).toBe('fLaC');
  expect((await app.inject('/audio/synthdefs/sonic-pi-beep.scsyndef')).body.slice(0, 4)).toBe('SCgf');
  for (const url of ['/api/nothing', '/assets/gone.js', '/audio/samples/..%2Fpackage.json']) {
    expect([403, 404]).toContain((await app.inject(url)).statusCode);
  }
});
