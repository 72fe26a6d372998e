import { audit, BLIPS, expect, test } from '../support/classroom.ts';

test("the pupil's screens pass axe and fit, in every theme @slow", async ({ classroom }) => {
  const ana = await classroom.visit('/');
  const { page } = ana;
  await page.getByLabel('Room code').fill('WRONG');
  await ana.button('Find my room').click();
  await expect(page.getByRole('alert')).toContainText('No room has that code');
  await audit(page);
  await page.goto(classroom.url(classroom.server.path('join')));
  await expect(ana.button('Join')).toBeVisible();
  await audit(page);

  await ana.enterName('Ana');
  await ana.run(`${BLIPS}# A comment\nputs "a"\nslep 1`);
  await expect(ana.button('Fix it')).toBeVisible();
  const looks = [
    [{ colorScheme: 'light' }, 'Sounds', 'Timeline'],
    [{ colorScheme: 'dark' }, 'Help', 'Log'],
    [{ contrast: 'more' }, 'Lessons', 'Cues'],
  ];
  for (const [media, ...tabs] of looks) {
    await page.emulateMedia(media);
    for (const name of tabs) await page.getByRole('tab', { name }).click();
    await audit(page);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);
  }
  await page.emulateMedia({ colorScheme: 'light', contrast: 'no-preference' });
  await ana.more('History');
  await expect(ana.button('Bring this version back')).toBeVisible();
  await audit(page);
  await ana.button('Close').click();
  await ana.button('Settings').click();
  await audit(page);
  await ana.button('Check the sound').click();
  await expect(page.getByRole('dialog')).toContainText('silent mode');
  await audit(page);
});

test("the teacher's screens pass axe and fit @slow", async ({ classroom }) => {
  const teacher = await classroom.teacher();
  const { page } = teacher;
  await audit(page);
  await teacher.button('Close').click();
  const ana = await classroom.pupil('Ana');
  await ana.run(`${BLIPS}slep 1`);
  await ana.button('Hand up').click();
  await ana.page.getByRole('tab', { name: 'Log' }).click();

  await teacher.button(/^Desk/).click();
  await expect(page.getByText(/^Line 5/)).toBeVisible();
  await audit(page);
  for (const opener of [/room settings/, 'Hand out code', 'More for Ana']) {
    await teacher.button(opener).click();
    await audit(page);
    if (opener === 'More for Ana') await teacher.button('Show on the projector').click();
    await teacher.button('Close').click();
  }
  const pages = {
    [`${new URL(page.url()).pathname}/projector`]: 'Ana',
    '/teach': 'Your classes',
    '/sign-in': 'Teacher sign-in',
    [classroom.server.path('set-up')]: 'Welcome to Tutti',
  };
  for (const [path, name] of Object.entries(pages)) {
    await page.goto(classroom.url(path));
    await expect(page.getByRole('heading', { name })).toBeVisible();
    await audit(page);
  }
});
