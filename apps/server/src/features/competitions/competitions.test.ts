import { readFileSync } from 'node:fs';
import { LESSONS } from '@tutti/lessons';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { composed } from '../../../../../packages/competition/test/pieces.ts';
import { DEADLINE, ok, openClockedSchool, openContest, OPENS, refused, SETTINGS } from '../../../test/contest.ts';
import { until, useDatabase } from '../../../test/school.ts';
import { daysFromNow } from '../../base/helpers/days.ts';
import { dropBinnedVersions } from '../pieces/deleting.ts';
import { toCsv } from '../../base/spreadsheets/csv.ts';
import { RenderQueue } from '../renders/queue.ts';

const held = useDatabase();
let server, closeServer, renders;
beforeAll(async () => {
  server = await openClockedSchool(held.db, (close) => (closeServer = close));
});
afterAll(() => closeServer());
// Approving an entry starts its render, which only one test needs.
beforeEach(() => {
  renders = vi.spyOn(RenderQueue.prototype, 'request').mockResolvedValue(undefined);
});

const open = (settings = {}) => openContest(held.db, settings, server);
const tune = (note) => `play ${note}, release: 0.1\nsleep 0.25\n`;
const ENDLESS = 'live_loop :x do\n  play 60\n  sleep 1\nend\n';
const statesOf = async (pupil) =>
  (await ok(pupil, 'GET', '/pupil/competitions'))[0].entries.map(({ number, state }) => `${number} ${state}`);
const idOf = async (teacher) => (await ok(teacher, 'GET', '/me')).id;

describe('running a competition', () => {
  test('times are read in the time zone, and bad settings are refused by name', async () => {
    const { organiser, base } = await open();
    const made = await ok(organiser, 'GET', base);
    expect([made.opensAt, made.deadline].map(Date.parse)).toEqual([OPENS, DEADLINE]);
    const twice = await ok(organiser, 'POST', base, { ...SETTINGS, closes: '2031-10-26T01:30:00' });
    expect(twice.deadline).toBe('2031-10-26T01:30:00.000Z');
    for (const [changes, words] of [
      [{ closes: '2032-03-28T01:30:00' }, 'where the clocks go forward'],
      [{ closes: '2032-02-30T12:00:00' }, 'on any calendar'],
      [{ closes: '2031-05-01T12:00:00' }, 'must come after'],
      [{ opens: '2020-01-01T00:00', closes: '2020-02-01T00:00' }, 'has passed'],
      [{ timeZone: 'Narnia' }, 'does not know that time zone'],
      [{ rules: { ...SETTINGS.rules, shortest: 121 } }, 'shortest length is above'],
      [{ rubric: [] }, '1 to 10 criteria'],
      [{ bands: [SETTINGS.bands[0], { id: 'b', name: '11 TO 13' }] }, 'same name'],
    ])
      expect(await refused(organiser, 'POST', '/competitions', { ...SETTINGS, ...changes })).toMatch(
        new RegExp(`^400 .*${words}`),
      );
  });

  test('it is for one class, or for whoever has its newest link', async () => {
    const { school, organiser, home, away, base, token } = await open();
    const other = await school.lesson();
    const joining = { classIds: [other.group.id], school: '' };
    expect(await refused(other.teacher, 'POST', `${base}/classes`, joining)).toMatch(/^404/);
    expect(await ok(other.ana, 'GET', '/pupil/competitions')).toEqual([]);
    const renewed = await ok(organiser, 'POST', `${base}/link`);
    expect(await refused(other.teacher, 'POST', `${base}/classes`, { ...joining, token })).toMatch(/^404 This link/);
    await ok(other.teacher, 'POST', `${base}/classes`, { ...joining, ...renewed });
    expect(await ok(other.ana, 'GET', '/pupil/competitions')).toHaveLength(1);
    expect(JSON.stringify(await held.db.selectFrom('competitions').selectAll().execute())).not.toContain(renewed.token);

    const own = await ok(organiser, 'POST', '/competitions', { ...SETTINGS, classId: home.group.id });
    expect(await refused(organiser, 'POST', `/competitions/${own.id}/link`)).toMatch(/^409/);
    expect(await ok(home.ana, 'GET', '/pupil/competitions')).toHaveLength(2);
    expect(await ok(away.ana, 'GET', '/pupil/competitions')).toHaveLength(1);
  });

  test('later edits take nothing from those who have entered or scored', async () => {
    const contest = await open();
    const { organiser, base } = contest;
    const entry = await contest.entry(contest.away, 'Cleo', tune(60));
    const edit = (changes) => refused(organiser, 'POST', base, { ...SETTINGS, ...changes });
    expect(await edit({ rules: { ...SETTINGS.rules, mostLines: 199 } })).toMatch(/^409 .*most lines/);
    expect(await edit({ bands: [SETTINGS.bands[1]] })).toMatch(/^409 .*11 to 13/);
    expect(await edit({ rules: { ...SETTINGS.rules, mostLines: 201 } })).toMatch(/^200/);

    contest.clock.now += 86_400_123;
    expect(await ok(organiser, 'POST', `${base}/close`)).toMatchObject({ phase: 'judging' });
    const judge = await contest.judge('Jo');
    await ok(judge.browser, 'POST', `${judge.path}/entries/${entry.id}/sheet`, {
      scores: { sound: 10, code: 5, theme: 5 },
    });
    const mark = async () => (await ok(organiser, 'GET', `${base}/results`)).items[0].mark;
    expect(await mark()).toBe(75);
    const closed = { closes: '2031-06-02T08:59:59', rules: { ...SETTINGS.rules, mostLines: 201 } };
    expect(await edit({ ...closed, rubric: SETTINGS.rubric.slice(1) })).toMatch(/^409 Judges have begun/);
    expect(await edit({ ...closed, rubric: SETTINGS.rubric.map((line) => ({ ...line, weight: 1 })) })).toMatch(/^200/);
    expect(await mark()).toBe(66.67);
  });
});

