import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkProgram, tilePictures } from '../../index.ts';
import { liveRoom, parser, printed, traced } from '../../room/test/harness.ts';

const rounded = (value) => Number(value.toFixed(4));
const word = ({ t, kind, name, opts, message, text }) =>
  `${rounded(t)}:${kind === 'synth' ? opts.note : (message ?? text ?? name)}`;
const heard = (source, seconds = 10) => traced(source, seconds).map(word).join(' ');
const ABC = 'a = tile(60); b = tile(62, 2); c = tile(64, 0.5)\n';

describe('play_tile', () => {
  test.each([
    ['a + b + c', '0:60 1:62 3:64 3.5:end'],
    ['a + 1 + c', '0:60 2:64 2.5:end'],
    ['0.5 + a', '0.5:60 1.5:end'],
    ['b - a + c', '0:62 1:60 1:64 1.5:end'],
    ['-b', '0:62 0:end'],
    ['3 - a', '2:60 2:end'],
    ['2 * (a + c)', '0:60 2:64 3:end'],
    ['(a + c) / 2', '0:60 0.5:64 0.75:end'],
    ['2 / b', '0:62 1:end'],
    ['-1 * (a + c)', '0:60 0:end 1:64'],
    ['0 * (a + b)', '0:60 0:62 0:end'],
    ['2 * re(a + c) + b', '0:60 0:62 2:end 2:64'],
    ['co(c) + a', '0:64 0.5:60 1.5:end'],
    ['co(b, c) + a', '0:62 1.5:64 2:60 3:end'],
    ['re([a, b]) + c', '0:60 0:62 0:64 0.5:end'],
    ['b.fork(a)', '0:62 0:60 1:end'],
    ['a.join(b)', '0:62 1:60 2:end'],
    ['(a + a + a) * (c + c).stretch(2)', '0:64 0:60 2:60 3:64 4:60 6:end'],
    ['(a + b + c).drop(1).take(2)', '0:62 2:end'],
    ['c.repeat(3)', '0:64 0.5:64 1:64 1.5:end'],
    ['[a, b].sum', '0:60 1:62 3:end'],
    ['(a + b).map { |n| n == 60 ? :bd_haus : [n, n + 7] }', '0:bd_haus 1:62 1:69 3:end'],
    ['(a + b).select { |n| n > 60 }', '1:62 3:end'],
    ['(a + c).each_note { |n| n + 2 * n }', '0:60 1:60 1:64 1.5:end 1.5:64'],
    ['(a + a + a).during(1 + a) { |part| part.map { |n| n + 12 } }', '0:60 1:72 2:60 3:end'],
    ['tile(:r, 2) + tile(chord(:c4, :major))', '2:60 2:64 2:67 3:end'],
    ['1.5', '1.5:end'],
  ])('%s', (code, expected) => {
    const words = heard(`${ABC}play_tile(${code})\nputs :end`).replace('::', ':');
    expect(words.split(' ').sort()).toEqual(expected.split(' ').sort());
  });

  test.each([
    ['tile(60)', [0, 0, 0, 1]],
    ['tile(60, 3)', [0, 0, 2, 1]],
    ['tile(60, 0.25)', [0, 0, 0, 0.25]],
    ['tile(60, 2, attack: 0.5, release: 0.25)', [0.5, 0, 1.25, 0.25]],
    ['tile(60, 2, sustain: 0.5)', [0, 0, 0.5, 1.5]],
    ['tile(60, 1, attack: 1, release: 3)', [0.25, 0, 0, 0.75]],
  ])('the envelope of %s adds up to its length, at any tempo', (code, phases) => {
    const [{ opts }] = traced(`use_bpm 120; play_tile ${code}`);
    expect(['attack', 'decay', 'sustain', 'release'].map((name) => 2 * (opts[name] ?? 0))).toEqual(phases);
  });

  test("it plays with the thread's synth, transposition and effects, and lights the line of each note", () => {
    const source =
      'x = tile(60, amp: 0.5) +\n tile(62, synth: :tri)\nuse_synth :saw; use_transpose 1\nwith_fx(:echo) { play_tile re(x) }';
    expect(traced(source).slice(1)).toMatchObject([
      { t: 0, name: 'saw', line: 1, fx: ['echo'], opts: { note: 61, amp: 0.5 } },
      { t: 1, name: 'tri', line: 2, fx: ['echo'], opts: { note: 63 } },
    ]);
  });

  test('a sum of 100,000 tiles fits the limits', () => {
    const source = 'x = 0; 100_000.times { x += tile(60, 0.25) }; puts x.duration; play_tile x';
    expect(heard(source, 0.3)).toBe('0:25000.0 0:60 0.25:60');
  });
});

