import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { KEY_DELAY } from '@tutti/protocol';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RoomEngine } from '../../index.ts';
import { liveRoom, parser, traced } from '../../room/test/harness.ts';

const live = (body) => `live_tiles :keys do |input|\n${body}\nend\n`;
const ECHO = 'input.keys.each_note { |n| n + 2 * n }';

/** From [key, down at, up at]. */
const presses = (...notes) =>
  notes
    .flatMap(([key, on, off]) => [
      { t: on, key, down: true },
      { t: off, key, down: false },
    ])
    .filter(({ t }) => t !== undefined)
    .sort((a, b) => a.t - b.t);

const rounded = (value) => Number(value.toFixed(4));

/** Each note as "pitch@start+length", whether its length came with it or with a kill. */
function notesOf(events) {
  const kills = events.filter(({ kind }) => kind === 'kill');
  return events
    .filter(({ kind }) => kind === 'synth')
    .map(({ t, opts }) => {
      const planned = (opts.attack ?? 0) + opts.sustain + opts.release;
      const kill = planned > 1000 ? kills.findIndex(({ of }) => of === t) : -1;
      return `${opts.note}@${rounded(t)}+${rounded(kill < 0 ? planned : kills.splice(kill, 1)[0].t - t)}`;
    })
    .join(' ');
}

const played = (source, ...notes) => traced(source, 60, { input: presses(...notes) });

describe('live_tiles', () => {
  test('a note starts while its length is unknown, and its echo when the key comes up', () => {
    expect(played(live(ECHO), [60, 0, 0.5])).toMatchObject([
      { t: 0, kind: 'synth', opts: { note: 60 } },
      { t: 0.5, kind: 'kill', of: 0 },
      { t: 0.5, kind: 'synth', opts: { note: 60, sustain: 0, release: 1 } },
    ]);
  });

  test.each([
    ['input', '60@1+1 64@3+0.5'],
    ['input.map { |n| n + 12 }', '72@1+1 76@3+0.5'],
    ['2 * input', '60@2+2 64@6+1'],
    ['input.fork(0.25 + input)', '60@1+1 60@1.25+1 64@3+0.5 64@3.25+0.5'],
    ['use_bpm 120; 1 + input.keys', '60@1.5+1 64@3.5+0.5'],
    ['input.take(2)', '60@1+1'],
    ['input.keys.each_note { |n, key| n.duration + tile(key + 1, n.duration / 2) }', '61@2+0.5 65@3.5+0.25'],
    ['input.keys.during(input.button(:a)) { |part| part.map { |n| n - 12 } }', '60@1+1 52@3+0.5'],
    ['input.button(:a).map { 40 }', '40@2.5+2'],
    ['input.keys.each_note { |n| 1 + co(tile(50)) + n }', '50@1+1 60@2+1 50@3+1 64@4+0.5'],
    ['tile(50, 2).fork(input.select { |n| n > 60 })', '50@0+2 64@3+0.5'],
    ['set :up, 2; input.map { |n| n + get(:up) }', '62@1+1 66@3+0.5'],
  ])('%s', (body, expected) => {
    const events = played(live(body), [60, 1, 2], ['a', 2.5, 4.5], [64, 3, 3.5]);
    expect(events.filter(({ message }) => message)).toEqual([]);
    expect(notesOf(events)).toBe(expected);
  });

  test('on the fly, a function gives the notes that it gives on the same tune written down', () => {
    const note = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 8 }));
    const step = fc.constantFrom(
      '.each_note { |n| n + 2 * n }',
      '.map { |n| n + 20 }',
      '.stretch(1.5)',
      '.each_note { |n| n.duration + 0.25 + n }',
      '.during(1 + tile(0, 2)) { |part| 0.5 + part }',
    );
    const property = fc.property(
      fc.array(note, { minLength: 1, maxLength: 5 }),
      fc.array(step, { maxLength: 3 }),
      (tune, steps) => {
        let time = 0;
        const notes = tune.map(([gap, length], index) => [40 + index, (time += gap / 4), time + length / 4]);
        const written = notes.map(([key, on, off]) => `${on} + tile(${key}, ${off - on})`).join(', ');
        const starts = (events) =>
          events.flatMap(({ kind, t, opts, message }) => message ?? (kind === 'synth' ? `${opts.note}@${t}` : []));
        const expected = new Set(starts(traced(`play_tile re(${written})${steps.join('')}`, 200)));
        expect(expected.size).toBeGreaterThanOrEqual(notes.length);
        expect(new Set(starts(traced(live(`input${steps.join('')}`), 200, { input: presses(...notes) })))).toEqual(
          expected,
        );
      },
    );
    fc.assert(property, { seed: 6, numRuns: 60 });
  });

  test.each([
    ['input.each_note { |n| n.duration > 1 ? n : 0 }', 'how long the key :c4 will be held'],
    ['input.each_note { |n| tile(n.duration.round) }', 'how long the key :c4 will be held'],
    ['input.each_note { |n| n * n }', 'how long the key :c4 will be held'],
    ['input.each_note { |n| co(n) }', 'how long the key :c4 will be held'],
    ['input.each_note { |n| co(tile(50, 0.5)) + n }', '0.5 beats before you press the key'],
    ['input / 2', 'what you will play next'],
    ['-1 + input', 'what you will play next'],
    ['co(input)', 'when you will stop playing'],
  ])('%s needs the future', (body, words) => {
    const errors = played(live(body), [60, 1, 2]).filter(({ message }) => message);
    expect(errors).toMatchObject([{ kind: 'error', code: 'causality', message: expect.stringContaining(words) }]);
  });

  test('an error ends the notes that are held', () => {
    const events = played(live('input.map { |n| n / (64 - n) * 4 }'), [60, 1, 5], [64, 2, 3]);
    expect(events.map(({ t, kind, line }) => `${t} ${kind} ${line}`)).toEqual(['1 synth 1', '2 kill 1', '2 error 2']);
  });

  test('a key sounds only through live_tiles', () => expect(played('sleep 5', [60, 1, 2])).toEqual([]));
});

