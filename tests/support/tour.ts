// Every main screen, for a pupil, a teacher, a judge and a visitor. What they type is Greek, so that it is not taken for English.
import { expect } from './classroom.ts';
import { call } from './competition.ts';

const TUNE = '8.times do\n  play 60\n  sample :bd_haus\n  sleep 0.25\nend\n';
const LOOPS =
  'live_loop :a do\n  play 60, release: 0.1\n  sleep 1\nend\nlive_loop :b do\n  sync :a\n  puts 1\n  sleep 0.5\nend\n';
const DEADLOCK =
  'live_loop :a do\n  sync :x\n  cue :y\n  sleep 1\nend\nlive_loop :b do\n  sync :y\n  cue :x\n  sleep 1\nend\n';

/** `named` is from `namesIn`, `visit` opens a browser, and `look(person, screen)` is called at each screen. */
export async function tour(classroom, { named, visit, look: lookNow }) {
  async function look(person, screen) {
    await person.page.waitForFunction(
      () => document.querySelector('main, .room, .projector') && !document.querySelector('.waiting'),
    );
    await expect(person.page.getByText(named('Loading…'))).toHaveCount(0);
    await person.page.waitForFunction(() => {
      const isStillEmpty =
        '[role="tabpanel"]:empty, main > :last-child > nav.sections:last-child, main > nav.sections:last-child';
      return !document.querySelector(isStillEmpty);
    });
    await lookNow(person, screen);
  }
  const find = ({ page }, role, english, values?) => page.getByRole(role, { name: named(english, values) }).last();
  const press = (person, english, values?) => find(person, 'button', english, values).click();
  const go = (person, path) => person.page.goto(classroom.url(path));
  async function lookAtDialog(person, screen) {
    await expect(person.page.getByRole('dialog')).toBeVisible();
    await look(person, screen);
    await person.page.keyboard.press('Escape');
  }
  async function lookAtSections(person, screen) {
    const links = person.page.locator('nav.sections a');
    await expect(links.first()).toBeVisible();
    for (const [index, link] of (await links.all()).entries()) {
      await link.click();
      await look(person, `${screen} ${index + 1}`);
    }
  }

  const teacher = await visit(classroom.server.path('set-up'));
  await find(teacher, 'textbox', 'Your name').fill('Μαρία');
  await find(teacher, 'textbox', 'E-mail address').fill('1@2.example');
  await find(teacher, 'textbox', 'Password').fill('a long password');
  await look(teacher, 'first account');
  await press(teacher, 'Make my account');
  await expect(teacher.page).toHaveURL(/teach$/);
  const group = await call(teacher, '/classes', { name: '7Β' });
  const room = await call(teacher, `/classes/${group.id}/rooms`, { name: 'Βροχή' });
  await go(teacher, '/teach/competitions');
  await find(teacher, 'link', 'New competition').click();
  await find(teacher, 'textbox', 'Title').fill('Καιρός');
  await find(teacher, 'combobox', 'Who it is for').selectOption(group.id);
  await look(teacher, 'new competition');
  await press(teacher, 'Make the competition');
  await expect(teacher.page.locator('nav.sections')).toBeVisible();
  const competition = new URL(teacher.page.url()).pathname.replace(/\/$/, '');

  const pupil = await visit('/');
  await find(pupil, 'textbox', 'Room code').fill('2222222');
  await press(pupil, 'Find my room');
  await expect(pupil.page.getByRole('alert')).toBeVisible();
  await look(pupil, 'home');
  await go(pupil, `/join/${room.joinCode}`);
  await find(pupil, 'textbox', 'Your name').fill('Άννα');
  await look(pupil, 'joining');
  await press(pupil, 'Join');
  const editor = find(pupil, 'textbox', 'Your part');
  async function write(code) {
    await editor.focus();
    await pupil.page.keyboard.press('ControlOrMeta+a');
    await pupil.page.keyboard.insertText(code);
  }
  await expect(editor).toBeVisible();
  await look(pupil, 'empty room');
  await write('play 60\nsleep 0,5');
  await expect(find(pupil, 'button', 'Fix it')).toBeVisible();
  await look(pupil, 'mistake');
  await write(DEADLOCK);
  await press(pupil, 'Show me');
  await look(pupil, 'deadlock');
  await write(LOOPS);
  await press(pupil, 'Run');
  await pupil.hears(1);
  for (const [index, tab] of (await pupil.page.getByRole('tab').all()).entries()) {
    await tab.click();
    await look(pupil, `room tab ${index + 1}`);
  }
  await find(pupil, 'tab', 'Lessons').click();
  await pupil.page.locator('.side').getByRole('listitem').getByRole('button').first().click();
  await press(pupil, 'Check my work');
  await look(pupil, 'lesson');
  await press(pupil, 'Drums');
  await expect(pupil.page.locator('.grid-panel')).toBeVisible();
  await look(pupil, 'drum grid');
  await press(pupil, 'Drums');
  await press(pupil, 'Settings');
  await lookAtDialog(pupil, 'settings');

  await go(teacher, `/teach/rooms/${room.id}`);
  await press(teacher, 'Desk');
  await expect(teacher.page.locator('.desk-controls')).toBeVisible();
  await look(teacher, 'desk');
  await go(teacher, `/teach/rooms/${room.id}/projector`);
  await look(teacher, 'projector');
  await go(teacher, '/teach');
  await look(teacher, 'classes');

  await press(pupil, 'Stop');
  await write(TUNE);
  await press(pupil, 'More');
  await look(pupil, 'menu');
  await press(pupil, 'History');
  await lookAtDialog(pupil, 'history');
  await find(pupil, 'tab', 'Competition').click();
  await press(pupil, 'Save and enter');
  await find(pupil, 'textbox', 'Title').fill('Νερό');
  await look(pupil, 'saving');
  await press(pupil, 'Save');
  await press(pupil, 'Enter the competition');
  await expect(find(pupil, 'button', 'Enter the competition')).toBeHidden();
  await lookAtDialog(pupil, 'receipt');
  await go(pupil, '/me');
  await look(pupil, 'my work');

  await go(teacher, `/teach/classes/${group.id}`);
  await press(teacher, 'Add pupils from a list');
  await teacher.page.getByRole('dialog').getByRole('textbox').fill('Νίκος Παππάς\nΕλένη Δήμου\nΕλένη Δήμου');
  await lookAtDialog(teacher, 'class list');
  await lookAtSections(teacher, 'class');
  await go(teacher, `/teach/classes/${group.id}/tasks`);
  await press(teacher, 'New task');
  await look(teacher, 'new task');
  for (const path of ['colleagues', 'administration', 'guides/term', `classes/${group.id}/pieces`]) {
    await go(teacher, `/teach/${path}`);
    await look(teacher, path.split('/').at(-1));
  }

  await go(teacher, `${competition}/entries`);
  await press(teacher, 'Approve entry {number}', { number: 1 });
  await call(teacher, `${competition.replace('/teach', '')}/close`);
  await go(teacher, `${competition}/judges`);
  await press(teacher, 'Add a judge');
  await find(teacher, 'textbox', 'Name').fill('Ζωή');
  await press(teacher, 'Make their link');
  const judge = await visit(new URL(await teacher.page.locator('input[readonly]').inputValue()).pathname);
  await look(judge, 'queue');
  await find(judge, 'link', 'Start judging').click();
  await expect(judge.page.getByRole('radio').first()).toBeAttached();
  for (const score of await judge.page.getByRole('radio', { name: '8', exact: true }).all()) await score.check();
  await expect(judge.page.getByRole('status')).toHaveText(named('All scores saved'));
  await look(judge, 'judging');

  await go(teacher, `${competition}/results`);
  await press(teacher, 'Publish the results');
  await teacher.page.getByRole('dialog').locator('form > button').click();
  await expect(teacher.page.getByRole('dialog')).toBeHidden();
  await go(teacher, `${competition}/gallery`);
  await find(teacher, 'checkbox', 'Show them all').check();
  await press(teacher, 'Save the gallery');
  await lookAtSections(teacher, 'competition');
  await go(teacher, `${competition}/results`);
  await find(teacher, 'link', 'Certificates').click();
  await look(teacher, 'certificates');
  await go(judge, competition.replace('/teach/competitions', '/gallery'));
  await look(judge, 'gallery');
}
