import { expect, test } from 'vitest';
import { RoomEngine } from '../index.ts';
import { loop, parser } from './test/harness.ts';

/** Counts what can be reached from an object, which unlike a heap size is the same on every run. */
function reachable(root) {
  const seen = new Set([root]);
  let count = 0;
  for (const object of seen) {
    const members =
      object instanceof Map || object instanceof Set ? [...object.keys(), ...object.values()] : Object.values(object);
    count += members.length;
    for (const member of members)
      if (typeof member === 'object' && member && !ArrayBuffer.isView(member)) seen.add(member);
  }
  return count;
}

test('a day of virtual time, with a Run every ten minutes, keeps no more than an hour does', () => {
  const source = [
    `with_fx :reverb do\n${loop('lead', 'set :n, tick; cue "bar#{look}"; with_fx(:echo) { play 60 }; sleep 10')}end\n`,
    loop('follow', 'sync :lead; at([1, 2]) { sample :bd_haus }; get :n'),
    'define(:relay) { in_thread { sleep 17; relay } }\nrelay',
  ].join('');
  let [now, events] = [0, 0];
  const engine = new RoomEngine({ parser, now: () => now, emit: () => (events += 1) });
  const playMinute = () => {
    if (now % 600 === 0) engine.run('a', source);
    const stop = now + 60;
    for (let next = engine.advance(); next < stop; next = engine.advance()) now = Math.max(now, next);
    now = stop;
  };
  // Old cues are swept away in batches, so it is the peaks that compare.
  const sizeAfterAMinute = () => {
    playMinute();
    return reachable(engine);
  };
  const peakOfAnHour = () => Math.max(...Array.from({ length: 60 }, sizeAfterAMinute));
  const first = peakOfAnHour();
  while (now < 23 * 3600) playMinute();
  expect(peakOfAnHour()).toBeLessThan(first * 1.01);
  expect(events).toBeGreaterThan(60_000);
});