describe('entering', () => {
  test('the server checks each rule again, by running the piece', async () => {
    const rules = { longest: 4, shortest: 2, mostLines: 4, leastSounds: 2, groupSize: 1, fadeEndless: false };
    const { home, save, door } = await open({ rules });
    const answer = async (texts) =>
      refused(home.ana, 'POST', door, { version: (await save(home, home.ana, texts)).id, band: 'young' });
    const good = '# a comment\nplay 60\nsample :bd_haus\n\nsleep 4\n';
    expect(await answer({ Ana: `${good}sleep 0.5` })).toMatch(/^409 .*No longer than 4 seconds: It lasts 4.5 seconds/);
    expect(await answer({ Ana: `use_bpm 240\n${good}` })).toMatch(/At least 2 seconds long: It lasts 1 second/);
    expect(await answer({ Ana: `${good}play 1\nplay 2` })).toMatch(/At most 4 lines of code: It has 5/);
    expect(await answer({ Ana: 'play 60\nsample :bd_haus if false\nsleep 3' })).toMatch(/2 different sounds: It has 1/);
    expect(await answer({ Ana: ENDLESS })).toMatch(/goes on for ever/);
    expect(await answer({ Ana: `${good}play 1 / 0` })).toMatch(/without a mistake: Line 6/);
    expect(await answer({ Ana: 'play 60 do' })).toMatch(/without a mistake: Line 1/);
    expect(await answer({ Ana: good, Ben: 'play 1' })).toMatch(/Made by one pupil: It is by 2/);
    const version = await save(home, home.ana, { Ana: good });
    expect(await refused(home.ana, 'POST', door, { version: version.id })).toBe('400 Choose your age band.');
    expect(await refused(home.ben, 'POST', door, { version: version.id, band: 'young' })).toMatch(/^403/);
    expect(await answer({ Ana: good })).toMatch(/^200/);
  });

  test("a class's own sample breaks the rule on built-in ones, and elsewhere loses its name", async () => {
    const { home, save, door, base, enter, settings } = await open({ rules: { builtInOnly: true } });
    const sound = readFileSync(new URL('../../../test/sounds/tones.aiff', import.meta.url));
    const headers = { 'content-type': 'application/octet-stream' };
    await home.ana.call('POST', `/rooms/${home.room.id}/samples?role=pupil&file=granny_sings.aiff`, sound, headers);
    const version = await save(home, home.ana, { Ana: 'sample :granny_sings' });
    expect(await refused(home.ana, 'POST', door, { version: version.id, band: 'old' })).toMatch(
      /^409 .*It uses :granny_sings/,
    );
    await ok(home.teacher, 'POST', base, { ...settings, rules: SETTINGS.rules });
    const { nameless } = await ok(home.teacher, 'GET', `/entries/${(await enter(home.ana, version)).id}`);
    expect(nameless).toMatchObject({ sounds: ['own_sample_1'], parts: [{ text: 'sample :own_sample_1' }] });
  });

  test('an endless piece is faded out at the limit, and rendered first if somebody waits for it', async () => {
    renders.mockRestore();
    const contest = await open({ rules: { longest: 4 } });
    const paused = vi.spyOn(RenderQueue.prototype, 'wake').mockReturnValue(undefined);
    const earlier = await contest.entry(contest.away, 'Dev', tune(60));
    const { id, faded, version } = await contest.entry(contest.away, 'Cleo', ENDLESS);
    await ok(contest.organiser, 'POST', `/entries/${id}/render`);
    paused.mockRestore();
    const done = held.db.selectFrom('renders').select('versionId').where('state', '=', 'done').orderBy('touchedAt');
    await until(async () => expect(await done.execute()).toHaveLength(2));
    expect((await done.execute()).map(({ versionId }) => versionId)).toEqual([version.id, earlier.version.id]);
    expect(faded).toBe(true);
    await until(async () =>
      expect(await ok(contest.organiser, 'POST', `/entries/${id}/render`)).toMatchObject({
        state: 'done',
        seconds: 4,
        faded,
      }),
    );
    expect((await ok(contest.organiser, 'GET', `/entries/${id}/score`)).lights).toEqual(
      [0, 1, 2, 3].map((t) => [t, 0, 2]),
    );
  });

  test("double clicks and races make one entry, and a band's counts for each member", async () => {
    const { home, save, enter, door } = await open();
    const band = await save(home, home.ana, { Ana: tune(60), Ben: tune(64) });
    const receipts = await Promise.all([home.ana, home.ana, home.ben].map((pupil) => enter(pupil, band)));
    expect(new Set(receipts.map(({ id }) => id)).size).toBe(1);
    expect(receipts[0]).toMatchObject({
      number: 1,
      pupils: ['Ana', 'Ben'],
      submittedAt: new Date(OPENS).toISOString(),
    });
    const solos = [await save(home, home.ben, { Ben: tune(70) }), await save(home, home.ben, { Ben: tune(71) })];
    const race = () =>
      Promise.all(solos.map(({ id }) => refused(home.ben, 'POST', door, { version: id, band: 'old' })));
    expect(await race()).toEqual(Array(2).fill(expect.stringMatching(/^409 You have an entry already/)));
    await ok(home.ben, 'POST', `/pupil/entries/${receipts[0].id}/withdraw`);
    expect((await race()).map((answer) => answer.slice(0, 3)).sort()).toEqual(['200', '409']);
    expect(await refused(home.ana, 'POST', door, { version: band.id, band: 'old' })).toMatch(/^409 Ben has an entry/);
  });

  test('an approved entry is frozen, and stands until its replacement is approved', async () => {
    const { home, save, enter, approve, base } = await open();
    const { ana, teacher } = home;
    const first = await save(home, ana, { Ana: tune(60) });
    const entry = await approve(home, await enter(ana, first, { key: 'k1' }));
    const second = await save(home, ana, { Ana: tune(62) }, { piece: first.pieceId, title: 'Renamed' });
    const frozen = { title: first.title, parts: [{ text: tune(60) }] };
    expect(await ok(teacher, 'GET', `/entries/${entry.id}`)).toMatchObject(frozen);

    const replacement = await enter(ana, second);
    await ok(teacher, 'POST', `/entries/${replacement.id}/decision`, { state: 'returned', message: 'Too quiet' });
    const stale = await enter(ana, second);
    const last = await enter(ana, await save(home, ana, { Ana: tune(64) }), { replaces: entry.id });
    expect(await statesOf(ana)).toEqual(['4 waiting', '3 replaced', '2 returned', '1 approved']);
    expect(await refused(teacher, 'POST', `/entries/${stale.id}/decision`, { state: 'approved' })).toMatch(
      /^409 .*replaced/,
    );
    await Promise.all([approve(home, last), approve(home, last)]);
    expect(await enter(ana, first, { key: 'k1' })).toMatchObject({ number: 1 });
    expect(await statesOf(ana)).toEqual(['4 approved', '3 replaced', '2 returned', '1 replaced']);
    await ok(ana, 'DELETE', `/pieces/${first.pieceId}?role=pupil`);
    expect(await ok(teacher, 'GET', `/entries/${entry.id}`)).toMatchObject(frozen);
    await ok(teacher, 'DELETE', base);
    await dropBinnedVersions(held.db, daysFromNow(1));
    const left = held.db.selectFrom('pieceVersions').select(['pieceId', 'kept']);
    expect(await left.where('pieceId', 'in', [first.pieceId, last.pieceId]).execute()).toEqual([
      { pieceId: last.pieceId, kept: false },
    ]);
  });

  test("the server's clock decides, to the second", async () => {
    const { home, save, enter, approve, clock, door } = await open();
    const [anas, bens] = [await save(home, home.ana, { Ana: tune(60) }), await save(home, home.ben, { Ben: tune(61) })];
    const bensTry = () => refused(home.ben, 'POST', door, { version: bens.id, band: 'young' });
    clock.now = OPENS - 1;
    expect(await bensTry()).toMatch(/^409 This competition opens on .*09:00:00 BST/);

    // The clock passes the deadline while the server is checking the piece.
    Object.assign(clock, { once: [DEADLINE + 999], now: DEADLINE + 1000 });
    const entry = await enter(home.ana, anas);
    expect(await bensTry()).toMatch(/^409 The deadline has passed.*17:00:00 BST/);
    expect(await enter(home.ana, anas)).toEqual(entry);
    expect(await approve(home, entry)).toMatchObject({ state: 'approved' });
    expect(await refused(home.ana, 'POST', `/pupil/entries/${entry.id}/withdraw`)).toMatch(/^409 The deadline/);
  });

  test('an entry is exported with its pupil, and erased with its pupil or class', async () => {
    const contest = await open();
    const { away, organiser, base } = contest;
    const { version } = await contest.entry(away, 'Cleo', tune(60), { note: 'About rain\0' });
    await contest.entry(away, 'Dev', tune(61));
    const [{ id }] = version.authors;
    const { response } = await away.teacher.call('GET', `/classes/${away.group.id}/export?pupil=${id}`);
    expect(JSON.parse(strFromU8(unzipSync(response.rawPayload)['competition entries.json']))).toMatchObject([
      { competition: 'Summer sounds', pupils: ['Cleo'], note: 'About rain', band: '11 to 13' },
    ]);
    const left = async (search = '') =>
      (await ok(organiser, 'GET', `${base}/entries?whose=all&search=${search}`)).items.flatMap(({ pupils }) => pupils);
    expect([await left(), await left('cle'), await left('%25')]).toEqual([['Dev', 'Cleo'], ['Cleo'], []]);
    await ok(away.teacher, 'DELETE', `/classes/${away.group.id}/pupils/${id}`);
    expect(await left()).toEqual(['Dev']);
    await ok(away.teacher, 'DELETE', `/classes/${away.group.id}`);
    expect(await left()).toEqual([]);
  });
});

