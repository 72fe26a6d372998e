import { BLIPS, expect, test } from '../support/classroom.ts';
import { press, tabTo, typeIn } from '../support/keyboard.ts';

const link = ({ page }, name) => page.getByRole('link', { name, exact: typeof name === 'string' });

async function escape(page) {
  await page.keyboard.press('Escape');
  await expect(page.locator('dialog')).toHaveCount(0);
}

test('a teacher signs in and looks after classes, pupils and colleagues by the keyboard alone @slow', async ({
  classroom,
}) => {
  const teacher = await classroom.visit(classroom.server.path('set-up'));
  const { page } = teacher;
  const { keyboard } = page;
  const dialog = page.getByRole('dialog');

  await test.step('the account, and signing in', async () => {
    await expect(page.getByLabel('Your name')).toBeFocused();
    await keyboard.type('Teacher');
    await typeIn(page.getByLabel('E-mail address'), 'music@school.example');
    await typeIn(page.getByLabel('Password'), 'correct horse\n');
    await press(teacher.button('Sign out'));
    await press(link(teacher, 'I am a teacher'));
    await typeIn(page.getByLabel('E-mail address'), 'music@school.example');
    await typeIn(page.getByLabel('Password'), 'wrong horse\n');
    await expect(page.getByRole('alert')).toBeVisible();
    await expect(page.getByLabel('Password')).toBeFocused();
    await typeIn(page.getByLabel('Password'), 'correct horse\n');
  });

  await test.step('a class and its list', async () => {
    await expect(page.getByLabel('New class')).toBeFocused();
    await keyboard.type('Year 8\n');
    await press(link(teacher, '0 pupils'));
    await expect(page.getByRole('heading', { name: 'Year 8' })).toBeFocused();
    await press(teacher.button('Add pupils from a list'));
    await escape(page);
    await expect(teacher.button('Add pupils from a list')).toBeFocused();
    await keyboard.press('Space');
    await Promise.all([page.waitForEvent('filechooser'), press(page.getByLabel('Or choose a CSV'), 'Space')]);
    await typeIn(page.getByLabel('Paste the names'), 'Ana Green\nBen Brown\nDev Grey');
    await press(page.getByRole('checkbox', { name: 'Dev G' }), 'Space');
    await press(teacher.button('Add 2 pupils'));
    await expect(teacher.button('Print')).toBeFocused();
    await press(teacher.button('Done'));
    await expect(teacher.button('Add pupils from a list')).toBeFocused();
  });

  await test.step('exporting and erasing', async () => {
    expect(`${await teacher.downloaded(() => press(link(teacher, 'Export Ana G')))}`).toContain('class.json');
    await press(teacher.button('Erase Ana G'));
    await press(dialog.getByRole('button', { name: 'Erase Ana G' }));
    await expect(page.getByRole('heading', { name: 'Ana G' })).toHaveCount(0);
    await keyboard.press('Tab');
    await expect(teacher.button('New secret for Ben B')).toBeFocused();
  });

  await test.step('colleagues', async () => {
    await press(link(teacher, 'Teachers'));
    for (const name of ['Invite a teacher', 'Reset password for Teacher']) {
      await press(teacher.button(name));
      await tabTo(page.getByLabel('Send them this link'));
      expect(await page.evaluate(() => `${getSelection()}`)).toContain('/set-up/');
      await press(teacher.button('Copy the link'));
      await expect(teacher.button('Copied')).toBeFocused();
      await escape(page);
      await expect(teacher.button(name)).toBeFocused();
    }
  });

  await test.step('a room', async () => {
    await press(link(teacher, 'Classes'));
    await typeIn(page.getByLabel('New room'), 'Jam\n');
    await expect(dialog).toContainText('Type this code');
    await escape(page);
    await press(link(teacher, 'Tutti'));
    await press(teacher.button(/^Show the join code/));
    await expect(dialog).toContainText('Type this code');
  });
});

