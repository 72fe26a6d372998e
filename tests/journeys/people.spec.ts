import { audit, expect, test } from '../support/classroom.ts';

test('a class list becomes pupils with printed secrets, which open their work on any computer @slow', async ({
  classroom,
}) => {
  const teacher = await classroom.visit(classroom.server.path('sign-in'));
  const { page } = teacher;
  await page.getByRole('link', { name: '0 pupils' }).click();
  await teacher.button('Add pupils from a list').click();
  const csv = 'Class 8B;;\r\n\r\nSurname;Forename;Form\r\nGreen;Zoë;8B\r\n;;\r\nBrown;Ben;8B\r\nGrey;Dev;8B\r\n';
  await page
    .getByLabel('Or choose a CSV or Excel file')
    .setInputFiles({ name: '8B.csv', mimeType: 'text/csv', buffer: Buffer.from(csv, 'latin1') });
  await expect(page.getByRole('list', { name: 'Pupils to add' }).getByRole('listitem')).toHaveText([
    'Zoë G',
    'Ben B',
    'Dev G',
  ]);
  await page.getByLabel('Dev G').uncheck();
  await expect(page.getByRole('list', { name: 'Rows that are left out' })).toContainText('Row 1: above the headings');
  await page.getByLabel('Name in row 6').fill('zoë g');
  await teacher.button('Add 2 pupils').click();
  await expect(page.getByRole('alert')).toContainText('Two pupils would be called zoë g');
  await page.getByLabel('Name in row 6').fill('Benji');
  await audit(page);
  await teacher.button('Add 2 pupils').click();

  const cards = page.getByRole('region', { name: 'Secret cards' }).getByRole('listitem');
  await expect(cards).toContainText(['Zoë G', 'Benji']);
  const secret = await cards.filter({ hasText: 'Zoë G' }).locator('code').textContent();
  await audit(page);
  await page.emulateMedia({ media: 'print' });
  expect([await cards.first().isVisible(), await page.getByRole('button').count()]).toEqual([true, 0]);
  await page.emulateMedia({ media: 'screen' });

  async function withSecret() {
    const pupil = await classroom.visit(classroom.server.path('join'));
    await pupil.page.getByLabel('Your name').fill('zoë');
    await pupil.button('Join').click();
    await pupil.page.getByLabel('Your secret').fill(secret.toLowerCase());
    await pupil.button('Open my work').click();
    return pupil;
  }
  const atSchool = await withSecret();
  await atSchool.write('play 72');
  await expect(atSchool.page.getByRole('status')).toHaveText('saved');
  await atSchool.button('Sign out').click();
  await expect(atSchool.page.getByLabel('Room code')).toBeVisible();
  const atHome = await withSecret();
  await expect.poll(() => atHome.text()).toBe('play 72');

  expect(
    (await teacher.downloaded(() => page.getByRole('link', { name: 'Export Zoë G' }).click())).toString('latin1'),
  ).toContain('tab 1.rb');
  await teacher.button('Erase Zoë G').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Erase Zoë G' }).click();
  await expect(atHome.page.getByText('This room is no longer open to you.')).toBeVisible();

  await page.getByRole('link', { name: 'Teachers', exact: true }).click();
  await teacher.button('Invite a teacher').click();
  await audit(page);
  await page.goto(await page.getByLabel('Send them this link').inputValue());
  await expect(teacher.button('Make my account')).toBeVisible();
});
