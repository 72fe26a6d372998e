import { SoundingNow } from '@tutti/audio';
import { isSoundEvent, unpackBatch } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { liveRoom, loop } from '../../../../../../packages/lang/src/room/test/harness.ts';
import { Audience } from '../room/audience.ts';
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

test('a newcomer gets what it would if every event were kept as an object', () => {
  const parts = {
    brief: loop('a', 'sample :bd_haus\nplay 60, release: rrand(0.1, 6)\nsleep 0.25'),
    controlled: loop('a', 's = play 50, sustain: 2\nsleep 0.5\ncontrol s, note: 55\nsleep 0.5\nkill s if one_in(2)'),
    effects: loop(
      'a',
      'with_fx(:echo) { |fx| with_fx(:reverb) { play 70, release: 3 }; sleep 1; kill fx if one_in(2) }',
    ),
    drone: 'with_fx(:reverb) { play 40, sustain: 50; 40.times { play 80, release: 2; sleep 1 } }',
  };
  const room = liveRoom();
  room.engine.setMinimumLead(0.3);
  let now = 0;
  const [log, plain] = [new EventLog(() => now), new SoundingNow(() => now)];
  const kinds = new Set();
  for (let step = 0; step < 600; step++) {
    const [part, source] = Object.entries(parts)[Math.floor(step / 20) % 4];
    if (step % 20 === 0) room.engine.run(part, source);
    if (step % 130 === 99) room.engine.stop(part);
    room.until((now = (step + 1) * 0.13));
    for (const event of log.append(room.events.splice(0)).batch.events) if (isSoundEvent(event)) plain.add(event);
    const numbers = (events) => events.map(({ seq }) => seq);
    expect(numbers(log.catchUp().events), `at ${now}`).toEqual(numbers(plain.from(now)));
    for (const { kind } of plain.from(now)) kinds.add(kind);
  }
  expect([...kinds].sort()).toEqual(['control', 'fx', 'kill', 'sample', 'silence', 'synth']);
});
