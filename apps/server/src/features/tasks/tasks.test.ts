import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { ok } from '../../../test/contest.ts';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();
const LOOP = '4.times do\n  play 60\n  sleep 1\nend';

async function lesson() {
  const school = await openSchool(held.db, { workers: noWorkers });
  const made = await school.lesson();
  const inClass = `/classes/${made.group.id}`;
  const task = { title: '=Loops', checks: [{ kind: 'loop' }, { kind: 'longest', seconds: 3 }] };
  const {
    ids: [taskId],
  } = await ok(made.teacher, 'POST', `${inClass}/tasks`, { tasks: [task] });
  const anaId = (await ok(made.ana, 'GET', '/pupil/me')).id;
  const mark = (task, source, more = {}) => made.ana.call('POST', `/pupil/tasks/${task}/marks`, { source, ...more });
  const stateOf = async (task) => (await ok(made.ana, 'GET', '/pupil/tasks')).find(({ id }) => id === task).state;
  return { ...made, inClass, taskId, anaId, mark, stateOf, work: `${inClass}/tasks/${taskId}/work/${anaId}` };
}

test('the server marks a lesson by what it plays, and a later failure takes no tick away', async () => {
  const { teacher, room, anaId, mark, stateOf } = await lesson();
  expect(await stateOf('first-note')).toBe('notStarted');
  expect((await mark('first-note', 'play 80')).body).toEqual({ done: false, met: [true, false, false] });
  expect(await ok(teacher, 'GET', `/rooms/${room.id}/progress`)).toContainEqual({
    pupilId: anaId,
    done: 0,
    latest: { title: 'Your first note', isLesson: true, state: 'started', checksMet: 1, checks: 3, handedInAt: null },
  });
  await mark('first-note', 'play 80\nplay 40');
  await mark('first-note', '');
  expect(await stateOf('first-note')).toBe('done');
});

test("a task goes from the pupil to the teacher and back, and is marked at the room's tempo", async () => {
  const { teacher, ana, room, taskId, work, mark, stateOf } = await lesson();
  const [desk, hers] = [await teacher.enter(room), await ana.enter(room)];
  expect((await mark(taskId, LOOP)).body.met).toEqual([true, true, false]);
  await desk.ask('configure', { bpm: 120 });
  expect((await mark(taskId, LOOP, { roomId: room.id, handIn: true })).body.done).toBe(true);
  await mark(taskId, 'play 1');
  expect(await ok(teacher, 'GET', work)).toMatchObject({ state: 'handedIn', source: LOOP, bpm: 120 });
  expect((await ok(teacher, 'GET', '/classes'))[0].handedIn).toBe(1);

  expect((await teacher.call('POST', `${work}/comments`, { text: 'Here', line: 5 })).body.message).toBe(
    'This code has no line 5.',
  );
  await ok(teacher, 'POST', `${work}/comments`, { text: 'Try two notes.', line: 2 });
  await ok(teacher, 'POST', work, { state: 'returned' });
  await until(() => expect(hers.heard.notice[0]).toMatch(/written a comment on “=Loops”/));
  const comments = async () => (await ok(ana, 'GET', `/pupil/tasks/${taskId}`)).work.comments;
  expect(await comments()).toMatchObject([{ line: 2, code: '  play 60', text: 'Try two notes.', seen: false }]);
  await ok(ana, 'POST', `/pupil/tasks/${taskId}/seen`, { comments: [(await comments())[0].id] });
  expect((await comments())[0].seen).toBe(true);

  expect(await stateOf(taskId)).toBe('returned');
  await mark(taskId, 'play 62', { handIn: true });
  await ok(teacher, 'POST', work, { state: 'done' });
  expect((await mark(taskId, 'play 64', { handIn: true })).status).toBe(409);
  expect(await ok(teacher, 'GET', work)).toMatchObject({ state: 'done', source: 'play 62' });
});

