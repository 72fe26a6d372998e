import { FILE_BUDGET, LIVE_BUDGET, nodeCost, ringingSeconds, ROOM_COST_BUDGET, soundLength } from '@tutti/instruments';
import { describe, expect, test } from 'vitest';
import { liveRoom, loop, traced } from './test/harness.ts';

describe('a limit stops its part, and the neighbour loses no note and is not late', () => {
  test.each([
    ['an endless loop', 'while true do end', 'steps'],
    ['heavy work between tiny sleeps', 'loop { ([0] * 900_000).size; sleep 0.001 }', 'steps'],
    ['a thread bomb', 'define(:f) { 2.times { in_thread { sleep 0.01; f } } }\nf', 'threads'],
    ['threads that each start the next', 'define(:f) { in_thread { f } }\nf', 'starts'],
    ['a flood of notes', 'while true do play 60 end', 'sounds'],
    ['a flood of effects', 'while true do with_fx(:reverb) { } end', 'sounds'],
    ['a flood of prints', 'while true do puts 1 end', 'prints'],
    ['a flood of long prints', 'loop { puts "x" * 9000; sleep 0.001 }', 'prints'],
    ['a flood of MIDI', 'while true do midi 60 end', 'messages'],
    ['a flood of cues', 'while true do cue :x end', 'cues'],
    ['tiny sleeps', 'loop { sleep 0.0001 }', 'waits'],
    ['sleeps that round to nothing', 'loop { sleep 1e-12 }', 'waits'],
    ['a loop that only warps', 'time_warp(0) { loop { play 60; sleep 1 } }', 'sounds'],
    ['sleeping back and forth', 'loop { sleep 0.01; sleep -0.01 }', 'waits'],
    ['two loops that cue each other', loop('p', 'cue :a; sync :b') + loop('q', 'cue :b; sync :a'), '(cues|waits)'],
  ])('%s', (_, source, limit) => {
    const room = liveRoom({ cost: 0.001 });
    room.engine.run('bad', source);
    room.engine.run('good', loop('x', 'play 60, release: 0.1; sleep 0.125'));
    room.until(3);
    const errors = room.of('error');
    expect(errors).toMatchObject([{ part: 'bad', diagnostic: { code: expect.stringMatching(`^limit-${limit}$`) } }]);
    expect(errors[0].diagnostic.message).toMatch(/limit is \d/);
    expect(errors[0].emittedAt).toBeLessThan(1);
    expect(room.of('silence')).toMatchObject([{ part: 'bad' }]);
    expect(room.engine.status().map(({ part }) => part)).toEqual(['good']);
    const notes = room.of('synth', 'good');
    expect(notes.map(room.when)).toEqual(Array.from({ length: 24 }, (_, index) => index / 8));
    expect(Math.max(...notes.map((note) => note.emittedAt - room.when(note)))).toBeLessThan(0.005);
    expect([...room.of('kill', 'good'), ...room.of('warning', 'good')]).toEqual([]);
  });

  test('no rescue can catch one', () => {
    expect(traced('begin\nwhile true do play 60 end\nrescue Exception\nretry\nend').at(-1).code).toBe('limit-sounds');
  });

  test('5,000 lines run', () => {
    expect(traced('play 60\n'.repeat(5000)).filter(({ kind }) => kind === 'synth')).toHaveLength(5000);
  });
});

/** The cost of what each part has sounding at a time, worked out from the events alone. */
function sounding(room, t) {
  const ends = new Map(room.of('kill').map((kill) => [kill.node, kill.t]));
  const nodes = room.events.filter(
    (event) =>
      event.opts && event.t <= t && t < Math.min(event.t + soundLength(event), ends.get(event.node) ?? Infinity),
  );
  const cost = (event) => nodeCost(event.kind === 'fx' ? `fx_${event.name}` : (event.player ?? event.name), event.opts);
  return {
    nodes,
    cost: (part?) => nodes.reduce((sum, event) => sum + (!part || event.part === part ? cost(event) : 0), 0),
  };
}

