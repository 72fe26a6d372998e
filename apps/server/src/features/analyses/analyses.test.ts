import { expect, test } from 'vitest';
import { openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();

const DRUMS = 'live_loop :drums do\n  sample :bd_haus\n  sleep 2\nend';
const FOLLOWER = 'live_loop :bass do\n  sync :drums\n  play 40\nend';

test('each run is stored with its analysis, keyed by all that it depends on, and the API returns it', async () => {
  const school = await openSchool(held.db);
  const lesson = await school.lesson();
  const [teacher, ana, ben] = await Promise.all(
    [lesson.teacher, lesson.ana, lesson.ben].map((one) => one.enter(lesson.room)),
  );
  await teacher.ask('configure', { scheduleAhead: 3 });
  const runsOf = async ({ part }) => (await lesson.teacher.call('GET', `/parts/${part}/runs`)).body;
  async function analysed(pupil, source) {
    const before = (await runsOf(pupil)).length;
    await pupil.run(source);
    await until(async () => expect(await runsOf(pupil)).toHaveLength(before + 1));
    const { body } = await lesson.teacher.call('GET', `/parts/${pupil.part}/runs/${(await runsOf(pupil))[0].id}`);
    expect(body.source).toBe(source);
    return body.analysis;
  }
  const stored = async ({ part }) =>
    (await held.db.selectFrom('analyses').selectAll().where('partId', '=', part).execute()).length;

  expect((await analysed(ben, FOLLOWER)).verdict).toBe('deadlock');
  expect((await analysed(ana, DRUMS)).threads[0].period).toEqual({ min: 2, max: 2 });
  await until(() =>
    expect(ana.heard.part.findLast(({ id }) => id === ana.part).followers).toEqual([{ part: ben.part, cue: ':drums' }]),
  );
  expect((await analysed(ben, FOLLOWER)).verdict).toBe('ok');

  await analysed(ana, DRUMS);
  expect([await stored(ana), await stored(ben)]).toEqual([1, 2]);
  await teacher.ask('configure', { bpm: 120 });
  expect((await analysed(ana, DRUMS)).threads[0].period).toEqual({ min: 1, max: 1 });
  expect((await analysed(ana, 'live_loop :a do')).verdict).toBe('error');

  const status = async (browser) => (await browser.call('GET', `/parts/${ana.part}/runs?role=${browser.role}`)).status;
  const others = [lesson.ana, lesson.ben, await school.teacher(), school.stranger()];
  expect(await Promise.all(others.map(status))).toEqual([200, 403, 403, 401]);
});
