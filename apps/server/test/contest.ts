import { FIRST_RUBRIC, PRESETS } from '@tutti/competition';
import { expect } from 'vitest';
import { noWorkers, openSchool } from './school.ts';

export const OPENS = Date.parse('2031-06-01T08:00:00Z');
export const DEADLINE = Date.parse('2031-06-30T16:00:00Z');

export const SETTINGS = {
  title: 'Summer sounds',
  theme: 'Weather',
  timeZone: 'Europe/London',
  opens: '2031-06-01T09:00',
  closes: '2031-06-30T17:00:00',
  rules: PRESETS.schools.rules,
  bands: [
    { id: 'young', name: '11 to 13' },
    { id: 'old', name: '14 to 16' },
  ],
  rubric: FIRST_RUBRIC,
  judgesPerEntry: 2,
};

/** The body of a call that must succeed. */
export async function ok(browser, method, path, body?) {
  const answer = await browser.call(method, path, body);
  expect(answer.status, `${method} ${path}: ${answer.body?.message}`).toBe(200);
  return answer.body;
}

/** "409 The deadline has passed…" */
export async function refused(browser, method, path, body?) {
  const answer = await browser.call(method, path, body);
  return `${answer.status} ${answer.body?.message}`;
}

/** `clock.once` is the time at the next look only. */
export async function openClockedSchool(db, atTheEnd?, options = {}) {
  const clock = { now: OPENS, once: [] };
  const wallClock = () => clock.once.pop() ?? clock.now;
  return { clock, school: await openSchool(db, { workers: noWorkers, wallClock, ...options }, atTheEnd) };
}

/** An open competition with two classes in it, the first the organiser's own, on a clock that the test sets. */
export async function openContest(db, { rules = {}, ...settings } = {}, server?) {
  const { school, clock } = server ?? (await openClockedSchool(db));
  clock.now = OPENS;
  const [home, away] = [await school.lesson(), await school.lesson()];
  const organiser = home.teacher;
  const body = { ...SETTINGS, ...settings, rules: { ...SETTINGS.rules, ...rules } };
  const { id } = await ok(organiser, 'POST', '/competitions', body);
  const base = `/competitions/${id}`;
  const { token } = await ok(organiser, 'POST', `${base}/link`);
  await ok(organiser, 'POST', `${base}/classes`, { classIds: [home.group.id], school: 'Hillside' });
  await ok(away.teacher, 'POST', `${base}/classes`, { classIds: [away.group.id], school: 'Étang', token });
  const door = `/pupil${base}/entries`;
  let titles = 0;

  const contest = {
    school,
    clock,
    home,
    away,
    organiser,
    id,
    base,
    door,
    token,
    settings: body,

    /** Saves a version with a part for each name. `pupil` is the first. */
    async save({ room }, pupil, texts, { title = `Piece ${++titles}`, piece = undefined } = {}) {
      const inRoom = await db
        .selectFrom('parts')
        .innerJoin('pupils', 'pupils.id', 'pupilId')
        .select(['parts.id', 'name'])
        .where('roomId', '=', room.id)
        .execute();
      const parts = Object.entries(texts).map(([name, text]) => ({
        part: inRoom.find((part) => part.name === name).id,
        text,
      }));
      if (parts.length > 1) await db.updateTable('parts').set({ band: 1 }).where('roomId', '=', room.id).execute();
      return ok(pupil, 'POST', `/rooms/${room.id}/pieces?role=pupil`, { title, piece, parts });
    },

    enter: (pupil, version, more = {}) => ok(pupil, 'POST', door, { version: version.id, band: 'young', ...more }),

    approve: ({ teacher }, entry) => ok(teacher, 'POST', `/entries/${entry.id}/decision`, { state: 'approved' }),

    /** An approved entry by a new pupil. */
    async entry(lesson, name, text, { title = undefined, ...more } = {}) {
      const pupil = await school.pupil(lesson.room, name);
      const version = await contest.save(lesson, pupil, { [name]: text }, { title });
      return { ...(await contest.approve(lesson, await contest.enter(pupil, version, more))), pupil, version };
    },

    async judge(name, more = {}) {
      const link = await ok(organiser, 'POST', `${base}/judges`, { name, ...more });
      const [browser, path] = [school.stranger(), `/judging/${link.token}`];
      return {
        ...link,
        browser,
        path,
        queue: async () => (await ok(browser, 'GET', path)).page.items.map(({ number }) => number).sort(),
        score: (entry, score, feedback = '') =>
          ok(browser, 'POST', `${path}/entries/${entry.id}/sheet`, {
            scores: { sound: score, code: score, theme: score },
            feedback,
          }),
      };
    },

    close: () => void (clock.now = DEADLINE + 1000),
  };
  return contest;
}
