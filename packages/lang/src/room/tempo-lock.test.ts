import { expect, test } from 'vitest';
import { liveRoom, loop } from './test/harness.ts';

const times = (room, part?) => room.of('synth', part).map(room.when);

test.each([
  'use_bpm 200\nBODY',
  'with_bpm 200 do\nBODY\nend',
  'use_bpm_mul 3\nBODY',
  'with_bpm_mul 3 do\nBODY\nend',
  'use_sample_bpm :loop_amen, num_beats: 4\nBODY',
])('under the lock, %j follows the room and says why, once', (program) => {
  const room = liveRoom({ settings: { bpm: 120, tempoLock: true } });
  room.engine.run('a', program.replace('BODY', '3.times do\nplay 60, release: 1\nsleep 1\nend\nputs current_bpm'));
  room.until(5);
  expect(times(room)).toEqual([0, 0.5, 1]);
  expect(room.of('synth')[0].opts.release).toBe(0.5);
  expect(room.of('print')[0].text).toBe('120.0');
  expect(room.of('warning').map(({ diagnostic }) => diagnostic)).toMatchObject([
    { code: 'tempo-locked', line: 1, message: expect.stringContaining('Your teacher has locked the tempo') },
  ]);
});

test('density still divides the beat', () => {
  const room = liveRoom({ settings: { tempoLock: true } });
  room.engine.run('a', 'use_bpm_mul 3\ndensity 2 do\nplay 60\nsleep 1\nend\nplay 60');
  room.until(5);
  expect(times(room)).toEqual([0, 0.5, 1]);
});

test("locking brings a playing part onto the room's beat with its loops together, and lifting it lets go", () => {
  const room = liveRoom();
  room.engine.run('a', `use_bpm 140\n${loop('short', 'play 60\nsleep 1')}${loop('long', 'play 40\nsleep 4')}`);
  room.until(2.3);
  room.engine.configure({ tempoLock: true });
  room.until(6);
  room.engine.configure({ bpm: 120 });
  room.until(7.9);
  room.engine.configure({ tempoLock: false });
  room.until(8.9);
  const of = (note) =>
    room
      .of('synth')
      .filter(({ opts }) => opts.note === note)
      .map(room.when);
  expect(of(60).slice(5)).toEqual([2.1429, 3, 4, 5, 6, 6.5, 7, 7.5, 8, 8.4286, 8.8571]);
  expect(of(40)).toEqual(of(60).filter((_, beat) => beat % 4 === 0));
});

test('a very slow part does not sleep on at its own tempo', () => {
  const room = liveRoom();
  room.engine.run('a', `use_bpm 1\n${loop('slow', 'play 60\nsleep 1')}`);
  room.until(0.5);
  room.engine.configure({ tempoLock: true });
  room.until(3.5);
  expect(times(room)).toEqual([0, 2, 3]);
});