test.each([
  ['a - a + a == a', 'true'],
  ['a + b == b + a', 'false'],
  ['tile(:c4) == a', 'true'],
  ['a != a.with(amp: 2)', 'true'],
  ['2 == b.select { false }', 'true'],
  ['a.fork(b) <= b', 'true'],
  ['b <= a.fork(b)', 'false'],
  ['(tile(60, 1.0 / 3) * 3).duration', '1.0'],
  ['co(c) + a', '(tile of 2 notes, 1 beat)'],
  ['(co(c) + a).notes', '[[-0.5, 0.5, 64], [0.0, 1.0, 60]]'],
  ['set(:x, b) && get(:x) == b', 'true'],
])('%s is %s', (code, text) => expect(printed(`${ABC}puts((${code}))`)).toEqual([text]));

describe('tile_loop', () => {
  const tileLoop = (body) => `tile_loop :x do\n${body}\nend\n`;

  test.each([
    ['co(tile(55, 0.5)) + tile(60 + tick, 2)', '0:55 0.5:60 2:55 2.5:61 4:55 4.5:62'],
    ['tick == 1 ? co(tile(55)) + tile(62, 2) : tile(60, 2)', '0:60 1:55 2:62 4:60'],
    ['co(tile(40 + tick, 2.5)) + 1', '0:40 1:41 2:42 3:43 4:44'],
    ['re(1.5 + tile(40 + tick)) + 1', '1.5:40 2.5:41 3.5:42 4.5:43'],
    ['stop if tick == 2; tile(60) + tile(62)', '0:60 1:62 2:60 3:62'],
    ['use_bpm 120 if tick == 1; puts look; tile(60, 3)', '0:0 0:60 3:1 3:60 4.5:2 4.5:60'],
    ['raise "late" if tick == 1; tile(60) + tile(62)', '0:60 1:62 2:late'],
  ])('%s', (body, expected) => expect(heard(tileLoop(body), 5)).toBe(expected));

  test('it cues at each input mark', () => {
    expect(heard(`${tileLoop('co(tile(55)) + 2')}live_loop(:y) { sync :x; play 70 }`, 4)).toBe('0:55 1:70 2:55 3:70');
  });

  test('a new run is heard from the next mark, with its ticks and new effects', () => {
    const room = liveRoom();
    room.engine.run('a', tileLoop('co(tile(50)) + tile(60 + tick, 4)'));
    room.until(2);
    room.engine.run('a', `with_fx :echo do\n${tileLoop('co(tile(51)) + tile(70 + tick, 4)')}end`);
    room.until(9.5);
    expect(room.notes()).toBe('0:50 1:60 4:50 5:71 8:51 9:72');
    expect(room.of('synth').map(({ into }) => into !== undefined)).toEqual([false, false, false, true, true, true]);
  });

  test('it can become a live_loop, and stops when it is gone', () => {
    const room = liveRoom();
    for (const [index, source] of [
      tileLoop('tile(60, 2)'),
      'live_loop(:x) { play 62; sleep 2 }',
      tileLoop('tile(64, 2)'),
      '',
    ].entries()) {
      room.engine.run('a', source);
      room.until(4 * index + 3);
    }
    room.until(20);
    expect(room.notes()).toBe('0:60 2:60 4:62 6:62 8:64 10:64');
    expect(room.threads()).toEqual([]);
  });
});

