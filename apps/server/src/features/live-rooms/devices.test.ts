import os from 'node:os';
import { syncBuiltinESMExports } from 'node:module';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openSchool, until, useDatabase } from '../../../test/school.ts';
import { WorkerPool } from './music/worker-pool.ts';

const held = useDatabase();

const LOOP = 'live_loop :a do\n  play 60\n  sleep 1\nend';
const notes = ({ heard }) => heard.events.filter(({ kind }) => kind === 'synth');

async function setUp(options = {}) {
  const lesson = await (await openSchool(held.db, options)).lesson();
  const [teacher, ana, ben] = await Promise.all(
    [lesson.teacher, lesson.ana, lesson.ben].map((one) => one.enter(lesson.room)),
  );
  return { lesson, teacher, ana, ben };
}

test('a room takes the time that a slow device asks for, says so, and keeps its bars when its worker dies', async () => {
  const pool = new WorkerPool();
  let die;
  const take = () => {
    const worker = pool.take();
    const listen = (onMessage, onExit) => worker.listen(onMessage, (die = onExit));
    return { ...worker, listen };
  };
  const { lesson, teacher, ana, ben } = await setUp({ workers: { take, close: () => pool.close() } });
  await teacher.ask('configure', { bpm: 300 });
  await ben.ask('ping', { lead: 1.4 });
  await until(() => expect(ana.heard.timeInHand).toEqual([expect.closeTo(1.4)]));
  expect((await lesson.ana.enter(lesson.room)).welcome.timeInHand).toBeCloseTo(1.4);

  const { value: before } = await ana.ask('ping');
  await ana.run(LOOP);
  await until(() => expect([notes(ana).length > 0, ana.heard.status.length > 0]).toEqual([true, true]));
  const [first] = notes(ana);
  expect(first.t - before).toBeGreaterThan(1.39);

  die();
  await until(() => expect(notes(ana).at(-1).run).not.toBe(first.run));
  const bars = (notes(ana).find(({ run }) => run !== first.run).t - first.t) / 0.8;
  expect(bars).toBeCloseTo(Math.round(bars), 4);
});

test('a Run is prepared when every browser that plays the room has loaded its sounds, or has left', async () => {
  const { teacher, ana, ben } = await setUp();
  for (const one of [teacher, ben]) await one.ask('ping', { loaded: 0 });
  const prepared = vi.fn();
  void ana.ask('prepare', { part: ana.part, source: 'sample :loop_amen' }).then(prepared);
  await until(() => expect(ben.heard.needs).toMatchObject([{ samples: ['loop_amen'] }]));
  await ben.ask('ping', { loaded: 1 });
  await ana.ask('ping');
  expect(prepared).not.toHaveBeenCalled();
  teacher.socket.close();
  await until(() => expect(prepared).toHaveBeenCalledWith({ ok: true, value: null }));
  expect(await ben.ask('prepare', { part: ana.part, source: '' })).toMatchObject({ ok: false });
});

test("only the teacher is told of devices in trouble, and not of a pupil's spare tab", async () => {
  const { lesson, teacher, ana, ben } = await setUp();
  await ana.ask('ping', { trouble: 'struggling' });
  await until(() => expect(teacher.heard.troubles.at(-1)).toEqual({ [ana.part]: 'struggling' }));
  expect((await lesson.teacher.enter(lesson.room)).welcome.troubles).toEqual({ [ana.part]: 'struggling' });

  const spare = await lesson.ben.enter(lesson.room);
  await spare.ask('ping', { trouble: 'no-sound' });
  ana.socket.close();
  await until(() => expect(teacher.heard.troubles.at(-1)).toEqual({}));
  ben.socket.close();
  await until(() => expect(teacher.heard.troubles.at(-1)).toEqual({ [ben.part]: 'no-sound' }));
  expect([spare.welcome.troubles, spare.heard.troubles]).toEqual([undefined, []]);
});

test('a long sleep that the monotonic clock did not count ends the music, and the pages are told why', async () => {
  const { ana } = await setUp();
  await ana.run(LOOP);
  await until(() => expect(ana.heard.status.length).toBeGreaterThan(0));
  const { uptime } = os;
  const replace = (clock) => syncBuiltinESMExports(Object.assign(os, { uptime: clock }));
  replace(() => uptime() + 3600);
  onTestFinished(() => replace(uptime));
  await until(() => expect(ana.heard.notice).toEqual([expect.stringMatching(/was asleep\. Press Run/)]));
  expect(ana.heard.status.at(-1).threads).toEqual([]);
});
