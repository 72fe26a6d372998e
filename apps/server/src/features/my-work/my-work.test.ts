import { WORKSPACES, workspaceText } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { ok, SETTINGS } from '../../../test/contest.ts';
import { noWorkers, openSchool, until, useDatabase, write } from '../../../test/school.ts';

const held = useDatabase();

async function lesson() {
  const school = await openSchool(held.db, { workers: noWorkers });
  const made = await school.lesson();
  const inClass = `/classes/${made.group.id}`;
  async function nextRoom(name, ...pupils) {
    const room = await ok(made.teacher, 'POST', `${inClass}/rooms`, { name });
    for (const pupil of pupils)
      await ok(pupil, 'POST', `/join/${room.joinCode}`, { name: (await ok(pupil, 'GET', '/pupil/me')).name });
    return room;
  }
  return { ...made, school, inClass, nextRoom };
}
const workOf = async (pupil) =>
  (await ok(pupil, 'GET', '/pupil/work')).items.map(({ roomName, tabs }) => [
    roomName,
    ...tabs.map(({ start }) => start),
  ]);

test('a pupil has the code of every room, open or not, and a space of their own that nobody else can enter', async () => {
  const { teacher, ana, ben, room, nextRoom } = await lesson();
  await write(ana, room, 'play 61', 2);
  await write(ana, await nextRoom('Week 2', ana), 'play 62');
  await ok(teacher, 'POST', `/rooms/${room.id}`, { archived: true });
  const space = { id: (await ok(ana, 'POST', '/pupil/own-space')).roomId };
  const { welcome } = await write(ana, space, 'play 63');
  expect(await workOf(ana)).toEqual([
    ['My own space', 'play 63'],
    ['Week 2', 'play 62'],
    ['Jam', 'play 61'],
  ]);
  expect((await ok(ana, 'GET', '/pupil/me')).rooms).toMatchObject([{ name: 'Week 2' }]);
  expect((await ok(teacher, 'GET', '/classes'))[0].rooms).toMatchObject([
    { closed: false },
    { closed: true, archived: true },
  ]);
  for (const other of [ben, teacher]) await expect(other.connect(space)).rejects.toThrow('another class');
  expect((await ben.call('GET', `/join/${welcome.room.joinCode}`)).status).toBe(404);
});

test('handed-out code gets a sixth tab, and is written over nothing when all are full', async () => {
  const { teacher, ana, room } = await lesson();
  const desk = await teacher.enter(room);
  const { client } = await write(ana, room, '# 0');
  const tab = (index) => client.doc.getText(workspaceText(index));
  for (const index of WORKSPACES.filter((each) => each !== 0 && each !== 5)) tab(index).insert(0, `# ${index}`);
  await client.saved();
  await desk.ask('handOut', { source: '# 5' });
  expect((await desk.ask('handOut', { source: 'play 1' })).message).toMatch(/^Everyone has it but Ana/);
  await until(() =>
    expect(WORKSPACES.map((index) => tab(index).toJSON())).toEqual(WORKSPACES.map((index) => `# ${index}`)),
  );
});

test('merging gives one pupil all the work of two, also in the editor that is open', async () => {
  const { school, teacher, ana, room, inClass, nextRoom } = await lesson();
  const twin = await school.pupil(room, 'Ana');
  const hers = await write(ana, room, 'play 61');
  const theirs = await write(twin, room, 'play 62');
  await write(twin, await nextRoom('Week 2', twin), 'play 63');
  await ok(twin, 'POST', `/rooms/${room.id}/pieces?role=pupil`, { title: 'Rain', parts: [{ part: theirs.part }] });
  await ok(twin, 'POST', '/pupil/ticks', { lessons: ['tune', 'loops'] });
  await ok(ana, 'POST', '/pupil/tasks/tune/start');
  for (const [pupil, text] of [
    [ana, 'play 64'],
    [twin, 'play 65'],
  ])
    await write(pupil, { id: (await ok(pupil, 'POST', '/pupil/own-space')).roomId }, text);

  await ok(teacher, 'POST', `${inClass}/pupils/${theirs.welcome.you.id}/merge`, { into: hers.welcome.you.id });
  expect((await ok(teacher, 'GET', inClass)).pupils.map(({ name }) => name)).toEqual(['Ana', 'Ben']);
  expect((await workOf(twin)).sort()).toEqual([
    ['Jam', 'play 61', 'play 62'],
    ['My own space', 'play 64', 'play 65'],
    ['Week 2', 'play 63'],
  ]);
  await until(() => expect(hers.client.doc.getText(workspaceText(1)).toJSON()).toBe('play 62'));
  expect(await ok(ana, 'GET', `${inClass}/pieces?role=pupil`)).toMatchObject([
    { title: 'Rain', authors: [{ name: 'Ana' }] },
  ]);
  expect((await ok(ana, 'GET', '/pupil/tasks')).filter(({ state }) => state === 'done').map(({ id }) => id)).toEqual([
    'tune',
    'loops',
  ]);
});

test('a class is shared with a colleague, and handed on', async () => {
  const { school, teacher, room, inClass } = await lesson();
  const colleague = await school.teacher('Colleague');
  const [mine, theirs] = [(await ok(teacher, 'GET', '/me')).id, (await ok(colleague, 'GET', '/me')).id];
  await held.db.updateTable('teachers').set({ email: 'colleague@school.example' }).where('id', '=', theirs).execute();
  await ok(teacher, 'POST', `${inClass}/teachers`, { email: 'Colleague@school.example' });
  expect((await (await colleague.enter(room)).ask('stopAll')).ok).toBe(true);
  expect((await colleague.call('DELETE', inClass)).status).toBe(403);
  expect((await teacher.call('DELETE', `${inClass}/teachers/${mine}`)).status).toBe(409);
  const { heard } = await teacher.enter(room);
  await ok(teacher, 'POST', '/competitions', { ...SETTINGS, classId: inClass.split('/').at(-1) });
  await ok(teacher, 'POST', `${inClass}/main-teacher`, { teacherId: theirs });
  await ok(colleague, 'DELETE', `${inClass}/teachers/${mine}`);
  expect(await ok(teacher, 'GET', '/competitions')).toEqual([]);
  expect(await ok(colleague, 'GET', '/competitions')).toMatchObject([{ organising: true }]);
  await until(() => expect(heard.dismissed).toEqual(['You no longer teach this class.']));
  expect([await ok(teacher, 'GET', '/classes'), (await ok(colleague, 'GET', inClass)).teachers]).toEqual([
    [],
    [{ id: theirs, name: 'Colleague' }],
  ]);
});
