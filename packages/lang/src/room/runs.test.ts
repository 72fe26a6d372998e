import { describe, expect, test } from 'vitest';
import { liveRoom, loop } from './test/harness.ts';

const note = (pitch, beats = 1) => `play ${pitch}; sleep ${beats}`;

/** Runs one text at 0 and another at 2.5 s. */
function rerun(first, second, until, settings = { launch: 'now' }, options = {}) {
  const room = liveRoom({ settings });
  room.engine.run('a', first);
  room.until(2.5);
  room.engine.run('a', second, options);
  room.until(until);
  return room;
}

describe('Run', () => {
  test('a loop takes its new body at its next pass, and keeps its phase and ticks', () => {
    const room = rerun(loop('x', note('60 + tick')), loop('x', note('70 + tick')), 5);
    expect(room.notes()).toBe('0:60 1:61 2:62 3:73 4:74');
    expect(room.of('synth').map(({ run }) => run)).toEqual([1, 1, 1, 2, 2]);
  });

  test('a pass that starts on the launch bar is already the new one', () => {
    expect(rerun(loop('x', note(60, 2)), loop('x', note(70, 2)), 7, {}).notes()).toBe('0:60 2:60 4:70 6:70');
  });

  test('at once, playing loops change before the bar, but other code still waits for it', () => {
    const atOnce = { atOnce: true };
    expect(rerun(loop('x', note(60)), loop('x', note(70)), 5, {}, atOnce).notes()).toBe('0:60 1:60 2:60 3:70 4:70');
    const room = liveRoom();
    room.engine.run('b', loop('x', 'sleep 1'));
    room.until(2.5);
    room.engine.run('a', 'play 70', atOnce);
    room.until(5);
    expect(room.notes()).toBe('4:70');
  });

  test('a loop that is gone ends with its pass, and other threads stop', () => {
    const first = `${loop('x', `${note(60)}; ${note(61)}`)}in_thread { loop { ${note(40)} } }\nsleep 3\nplay 41`;
    const room = rerun(first, `comment do\n${loop('x', note(60))}end`, 9);
    expect(room.notes()).toBe('0:60 0:40 1:61 1:40 2:60 2:40 3:61');
    expect(room.engine.status()).toEqual([]);
    expect(room.engine.advance()).toBeUndefined();
  });

  test('a loop plays on until the new run reaches it, and when the new run breaks before it', () => {
    expect(rerun(loop('x', note(60)), `sleep 2\n${loop('x', note(70))}`, 6).notes()).toBe(
      '0:60 1:60 2:60 3:60 4:60 5:70',
    );
    expect(rerun(loop('x', note(60)), `oops\n${loop('x', note(70))}`, 5).notes()).toBe('0:60 1:60 2:60 3:60 4:60');
    expect(rerun(loop('x', note(60)), `if false\n${loop('x', note(70))}end`, 5).notes()).toBe('0:60 1:60 2:60');
  });

  test('a text that does not parse leaves the music playing', () => {
    const room = rerun(loop('x', note(60)), 'live_loop :x do', 5);
    expect(room.notes()).toBe('0:60 1:60 2:60 3:60 4:60');
    expect(room.engine.run('a', 'play (')).toMatchObject({ started: false, diagnostics: [{ line: 1 }] });
  });

  test('a run that waits for the bar outlasts a limit of the old one, but not Stop', () => {
    const flood = loop('x', 'sleep 3; while true do puts 1 end');
    expect(rerun(flood, loop('x', note(70)), 6, {}).notes()).toBe('4:70 5:70');
    const room = rerun(flood, note(70), 2.6, {});
    room.engine.stop('a');
    room.until(6);
    expect(room.notes()).toBe('');
  });

  test('on top, it layers', () => {
    const room = rerun(`${loop('x', note(60))}sleep 3\nplay 41`, loop('y', note(70)), 4, undefined, { onTop: true });
    expect(room.notes()).toBe('0:60 1:60 2:60 2.5:70 3:41 3:60 3.5:70');
  });

  test('a changed with_fx is heard, and the old effect is freed after its tail', () => {
    const inside = (fx) => `with_fx ${fx} do\n${loop('x', note(60))}end`;
    const room = rerun(inside(':echo, decay: 3'), inside(':reverb'), 20);
    const [echo, reverb] = room.of('fx');
    expect(
      room
        .of('synth')
        .slice(2, 4)
        .map(({ into }) => into),
    ).toEqual([echo.node, reverb.node]);
    expect(room.of('kill').map((kill) => [kill.node, kill.cause, room.when(kill)])).toEqual([[echo.node, 'spent', 6]]);
  });

  test('changed settings above a loop are heard, and its random numbers carry on', () => {
    const body = loop('x', note('rrand_i(50, 90)'));
    const pitches = (room) => room.of('synth').map(({ opts }) => opts.note);
    const changed = rerun(body, `use_synth :saw\nuse_bpm 120\n${body}`, 4.1);
    expect(
      changed
        .of('synth')
        .slice(2)
        .map((event) => `${changed.when(event)} ${event.name}`),
    ).toEqual(['2 beep', '3 saw', '3.5 saw', '4 saw']);
    const plain = liveRoom();
    plain.engine.run('a', body);
    plain.until(5.5);
    expect(pitches(changed)).toEqual(pitches(plain));
    expect(pitches(rerun(body, `use_random_seed 7\n${body}`, 5.5))).not.toEqual(pitches(plain));
  });

  test('new code frees loops that were waiting for each other', () => {
    const stuck = loop('x', `sync :p; cue :q; ${note(60)}`) + loop('y', `sync :q; cue :p; ${note(70)}`);
    const mended = loop('x', `sync :p; cue :q; ${note(60)}`) + loop('y', `cue :p; sync :q; ${note(70)}`);
    expect(rerun(stuck, mended, 4).notes()).toBe('2.5:60 2.5:70 3.5:60 3.5:70');
  });

  test('a loop that waits for a leader keeps waiting, and goes when both are gone', () => {
    const pair = (pitch) => loop('lead', 'sleep 2') + loop('follow', `play ${pitch}; sync :lead; sleep 0.25`);
    expect(rerun(pair(60), pair(70), 5).notes()).toBe('0:60 0.25:60 2.25:60 4.25:70');
    expect(rerun(pair(60), '', 5).threads()).toEqual([]);
  });

  test.each(['now', 'beat', 'bar'])(
    'after 20 Runs in 5 s one copy plays, and the neighbour is untouched (launch: %s)',
    (launch) => {
      const room = liveRoom({ settings: { launch } });
      room.engine.run('b', loop('x', note(50)));
      for (let press = 0; press < 20; press++) {
        room.engine.run('a', `with_fx :reverb do\n${loop('x', note(60))}end\nloop { ${note(70, 2)} }`);
        room.until(press / 4 + 0.25);
      }
      room.until(30);
      expect(room.of('synth', 'a').filter((event) => room.when(event) >= 20)).toHaveLength(15);
      expect(room.of('synth', 'b').map(room.when)).toEqual(Array.from({ length: 30 }, (_, beat) => beat));
      expect(room.of('fx').length - room.of('kill').length).toBe(1);
    },
  );
});

