import { expect, test } from 'vitest';
import { brief, checkRoom, flagsOf, live } from './harness.ts';

const drums = live('drums', 'sleep 2');
const bass = live('bass', 'sync :drums', 'play 40');

test('a part hears a classmate, and the room says who waits on whom', () => {
  const room = checkRoom({ Ana: `sleep 1\n${drums}`, Ben: bass });
  const { threads, globalType, messages } = room.parts[1].analysis;
  expect(room.verdict).toBe('ok');
  expect(room.waits).toEqual([{ listener: 'Ben', sender: 'Ana', cue: ':drums', line: 2 }]);
  expect([brief(threads[0].period), brief(threads[0].enters), globalType]).toEqual([2, 1, 'Ana/P0->P0']);
  expect(messages[0]).toEqual({
    from: { thread: 'P0', line: 2, part: 'Ana' },
    to: { thread: 'P0', line: 2 },
    cue: ':drums',
    since: 0,
    t: 1,
  });
});

test("a part's own name comes first, and part: overrides that", () => {
  const own = live('drums', 'sleep 3');
  const periodOf = (source) => brief(checkRoom({ Ana: drums, Ben: own + source }).parts[1].analysis.threads[1].period);
  expect(periodOf(bass)).toBe(3);
  expect(periodOf(live('bass', 'sync :drums, part: "ana"'))).toBe(2);
  expect(checkRoom({ Ana: drums, Ben: live('bass', 'sync :drums, part: "Cy"') }).verdict).toBe('deadlock');
});

test('between parts the rule is always together', () => {
  const { parts } = checkRoom({ Ana: drums, Ben: bass }, { syncRule: 'ordered' });
  expect([brief(parts[1].analysis.threads[0].enters), flagsOf(parts[1].analysis)]).toEqual([0, []]);
});

test('of several senders, a listener follows the one that began first', () => {
  const { verdict, parts } = checkRoom({ Ana: `sleep 1\n${live('drums', 'sleep 3')}`, Cy: drums, Ben: bass });
  expect([verdict, brief(parts[2].analysis.threads[0].period)]).toEqual(['ok', 2]);
});

test.each([false, true])('a ring across parts is told by name (playing: %s)', (playing) => {
  const Ana = { source: 'live_loop :a, sync: :b do\n  sleep 1\nend', playing };
  const { verdict, parts } = checkRoom({ Ana, Ben: 'live_loop :b, sync: :a do\n  sleep 1\nend', Cy: drums });
  expect([verdict, ...parts.map(({ analysis }) => analysis.verdict)]).toEqual([
    'deadlock',
    'deadlock',
    'deadlock',
    'ok',
  ]);
  expect(parts[1].analysis.diagnostics[0].message).toBe(
    "From beat 0, the loop :b and Ana's loop :a wait for each other for ever: for :a here, and for :b on line 1. Let one of them lead, with no sync.",
  );
});

test('with a part that is already playing, only what holds for any phase is claimed', () => {
  const steady = checkRoom({ Ana: { source: drums, playing: true }, Ben: bass });
  expect([steady.verdict, brief(steady.parts[1].analysis.threads[0].enters)]).toEqual(['ok', [0, null]]);
  const once = 'sleep 1\ncue :drums';
  expect(checkRoom({ Ana: once, Ben: bass }).verdict).toBe('ok');
  expect(checkRoom({ Ana: { source: once, playing: true }, Ben: bass }).verdict).toBe('unknown');
});