test.each(['together', 'ordered'])('keys and buttons are MIDI cues under the %s rule', (syncRule) => {
  const listen = (name, path) => `live_loop(:${name}) { puts sync("${path}") }\n`;
  const source = listen('a', '/midi:*/note_on') + listen('b', '/midi*/note_off') + listen('c', '/midi*/control_change');
  const input = [{ t: 0, key: 60, down: true, velocity: 90 }, ...presses([64, 0, 1], ['b', 2, 3])];
  expect(traced(source, 5, { input, syncRule }).map(({ t, text }) => `${t} ${text}`)).toEqual([
    '0 [60, 90]',
    '0 [64, 127]',
    '1 [64, 0]',
    '2 [81, 127]',
    '3 [81, 0]',
  ]);
});

describe('in a room', () => {
  function roomWith(source, options?) {
    const room = liveRoom(options);
    room.engine.run('a', source);
    /** A press made at `t`, which takes `transit` to arrive. */
    const press = (t, key, down, transit = 0) => {
      room.until(t + transit);
      room.engine.press('a', [{ t, key, down }]);
    };
    const times = (kind) => room.of(kind).map(({ t }) => rounded(t - 0.5 - KEY_DELAY));
    return { ...room, press, times };
  }

  test('the rhythm is kept whatever the network does, and a press that is too late plays at once', () => {
    const room = roomWith(live('input'));
    room.press(1, 60, true, 0.12);
    room.press(1.25, 60, false, 0.01);
    room.press(2, 60, true, KEY_DELAY + 0.3);
    room.press(2.5, 60, false);
    room.until(5);
    expect([room.times('synth'), room.times('kill')]).toEqual([
      [1, 2.3],
      [1.25, 2.5],
    ]);
    expect(room.engine.status()).toMatchObject([{ hearsKeys: true, threads: [{ waiting: { cue: 'the keys' } }] }]);
  });

  test('in private practice a key is heard after the least lead', () => {
    for (const source of [live('input'), 'live_loop(:x) { play sync("/midi*/note_on")[0] }']) {
      const room = roomWith(source, { promptKeys: true });
      room.engine.setMinimumLead(0.04);
      room.press(1, 60, true);
      room.until(2);
      expect(room.of('synth').map(({ t }) => t)).toEqual([1.04]);
      expect(room.engine.status()[0].hearsKeys).toBe(true);
    }
  });

  test('a delay in beats follows a change of tempo', () => {
    const room = roomWith(live('2 + input'));
    room.press(1, 60, true);
    room.until(2 + KEY_DELAY);
    room.engine.configure({ bpm: 120 });
    room.until(5);
    expect(room.times('synth')).toEqual([2.5]);
  });

  test('across a new run, a held key keeps its note and its echo, and a held button stays held', () => {
    const room = roomWith(live(ECHO));
    room.press(1, 60, true);
    room.press(1, 'a', true);
    room.until(2);
    room.engine.run('a', live('input.keys.during(input.button(:a)) { |part| part.map { |n| n + 12 } }'));
    room.press(3, 60, false);
    room.press(4, 62, true);
    room.until(6);
    expect(room.notes()).toBe('1.15:60 3.15:60 4.15:74');
    expect(room.times('kill')).toEqual([3]);
  });

  test('a live_tiles that is gone ends its held notes', () => {
    const room = roomWith(live('input'));
    room.press(1, 60, true);
    room.until(2);
    room.engine.run('a', '');
    room.until(3);
    expect(room.of('kill').map(room.when)).toEqual([2]);
    expect(room.engine.status()).toEqual([]);
  });
});

test('an hour of live input leaves memory flat', () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  let [now, notes] = [0, 0];
  const engine = new RoomEngine({ parser, now: () => now, emit: ({ kind }) => (notes += Number(kind === 'synth')) });
  const body =
    'keys = input.keys\nkeys.during(input.button(:a)) { |part| part.map { |n| n + 12 } }.each_note { |n| n + 2 * n }';
  engine.run('a', live(body));
  const heapAt = (end) => {
    for (let second = now; second < end; now = ++second) {
      const key = 48 + (second % 24);
      engine.press(
        'a',
        presses(
          [key, now, now + 0.3],
          [key + 30, now + 0.25, now + 0.7],
          ...(second % 5 ? [] : [['a', now, now + 0.5]]),
        ),
      );
      for (let next = engine.advance(); next < second + 1; next = engine.advance()) now = Math.max(now, next);
    }
    collectGarbage();
    return process.memoryUsage().heapUsed;
  };
  const early = heapAt(900);
  const growth = heapAt(3600) - early;
  expect(notes).toBeGreaterThan(14_000);
  // Keeping the input would take about 18,000 bytes a second.
  expect(growth / 2700).toBeLessThan(200);
}, 60_000);
