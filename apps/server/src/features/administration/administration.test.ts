import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { noWorkers, openSchool, useDatabase } from '../../../test/school.ts';
import { createLink, findLink } from '../accounts/links.ts';
import { createTeacher } from '../accounts/teachers.ts';
import { reachOf, watchVisitors } from './reach.ts';

const held = useDatabase();
const EVERYWHERE = { address: '0.0.0.0', port: 3000, family: 'IPv4' };
const at = (address) => [{ address, family: 'IPv4', internal: false }];

test.each([
  ['no-network', {}, []],
  ['no-network', { wlan0: at('169.254.3.4') }, []],
  ['virtual-network', { utun3: at('192.0.2.9') }, []],
  ['not-reached', { utun3: at('192.0.2.9'), wlan0: at('192.0.2.1') }, []],
  ['reached', { wlan0: at('192.0.2.1') }, ['192.0.2.1']],
  ['network-changed', { wlan0: at('198.51.100.1') }, ['192.0.2.1']],
])('the network is %s', (state, interfaces, visited) => {
  expect(reachOf(EVERYWHERE, new Set(visited), undefined, interfaces).state).toBe(state);
});

test('the address that a pupil has reached comes first, and a visit from this computer proves nothing', () => {
  const server = new EventEmitter();
  const visited = watchVisitors(server);
  const visit = (remoteAddress, localAddress) =>
    server.emit('request', { headers: {}, socket: { remoteAddress, localAddress } });
  visit('127.0.0.1', '127.0.0.1');
  visit('192.0.2.1', '192.0.2.1');
  visit('::ffff:198.51.100.7', '::ffff:198.51.100.1');
  expect(reachOf(EVERYWHERE, visited, undefined, { eth0: at('192.0.2.1'), wlan0: at('198.51.100.1') })).toEqual({
    state: 'reached',
    addresses: ['http://198.51.100.1:3000', 'http://192.0.2.1:3000'],
  });
});

test("a link for a lost password opens only on Tutti's own desktop, and only when asked for there", async () => {
  const { db } = held;
  const account = { name: 'Head', email: 'head@school.example', password: 'correct horse' };
  const { id } = await createTeacher(db, await createLink(db, 'first-teacher', null), account);
  const shown = [];
  const desktop = await openSchool(db, { workers: noWorkers, installation: { showPage: (path) => shown.push(path) } });
  const server = await openSchool(db, { workers: noWorkers, installation: {} });
  const ask = ({ app }, request = {}) =>
    app.inject({ method: 'POST', url: '/api/this-computer/new-password', ...request });

  const refusals = await Promise.all([
    ask(server),
    ask(desktop, { remoteAddress: '192.0.2.7' }),
    ask(desktop, { headers: { 'x-forwarded-for': '192.0.2.7' } }),
    ask(desktop, { headers: { host: 'elsewhere.test', origin: 'http://elsewhere.test' } }),
  ]);
  expect([refusals.map(({ statusCode }) => statusCode), shown]).toEqual([[403, 403, 403, 403], []]);
  expect((await ask(desktop)).json()).toEqual({});
  expect(await findLink(db, shown[0].replace('/set-up/', ''))).toMatchObject({
    purpose: 'new-password',
    teacherId: id,
  });
});
