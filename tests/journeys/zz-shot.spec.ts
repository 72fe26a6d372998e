import { expect, test } from '../support/classroom.ts';
test('shot', async ({ classroom }) => {
  const teacher = await classroom.visit(classroom.server.path('sign-in'));
  const { page } = teacher;
  await page.getByRole('link', { name: '0 pupils' }).click();
  await teacher.button('Add pupils from a list').click();
  await page
    .getByLabel('Paste the names')
    .fill(
      'Year 8 music\nMrs\tHolm\n=1+1\n' +
        Array.from(
          { length: 20 },
          (_, i) => 'Sandov' + 'abcdefghijklmnopqrst'[i] + '\tIfeom' + 'abcdefghijklmnopqrst'[i],
        ).join('\n'),
    );
  await page.screenshot({ path: '/tmp/web-a.png' });
});
