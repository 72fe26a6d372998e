import { LESSONS } from '@tutti/lessons';
import { msg, Translator, messageIdOf } from '@tutti/words';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { ok } from '../../../test/contest.ts';
import { languagesOf } from '../../../test/languages.ts';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';
import { toJson, toUtf8 } from '../../base/database/columns.ts';

const held = useDatabase();

const FRENCH = {
  'Sign in first.': 'Connecte-toi.',
  'There is nothing here.': 'Il n’y a rien ici.',
  'This class has someone called {name} already.': 'Il y a déjà {name}.',
  'Type {what}.': 'Écris {what}.',
  'your name': 'ton nom',
  Pupil: 'Élève',
  'Not started': 'Pas commencé',
  [LESSONS[0].title]: 'Première leçon',
};

const open = (options = {}) =>
  openSchool(held.db, {
    workers: noWorkers,
    languages: languagesOf({ fr: FRENCH, de: { 'Sign in first.': 'Melde dich an.' } }),
    ...options,
  });

describe('a refusal', () => {
  test.each([
    ['', undefined, 'Sign in first.'],
    ['', 'fr-CA', 'Connecte-toi.'],
    ['', 'ja, en;q=0.2, de;q=0.9, fr;q=0.5', 'Melde dich an.'],
    ['', 'en-GB,fr;q=0.8', 'Sign in first.'],
    ['', 'fr;q=0, *', 'Sign in first.'],
    ['', ';;,q=,', 'Sign in first.'],
    ['?lang=de', 'fr', 'Melde dich an.'],
    ['?lang=../languages', 'fr', 'Connecte-toi.'],
  ])('asked for with "%s" and Accept-Language %s says "%s"', async (query, accepted, message) => {
    const headers = accepted ? { 'accept-language': accepted } : {};
    const { body } = await (await open()).stranger().call('GET', `/classes${query}`, undefined, headers);
    expect(body).toEqual({ code: 'sign-in-needed', message, messageId: messageIdOf('Sign in first.') });
  });

  test('carries its values, also from a schema, and stays English where it has no translation', async () => {
    const school = await open();
    const { room } = await school.lesson();
    const join = async (name, lang) =>
      (await school.stranger().call('POST', `/join/${room.joinCode}?lang=${lang}`, { name })).body;
    expect(await join('Ana', 'fr')).toMatchObject({
      code: 'name-taken',
      message: 'Il y a déjà Ana.',
      values: { name: 'Ana' },
    });
    expect(await join(' ', 'fr')).toMatchObject({ code: 'invalid-request', message: 'Écris ton nom.' });
    expect((await join(' ', 'de')).message).toBe('Type your name.');
    const { status, body } = await school.stranger().call('GET', '/nowhere?lang=fr');
    expect([status, body.code, body.message]).toEqual([404, 'not-found', 'Il n’y a rien ici.']);
  });

  test('on a socket has a code and words, as have notices and dismissals', async () => {
    const school = await open();
    const { teacher, group, room, ana } = await school.lesson();
    const { socket, ask } = await ana.enter(room);
    expect(await ask('stopAll')).toEqual({ ok: false, code: 'teacher-only', ...msg('Only the teacher can do that.') });
    const told = [];
    for (const name of ['notice', 'dismissed']) socket.on(name, (...words) => told.push(words));
    await ok(teacher, 'POST', `/classes/${group.id}/tasks`, { tasks: [{ title: 'Loops' }] });
    await ok(teacher, 'POST', `/rooms/${room.id}`, { closed: true });
    const notice = msg('Your teacher has set a new task, “{title}”. Look under Lessons.', { title: 'Loops' });
    const closed = msg('Your teacher has closed this room. Your work is safe.');
    await until(() => expect(told).toEqual([notice, closed].map((words) => [words.message, words])));
    await expect(ana.connect(room)).rejects.toMatchObject({ data: { refused: true, code: 'room-closed', ...closed } });
  });
});

test("a stuck pupil's error reaches the teacher with its values, unless they are unfit", async () => {
  const { teacher, room, ana } = await (await open()).lesson();
  const [pupil, desk] = [await ana.enter(room), await teacher.enter(room)];
  async function shown(error) {
    await pupil.ask('stuck', { error });
    await until(() => expect(desk.heard.part.at(-1)?.stuck?.message).toBe(error.message));
    return desk.heard.part.at(-1).stuck;
  }
  const error = { line: 2, ...msg('{name} needs {what}.', { name: 'play', what: [msg('a note'), 3] }) };
  expect(await shown(error)).toMatchObject(error);
  const deep = Array.from({ length: 30 }).reduce((inner) => [inner], []);
  for (const [index, name] of ['x'.repeat(9000), deep, null, { message: 1 }].entries())
    expect((await shown({ ...error, message: `Unfit ${index}`, values: { name } })).values).toBeUndefined();
});

