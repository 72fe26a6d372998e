import { expect, test } from 'vitest';
import { WorkerPool } from './music/worker-pool.ts';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();

const loop = (note) => `live_loop :a do\n  play ${note}\n  sleep 1\nend`;
const notes = ({ heard }) => heard.events.filter(({ kind }) => kind === 'synth');

/** Real worker processes, at 300 bpm, with time enough ahead that a busy machine does not make them late. */
async function setUp(options = {}) {
  const school = await openSchool(held.db, options);
  const lesson = await school.lesson();
  const [teacher, ana, ben] = await Promise.all(
    [lesson.teacher, lesson.ana, lesson.ben].map((one) => one.enter(lesson.room)),
  );
  await teacher.ask('configure', { bpm: 300, scheduleAhead: 3 });
  return { school, lesson, teacher, ana, ben };
}

test("only a room's own teacher and pupils get in", async () => {
  const school = await openSchool(held.db, { workers: noWorkers });
  const [here, elsewhere] = [await school.lesson(), await school.lesson()];
  await expect(school.stranger().connect(here.room)).rejects.toMatchObject({
    message: 'Join this room with its code first.',
    data: { refused: true },
  });
  for (const outsider of [elsewhere.ana, elsewhere.teacher]) {
    await expect(outsider.connect(here.room)).rejects.toThrow('This room belongs to another class.');
  }
  await expect(here.ana.connect(here.room, { origin: 'http://elsewhere.test' })).rejects.toThrow();
  here.ana.role = 'teacher';
  await expect(here.ana.connect(here.room)).rejects.toThrow('Sign in first.');
});

test('each request is checked against the role and its schema', async () => {
  const { school, teacher, ana, ben } = await setUp({ workers: noWorkers });
  const other = await school.lesson();
  const foreign = (await other.ana.enter(other.room)).part;
  const refused = (message) =>
    expect.objectContaining({ ok: false, code: expect.any(String), message: expect.stringContaining(message) });

  expect(await ben.ask('run', { part: ana.part, source: 'play 60' })).toEqual(refused("This is Ana's part"));
  expect(await ben.ask('stop', { part: ana.part })).toEqual(refused("This is Ana's part"));
  expect(await ben.ask('stopAll')).toEqual(refused('Only the teacher'));
  expect(await ben.ask('configure', { bpm: 90 })).toEqual(refused('Only the teacher'));
  expect(await teacher.ask('run', { part: foreign, source: '' })).toEqual(refused('not in this room'));
  expect(await teacher.ask('configure', { bpm: 0 })).toEqual(refused('The tempo must be a number from 20 to 300.'));
  expect(await ana.ask('run', null)).toMatchObject({ ok: false });

  await ana.ask('share', { part: ana.part, shared: true });
  expect(await ben.ask('stop', { part: ana.part })).toEqual({ ok: true, value: null });
  expect(await ben.ask('share', { part: ana.part, shared: false })).toEqual(refused('Only the teacher'));
});

test('everyone is told who is here', async () => {
  const { teacher, ben } = await setUp({ workers: noWorkers });
  ben.socket.close();
  await until(() => expect(teacher.heard.part.at(-1)).toMatchObject({ id: ben.part, present: false }));
});

test('simultaneous Runs give every browser the same numbered events, and twenty Runs leave one copy', async () => {
  const { teacher, ana, ben } = await setUp();
  const results = await Promise.all([
    ben.run(loop(50)),
    ...Array.from({ length: 20 }, (_, n) => ana.run(loop(60 + n))),
  ]);
  expect(results.every(({ value }) => value.started)).toBe(true);
  const latest = (browser) => notes(browser).filter(({ opts }) => opts.note === 79);
  await until(() =>
    expect(Math.min(...[teacher, ana, ben].map((browser) => latest(browser).length))).toBeGreaterThan(5),
  );

  const count = Math.min(...[teacher, ana, ben].map(({ heard }) => heard.events.length));
  const events = teacher.heard.events.slice(0, count);
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, index) => index + 1));
  for (const { heard } of [ana, ben]) expect(heard.events.slice(0, count)).toEqual(events);
  const times = notes(ana)
    .filter(({ part, t }) => part === ana.part && t >= latest(ana)[0].t)
    .map(({ t }) => t);
  times.slice(1).forEach((t, index) => expect(t - times[index]).toBeCloseTo(0.2, 6));
});

test('an error is kept with its line for whoever opens the part, and the other loop goes on', async () => {
  const { lesson, ana } = await setUp();
  const source = `${loop(60)}\nlive_loop :b do\n  sleep 1\n  play 1 / 0\nend`;
  const { value } = await ana.run(source);
  const error = await until(
    () => ana.heard.events.find(({ kind }) => kind === 'error') ?? Promise.reject(new Error('none yet')),
  );
  await until(() => expect(notes(ana).at(-1).t).toBeGreaterThan(error.t + 0.3));

  const late = await lesson.ben.enter(lesson.room);
  expect(late.welcome.parts.find(({ id }) => id === ana.part).errors).toMatchObject([
    { run: value.run, diagnostic: { line: 7 } },
  ]);
  expect((await late.ask('source', { run: value.run })).value).toEqual({ source, workspace: 0 });

  expect((await ana.run('live_loop :a do')).value).toMatchObject({ started: false });
  const before = notes(ana).length;
  await until(() => expect(notes(ana).length).toBeGreaterThan(before + 2));
});