describe('budgets', () => {
  test('a part alone may fill the whole room, and its author is told once when that is not enough', () => {
    const room = liveRoom();
    room.engine.run('a', loop('x', 'with_fx(:reverb, room: 1) { play 60, release: 0.1 }; sleep 0.125'));
    room.until(600);
    for (const t of [20.01, 300.01, 599.01]) {
      expect(sounding(room, t).cost()).toBeLessThanOrEqual(ROOM_COST_BUDGET);
      expect(sounding(room, t).cost()).toBeGreaterThan(0.95 * ROOM_COST_BUDGET);
    }
    expect(room.of('synth').filter(({ into }) => into)).toHaveLength(4800);
    expect(room.of('warning')).toMatchObject([{ line: 2, diagnostic: { code: 'over-budget' } }]);
  });

  test("effects that have fallen silent go first, a classmate's too, and nobody is told", () => {
    const room = liveRoom();
    room.engine.run('a', loop('x', 'with_fx(:reverb) { play 60, release: 0.1 }; sleep 0.125'));
    room.engine.run('b', loop('x', 'synth :prophet, release: 4; sleep 0.1'));
    room.until(30);
    const opened = new Map(room.of('fx').map(({ node, t }) => [node, t]));
    const lives = room.of('kill').map(({ node, t }) => t - opened.get(node));
    expect(room.of('kill').every(({ cause }) => cause === 'spent')).toBe(true);
    expect(Math.min(...lives)).toBeGreaterThanOrEqual(0.1 + ringingSeconds('reverb', {}));
    expect(Math.min(...lives)).toBeLessThan(7);
    expect(sounding(room, 29.01).cost()).toBeLessThanOrEqual(ROOM_COST_BUDGET);
    expect(room.of('warning')).toEqual([]);
  });

  test('a voice at level 0 is cut before one that is heard, unless it has been turned up', () => {
    const room = liveRoom();
    const drones = 'play 30, amp: 0, sustain: 99\nlater = play 31, amp: 0, sustain: 99\ncontrol later, amp: 1';
    room.engine.run('a', `${drones}\n${loop('x', 'synth :prophet, release: 9; sleep 0.05')}`);
    room.until(10);
    const [mute, turnedUp] = room.of('synth').map(({ node }) => node);
    const cut = room.of('kill').map(({ node }) => node);
    expect(cut[0]).toBe(mute);
    expect(cut).not.toContain(turnedUp);
  });

  test('a part that starts all it may at each beat leaves a classmate every note', () => {
    const room = liveRoom();
    room.engine.run('greedy', loop('x', '499.times { play 60, release: 9 }; sleep 1'));
    room.engine.run('light', loop('x', 'play_chord [60, 64, 67]; sleep 1'));
    room.until(5.5);
    expect([room.of('synth', 'light').length, room.of('kill', 'light').length]).toEqual([18, 0]);
    expect(sounding(room, 4.9).nodes.length).toBe(LIVE_BUDGET.nodes);
  });

  test('a full room cuts its heaviest parts alike, and leaves a light one whole', () => {
    const room = liveRoom();
    const greedy = ['a', 'b', 'c', 'd', 'e', 'f'];
    for (const part of greedy) room.engine.run(part, loop('x', 'synth :prophet, release: 30; sleep 0.05'));
    room.engine.run('light', loop('x', 'play 60, release: 4; sleep 0.5'));
    room.until(20);
    const { cost } = sounding(room, 19.02);
    expect(cost()).toBeLessThanOrEqual(ROOM_COST_BUDGET);
    expect(cost()).toBeGreaterThan(0.9 * ROOM_COST_BUDGET);
    expect(Math.max(...greedy.map(cost)) - Math.min(...greedy.map(cost))).toBeLessThan(2.1 * nodeCost('prophet'));
    expect(new Set([...room.of('kill'), ...room.of('warning')].map(({ part }) => part))).toEqual(new Set(greedy));
  });

  test('notes booked ahead one after another are not cut, and a drone outlasts a crowd', () => {
    const room = liveRoom();
    room.engine.run('a', 'time_warp((0..299).to_a) { play 60 }');
    room.engine.run('b', `play 30, sustain: 100\n${loop('x', 'play 60, release: 20; sleep 0.01')}`);
    room.until(10);
    expect([room.of('synth', 'a').length, room.of('kill', 'a').length]).toEqual([300, 0]);
    expect(room.of('kill', 'b').length).toBeGreaterThan(100);
    expect(room.of('kill', 'b').map(({ node }) => node)).not.toContain(room.of('synth', 'b')[0].node);
  });

  test('they apply to a trace only as a room', () => {
    const count = (room) => traced('700.times { play 60 }', 1, { room }).filter(({ kind }) => kind === 'synth').length;
    expect([count(false), count(true)]).toEqual([700, LIVE_BUDGET.nodes]);
  });

  test('a file may take four times the processor of a room', () => {
    const count = (budget) =>
      traced('400.times { synth :prophet }', 1, { room: true, budget }).filter(({ kind }) => kind === 'synth').length;
    const prophets = ROOM_COST_BUDGET / nodeCost('prophet');
    expect([count(LIVE_BUDGET), count(FILE_BUDGET)]).toEqual([Math.floor(prophets), Math.floor(4 * prophets)]);
  });
});

