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
    `with_fx :reverb do\n${loop('lead', 'set :n, tick; cue "bar#{look}"; with_fx(:echo) { play 60 }; sleep 4')}end\n`,
    loop('follow', 'sync :lead; at([1, 2]) { sample :bd_haus }; get :n'),
    'define(:relay) { in_thread { sleep 7; relay } }\nrelay',
  ].join('');
  let [now, events] = [0, 0];
  const engine = new RoomEngine({ parser, now: () => now, emit: () => (events += 1) });
  const runUntil = (end) => {
    for (; now < end;) {
      if (now % 600 === 0) engine.run('a', source);
      const stop = now + 600;
      for (let next = engine.advance(); next < stop; next = engine.advance()) now = Math.max(now, next);
      now = stop;
    }
    return reachable(engine);
  };
  const hour = runUntil(3600);
  const day = runUntil(86_400);
  expect(events).toBeGreaterThan(150_000);
  expect(day).toBeLessThan(hour * 1.05);
});