test("a browser's old ticks are taken over, but never undo what the teacher has decided", async () => {
  const { teacher, ana, inClass, anaId, taskId, stateOf } = await lesson();
  await ok(teacher, 'POST', `${inClass}/tasks/loops/work/${anaId}`, { state: 'returned' });
  await ok(ana, 'POST', '/pupil/ticks', { lessons: ['tune', 'loops', taskId] });
  expect([await stateOf('tune'), await stateOf('loops'), await stateOf(taskId)]).toEqual([
    'done',
    'returned',
    'notStarted',
  ]);
});

test('the marks sheet has a row for each pupil and a column for each task, and holds no formula', async () => {
  const { teacher, inClass, taskId, mark } = await lesson();
  await ok(teacher, 'POST', `${inClass}/pupils`, { names: ['=1+1'] });
  await mark(taskId, LOOP, { handIn: true });
  const download = async (ending) => (await teacher.call('GET', `${inClass}/progress.${ending}`)).response;
  const ends = (rows) => rows.map((row) => [row.length, row[0], row[1]]);
  const csv = Papa.parse((await download('csv')).body.trim()).data;
  expect(ends(csv)).toEqual([
    [12, 'Pupil', "'=Loops"],
    [12, "'=1+1", 'Not started'],
    [12, 'Ana', 'Handed in'],
    [12, 'Ben', 'Not started'],
  ]);
  const files = unzipSync((await download('xlsx')).rawPayload);
  const [sheet, shared] = ['worksheets/sheet1', 'sharedStrings'].map((name) => strFromU8(files[`xl/${name}.xml`]));
  const strings = [...shared.matchAll(/<t[^>]*>(.*?)<\/t>/g)].map(([, text]) => text);
  const cellsOf = (row) => [...row.matchAll(/t="s"[^>]*><v>(\d+)<\/v>/g)].map(([, index]) => strings[index]);
  expect(ends(sheet.match(/<row.*?<\/row>/g).map(cellsOf))).toEqual([
    [12, 'Pupil', '=Loops'],
    [12, '=1+1', 'Not started'],
    [12, 'Ana', 'Handed in'],
    [12, 'Ben', 'Not started'],
  ]);
  expect(sheet).not.toContain('<f>');
});

test('work and comments are exported with their pupil, and erased with them', async () => {
  const { teacher, ben, inClass, taskId, anaId, work, mark } = await lesson();
  await mark(taskId, LOOP, { handIn: true });
  await ok(ben, 'POST', `/pupil/tasks/${taskId}/marks`, { source: 'play 99' });
  await ok(teacher, 'POST', `${work}/comments`, { text: 'For Ana alone' });
  const { response } = await teacher.call('GET', `${inClass}/export?pupil=${anaId}`);
  expect(JSON.parse(strFromU8(unzipSync(response.rawPayload)['tasks.json']))).toMatchObject([
    { title: '=Loops', work: [{ pupil: 'Ana', source: LOOP, comments: [{ text: 'For Ana alone' }] }] },
  ]);
  await ok(teacher, 'DELETE', `${inClass}/pupils/${anaId}`);
  expect(await held.db.selectFrom('taskComments').select('id').where('text', '=', 'For Ana alone').execute()).toEqual(
    [],
  );
});

test.each([
  [{ checks: [{ kind: 'rhymes' }] }, 'This Tutti does not know one of the checks.'],
  [
    {
      checks: [
        { kind: 'shortest', seconds: 9 },
        { kind: 'longest', seconds: 8 },
      ],
    },
    'The shortest length is above the longest.',
  ],
  [{ due: '2030-02-30' }, 'Give the due date as a day, such as 2030-03-28.'],
])('a task with %j is refused, with those beside it', async (fields, message) => {
  const { teacher, inClass } = await lesson();
  const { body } = await teacher.call('POST', `${inClass}/tasks`, {
    tasks: [{ title: 'Good' }, { title: 'Bad', ...fields }],
  });
  expect(body.message).toBe(message);
  expect(await ok(teacher, 'GET', `${inClass}/tasks`)).toHaveLength(11);
});
