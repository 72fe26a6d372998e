// What a class needs now and then in a term: cards, merging, the bin, and tasks from a colleague.
import { audit, expect, test } from '../support/classroom.ts';

const link = (person, name) => person.page.getByRole('link', { name });
const field = (person, name) => person.page.getByRole('textbox', { name, exact: true });
const sees = (person, words) => expect(person.page.getByText(words)).toBeVisible();
const saved = (person) => expect(person.page.getByRole('status')).toHaveText('saved');

test('a card opens its work from the home page, and two names become one pupil @slow', async ({ classroom }) => {
  const first = await classroom.pupil('Dev');
  await first.write('play 61');
  await saved(first);
  const teacher = await classroom.visit(classroom.server.path('sign-in'));
  await link(teacher, '1 pupil').click();
  await teacher.button('Make a secret for Dev').click();
  const secret = await teacher.page.locator('.secrets code').innerText();

  const second = await classroom.visit(classroom.server.path('join'));
  await field(second, 'Your name').fill('Dev');
  await second.button('Join').click();
  await second.button('I am a different Dev, and new here').click();
  await field(second, 'First letter of your last name').fill('p');
  await second.button('Join').click();
  await second.write('play 62');
  await saved(second);

  await link(teacher, 'Pupils').click();
  await teacher.button('Merge Dev P').click();
  await teacher.page.getByLabel('It is the same child as').selectOption('Dev');
  await audit(teacher.page);
  await teacher.button('Merge them').click();
  await first.button('Tab 2').click();
  await expect.poll(() => first.text()).toBe('play 62');
  await teacher.button('Rename Dev').click();
  await field(teacher, 'New name').fill('Devi');
  await teacher.page.keyboard.press('Enter');
  await expect(first.button(/^Devi/)).toBeVisible();

  const atHome = await classroom.visit('/');
  await field(atHome, 'Room code').fill(secret);
  await atHome.button('Find my room').click();
  await expect(atHome.page.getByRole('region', { name: 'My code' }).locator('code')).toHaveText(['play 61', 'play 62']);
});

test('nothing is written over, old ticks reach the teacher, and the desk shows who is stuck @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana', (context) => context.clock.install());
  for (let tab = 1; tab <= 5; tab++) {
    await ana.button(`Tab ${tab}, empty`).click();
    await ana.write(`# ${tab}`);
  }
  await saved(ana);
  await ana.page.evaluate(async () => {
    const { id } = await (await fetch('/api/pupil/me')).json();
    localStorage.setItem(
      'tutti.preferences',
      JSON.stringify({ lessonsDone: `[${id} tune][${id} loops][other sounds]` }),
    );
  });
  await ana.page.reload();
  await ana.page.getByRole('tab', { name: 'Lessons' }).click();
  await ana.button(/Your first note/).click();
  await ana.button('Use this code').click();
  await expect(ana.button('Tab 6')).toHaveAttribute('aria-current', 'true');

  const teacher = await classroom.teacher();
  await teacher.button('Desk').click();
  await teacher.button('Hand out code').click();
  await field(teacher, 'Starter code').fill('slep 1');
  await teacher.button('Hand it out').click();
  await expect(ana.button('Tab 7')).toHaveAttribute('aria-current', 'true');
  const card = teacher.page.getByRole('listitem', { name: 'Ana' });
  await expect(card).toContainText(/Your first note started\s*2/);

  await expect(ana.button('Fix it')).toBeVisible();
  for (let step = 0; step < 14; step++) await ana.page.clock.fastForward(10_000);
  await expect(card).toContainText('Stuck for 2 min. Line 1');
  await ana.button('Fix it').click();
  await expect(ana.button('Fix it')).toHaveCount(0);
  await ana.page.clock.fastForward(20_000);
  await expect(card).not.toContainText('Stuck');
  await ana.button('Tab 5').click();
  await expect.poll(() => ana.text()).toBe('# 5');
});

test("a duo is a piece of its own, and a partner's Delete takes nothing from the other @slow", async ({
  classroom,
}) => {
  const [ben, chloe] = [await classroom.pupil('Ben'), await classroom.pupil('Chloe')];
  async function save(title) {
    await ben.more('Save as a piece');
    await field(ben, 'Title').fill(title);
    await ben.button('Save').click();
    await sees(ben, 'This is version 1.');
    await ben.button('Done').click();
  }
  await ben.write('play 50');
  await chloe.write('play 70');
  await save('Solo');
  const teacher = await classroom.teacher();
  await teacher.button('Desk').click();
  await teacher.button('Bands').click();
  await teacher.button('Put them in pairs').click();
  await expect(ben.page.locator('.band')).toHaveCount(2);
  await save('Duo');

  await chloe.page.goto(classroom.url('/me'));
  await chloe.button(/^Duo/).click();
  await chloe.button('Delete').click();
  await chloe.button('Delete it').click();
  await chloe.page.getByText('Bin (1)').click();
  await ben.more('Pieces');
  await expect(ben.page.locator('.piece-list b')).toHaveText(['Duo', 'Solo']);
  await chloe.button('Bring back Duo').click();
  await expect(chloe.button(/^Duo/)).toBeVisible();
});

test('tasks travel between classes, and rooms and classes come back from the bin @slow', async ({ classroom }) => {
  const teacher = await classroom.visit(classroom.server.path('sign-in'));
  const { page } = teacher;
  const choose = async (menu, item) => {
    await teacher.button(`More for ${menu}`).click();
    await teacher.button(item).click();
  };
  await field(teacher, 'New class').fill('8C');
  await teacher.button('Make class').click();
  await page.getByRole('region', { name: '8C' }).getByRole('link', { name: '0 pupils' }).click();
  await link(teacher, 'Tasks').click();
  await teacher.button('New task').click();
  await field(teacher, 'Title').fill('Echoes');
  await teacher.button('Set the task').click();
  await choose('Echoes', 'Copy to Demonstration');
  await sees(teacher, 'Demonstration now has');
  const buffer = await teacher.downloaded(() => choose('Echoes', 'Save to a file'));
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    teacher.button('Open a colleague’s file').click(),
  ]);
  await chooser.setFiles({ name: 'Echoes.json', mimeType: 'application/json', buffer });
  await expect(page.getByRole('heading', { name: 'Echoes' })).toHaveCount(2);
  await audit(page);

  await link(teacher, 'Teachers and settings').click();
  await expect(teacher.button('Delete the class')).toBeVisible();
  await audit(page);
  await teacher.button('Delete the class').click();
  await teacher.button('Delete it').click();
  await choose('First jam', 'Close it to pupils');
  await expect(page.getByText('Closed', { exact: true })).toBeVisible();
  await choose('First jam', 'Delete it');
  await page.getByRole('dialog').getByRole('button', { name: 'Delete it' }).click();
  await page.getByText('Bin (2)').click();
  await audit(page);
  await teacher.button('Bring back First jam').click();
  await teacher.button('Bring back 8C').click();
  await expect(page.getByRole('region', { name: '8C' })).toBeVisible();

  await link(teacher, 'A term').click();
  await expect(page.getByRole('cell', { name: 'The concert' })).toBeVisible();
  await audit(page);
  await link(teacher, 'A first lesson').first().click();
  await sees(teacher, 'Before the lesson');
  await link(teacher, 'Classes').click();
  await link(teacher, 'Look into First jam').click();
  await sees(teacher, 'This room is closed, so its code lets nobody in.');
});
