import { expect, test } from 'vitest';
import { breaksOf, interfaceOf, recordedInterface } from './fixtures/interface.ts';
import { noWorkers, openSchool, useDatabase } from './school.ts';

const held = useDatabase();

test('all that programs may rely on is still there, and is on record', async () => {
  const today = await interfaceOf((await openSchool(held.db, { workers: noWorkers })).app);
  expect(breaksOf(recordedInterface(), today)).toEqual([]);
  expect(recordedInterface(), 'Run "npm run fixtures" to record what is new').toEqual(today);
});

test('losing a name or needing a new one is a break, and adding or easing is not', () => {
  const before = { route: { has: 'a b', needs: 'a' }, command: { has: '--json' } };
  expect(breaksOf(before, { route: { has: 'a b c' }, command: { has: '--json --room' }, new: {} })).toEqual([]);
  expect(breaksOf(before, { route: { has: 'a c', needs: 'a c' } })).toEqual([
    'route has lost b',
    'route now needs c',
    'command has gone',
  ]);
});
