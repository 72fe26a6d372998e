import { unpackBatch } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { Audience } from './audience.ts';
import { EventLog } from './event-log.ts';

const prints = (count, text = 'hello') =>
  Array.from({ length: count }, () => ({ kind: 'print', t: 0, part: 'a', text }));

test('a browser is sent just what it missed, for 30 s or 20,000 events', () => {
  let now = 0;
  const log = new EventLog(() => now);
  const missed = (seq) => (log.catchUp(seq).continues ? log.catchUp(seq).events.map((event) => event.seq) : 'afresh');
  expect([missed(0), missed(undefined)]).toEqual([[], 'afresh']);
  log.append(prints(2));
  now = 20;
  log.append(prints(2));
  expect([0, 1, 3, 4, 5].map(missed)).toEqual([[1, 2, 3, 4], [2, 3, 4], [4], [], 'afresh']);
  now = 31;
  log.append(prints(1));
  expect([1, 2].map(missed)).toEqual(['afresh', [3, 4, 5]]);
  log.append(prints(20_001));
  expect([5, 20_006].map(missed)).toEqual(['afresh', []]);
});

test('a long batch travels packed, and comes out the same', () => {
  const sent = [];
  const audience = new Audience(
    () => (_, batch) => sent.push(batch),
    () => 0,
  );
  audience.listeners.set('one', { id: 'one', hearing: 'all' });
  const log = new EventLog(() => 0);
  const batches = [1, 100].map((count) => log.append(prints(count, 'Zoë 🎵 \ud800')));
  for (const { batch, sent } of batches) audience.publish(batch, sent);
  expect(JSON.stringify(sent[1]).length).toBeLessThan(JSON.stringify(batches[1].batch).length / 5);
  expect(sent.map((batch) => unpackBatch(batch, atob))).toEqual(batches.map(({ batch }) => batch));
  expect(log.catchUp(0).events).toEqual(batches.flatMap(({ batch }) => batch.events));
});
