import { expect, test } from 'vitest';
import { brief, check, flagsOf, lines, live, looping } from './harness.ts';

test('lines have times in beats, and a place in their pass', () => {
  const { lines: timed, threads } = check(
    `use_bpm 120\nsleep 2\n${live('a', 'sample :bd_haus', 'sleep 1.5', 'play 60', 'sleep 0.5')}`,
  );
  const row = ({ line, start, startBeats, durationBeats, beatInPass }) => [
    line,
    ...[start, startBeats, durationBeats, beatInPass].map(brief),
  ];
  expect(timed.slice(3).map(row)).toEqual([
    [4, 1, 2, 0, 0],
    [5, 1, 2, 1.5, 0],
    [6, 1.75, 3.5, 0, 1.5],
    [7, 1.75, 3.5, 0.5, 1.5],
  ]);
  expect(threads[0]).toMatchObject({
    id: 'P0',
    kind: 'live_loop',
    line: 3,
    lastLine: 8,
    periodBeats: { min: 2, max: 2 },
  });
  expect(threads[0].moments.slice(0, 3)).toEqual([
    { kind: 'pass', t: 1, line: 3 },
    { kind: 'sample', t: 1, line: 4, name: 'bd_haus' },
    { kind: 'synth', t: 1.75, line: 6, name: '60' },
  ]);
});

test('the gutter counts through a repeat, from the start of the loop', () => {
  const { lines: timed } = check(live('a', 'sleep 1', '2.times do', 'sleep 1', 'end', 'play 60'));
  expect(timed.slice(1).map(({ beatInPass }) => brief(beatInPass))).toEqual([0, 1, 1, 3]);
});

test('a waiting loop says when it enters', () => {
  const source = `${live('a', 'sleep 4')}live_loop :b, delay: 1, sync: :a do\nsleep 1\nend\n${live('c', 'use_synth :saw', 'sync :nobody')}`;
  expect(
    check(source, { bpm: 120 }).threads.map(({ enters, entersBeats }) => [brief(enters), brief(entersBeats)]),
  ).toEqual([
    [0, 0],
    [2, 4],
    [null, null],
  ]);
});

test("the room's settings and samples count", () => {
  expect(brief(check('use_bpm 30\nsleep 1', { bpm: 120, tempoLock: true }).length)).toBe(0.5);
  expect(brief(check('sleep 1\nsync :bar', { barLength: 3 }).length)).toBe(3);
  const sampleInfo = (name) => (name === 'moo' ? { seconds: 3 } : undefined);
  expect([check('sample :moo', { sampleInfo }), check('sample :moo')].map(flagsOf)).toEqual([
    [],
    ['warning unknown-sample 1'],
  ]);
  expect(brief(check('use_bpm 90\nsleep sample_duration(:moo, rate: 2)', { sampleInfo }).length)).toBe(1.5);
});

test('local types have ||, &&, choices and lengths', () => {
  const typesOf = (source) => check(source).threads.map(({ localType, timedType }) => [localType, timedType]);
  expect(
    typesOf(looping('sync :A', 'sleep 1') + looping('cue :A', 'sleep 0.5', 'sleep 1') + looping('sync :A')),
  ).toEqual([
    ['A:(P1P0)?.time', 'A:(P1P0)?.time(1)'],
    ['A:(P1P0&&P1P2)!.time', 'A:(P1P0&&P1P2)!.time(1.5)'],
    ['A:(P1P2)?', 'A:(P1P2)?'],
  ]);
  expect(
    typesOf(looping('sync :A') + looping('cue :A', 'sleep 1') + looping('sleep 1', 'cue :A if one_in(2)')).map(
      ([type]) => type,
    ),
  ).toEqual(['A:(P1P0||P2P0)?', 'A:(P1P0)!.time', 'time.(A:(P2P0)! ⊕ skip)']);
});

test('strict mode refuses what only Sonic Pi allows', () => {
  const shared = looping('cue :A', 'sleep 1') + looping('sync :A');
  expect(check(shared, { strict: true }).verdict).toBe('ok');
  const analysis = check(shared + looping('sync :A'), { strict: true });
  expect([analysis.verdict, flagsOf(analysis)[0]]).toEqual(['error', 'error not-strict 9']);
});

test('the chart shows the waits that never end', () => {
  const { messages, threads } = check(
    looping('cue :A', 'sleep 1', 'sync :B') + looping('sync :A', 'sleep 0.5', 'cue :B'),
  );
  expect(messages.map(({ from, to, cue, since, t }) => [from?.thread, to.thread, cue, since, t])).toEqual([
    ['P0', 'P1', ':A', 0, 0],
    [undefined, 'P0', ':B', 1, null],
    [undefined, 'P1', ':A', 0.5, null],
  ]);
  expect(threads[0].moments.at(-1)).toEqual({ kind: 'wait', t: 1, line: 5, name: ':B', until: null });
});

test.each([
  ['nothing', ''],
  ['a text that does not parse', 'live_loop :a do'],
  ['endless recursion', lines('define(:f) { f; f }', 'f')],
  ['threads without end', lines('define(:f) { in_thread { sleep 1; f }; in_thread { sync :a; f } }', 'f', 'cue :a')],
  ['loops in loops', `${'1000.times do\n'.repeat(12)}cue :a\nsleep rand\n${'end\n'.repeat(12)}sync :a`],
  ['a list that doubles', lines('a = [1]', 'loop { a = [a, a]; b = a + a; sleep b.flatten.size }')],
  ['text that doubles', lines('a = "x"', '500.times { a += a; cue a }', 'sync a')],
  ['a list inside itself', lines('a = []', 'a << a', 'sleep a.flatten.size', 'sleep 1 if a == a.dup')],
  [
    'many choices',
    looping(...Array(12).fill('sleep [1, 2, 3.1].choose; cue :a if one_in(2); sync :b if one_in(2)')).repeat(2) +
      looping('sync :a', 'cue :b'),
  ],
  ['many listeners', `60.times { |i| in_thread { loop { sync :a; sleep rrand(1, i + 2); cue :a } } }\ncue :a`],
  [
    'absurd numbers',
    lines(
      'use_bpm 0',
      'sleep 1e308',
      'sleep 0.0/0',
      'density(-1) { sleep 10**400 }',
      'use_bpm 1e-300',
      'sleep(-1)',
      'at(nil) { sync nil }',
    ),
  ],
  ['names of the host', live('constructor', 'sync :__proto__') + live('__proto__', 'sleep 1')],
])('%s gets an answer in plain data', (_, source) => {
  const analysis = check(source);
  expect(JSON.parse(JSON.stringify(analysis))).toEqual(analysis);
  expect(JSON.stringify(analysis).length).toBeLessThan(1_000_000);
});
