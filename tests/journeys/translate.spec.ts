import { BLIPS, expect, test } from '../support/classroom.ts';
import { translatePage } from '../support/translate.ts';

for (const manner of ['replace', 'wrap', 'merge']) {
  test(`a page that is translated (${manner}) goes on working, and its words stay true @slow`, async ({
    classroom,
  }) => {
    const translated = (context) => context.addInitScript(translatePage, manner);
    const ana = await classroom.pupil('Ana', translated);
    const { page } = ana;
    await ana.write('slep 1');
    await ana.button('Fix it').click();
    await expect(page.getByRole('status')).toHaveText('saved');
    await expect(page.getByRole('status').locator('font').first()).toBeVisible();
    await ana.run(BLIPS);
    await expect(page.locator('.beat-counter')).toHaveText(/^bar [2-9]/);
    for (const tab of await page.getByRole('tab').all()) await tab.click();
    await ana.button('Hand up').click();
    await ana.button('Stop').click();
    await ana.more('Save as a piece');
    await page.getByLabel('Title').fill('Blips');
    await ana.button('Save').click();
    await expect(page.getByRole('dialog')).toContainText('This is version 1.');
    expect(await ana.text()).toBe(BLIPS);
    await expect(page.locator('.panel-fault')).toHaveCount(0);
  });
}

test('a fault in a panel leaves the editor, its unsaved text and the sound alone @slow', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  const { page } = ana;
  await ana.run(BLIPS);
  await ana.hears(1);
  await page.context().setOffline(true);
  await ana.write(`${BLIPS}# not saved yet`);
  await page.evaluate(() => {
    const { createElement } = document;
    window.mend = () => (document.createElement = createElement);
    document.createElement = (tag, ...rest) => {
      if (tag === 'canvas') throw new Error('No canvas.');
      return createElement.call(document, tag, ...rest);
    };
  });
  await page.getByRole('tab', { name: 'Scope' }).click();
  await expect(page.getByText('This could not be shown')).toBeVisible();
  expect(await ana.text()).toContain('# not saved yet');
  await page.context().setOffline(false);
  await ana.hears(2);
  await page.evaluate('mend()');
  await ana.button('Try again').click();
  await expect(page.locator('canvas')).toBeVisible();
  await expect(page.getByRole('status')).toHaveText('saved');
});