test('a newcomer gets the open effect and the long note, and one who comes back gets just what was missed', async () => {
  const { lesson, teacher, ana, ben } = await setUp();
  await teacher.ask('configure', { scheduleAhead: 0.5 });
  ben.socket.close();
  await ana.run('with_fx :reverb do\n  play 40, sustain: 3000\n  play 90, release: 0.1\n  sleep 3000\nend');
  await until(async () => expect((await ana.ask('ping')).value).toBeGreaterThan(notes(ana)[1].t + 0.2));

  const newcomer = (await (await lesson.ben.school.pupil(lesson.room, 'Chloe')).enter(lesson.room)).welcome;
  expect(newcomer).toMatchObject({ continues: false, events: [{ name: 'reverb' }, { opts: { note: 40 } }] });
  expect(newcomer.needs.fx).toEqual(['reverb']);

  const back = (await lesson.ben.enter(lesson.room, { ...ben.welcome, seq: 1 })).welcome;
  expect(back).toMatchObject({ continues: true, events: ana.heard.events.slice(1) });
  expect((await lesson.ben.enter(lesson.room, { ...ben.welcome, epoch: 'another', seq: 1 })).welcome.continues).toBe(
    false,
  );
});

test('the teacher changes the tempo while the room plays, and stops everything', async () => {
  const { teacher, ana } = await setUp();
  await ana.run(loop(60));
  await until(() => expect(notes(ana).length).toBeGreaterThan(1));
  await teacher.ask('configure', { bpm: 200 });
  await until(() => expect(notes(ana).at(-1).t - notes(ana).at(-2).t).toBeCloseTo(0.3, 6));
  await until(() => expect(ana.heard.grid.at(-1).bpm).toBe(200));

  await teacher.ask('stopAll');
  await until(() => expect(ana.heard.status.at(-1)).toMatchObject({ part: ana.part, threads: [] }));
  await until(() => expect(ana.heard.events.at(-1)).toMatchObject({ kind: 'silence', part: ana.part }));
});

test('a worker that dies is replaced, and its parts come back on the old beat grid', async () => {
  const pool = new WorkerPool();
  let die;
  const workers = {
    close: () => pool.close(),
    take() {
      const worker = pool.take();
      return {
        ...worker,
        listen(onMessage, onExit) {
          die = onExit;
          worker.listen(onMessage, onExit);
        },
      };
    },
  };
  const { ana } = await setUp({ workers });
  await ana.run(loop(60));
  await until(() => expect([notes(ana).length > 1, ana.heard.status.length > 0]).toEqual([true, true]));
  const [first] = notes(ana);
  die();

  const again = await until(
    () => notes(ana).find(({ run }) => run !== first.run) ?? Promise.reject(new Error('none yet')),
  );
  const bars = (again.t - first.t) / 0.8;
  expect(bars).toBeCloseTo(Math.round(bars), 4);
  expect(ana.heard.events.some(({ kind, t }) => kind === 'silence' && t <= again.t)).toBe(true);
  expect(new Set(notes(ana).map(({ node }) => node)).size).toBe(notes(ana).length);
});

test('use_real_time shortens the schedule-ahead time to what the listeners need', async () => {
  const { ana } = await setUp();
  await ana.ask('ping', { lead: 1 });
  await ana.run('play 1\nuse_real_time\nplay 2');
  await until(() => expect(notes(ana)).toHaveLength(2));
  const [ordinary, prompt] = notes(ana).sort((a, b) => a.opts.note - b.opts.note);
  expect(ordinary.t - prompt.t).toBeCloseTo(3 - 1, 6);
});

test("the room's lead follows its listeners as they report, and leave", async () => {
  const leads = [];
  const worker = { listen() {}, kill() {}, send: ({ type, seconds }) => type === 'lead' && leads.push(seconds) };
  const { lesson, ana } = await setUp({ workers: { take: () => worker, close() {} } });
  const ben = await lesson.ben.enter(lesson.room);
  void ana.run('').catch(() => {});
  for (const lead of [0.191, 0.195, 0.21]) await ana.ask('ping', { lead });
  await ben.ask('ping', { lead: 0.4 });
  ben.socket.close();
  await until(() => expect(leads.map((seconds) => seconds.toFixed(2))).toEqual(['0.20', '0.22', '0.40', '0.22']));
});

test('messages of every length reach a browser whole and in order, on a WebSocket and by polling', async () => {
  const school = await openSchool(held.db, { workers: noWorkers });
  const { teacher, ana, ben, room } = await school.lesson();
  const desks = [await teacher.connect(room), await teacher.connect(room, {}, ['polling'])];
  for (const desk of desks) await desk.ask('enter');
  const { part } = await ana.enter(room);
  const inside = await ben.enter(room);
  // With the rest of a glance, these are on both sides of the longest frame with a one-byte length.
  const texts = [...Array.from({ length: 40 }, (_, extra) => 'a'.repeat(60 + extra)), '🎵'.repeat(500)];
  const editor = ana.openText(part);
  await editor.synced();
  for (const text of texts) {
    editor.doc.transact(() => [editor.text.delete(0, editor.text.length), editor.text.insert(0, text)]);
    await until(() => expect(desks.map(({ heard }) => heard.glance.at(-1)?.text)).toEqual([text, text]));
  }
  expect(inside.heard.glance).toEqual([]);
});