describe('launching', () => {
  test.each([
    ['bar', 104.5],
    ['beat', 102.5],
    ['now', 101.7],
  ])('a silent room starts at once, and the next run on the %s', (launch, startsAt) => {
    const room = liveRoom({ start: 37, settings: { launch } });
    room.until(100);
    expect(room.engine.run('a', loop('x', 'sleep 1'))).toMatchObject({ started: true, run: 1, startsAt: 100.5 });
    expect(room.engine.grid()).toEqual({ at: 100.5, bar: 0, bpm: 60, barLength: 4 });
    room.until(101.2);
    expect(room.engine.run('b', 'play 60')).toMatchObject({ startsAt });
    room.until(110);
    expect(room.of('synth')[0].t).toBeCloseTo(startsAt, 9);
  });

  test('a melody that is run again, alone in the room, starts again at once', () => {
    const melody = 'play_pattern [60, 61, 62, 63, 64]';
    expect(rerun(melody, melody, 4, {}).notes()).toBe('0:60 1:61 2:62 2.5:60 3.5:61');
  });

  test("a new engine carries on an old one's grid and numbers", () => {
    const grid = { at: 10.5, bar: 2.5, bpm: 120, barLength: 4 };
    const room = liveRoom({ start: 20.2, grid, settings: { bpm: 120 }, firstNode: 500, firstRun: 9 });
    expect(room.engine.run('a', 'play 60')).toMatchObject({ run: 9, startsAt: 21.5 });
    room.until(30);
    expect(room.of('synth')).toMatchObject([{ t: 21.5, node: 500 }]);
  });
});

