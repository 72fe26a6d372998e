import { expect, test } from 'vitest';
import { ok } from '../../../test/contest.ts';
import { noWorkers, openSchool, useDatabase } from '../../../test/school.ts';
import { hashSecret } from '../classes/secrets.ts';

const held = useDatabase();

async function lesson() {
  const school = await openSchool(held.db, { workers: noWorkers });
  const made = await school.lesson();
  const join = `/join/${made.room.joinCode}`;
  return { ...made, school, join, inClass: `/classes/${made.group.id}` };
}
const nameOf = async (browser) => (await browser.call('GET', '/pupil/me')).body.name;

test('a pupil without a card gets in only when the teacher, who sees the same pictures, says so', async () => {
  const { school, teacher, join, inClass } = await lesson();
  const [ana, impostor] = [school.stranger(), school.stranger()];
  expect((await ana.call('POST', join, { name: 'ana' })).status).toBe(401);
  const hers = await ok(ana, 'POST', `${join}/asks`, { name: 'ana' });
  const theirs = await ok(impostor, 'POST', `${join}/asks`, { name: 'Ana' });
  expect(await ok(ana, 'POST', `/asks/${hers.token}`, {})).toEqual({ state: 'waiting' });
  expect(await nameOf(ana)).toBeUndefined();

  const asks = await ok(teacher, 'GET', '/asks');
  expect(asks.map(({ pictures }) => pictures)).toEqual([hers.pictures, theirs.pictures]);
  expect(hers.pictures).not.toEqual(theirs.pictures);
  await ok(teacher, 'POST', `${inClass}/asks/${asks[0].id}`, { pupilId: asks[0].pupils[0].id });
  await ok(teacher, 'POST', `${inClass}/asks/${asks[1].id}`, { pupilId: null });
  expect(await ok(impostor, 'POST', `/asks/${theirs.token}`, {})).toEqual({ state: 'refused' });
  expect(await ok(ana, 'POST', `/asks/${hers.token}`, {})).toEqual({ state: 'allowed' });
  expect([await nameOf(ana), await nameOf(impostor)]).toEqual(['Ana', undefined]);
  expect((await impostor.call('POST', `/asks/${hers.token}`, {})).status).toBe(410);
});

test('an ask goes from the teacher when its page stops asking, and one name cannot fill the list', async () => {
  const { school, teacher, join } = await lesson();
  const ask = () => school.stranger().call('POST', `${join}/asks`, { name: 'Ben' });
  for (let count = 0; count < 5; count++) expect((await ask()).status).toBe(200);
  expect((await ask()).status).toBe(429);
  await held.db
    .updateTable('asks')
    .set({ seenAt: new Date(Date.now() - 60_000) })
    .execute();
  expect(await ok(teacher, 'GET', '/asks')).toEqual([]);
  expect((await ask()).status).toBe(200);
});

test('a namesake adds an initial, and next week the teacher is offered both', async () => {
  const { school, teacher, join } = await lesson();
  const other = school.stranger();
  await ok(other, 'POST', join, { name: 'Ben', initial: 'k' });
  expect(await nameOf(other)).toBe('Ben K');
  expect((await school.stranger().call('POST', join, { name: 'Ben', initial: 'K' })).body.message).toMatch(
    /add another letter/,
  );
  await ok(school.stranger(), 'POST', `${join}/asks`, { name: 'Ben' });
  expect((await ok(teacher, 'GET', '/asks'))[0].pupils.map(({ name }) => name)).toEqual(['Ben', 'Ben K']);
});

test('a numbered name is not numbered twice', async () => {
  const { school, room } = await lesson();
  expect([await nameOf(await school.pupil(room, 'Ben')), await nameOf(await school.pupil(room, 'Ben 2'))]).toEqual([
    'Ben 2',
    'Ben 3',
  ]);
});

test('a secret, new or printed long ago, gets its pupil in wherever it is typed', async () => {
  const { school, teacher, group, room, join, inClass } = await lesson();
  const [cleo, dev] = await ok(teacher, 'POST', `${inClass}/pupils`, { names: ['Cleo', 'Dev'] });
  expect(cleo.secret).toMatch(/^\d{12}$/);
  await held.db
    .updateTable('pupils')
    .set({ secretHash: hashSecret(group.id, 'BCDF3467') })
    .where('id', '=', dev.id)
    .execute();
  for (const [name, secret] of [
    ['Cleo', cleo.secret.replace(/.../g, '$& ')],
    ['Dev', 'bcdf-3467'],
  ]) {
    for (const [path, body] of [
      ['/sign-in/secret', { secret }],
      [join, { name: secret }],
      [join, { name, secret }],
    ]) {
      const browser = school.stranger();
      await ok(browser, 'POST', path, body);
      expect(await nameOf(browser)).toBe(name);
    }
  }
  const refusal = async (body) => (await school.stranger().call('POST', join, body)).body.message;
  expect(await refusal({ name: 'Cleo', secret: room.joinCode })).toMatch(/That is the room's code/);
  expect(await refusal({ name: '000 000 000 000' })).toMatch(/not the right secret/);
});

test('a shared computer forgets its pupil when the browser closes, or when the next one sits down', async () => {
  const { school, join } = await lesson();
  const computer = school.stranger();
  const { response } = await computer.call('POST', join, { name: 'Cleo', shared: true });
  expect(response.cookies[0].expires).toBeUndefined();
  const cleosCookie = Object.assign(school.stranger(), { cookies: { ...computer.cookies } });
  const { response: next } = await computer.call('POST', join, { name: 'Dev' });
  expect(next.cookies[0].expires).toBeInstanceOf(Date);
  expect([await nameOf(cleosCookie), await nameOf(computer)]).toEqual([undefined, 'Dev']);
});

test('a name from before a renaming or a merge still leads to its pupil', async () => {
  const { school, teacher, join, inClass } = await lesson();
  for (const name of ['sam K', 'DJ Cool']) await ok(school.stranger(), 'POST', join, { name });
  const { pupils } = await ok(teacher, 'GET', inClass);
  const idOf = (wanted) => pupils.find(({ name }) => name === wanted).id;
  await ok(teacher, 'POST', `${inClass}/pupils/${idOf('sam K')}`, { name: 'Sam Khan' });
  await ok(teacher, 'POST', `${inClass}/pupils/${idOf('DJ Cool')}/merge`, { into: idOf('sam K') });
  for (const name of ['Sam k', 'dj cool']) {
    expect((await school.stranger().call('POST', join, { name })).status).toBe(401);
    await ok(school.stranger(), 'POST', `${join}/asks`, { name });
  }
  const asks = await ok(teacher, 'GET', '/asks');
  expect(asks.map((ask) => ask.pupils)).toEqual(Array(2).fill([{ id: idOf('sam K'), name: 'Sam Khan' }]));
});
