import { readFileSync } from 'node:fs';
import { Replay } from '@tutti/lang';
import { DEFAULT_SETTINGS, isSoundEvent, JAM_LIMITS } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { loadParser } from '../../base/installation/prism.ts';
import { JamRecorder } from './jam-recorder.ts';
import { openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();
const parser = await loadParser();

const replayed = (moves, time) =>
  new Replay(parser, moves).advanceTo(time).flatMap((said) => (said.type === 'events' ? said.events : []));
/** As they come over the wire. The mixer's are sent by the server and the rest by the worker, so in no set order. */
const sounds = (events) =>
  JSON.parse(JSON.stringify(events.filter(isSoundEvent).map(({ seq, ...event }) => event))).sort(
    (a, b) => (a.kind === 'channel') - (b.kind === 'channel'),
  );

test('a replay gives the events that the room did, and loses the moves of an erased pupil', async () => {
  const school = await openSchool(held.db);
  const lesson = await school.lesson();
  const [teacher, ana, ben] = await Promise.all(
    [lesson.teacher, lesson.ana, lesson.ben].map((one) => one.enter(lesson.room)),
  );
  const { events } = teacher.heard;
  const more = async (count, kind = 'synth') => {
    const found = () => events.filter((event) => event.kind === kind).length;
    const before = found();
    await until(() => expect(found()).toBeGreaterThanOrEqual(before + count));
  };
  await teacher.ask('configure', { bpm: 300, scheduleAhead: 3, launch: 'beat' });
  await teacher.ask('control', { part: ben.part, changes: { level: 0.5 } });
  await ana.run(
    'use_bpm 410\nlive_loop :tune do\n  with_fx(:level, kill_delay: 0.05) { play rrand(50, 80), release: 0.1 }\n  sleep 0.25\nend',
  );
  const sound = readFileSync(new URL('../../../test/sounds/tones.wav', import.meta.url));
  await lesson.ben.call('POST', `/rooms/${lesson.room.id}/samples?role=pupil&file=secret.wav`, sound, {
    'content-type': 'application/octet-stream',
  });
  await ben.run('live_loop :drum do\n  sync :tune, part: "Ana"\n  sample :secret\nend');
  await more(2, 'sample');
  await more(1, 'kill');
  await teacher.ask('configure', { tempoLock: true, bpm: 277 });
  await more(3);
  await teacher.ask('control', { part: ana.part, changes: { muted: true } });
  await ana.run('live_loop :tune do\n  play [60, 67].choose\n  sleep 0.25\nend');
  await more(6);
  await ben.run('live_tiles(:keys) { |input| input.keys }');
  await until(() => expect(teacher.heard.status.some(({ hearsKeys }) => hearsKeys)).toBe(true));
  for (const down of [true, false]) {
    await ben.ask('keys', { part: ben.part, presses: [{ t: 0, key: 99, down }] });
    await more(2);
  }
  await until(() => expect(events.some(({ opts }) => opts?.note === 99)).toBe(true));
  await ben.ask('stop', { part: ben.part });
  await more(2);
  const stopped = more(2, 'silence');
  await teacher.ask('stopAll');
  await stopped;

  const path = `/rooms/${lesson.room.id}/jams`;
  const [jam, ...others] = (await lesson.teacher.call('GET', path)).body;
  expect([jam, others]).toMatchObject([{ parts: 2, cutShort: false }, []]);
  const { body: moves } = await lesson.teacher.call('GET', `${path}/${jam.id}`);
  expect(new Set(sounds(events).map(({ kind }) => kind))).toEqual(
    new Set(['synth', 'sample', 'fx', 'kill', 'silence', 'channel']),
  );
  expect(sounds(replayed(moves, jam.from + jam.seconds + 60))).toEqual(sounds(events));

  for (const [who, status] of [
    [lesson.ana, 401],
    [await school.teacher(), 403],
  ]) {
    for (const [method, end] of [
      ['GET', ''],
      ['GET', `/${jam.id}`],
      ['DELETE', `/${jam.id}`],
    ])
      expect((await who.call(method, path + end)).status).toBe(status);
  }

  // This move is not yet stored when its pupil goes.
  await ben.run('# secret too');
  await lesson.teacher.call('DELETE', `/classes/${lesson.group.id}/pupils/${ben.welcome.you.id}`);
  await ana.run('# still here');
  const left = JSON.stringify((await lesson.teacher.call('GET', `${path}/${jam.id}`)).body);
  expect(left).toContain('still here');
  expect((await lesson.ana.enter(lesson.room)).welcome.samples).toEqual([]);
  for (const trace of ['secret', '"Ben"', ben.part]) expect(left).not.toContain(trace);

  await lesson.teacher.call('DELETE', `${path}/${jam.id}`);
  await ana.run('play 60');
  expect((await lesson.teacher.call('GET', path)).body).toEqual([]);
});

function recorder() {
  const state = { away: false, saved: [], faults: 0, row: undefined };
  const jams = new JamRecorder({
    roomId: 'room',
    now: () => 0,
    onFault: () => state.faults++,
    async save(row, moves) {
      if (state.away) throw new Error('away');
      state.row = row;
      state.saved = state.saved.concat(moves.map(({ position }) => position));
    },
  });
  jams.took(10, { type: 'open', settings: DEFAULT_SETTINGS });
  return { jams, state, note: (t) => jams.hear([{ kind: 'synth', name: 'beep', part: 'a', t, opts: { release: 1 } }]) };
}

test('a jam lasts until its last sound, and waits for a database that is away', async () => {
  const { jams, state, note } = recorder();
  await jams.flush();
  expect(state.row).toBeUndefined();
  note(15);
  state.away = true;
  jams.took(16, { type: 'stopAll' });
  jams.end(400);
  await jams.flush();
  state.away = false;
  await jams.flush();
  expect(state).toMatchObject({ faults: 2, saved: [0, 1], row: { starts: 10, seconds: 8, cutShort: false } });
});

test("a held key's note counts only until it is let go", async () => {
  const { jams, state } = recorder();
  jams.hear([{ kind: 'synth', name: 'beep', part: 'a', node: 1, t: 15, opts: { sustain: 3600 } }]);
  jams.hear([{ kind: 'kill', part: 'a', node: 1, t: 18 }]);
  jams.end(400);
  await jams.flush();
  expect(state.row.seconds).toBe(10);
});

test.each([
  [JAM_LIMITS.moves, { type: 'stopAll' }, JAM_LIMITS.moves],
  [30, { type: 'run', part: 'a', source: '#'.repeat(JAM_LIMITS.bytes / 20) }, 20],
])('after %i moves a jam is cut short', async (count, message, kept) => {
  const { jams, state, note } = recorder();
  for (let index = 0; index < count; index++) jams.took(20, message);
  note(50);
  await jams.flush();
  expect([state.saved.length, state.row]).toMatchObject([kept, { seconds: 10, cutShort: true }]);
});