describe('judging and results', () => {
  test('nothing that a judge is sent holds a name or a school', async () => {
    const contest = await open();
    const { away } = contest;
    const quentin = await contest.school.pupil(away.room, 'Quentin');
    const texts = {
      Quentin: '# Quentin Blake, etang\nlive_loop :quentin_beat do\n  play 60 # for zazou\n  sleep 3\nend\n',
      Ben: 'live_loop :b do\n  sync :quentin_beat, part: "Quentin"\n  puts "quentin"\nend\nlive_loop :c do\n  sleep 2\nend',
    };
    const version = await contest.save(away, quentin, texts, { title: "Quentin's storm" });
    const entry = await contest.enter(quentin, version, { note: 'I am Quentin from Étang.' });
    await ok(away.teacher, 'POST', `/entries/${entry.id}/hidden-words`, { words: ['Zazou'] });
    await contest.approve(away, entry);
    const { browser, path, queue } = await contest.judge('Jo');
    expect(await queue()).toEqual([]);
    expect(await refused(browser, 'GET', `${path}/entries/${entry.id}`)).toMatch(/^409 Judging starts after/);
    contest.close();
    const seen = await ok(browser, 'GET', `${path}/entries/${entry.id}`);
    expect(JSON.stringify([seen, await ok(browser, 'GET', path)])).not.toMatch(
      /quentin|blake|tang|zazou|\bBen\b|Year 8/i,
    );
    expect(seen.nameless.parts[0]).toMatchObject({
      text: '# ▒▒▒, ▒▒▒\nlive_loop :name1_beat do\n  play 60 # for ▒▒▒\n  sleep 3\nend\n',
      loops: [{ name: 'name1_beat', line: 2, beats: { min: 3, max: 3 } }],
    });
  });

  test('queues leave out own pupils, and follow judges who come, go, step aside or lose their link', async () => {
    const contest = await open({ judgesPerEntry: 1 });
    const { home, away, organiser, base } = contest;
    const entries = [];
    for (const [n, lesson] of [home, home, away, away].entries())
      entries.push(await contest.entry(lesson, `P${n}`, tune(60 + n)));
    contest.close();
    await held.db
      .updateTable('teachers')
      .set({ email: 'away@example.org' })
      .where('id', '=', await idOf(away.teacher))
      .execute();
    const homeJudge = await contest.judge('Home', { teacherIds: [await idOf(organiser)] });
    expect(await homeJudge.queue()).toEqual([3, 4]);
    expect(await ok(organiser, 'GET', `${base}/judges`)).toMatchObject({ shortOfJudges: 2 });
    expect(await refused(homeJudge.browser, 'GET', `${homeJudge.path}/entries/${entries[0].id}/sound`)).toMatch(/^404/);
    const awayJudge = await contest.judge('Away', { email: 'AWAY@example.org' });
    expect(await awayJudge.queue()).toEqual([1, 2]);

    await homeJudge.score(entries[2], 7);
    await ok(awayJudge.browser, 'POST', `${awayJudge.path}/entries/${entries[0].id}/step-aside`);
    const guest = await contest.judge('Guest');
    expect([await awayJudge.queue(), await guest.queue()]).toEqual([[2], [1]]);
    const { token } = await ok(organiser, 'POST', `${base}/judges/${homeJudge.id}/link`);
    expect(await refused(homeJudge.browser, 'GET', homeJudge.path)).toMatch(/^404 This link/);
    expect(await ok(homeJudge.browser, 'GET', `/judging/${token}`)).toMatchObject({
      queued: 2,
      done: 1,
      nextUp: entries[3].id,
    });

    await ok(organiser, 'DELETE', `${base}/judges/${homeJudge.id}`);
    expect(await guest.queue()).toEqual([1, 4]);
    await ok(organiser, 'POST', `/entries/${entries[0].id}/ruling`, { disqualified: true });
    await ok(organiser, 'DELETE', `${base}/judges/${homeJudge.id}?scores=discard`);
    expect(await guest.queue()).toEqual([3, 4]);

    const sheet = `${guest.path}/entries/${entries[3].id}/sheet`;
    await ok(guest.browser, 'POST', sheet, { scores: { sound: 4 }, revision: 2 });
    await ok(guest.browser, 'POST', sheet, { scores: { sound: 9 }, revision: 1 });
    expect(await refused(guest.browser, 'POST', sheet, { scores: { code: 11 } })).toMatch(/^400 A score must be/);
    expect(await ok(guest.browser, 'POST', sheet, { feedback: 'Good' })).toEqual({
      scores: { sound: 4 },
      feedback: 'Good',
      revision: 2,
    });
  });

  test('near copies of an entry or a lesson are flagged, and a remix is said to be one', async () => {
    const contest = await open({ rules: { longest: 2 } });
    const { home, away, organiser, base } = contest;
    const original = await contest.entry(home, 'Cleo', composed(1));
    await contest.entry(home, 'Dev', composed(2));
    await contest.entry(away, 'Eli', `# mine\n${composed(2).replace(':tune', ':song').replace('sleep 1', 'sleep 2')}`);
    const remix = await ok(home.ben, 'POST', `/versions/${original.version.id}/remix?role=pupil`, { title: 'Again' });
    await contest.approve(home, await contest.enter(home.ben, remix));
    const lesson = LESSONS.find(({ answer }) => answer.includes('live_loop'));
    await contest.entry(away, 'Fay', lesson.answer);
    await contest.enter(away.ana, await contest.save(away, away.ana, { Ana: composed(1) }));
    const { items } = await ok(organiser, 'GET', `${base}/near-copies`);
    expect(
      items.map(({ entry, other, lesson, remix }) => [entry.pupils[0], other?.pupils[0] ?? lesson, remix]),
    ).toEqual([
      ['Eli', 'Dev', false],
      ['Ben', 'Cleo', true],
      ['Fay', lesson.title, false],
    ]);
  });

  test('results are hidden until published, and the gallery shows only what teachers agreed to', async () => {
    const contest = await open();
    const { home, away, organiser, base, school } = contest;
    const entries = [];
    for (const n of [0, 1, 2, 3])
      entries.push(
        await contest.entry(away, `Zoë${n}`, tune(60 + n), { title: n ? undefined : '=1+1', note: 'Private' }),
      );
    const older = await contest.entry(home, 'Cleo', tune(70), { band: 'old' });
    const [best, , , worst] = entries;
    const visitor = school.stranger();
    const gallery = `/galleries/${contest.id}`;
    for (const entry of [best, worst])
      await ok(away.teacher, 'POST', `/entries/${entry.id}/gallery`, { displayName: `Band ${entry.number}` });
    expect(await refused(organiser, 'POST', `/entries/${entries[1].id}/gallery`, { displayName: 'X' })).toMatch(/^403/);
    expect(await refused(organiser, 'POST', `${base}/publication`, { anyway: true })).toMatch(
      /^409 .*after the deadline/,
    );

    contest.close();
    const [harsh, kind] = [await contest.judge('Harsh'), await contest.judge('Kind')];
    for (const [n, entry] of entries.entries())
      await Promise.all([harsh.score(entry, 6 - n, `Words ${n}`), kind.score(entry, 10 - n)]);
    await harsh.score(older, 5);
    const outcome = async ({ pupil }) => (await ok(pupil, 'GET', '/pupil/competitions'))[0].entries[0].outcome;
    expect([await outcome(best), (await ok(away.teacher, 'GET', `/entries/${best.id}`)).outcome]).toEqual([null, null]);
    for (const path of ['results', 'results.csv', 'progress'])
      expect(await refused(away.teacher, 'GET', `${base}/${path}`)).toMatch(/^403/);
    expect((await ok(organiser, 'GET', `${base}/results?band=old`)).items).toMatchObject([{ mark: 70, rawMark: 50 }]);
    for (const path of ['', `/entries/${best.id}`, `/entries/${best.id}/sound`])
      expect(await refused(visitor, 'GET', gallery + path)).toMatch(/^404/);
    expect(await refused(organiser, 'POST', `${base}/publication`, {})).toMatch(/^409 .*Score sheets left: 1/);
    await ok(organiser, 'POST', `${base}/publication`, { anyway: true });

    expect(await outcome(best)).toMatchObject({
      place: 1,
      feedback: ['Words 0'],
      scores: [{ criterion: 'Sound', mean: 8 }, {}, {}],
    });
    expect(await outcome(worst)).toMatchObject({ place: null, feedback: ['Words 3'] });
    expect((await ok(away.teacher, 'GET', `${base}/results?band=old`)).items).toEqual([]);
    expect(await refused(kind.browser, 'POST', `${kind.path}/entries/${older.id}/sheet`, { feedback: 'Late' })).toMatch(
      /^409/,
    );
    const shown = async () =>
      (await ok(visitor, 'GET', gallery)).page.items.map(({ displayName, place }) => [displayName, place]);
    expect(await shown()).toEqual([
      ['Band 1', 1],
      ['Band 4', null],
    ]);
    expect(JSON.stringify(await ok(visitor, 'GET', `${gallery}/entries/${best.id}`))).not.toMatch(
      /Zoë|Étang|Private|Words/,
    );
    await ok(away.teacher, 'POST', `/entries/${best.id}/gallery`, { displayName: null });
    expect(await shown()).toEqual([['Band 4', null]]);
    expect(await refused(visitor, 'GET', `${gallery}/entries/${best.id}/sound`)).toMatch(/^404/);

    const { response } = await organiser.call('GET', `${base}/results.csv`);
    expect([...response.rawPayload.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    const { data } = Papa.parse(response.body, { header: true, newline: '\r\n', skipEmptyLines: true });
    expect(data).toHaveLength(5);
    expect(data[0]).toMatchObject({
      Place: '1',
      Title: "'=1+1",
      Pupils: 'Zoë0',
      School: 'Étang',
      Mark: '80',
      Sound: '8',
    });
  });

  test('text in a CSV stays text, and numbers stay numbers', () => {
    const cells = [
      '+1',
      ' @SUM(A1)',
      '-2',
      '＝1',
      '=1\n2',
      '1/2',
      '007',
      'TRUE',
      'a;=1+1',
      'say "hi", 小明',
      '8B',
      -2.5,
      null,
    ];
    expect(Papa.parse(toCsv([cells])).data[0]).toEqual([
      "'+1",
      "' @SUM(A1)",
      "'-2",
      "'＝1",
      "'=1\n2",
      "'1/2",
      "'007",
      "'TRUE",
      "a;'=1+1",
      'say "hi", 小明',
      '8B',
      '-2.5',
      '',
    ]);
  });
});