describe("the teacher's controls", () => {
  test('a new tempo moves the loops that follow the room, and a run that waits for the bar', () => {
    const room = liveRoom();
    room.engine.run('a', loop('x', note(60)));
    room.engine.run('b', `use_bpm 60\n${loop('x', note(50))}`);
    room.until(1.5);
    room.engine.run('c', 'play 70');
    room.engine.configure({ bpm: 120 });
    expect(room.engine.status().at(-1).startsAt).toBe(3.25);
    room.until(3.1);
    expect(['a', 'b', 'c'].map(room.notes)).toEqual([
      '0:60 1:60 1.75:60 2.25:60 2.75:60',
      '0:50 1:50 2:50 3:50',
      '2.75:70',
    ]);
    expect(room.engine.grid()).toEqual({ at: 2, bar: 0.375, bpm: 120, barLength: 4 });
  });

  test('a new bar length holds from the next bar line', () => {
    const room = liveRoom();
    room.engine.run('a', loop('x', 'sync :bar; play 60'));
    room.until(5);
    room.engine.configure({ barLength: 3 });
    room.until(15);
    expect(room.notes()).toBe('0:60 4:60 8:60 11:60 14:60');
    expect(room.engine.grid()).toEqual({ at: 8.5, bar: 2, bpm: 60, barLength: 3 });
  });

  test('use_real_time and Stop are as quick as the network allows', () => {
    const room = liveRoom();
    room.engine.setMinimumLead(0.125);
    room.engine.run('a', `use_real_time\n${loop('x', note(60))}`);
    room.until(1.5);
    room.engine.stop('a');
    room.until(5);
    expect(room.events.filter(({ kind }) => kind !== 'cue').map(({ kind, t }) => `${kind} ${t}`)).toEqual([
      'synth 0.125',
      'synth 1.125',
      'silence 1.625',
    ]);
  });

  test('each loop is listed with what it waits for, and can be stopped alone with its sounds', () => {
    const room = liveRoom();
    room.engine.run('a', loop('x', 'play 60, release: 9; sleep 1') + loop('y', 'sync :never'));
    room.until(1.5);
    const [x, y] = room.engine.status()[0].threads;
    expect([x, y]).toMatchObject([
      { name: 'x', kind: 'live_loop', run: 1, line: 1 },
      { name: 'y', waiting: { cue: ':never', line: 5 } },
    ]);
    room.engine.stopThread('a', x.id);
    room.until(5);
    expect(room.threads()).toEqual(['y']);
    expect(room.of('kill').map(({ node }) => node)).toEqual(room.of('synth').map(({ node }) => node));
  });

  test("a part cannot change a class's tempo", () => {
    const room = liveRoom();
    room.engine.run('a', 'set_link_bpm! 200');
    room.until(1);
    expect(room.engine.grid().bpm).toBe(60);
    expect(room.of('warning')[0].diagnostic.fix.insert).toBe('use_bpm');
  });
});

describe('overruns reach the log', () => {
  test.each([
    [1.25, 'warning weak-overrun', '0:50 1:60'],
    [2, 'warning strong-overrun', '0:50 1:60'],
    [3, 'error overrun', '0:50'],
  ])('%d s of work in one beat', (seconds, problem, notes) => {
    const room = liveRoom();
    room.engine.run('a', `in_thread { play 50 }\nkernel_sleep ${seconds}\nsleep 1\nplay 60`);
    room.until(10);
    const problems = room.events.filter(({ diagnostic }) => diagnostic);
    expect(problems.map(({ kind, diagnostic }) => `${kind} ${diagnostic.code} on ${diagnostic.line}`)).toEqual([
      `${problem} on 3`,
    ]);
    expect(room.notes()).toBe(notes);
  });
});
