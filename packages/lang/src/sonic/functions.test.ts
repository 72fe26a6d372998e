import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FUNCTIONS } from '../index.ts';
import { printed, traced } from '../room/test/harness.ts';

const problems = (source) => traced(source).filter(({ message }) => message);

describe('every example runs', () => {
  test.each(FUNCTIONS)('$name', ({ name, example, refused }) => {
    expect(example).toContain(name);
    const expected = [];
    if (refused) expected.push(expect.stringMatching(/^(not-allowed|withdrawn)$/));
    else if (name === 'p') expected.push('silent-print');
    expect(problems(example).map(({ code }) => code)).toEqual(expected);
  });
});

describe('a mistake at run time is marked exactly, and mended where that is evident', () => {
  test.each([
    ['play 60, pan: 3', 15, 'pan: must be between -1 and 1, but it is 3.'],
    ['use_bpm 120; play 60, release: -2', 32, 'release: must be at least 0, but it is -2.'],
    ['play 60, amp: 0.0 / 0', 15, 'amp: needs an ordinary number, not NaN.'],
    ['play 60, amp: [1, 2]', 15, 'amp: needs one number, not a list.'],
    ['sample :bd_haus, cutoff: 200', 26, 'cutoff: must be at least 0 and less than 131, but it is 200.'],
    ['sleep ring(1, 2)', 7, 'sleep needs a number of beats, not a ring.'],
    ['play [:c4, :h4]', 12, ':h4 is not a note.'],
    ['synth :saw, 60', 13, 'An opt needs its name'],
    ['control play(60), attack: 1', 19, 'attack: cannot be changed once :beep has started.'],
  ])('%s', (source, column, words) => {
    expect(problems(source)).toMatchObject([
      { kind: 'error', line: 1, column, message: expect.stringContaining(words) },
    ]);
  });

  test.each([
    ['use_synth :profet\nplay 60', 'use_synth :prophet\nplay 60'],
    ['sample :bd_house', 'sample :bd_haus'],
    ['with_fx(:reverbb) { }', 'with_fx(:reverb) { }'],
    ['scale :c4, :majr', 'scale :c4, :major'],
    ['play sample :bd_haus', 'sample :bd_haus'],
    ['use_bpm(90) { play 60 }', 'with_bpm(90) { play 60 }'],
    ['use_synth :saw, amp: 2', 'use_synth :saw; use_synth_defaults amp: 2'],
    ['live_loop do\nsleep 1\nend', 'live_loop :loop1 do\nsleep 1\nend'],
  ])('%s', (source, mended) => {
    const [{ fix }] = problems(source);
    expect(source.slice(0, fix.from) + fix.insert + source.slice(fix.to)).toBe(mended);
    expect(problems(mended)).toEqual([]);
  });
});

test.each([
  [
    'a loop may call a function that is defined below it',
    'live_loop(:x) { puts late; stop }\nget :k\ndefine(:late) { 1 }',
    ['1'],
  ],
  [
    'a program may reuse a name that Tutti adds',
    'define(:kernel_sleep) { 1 }\ndefine(:p) { 2 }\nputs kernel_sleep, p',
    ['1 2'],
  ],
  ['defonce has its value on the next line', 'defonce(:x) { 7 }\nputs x', ['7']],
  ['a lambda among notes may sleep', 'play_pattern_timed [-> { sleep 1; 60 }], 0.5\nputs vt', ['1.5']],
  ['a small negative sleep is no overrun', 'sleep -0.04\nputs vt', ['-0.04']],
  [
    'a range ends where it does in Sonic Pi',
    'puts range(60, 62, inclusive: true)',
    ['(ring 60.00000000000001, 61.00000000000001)'],
  ],
  ['a ring takes a range that counts from its end', 'puts ring(1, 2, 3)[0..-2]', ['(ring 1, 2)']],
  [
    'a search finds only the samples that Sonic Pi has',
    'puts sample_paths("bd").size, sample_loaded?(:bd_jazz)',
    ['15 true'],
  ],
  ['run_code runs on top', 'run_code "puts 1; sleep 1; puts 3"\nsleep 0.5\nputs 2', ['1', '2', '3']],
  [
    'sync can pick a cue by its value',
    'at([1, 2]) { |n| cue :x, n }\nputs sync(:x, arg_matcher: ->(v) { v[0] == 2 })',
    ['[2]'],
  ],
  ['link waits for the next group of beats', 'sleep 1\nlink 4\nputs vt', ['4.0']],
  [
    'set_link_bpm! sets the tempo of a piece by itself',
    'set_link_bpm! 120\nsleep 3\nputs vt, current_bpm',
    ['1.5 120.0'],
  ],
  [
    'with_bpm inside density puts the tempo back',
    'use_bpm 60\ndensity(2) { with_bpm(90) { } }\nputs current_bpm',
    ['60.0'],
  ],
  ["a sound's block ends with the sound", 'play(60) { loop { puts 1; sleep 1 } }', ['1', '1']],
  ['a map is logged a pair a line', 'puts map(a: 1, long: 2)', ['(map a:     1,\n       long:  2)']],
  ['no wildcard takes long', `cue "/${'a'.repeat(200)}"\nputs get("/${'*a'.repeat(100)}b")`, ['nil']],
])('%s', (_, source, lines) => {
  expect(printed(source)).toEqual(lines);
});