test("the marks sheet is in its reader's language, apart from what teachers and pupils typed", async () => {
  const { teacher, group } = await (await open()).lesson();
  await ok(teacher, 'POST', `/classes/${group.id}/tasks`, { tasks: [{ title: 'Not started' }] });
  const sheet = async (query) => (await teacher.call('GET', `/classes/${group.id}/progress.csv${query}`)).response.body;
  expect(await sheet('?lang=fr')).toMatch(/Élève,Not started,Première leçon,.*\r?\nAna,Pas commencé,/);
  expect(await sheet('')).toMatch(/Pupil,.*\r?\nAna,Not started,/);
});

describe('a chosen language', () => {
  test("is kept for each person and class, and a stranger learns only the join code's", async () => {
    const school = await open();
    const { teacher, group, room, ana, ben } = await school.lesson();
    const asPupil = (browser, query = '') => ok(browser, 'GET', `/language?role=pupil${query}`);
    expect(await asPupil(ana)).toEqual({ person: { language: null }, class: null });

    await ok(teacher, 'POST', `/classes/${group.id}`, { language: 'ar' });
    await ok(teacher, 'POST', '/language?role=teacher', { language: 'fr' });
    await ok(ana, 'POST', '/language?role=pupil', { language: 'pt-BR' });
    await ok(teacher, 'POST', `/classes/${group.id}`, { name: 'Year 9' });
    expect((await ok(teacher, 'GET', `/classes/${group.id}`)).language).toBe('ar');
    expect(await ok(teacher, 'GET', '/language?role=teacher')).toEqual({ person: { language: 'fr' }, class: null });
    expect(await asPupil(ana)).toEqual({ person: { language: 'pt-BR' }, class: 'ar' });
    expect(await asPupil(ben, '&code=WRONG')).toEqual({ person: { language: null }, class: 'ar' });
    expect(await asPupil(ben, `&code=${(await school.lesson()).room.joinCode}`)).toMatchObject({ class: null });
    expect(await asPupil(school.stranger())).toEqual({ person: null, class: null });
    expect(await asPupil(school.stranger(), `&code=${room.joinCode}`)).toEqual({ person: null, class: 'ar' });

    const { response } = await teacher.call('GET', `/classes/${group.id}/export`);
    expect(JSON.parse(strFromU8(unzipSync(response.rawPayload)['languages.json']))).toEqual({ Ana: 'pt-BR' });

    expect((await ana.call('POST', '/language?role=pupil', { language: '<b>' })).body.message).toContain('by its tag');
    await ok(ana, 'POST', '/language?role=pupil', { language: null });
    await ok(teacher, 'POST', `/classes/${group.id}`, { language: null });
    expect(await asPupil(ana)).toEqual({ person: { language: null }, class: null });
  });

  test('outlasts a merge of two pupils', async () => {
    const { teacher, group, ana, ben } = await (await open()).lesson();
    await ok(ana, 'POST', '/language?role=pupil', { language: 'de' });
    const { pupils } = await ok(teacher, 'GET', `/classes/${group.id}`);
    await ok(teacher, 'POST', `/classes/${group.id}/pupils/${pupils[0].id}/merge`, { into: pupils[1].id });
    expect((await ok(ben, 'GET', '/language?role=pupil')).person).toEqual({ language: 'de' });
  });
});

test('a run and a piece that were stored with only English words still show', async () => {
  const { teacher, room, ana } = await (await open()).lesson();
  const { part } = await ana.enter(room);
  const analysis = { verdict: 'ok', diagnostics: [{ code: 'never-cued', line: 1, message: 'Nothing sends :go.' }] };
  await held.db
    .insertInto('analyses')
    .values({ partId: part, key: 'old', result: toJson(analysis) })
    .execute();
  await held.db
    .insertInto('runs')
    .values({
      id: 'old',
      partId: part,
      ranAt: new Date(),
      source: toUtf8('sync :go'),
      verdict: 'ok',
      analysisKey: 'old',
    })
    .execute();
  const run = await ok(teacher, 'GET', `/parts/${part}/runs/old?lang=fr`);
  expect(run.analysis).toEqual(analysis);
  expect(new Translator('fr', {}).say(run.analysis.diagnostics[0])).toBe('Nothing sends :go.');

  const parts = [{ part, text: 'play 60\nsync :go\n' }];
  const saved = await ok(ana, 'POST', `/rooms/${room.id}/pieces?role=pupil`, { title: 'Waits', parts });
  const [warning] = saved.warnings;
  expect(warning).toMatchObject({ line: 2, messageId: expect.any(String) });
  expect(JSON.stringify(warning.values)).toContain(':go');
  const warnings = [{ part: 0, line: 2, message: 'Nothing sends :go.' }];
  await held.db
    .updateTable('pieceVersions')
    .set({ warnings: toJson(warnings) })
    .where('id', '=', saved.id)
    .execute();
  expect((await ok(teacher, 'GET', `/versions/${saved.id}`)).warnings).toEqual(warnings);
});
