import { roomTime } from '@tutti/time';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RoomEngine } from '../index.ts';
import { loop, parser } from './test/harness.ts';

const SECONDS = 6;
const name = fc.constantFrom(':a', ':b', ':c');
const statement = fc.oneof(
  name.map((cue) => `cue ${cue}, rand`),
  name.map((cue) => `puts sync(${cue})`),
  name.map((key) => `set ${key}, tick`),
  fc.tuple(name, fc.nat(2)).map(([key, part]) => `puts get(${key}, part: "p${part}")`),
  fc.constantFrom(
    'sync :beat',
    'play rrand(50, 70)',
    '30_000.times { }',
    'at(0.25) { play 40 }',
    'with_fx(:echo) { play 60 }',
  ),
);
const body = fc.tuple(fc.array(statement, { maxLength: 5 }), fc.constantFrom('0.5', '1', '1.0 / 3'));
const part = fc
  .array(body, { minLength: 1, maxLength: 3 })
  .map((bodies) =>
    bodies.map(([lines, beats], index) => loop(`l${index}`, [...lines, `sleep ${beats}`].join('\n'))).join(''),
  );

/** While the room catches up, the second loop must not run ahead of the first one's cue from a busy part. */
const OVERTAKING = [
  loop('l0', 'cue :b, rand; sync :a; sleep 1.0 / 3') + loop('l1', 'puts get(:b); sleep 1.0 / 3'),
  loop('l0', '60_000.times { }; cue :a; sleep 0.5'),
];

/** What a room plays when each call of `advance` comes late by the next of `delays`. */
function played(sources, delays) {
  let [now, turn] = [0, 0];
  const events = [];
  const engine = new RoomEngine({ parser, now: () => roomTime(now), emit: (event) => events.push(event) });
  sources.forEach((source, index) => engine.run(`p${index}`, source));
  for (let next = 0; next !== undefined && next < SECONDS + 1; next = engine.advance()) {
    now = Math.max(now + 1e-4, next + delays[turn++ % delays.length]);
  }
  return events
    .filter(({ t, kind }) => t < SECONDS && kind !== 'warning')
    .map(({ t, part, kind, line, name, text, opts }) => JSON.stringify([t, part, kind, line, name, text, opts]))
    .sort();
}

test('the same parts give the same events, however late and unevenly the machine runs them', () => {
  let heard = 0;
  fc.assert(
    fc.property(
      fc.array(part, { minLength: 3, maxLength: 3 }),
      fc.array(fc.nat(400), { minLength: 1, maxLength: 5 }),
      (sources, ms) => {
        const punctual = played(sources, [0]);
        expect(
          played(
            sources,
            ms.map((delay) => delay / 1000),
          ),
        ).toEqual(punctual);
        heard += punctual.filter((event) => event.includes('"sync"')).length;
      },
    ),
    { seed: 1, numRuns: 30, examples: [[OVERTAKING, [334]]] },
  );
  expect(heard).toBeGreaterThan(200);
});
