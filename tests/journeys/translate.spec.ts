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
  await expect(page.getByRole('img', { name: /The shape of the sound/ })).toBeVisible();
  await expect(page.getByRole('status')).toHaveText('saved');
});

test('names, titles, code and join codes are kept from Translate, and a right-to-left one moves no neighbour @slow', async ({
  classroom,
}) => {
  const NAME = 'Zq ليلى';
  const teacher = await classroom.teacher();
  const joinCode = await teacher.page.locator('.join-code').textContent();
  const pupil = await classroom.pupil(NAME);

  /** Everything that is typed here begins with Zq. */
  async function expectMarked({ page }, shown = 'Zq') {
    await expect(page.getByText(shown).filter({ visible: true }).first()).toBeVisible();
    const unmarked = await page.evaluate((joinCode) => {
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      const found = [];
      while (walker.nextNode()) {
        const { data, parentElement: parent } = walker.currentNode;
        const isTyped = /zq/i.test(data) || data.includes(joinCode);
        const isLoose = /\p{sc=Arabic}/u.test(data) && !parent.closest('bdi, option') && !data.includes('\u2068');
        if ((isTyped && parent.translate) || isLoose) found.push(parent.outerHTML);
      }
      return found;
    }, joinCode);
    expect.soft(unmarked, page.url()).toEqual([]);
  }

  await expectMarked(teacher);
  await teacher.button('Close').click();
  await pupil.run(
    'live_loop :zq_a do\n  puts "zq"\n  play 60\n  sleep 1\nend\nlive_loop :zq_b do\n  sync :zq_a\nend\n',
  );
  for (const name of ['Timeline', 'Cues', 'Log']) {
    await pupil.page.getByRole('tab', { name }).click();
    await expect(pupil.page.locator('.bottom')).toContainText(/zq/i);
    await expectMarked(pupil);
  }
  await pupil.more('History');
  await expectMarked(pupil, 'Bring this version back');
  await pupil.button('Close').click();
  await pupil.more('Save as a piece');
  await pupil.page.getByLabel('Title').fill('Zq لحن');
  await pupil.button('Save').click();
  await expectMarked(pupil, 'This is version 1');
  await pupil.button('Done').click();
  await pupil.more('Save as a piece');
  await expectMarked(pupil, 'Save as');
  await pupil.button('Close').click();
  await pupil.more('Pieces');
  await pupil.page
    .getByRole('dialog')
    .getByRole('button', { name: /Zq لحن/ })
    .click();
  await expectMarked(pupil, 'Remix');
  await pupil.button('Close').click();
  await pupil.button('My work').click();
  await expectMarked(pupil, 'Open tab 1');
  await pupil.page.getByRole('link', { name: 'My pieces, tasks and comments' }).click();
  await expectMarked(pupil, 'Zq لحن');

  await teacher.button(/^Zq/).click();
  await expectMarked(teacher, 'This is');
  await teacher.button(/^Desk/).click();
  await teacher.button(/^More for .?Zq/).click();
  await expectMarked(teacher, 'Show on the projector');
  await teacher.button('Show on the projector').click();
  await teacher.page.goto(`${teacher.page.url()}/projector`);
  await expectMarked(teacher);
  await teacher.page.goto(classroom.url('/teach'));
  await expectMarked(teacher, 'Your classes');
  await teacher.page.getByRole('link', { name: '1 pupil' }).click();
  await teacher.button(/secret for .?Zq/).click();
  await expectMarked(teacher);
  const classPage = teacher.page.url();
  for (const section of ['progress', 'pieces']) {
    await teacher.page.goto(`${classPage}/${section}`);
    await expectMarked(teacher);
  }
});