test('a teacher runs the desk, its dialogs and the projector by the keyboard alone @slow', async ({ classroom }) => {
  const [ana, ben] = [await classroom.pupil('Ana'), await classroom.pupil('Ben')];
  const teacher = await classroom.visit(classroom.server.path('sign-in'));
  const { page } = teacher;
  const { keyboard } = page;
  const dialog = page.getByRole('dialog');
  const levelOfAna = () =>
    ana.events.filter(({ kind, part }) => kind === 'channel' && part === ana.notes[0].part).at(-1)?.level;
  await ben.page.getByRole('tab', { name: 'Log' }).click();
  await press(link(teacher, 'Open First jam'));
  await expect(page.locator('.cm-content')).toBeFocused();
  await press(teacher.button(/^Desk/));

  await test.step('starter code and settings', async () => {
    await press(teacher.button('Hand out code'));
    await typeIn(page.getByLabel('Starter code', { exact: true }), BLIPS);
    await press(teacher.button('Hand it out'));
    await expect.poll(() => ana.text()).toBe(BLIPS);
    await expect(teacher.button('Hand out code')).toBeFocused();
    await press(teacher.button(/room settings/));
    await press(page.getByRole('slider', { name: 'Tempo' }), 'ArrowRight');
    await expect(ana.page.getByText('61 bpm')).toBeVisible();
    await escape(page);
  });

  await test.step('approval', async () => {
    await press(teacher.button('Ask me first'), 'Space');
    await expect(teacher.button('Ask me first')).toHaveAttribute('aria-pressed', 'true');
    await ana.button('Run').click();
    await press(teacher.button(/^Approve/));
    await expect(dialog).toContainText('live_loop :blips');
    await press(teacher.button('Let it play'));
    await ana.hears(1);
    await expect(teacher.button(/^Approve/)).toBeHidden();
  });

  await test.step('the mixer, where the arrows go from card to card', async () => {
    await keyboard.press('Tab');
    await expect(page.getByLabel("Ana's level")).toBeFocused();
    await keyboard.press('ArrowLeft');
    await expect.poll(levelOfAna).toBe(0.95);
    await press(teacher.button('Mute Ana'), 'Space');
    await expect.poll(levelOfAna).toBe(0);
    await keyboard.press('Space');
    await expect.poll(levelOfAna).toBe(0.95);
    await press(teacher.button('Solo Ana'), 'ArrowRight');
    await expect(teacher.button('Solo Ben')).toBeFocused();
    await keyboard.press('Space');
    await expect.poll(levelOfAna).toBe(0);
    await press(teacher.button('Lock Ben'));
    await expect(ben.page.getByText('Your teacher has locked your part.')).toBeVisible();
    await keyboard.press('Enter');
    await keyboard.press('ArrowLeft');
    await expect(teacher.button('Lock Ana')).toBeFocused();
  });

  await test.step("a pupil's dialog", async () => {
    await press(teacher.button('More for Ana'));
    await press(teacher.button('Show on the projector'));
    await press(teacher.button('End blips'));
    await expect(teacher.button('End blips')).toBeHidden();
    await typeIn(dialog.getByLabel('Name'), 'Anna\n');
    await expect(teacher.button('More for Anna')).toBeFocused();
    await press(teacher.button('More for Ben'));
    await press(teacher.button('Take out of the room'));
    await expect(ben.page.getByText('You are not in this room')).toBeVisible();
    await press(teacher.button('Let Ben back in'));
    await expect(teacher.button('More for Ben')).toBeVisible();
    await ben.page.reload();
    await ben.inTime();
  });

  await test.step('the menus', async () => {
    await press(teacher.button('Bands'));
    await press(teacher.button('Put them in pairs'));
    await expect(teacher.button('Bands')).toBeFocused();
    await expect(teacher.button('Put them in pairs')).toBeHidden();
    await ana.button(/^Ben/).click();
    await expect(ana.page.getByText('You can change it.')).toBeVisible();
    await press(page.getByLabel('What pupils hear'), 'ArrowDown');
    await expect(page.getByLabel('What pupils hear')).toHaveValue('own');
    await press(teacher.button('More for the room'));
    await press(teacher.button('Replay or download a jam'));
    await tabTo(teacher.button('Replay'));
    await escape(page);
    await expect(teacher.button('More for the room')).toBeFocused();
  });

  await test.step('the projector', async () => {
    const [wall] = await Promise.all([page.waitForEvent('popup'), press(link(teacher, 'Projector'))]);
    await expect(wall.getByRole('heading', { name: 'Anna' })).toBeVisible();
    await expect(wall.locator('.cm-content')).toContainText('live_loop :blips');
    await press(wall.getByRole('combobox', { name: 'Speaker' }), 'Home');
    await expect(wall.getByRole('combobox', { name: 'Speaker' })).toHaveValue('room');

    const code = await wall.locator('.join-code').textContent();
    await press(teacher.button('More for the room'));
    await press(teacher.button('Change the join code'));
    await expect(wall.locator('.join-code')).not.toHaveText(code);
    await press(teacher.button('More for the room'));
    await press(teacher.button('Close the room'));
    await expect(wall.getByText('This room is closed.')).toBeVisible();
    await press(teacher.button('Open it again'));
    await expect(wall.locator('.join-code')).toBeVisible();
  });

  await press(teacher.button(/^Anna/));
  await expect(teacher.editor).toBeFocused();
});
