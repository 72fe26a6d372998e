import { afterAll, expect, test } from 'vitest';
import { startProvider } from '../../../../../tests/support/identity-provider.ts';
import { ok, refused } from '../../../test/contest.ts';
import { noWorkers, openSchool, useDatabase } from '../../../test/school.ts';
import { readSettings } from '../../start/settings.ts';
import { createLink } from '../accounts/links.ts';
import { createTeacher } from '../accounts/teachers.ts';
import { vouchedAddress } from './domains.ts';
import { openIdProvider } from './provider.ts';

const held = useDatabase();
const returnUrl = 'http://tutti.test/school-sign-in';
const provider = await startProvider(returnUrl);
afterAll(provider.close);

const TEACHER = { role: 'teacher' };

function open(pupilDomains = ['school.example']) {
  const settings = { ...provider, returnUrl, domains: { teacher: ['school.example'], pupil: pupilDomains } };
  const schoolSignIn = (onFault) => ({ settings, provider: openIdProvider(settings, onFault) });
  return openSchool(held.db, { workers: noWorkers, schoolSignIn });
}

async function answerFor(browser, wish, email) {
  const { url } = await ok(browser, 'POST', '/school-sign-in/begin', wish);
  return { query: await provider.visit(url, email) };
}

const signIn = async (browser, wish, email) =>
  ok(browser, 'POST', '/school-sign-in/finish', await answerFor(browser, wish, email));

test("a teacher's account is linked by its password, and not by an equal address", async () => {
  const school = await open();
  const account = { name: 'Head', email: 'head@school.example', password: 'correct horse' };
  await createTeacher(held.db, await createLink(held.db, 'first-teacher', null), account);
  const [first, later] = [school.stranger(), school.stranger()];
  expect((await signIn(first, TEACHER, account.email)).name).toBeNull();
  expect(await refused(first, 'GET', '/me')).toMatch(/^401/);
  expect(await refused(first, 'POST', '/school-sign-in/link/teacher', { ...account, password: 'guess' })).toMatch(
    /^401/,
  );
  await ok(first, 'POST', '/school-sign-in/link/teacher', account);
  await signIn(later, TEACHER, account.email);
  const { id, name } = await ok(later, 'GET', '/me');
  expect(name).toBe('Head');

  await ok(later, 'POST', '/password', {
    token: await createLink(held.db, 'new-password', id),
    password: 'another horse',
  });
  expect((await signIn(school.stranger(), TEACHER, account.email)).name).toBeNull();
});

test('an invitation makes one teacher, who has no password', async () => {
  const school = await open();
  const { token: invitation } = await ok(await school.teacher(), 'POST', '/invitations');
  const [invited, second] = [school.stranger(), school.stranger()];
  expect((await signIn(invited, { ...TEACHER, invitation }, 'new@school.example')).name).toBe('Mx Newcomer');
  const again = await answerFor(second, { ...TEACHER, invitation }, 'other@school.example');
  expect(await refused(second, 'POST', '/school-sign-in/finish', again)).toMatch(/^410/);
  expect(await refused(second, 'POST', '/sign-in', { email: 'new@school.example', password: '' })).toMatch(/^401/);
});

test("other domains, unverified addresses and another browser's answer are refused", async () => {
  const school = await open([]);
  const [browser, other] = [school.stranger(), school.stranger()];
  for (const email of [
    'a@elsewhere.example',
    'a@notschool.example',
    'a@school.example.test',
    'unverified@school.example',
  ]) {
    const answer = await answerFor(browser, TEACHER, email);
    expect(await refused(browser, 'POST', '/school-sign-in/finish', answer)).toMatch(/^403.*ends in @school.example/);
  }
  const stolen = await answerFor(other, TEACHER, 'a@school.example');
  await ok(browser, 'POST', '/school-sign-in/begin', TEACHER);
  expect(await refused(browser, 'POST', '/school-sign-in/finish', stolen)).toMatch(/^403.*did not work/);
  expect(await refused(browser, 'POST', '/school-sign-in/begin', { role: 'pupil', code: 'X' })).toMatch(
    /not turned on/,
  );
});

test('a pupil is linked by their secret, never by who used the browser last, and no address is stored', async () => {
  const school = await open();
  const { teacher, group, room, ana } = await school.lesson();
  const wish = { role: 'pupil', code: room.joinCode };
  const ben = (await ok(teacher, 'GET', `/classes/${group.id}`)).pupils.find(({ name }) => name === 'Ben');
  const [{ secret }] = await ok(teacher, 'POST', `/classes/${group.id}/secrets`, { pupils: [ben.id] });

  expect((await signIn(ana, wish, 'benedict@school.example')).name).toBeNull();
  expect(await refused(ana, 'POST', '/school-sign-in/link/pupil')).toMatch(/^401/);
  expect(await refused(ana, 'POST', `/join/${room.joinCode}`, { name: 'Ana' })).toMatch(/^401/);
  await ok(ana, 'POST', `/join/${room.joinCode}`, { name: 'Ben', secret });
  await ok(ana, 'POST', '/school-sign-in/link/pupil');
  expect((await signIn(school.stranger(), wish, 'benedict@school.example')).name).toBe('Ben');
  expect((await signIn(school.stranger(), TEACHER, 'benedict@school.example')).name).toBeNull();

  const stored = () => held.db.selectFrom('schoolAccounts').selectAll().where('pupilId', '=', ben.id).execute();
  expect(await stored()).toEqual([{ key: expect.stringMatching(/^[\da-f]{64}$/), pupilId: ben.id, teacherId: null }]);
  await ok(teacher, 'DELETE', `/classes/${group.id}/pupils/${ben.id}`);
  expect((await signIn(school.stranger(), wish, 'benedict@school.example')).name).toBeNull();
});

test('Google and Microsoft vouch for a domain in their own ways', () => {
  const [google, microsoft] = ['https://accounts.google.com', 'https://login.microsoftonline.com/1234/v2.0'];
  const claims = { email: 'Ana@School.example', email_verified: true };
  expect(vouchedAddress(google, claims)).toBeUndefined();
  expect(vouchedAddress(google, { ...claims, hd: 'school.example' }).domain).toBe('school.example');
  expect(vouchedAddress(microsoft, { ...claims, preferred_username: 'ana@other.example' }).domain).toBe(
    'other.example',
  );
});

test('settings that are missing or unsafe are named', () => {
  const withIssuer = (TUTTI_OIDC_ISSUER) => () => readSettings({ TUTTI_OIDC_ISSUER });
  expect(withIssuer('https://accounts.google.com')).toThrow(/CLIENT_ID.*CLIENT_SECRET.*PUBLIC_URL.*TEACHER_DOMAINS/);
  expect(withIssuer('http://id.school.example')).toThrow('must look like https');
  expect(withIssuer('https://login.microsoftonline.com/common/v2.0')).toThrow('own tenant');
});