test('the other random sources stay in range, and wander more gently from white to perlin', () => {
  const roughness = ['white', 'light_pink', 'pink', 'dark_pink', 'perlin'].map((source) => {
    const values = printed(`use_random_source :${source}\n4000.times { puts rand }`).map(Number);
    expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...values)).toBeLessThan(1);
    expect(Math.max(...values) - Math.min(...values)).toBeGreaterThan(0.6);
    return values.slice(1).reduce((sum, value, index) => sum + Math.abs(value - values[index]), 0);
  });
  expect(roughness).toEqual(roughness.toSorted((a, b) => b - a));
});

test('whatever a function or a ring is given, it ends in finite events or in words for a pupil', () => {
  const values = fc.constantFrom(
    'nil',
    'true',
    '0',
    '1',
    '-3',
    '60',
    '0.5',
    '1e300',
    '10 ** 30',
    '(0.0 / 0)',
    '(1.0 / 0)',
    'Rational(1, 3)',
    '999_999',
    ':c4',
    ':r',
    ':major',
    ':saw',
    ':reverb',
    ':bd_haus',
    '""',
    '"bd"',
    '"/*"',
    '/a/',
    '[]',
    '[60, nil]',
    '[[1], :x]',
    'ring()',
    'ring(1, 2)',
    '(1..3)',
    '(1..)',
    '{}',
    'map(a: 1)',
    '-> { 1 }',
    '->(x) { x }',
    'play(60)',
    'play([60, 64])',
    'Object.new',
  );
  const methods =
    '[] + - * scale take take_last drop_last pick mirror reflect repeat stretch rotate tick look first'.split(' ');
  const callees = [...FUNCTIONS, ...methods.map((name) => ({ name: `ring(1, :c4).${name}`, opts: ['step', 'skip'] }))];
  const calls = fc
    .constantFrom(...callees)
    .chain(({ name, opts }) =>
      fc
        .tuple(
          fc.array(values, { maxLength: 3 }),
          fc.array(fc.tuple(fc.constantFrom('amp', ...opts), values), { maxLength: 2 }),
          fc.boolean(),
        )
        .map(
          ([args, pairs, block]) =>
            `${name}(${[...args, ...pairs.map((pair) => pair.join(': '))].join(', ')})${block ? ' { sleep 1 }' : ''}\nplay 60`,
        ),
    );
  let played = 0;
  const faults = fc.sample(calls, { seed: 1, numRuns: 4000 }).filter((source) => {
    const events = traced(source, 2);
    played += Number(events.at(-1)?.kind === 'synth');
    const numbers = events.flatMap(({ t, opts = {}, args = [] }) => [t, ...Object.values(opts), ...args.slice(1)]);
    return !numbers.every(Number.isFinite) || events.some(({ code }) => code === 'internal');
  });
  expect(faults).toEqual([]);
  expect(played).toBeGreaterThan(800);
});
