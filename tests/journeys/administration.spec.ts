import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { audit, expect, Person, test } from '../support/classroom.ts';
import { execute, launch, TUTTI } from '../support/command.ts';
import { emptyDataFolder, removeFolder, scratchFolder } from '../support/data-folder.ts';
import { makeDesktop, makeFirstAccount } from '../support/desktop.ts';

test.skip(process.platform !== 'linux', "It stands in for Linux's desktop.");

test('a teacher with no terminal starts Tutti, backs up, restores, replaces a lost password and stops it @slow', async ({
  page,
}) => {
  const home = scratchFolder();
  const { env, dataFolder, nextOpened } = makeDesktop(home);
  mkdirSync(dirname(dataFolder), { recursive: true });
  renameSync(await emptyDataFolder(), dataFolder);
  const open = [...TUTTI, 'open', '--host', '127.0.0.1', '--port', '0'];

  writeFileSync(join(dataFolder, 'settings.env'), '\ufeffTUTTI_LOG_LEVEL=loud\r\n');
  expect((await execute(open, { env })).status).toBe(1);
  expect(readFileSync(await nextOpened(), 'utf8')).toContain('TUTTI_LOG_LEVEL must be');
  writeFileSync(join(dataFolder, 'settings.env'), '');

  const server = launch(open, { env });
  try {
    const teacher = new Person(page);
    const dialog = page.getByRole('dialog');
    await page.goto(await nextOpened());
    await makeFirstAccount(page);
    const { origin } = new URL(page.url());
    expect(await execute(open, { env })).toEqual({ status: 0, output: expect.stringContaining('running already') });
    expect(await nextOpened()).toBe(`${origin}/teach`);

    const makeClass = (name) => page.request.post(`${origin}/api/classes`, { data: { name } });
    const classes = async () =>
      (await (await page.request.get(`${origin}/api/classes`)).json()).map(({ name }) => name);
    async function restore(name, buffer) {
      await page.locator('input[type=file]').setInputFiles({ name, buffer, mimeType: 'application/octet-stream' });
      await dialog.getByRole('button', { name: 'Restore' }).click();
    }
    await makeClass('Year 7');
    await page.getByRole('link', { name: 'Administration' }).click();
    await expect(page.getByText('started for this computer only')).toBeVisible();
    const backup = await teacher.downloaded(() => teacher.button('Download a backup').click());
    await makeClass('Year 8');
    await restore('register.csv', Buffer.from('Ana,Ben'));
    await expect(page.getByRole('alert')).toContainText('That file is not a Tutti backup');
    await restore('school.tutti-backup', backup);
    await page.waitForURL(`${origin}/teach`, { timeout: 120_000 });
    await expect(page.getByText('The backup is restored.')).toBeVisible();
    expect(await classes()).toEqual(['Year 7']);

    await page.getByRole('link', { name: 'Administration' }).click();
    await page.getByText('Go back to a backup').click();
    await expect(teacher.button(/^Restore the backup of/)).toBeVisible();
    await audit(page);
    await teacher.button('Delete the old databases').click();
    await teacher.button('Delete them').click();
    await expect(teacher.button('Delete the old databases')).toBeHidden();

    await teacher.button('Sign out').click();
    await page.waitForURL(`${origin}/`);
    await page.goto(`${origin}/sign-in`);
    await teacher.button('Choose a new password').click();
    await page.goto(await nextOpened());
    await page.getByLabel('New password').fill('another horse');
    await teacher.button('Use this password').click();
    await page.getByRole('link', { name: 'Administration' }).click();
    await teacher.button('Stop Tutti').click();
    await dialog.getByRole('button', { name: 'Stop Tutti' }).click();
    await expect(page.getByRole('heading', { name: 'Tutti has stopped' })).toBeVisible();
    expect([(await server.ended).status, teacher.errors]).toEqual([0, []]);
  } finally {
    await server.stop('SIGKILL');
    removeFolder(home);
  }
});
