import { expect, test } from '../support/classroom.ts';

test('a refresh that fails keeps the page, and one that is refused does not @slow', async ({ classroom }) => {
  const teacher = await classroom.visit(classroom.server.path('sign-in'));
  const { page } = teacher;
  const room = page.getByRole('link', { name: 'Open First jam' });
  await expect(room).toBeVisible();

  /** Making a class loads the list again, and that request gets this answer. */
  async function makeClass(name, answer) {
    const answered = new Promise((resolve) =>
      page.route('**/api/classes', (route) =>
        route.request().method() === 'GET' ? resolve(answer(route)) : route.continue(),
      ),
    );
    await page.getByLabel('New class').fill(name);
    await teacher.button('Make class').click();
    await answered;
    await page.unrouteAll();
  }

  await page.getByLabel('New room').fill('Half typed');
  await makeClass('7A', (route) => route.abort());
  await makeClass('7B', (route) => route.fulfill({ status: 503, json: { message: 'The database is away.' } }));
  await makeClass('7C', (route) => route.fulfill({ status: 502, body: '<h1>Bad gateway</h1>' }));
  await makeClass('7D', (route) => route.continue());
  await expect(page.getByRole('heading', { name: '7A' })).toBeVisible();
  await expect(page.getByRole('region').filter({ has: room }).getByLabel('New room')).toHaveValue('Half typed');

  await makeClass('7E', (route) => route.fulfill({ status: 401, json: { message: 'Sign in first.' } }));
  await expect(page.getByRole('heading', { name: 'Teacher sign-in' })).toBeVisible();
});
