import { join } from 'node:path';
import { audit, expect, Person, test } from '../support/classroom.ts';
import { tutti } from '../support/command.ts';
import { emptyDataFolder, removeFolder } from '../support/data-folder.ts';
import { startProvider } from '../support/identity-provider.ts';
import { startServer } from '../support/serve.ts';
import { freePort } from '../support/services.ts';
import { tablesIn } from '../support/tables.ts';

test('a teacher and a pupil use their school accounts, and again on another computer @slow', async ({ browser }) => {
  const [folder, port] = [await emptyDataFolder(), await freePort()];
  const origin = `http://classroom.test:${port}`;
  const provider = await startProvider(`${origin}/school-sign-in`);
  const server = await startServer(['--demo', '--port', `${port}`, '--data', folder], {
    TUTTI_PUBLIC_URL: origin,
    TUTTI_OIDC_ISSUER: provider.issuer,
    TUTTI_OIDC_CLIENT_ID: provider.clientId,
    TUTTI_OIDC_CLIENT_SECRET: provider.clientSecret,
    TUTTI_OIDC_TEACHER_DOMAINS: 'staff.example',
    TUTTI_OIDC_PUPIL_DOMAINS: 'pupils.example',
  });
  async function signIn(path, email) {
    const person = new Person(await (await browser.newContext()).newPage());
    await person.page.goto(`${origin}${path}`);
    await person.button('Use my school account').click();
    await person.page.getByLabel('School address').fill(email);
    await person.button('Next').click();
    return person;
  }
  const heading = ({ page }, name) => expect(page.getByRole('heading', { name })).toBeVisible();

  try {
    const stranger = await signIn('/sign-in', 'other@staff.example');
    await heading(stranger, 'One more step');
    await audit(stranger.page);
    for (const path of [server.path('set-up'), '/sign-in']) {
      await expect((await signIn(path, 'head@staff.example')).page.getByText('Mx Newcomer')).toBeVisible();
    }
    await heading(await signIn('/sign-in', 'anastasia@pupils.example'), 'You are not signed in');

    const ana = await signIn(server.path('join'), 'anastasia@pupils.example');
    await expect(ana.page.getByText('Your school account worked')).toBeVisible();
    await ana.enterName('Ana');
    await ana.write('play 60');
    await expect(ana.page.getByRole('status')).toHaveText('saved');
    const nextWeek = await signIn(server.path('join'), 'anastasia@pupils.example');
    await expect(nextWeek.editor).toHaveText(/play 60/);

    const { output } = await server.stop();
    await tutti(['backup', join(folder, 'all'), '--data', folder]);
    const tables = await tablesIn(join(folder, 'all'));
    expect(tables.school_accounts).toHaveLength(2);
    expect(output + JSON.stringify(tables)).not.toContain('anastasia');
  } finally {
    for (const context of browser.contexts()) await context.close();
    await server.stop();
    provider.close();
    removeFolder(folder);
  }
});