test("parts that together fill the room's memory are stopped, and a small one plays on", () => {
  const room = liveRoom();
  const hoarders = Array.from({ length: 20 }, (_, index) => `hoarder ${index}`);
  room.engine.run('small', `kept = Array.new(100_000)\n${loop('x', '20_000.times { 1 }; play 60; sleep 0.5')}`);
  for (const part of hoarders)
    room.engine.run(part, '$kept = []\n7.times { $kept << Array.new(900_000); sleep 0.1 }\nplay 70');
  room.until(9);
  const stopped = room.of('error');
  expect(new Set(stopped.map(({ diagnostic }) => diagnostic.code))).toEqual(new Set(['limit-room-memory']));
  // Each would keep 50 MB, so two of them fit.
  expect(stopped.length).toBeGreaterThanOrEqual(18);
  expect(stopped.length + room.of('synth').filter(({ opts }) => opts.note === 70).length).toBe(20);
  expect(room.of('synth', 'small')).toHaveLength(18);
});

describe('effects are freed', () => {
  test.each([
    ['after the last sound and the tail', 'with_fx(:echo, decay: 3) { play 60, release: 2 }', ['echo 5']],
    ['after kill_delay:', 'with_fx(:reverb, kill_delay: 0.5) { sleep 2 }', ['reverb 2.5']],
    ['from the inside out', 'with_fx(:lpf) { with_fx(:reverb, room: 0.2) { play 60 } }', ['reverb 4', 'lpf 5']],
    ['after the threads inside', 'with_fx(:lpf) { at(3) { play 60 } }', ['lpf 5']],
    ['after an error', 'with_fx(:lpf) { sleep 1; oops }', ['lpf 2']],
    ['after stop', 'with_fx(:lpf) { with_fx(:hpf) { sleep 1; stop } }', ['hpf 2', 'lpf 3']],
    ['sooner when a long note is killed', 's = with_fx(:lpf) { play 60, sustain: 999 }\nsleep 2\nkill s', ['lpf 3']],
  ])('%s', (_, source, freed) => {
    const room = liveRoom();
    room.engine.run('a', source);
    room.until(30);
    expect(
      room
        .of('kill')
        .filter(({ cause }) => cause === 'spent')
        .map((kill) => `${kill.name} ${room.when(kill)}`),
    ).toEqual(freed);
    expect(room.engine.advance()).toBeUndefined();
  });
});