test.each([
  ['tile(:bd_house)', 'unknown-sample', 'Did you mean :bd_haus?'],
  ['tile(:h4)', 'unknown-note', ':h4 is not a note'],
  ['tile(60) + :e4', 'not-a-tile', 'write tile(:e4)'],
  ['tile(60, 64, 67)', 'unnamed-opt', '[square brackets]'],
  ['play tile(60)', 'play-a-tile', 'use play_tile'],
  ['tile 60, 2 + tile(62)', 'type', '(brackets)'],
  ['tile(60) / 0', 'zero-division', 'cannot divide by 0'],
  ['play_tile tile(60, pan: 3)', 'bad-opt', 'pan: must be between -1 and 1'],
  ['tile(60).map { |n| tile(n) }', 'type', 'use each_note'],
  ['tile_loop(:x) { re(tile(60)) }', 'no-time-loop', 'must last more than 0 beats'],
  ['tile_loop(:x) { play_tile tile(60) }', 'sleep-in-tile', 'cannot sleep'],
  ['tile_loop(:x) { puts }', 'not-a-tile', 'must be a tile'],
  ['live_tiles(:x) { 1 }', 'missing-input', 'do |input|'],
  ['x = tile(60); 40.times { x += x }; play_tile x', 'limit-notes', 'too many notes to be played'],
  ['x = tile(60); 40.times { x += x }; x.map { |n| n }', 'limit-notes', 'too many notes to be changed'],
  ['x = tile(60).repeat(10_000); all = []; loop { all << x * 2; sleep 0.1 }', 'limit-memory', 'too much in memory'],
  ['x = tile(60); x *= 0.123456789 while true', 'limit-steps', 'too long'],
])('%s is explained', (source, code, words) => {
  const errors = traced(source).filter(({ kind }) => kind === 'error');
  expect(errors).toMatchObject([{ code, line: 1, message: expect.stringContaining(words) }]);
});

test('whatever tiles are given, written or live, any error is in words for a pupil', () => {
  const value = fc.constantFrom(
    ...'x n n.duration input input.duration 0 -1 0.5 1e300 0.0/0 10**30 nil :a :bd_haus "s" [] [x,1] {}'.split(' '),
  );
  const method = fc.constantFrom(
    ...'+ - * / == <= > fork join stretch take drop repeat with button during map each_note select notes inspect round'.split(
      ' ',
    ),
  );
  const call = fc.oneof(
    fc
      .tuple(fc.constantFrom('x', 'n', 'n.duration', 'input'), method, fc.option(value), value)
      .map(([on, name, arg, result]) => `${on}.${name}(${arg ?? ''}) { ${result} }`),
    fc.tuple(fc.constantFrom('tile', 're', 'co'), value, value).map(([name, a, b]) => `${name}(${a}, ${b})`),
  );
  const input = [1, 2, 3, 4].map((t) => ({ t, key: 60, down: t % 2 === 1 }));
  const outcomes = new Set();
  const property = fc.property(call, fc.boolean(), (code, inner) => {
    const body = inner ? `input.each_note { |n| ${code} }` : `n = -x; ${code}`;
    const events = traced(`x = tile(60) + tile(62); live_tiles(:a) { |input| ${body} }`, 8, { input });
    for (const { kind, code, t, opts = {}, message = '' } of events) {
      outcomes.add(code ?? kind);
      expect([t, ...Object.values(opts)].every(Number.isFinite)).toBe(true);
      expect(message).not.toMatch(/inside Tutti|queue list|undefined|bracket is/);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
  expect([...outcomes]).toEqual(expect.arrayContaining(['synth', 'kill', 'causality', 'stale-input', 'not-a-tile']));
});

test('a program may reuse the names, and the editor finds no fault with that', () => {
  const source =
    'define(:re) { |n| n + 2 }\ndef tile(a, b, c, d) = a\nco = 3\ndefine(:tile_loop) { 5 }\nputs re(60), tile(1, 2, 3, 4), co, tile_loop';
  expect(printed(source)).toEqual(['62 1 3 5']);
  expect(checkProgram(parser, source).diagnostics).toEqual([]);
});

test('the editor is given the outermost tile of each statement, even from a program that never ends', () => {
  const text = 'a = co(tile(55)) +\n  tile(60, 2)\nx = 0\n3.times { x += tile(:bd_haus) }\nloop { }';
  expect(tilePictures(parser, text)).toEqual([
    {
      at: text.indexOf('\nx = 0'),
      duration: 2,
      partial: false,
      notes: [
        { start: -1, length: 1, pitch: 55 },
        { start: 0, length: 2, pitch: 60 },
      ],
    },
    expect.objectContaining({ duration: 3 }),
  ]);
});
