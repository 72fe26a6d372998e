import AxeBuilder from '@axe-core/playwright';
import { audit, expect, test } from '../support/classroom.ts';
import { PHONE, raiseKeyboard, TABLET, touchScreen } from '../support/touch.ts';

test('two pupils make a beat and a tune by tapping, and hear each tap at the next pass @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const { page } = ana;
  await ana.button('Drums').click();
  await expect(ana.button('Kick, step 1')).toBeVisible();
  await ana.more('Let classmates change this part');
  const ben = await classroom.pupil('Ben');
  await ben.button(/^Ana/).click();
  await ben.button('Drums').click();
  await Promise.all([ana.button('Kick, step 1').click(), ben.button('Kick, step 5').click()]);
  await expect.poll(() => ben.text()).toContain('bools(1, 0, 0, 0, 1, 0, 0, 0)');
  await expect.poll(async () => (await ana.text()).match(/live_loop|bools\(1, 0, 0, 0, 1/g)).toHaveLength(2);
  await expect.poll(async () => (await ana.probe()).onsets).toHaveLength(1);
  await ana.button('Run').click();
  await expect(page.locator('.step[data-now]')).toHaveCount(3);

  await Promise.all([ana.button('Snare, step 3').click(), ben.button('Snare, step 7').click()]);
  await expect.poll(() => ana.text()).toContain('sample :sn_dolf if bools(0, 0, 1, 0, 0, 0, 1, 0)[step]');
  const lastBeats = () => ana.notes.slice(-4).map(({ name, t }) => `${(t - ana.notes.at(-4)?.t).toFixed(1)} ${name}`);
  await expect
    .poll(lastBeats, { intervals: [100] })
    .toEqual(['0.0 bd_haus', '0.5 sn_dolf', '1.0 bd_haus', '1.5 sn_dolf']);
  await ben.page.context().close();
  await audit(page);

  await ana.button('Undo').click();
  await expect(ana.button('Snare, step 3')).toHaveAttribute('aria-pressed', 'false');
  await expect(ana.button('Snare, step 7')).toHaveAttribute('aria-pressed', 'true');
  await ana.button('Redo').click();
  await expect(ana.button('Snare, step 3')).toHaveAttribute('aria-pressed', 'true');
  await ana.button('Snare, step 1').press('Space');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(ana.button('Snare, step 1')).toHaveAttribute('aria-pressed', 'false');

  await ana.button('Tune').click();
  await ana.button('c4, step 1').click();
  for (const key of ['ArrowUp', 'ArrowUp', 'ArrowRight', 'Space']) await page.keyboard.press(key);
  expect(await ana.text()).toContain('play_pattern_timed [:c4, :e4, :r,');
  await expect.poll(() => ana.notes.filter(({ name }) => name === 'pluck').length).toBeGreaterThan(1);
  await page.emulateMedia({ colorScheme: 'dark' });
  await ana.button('Sound').click();
  await audit(page);

  await ana.button('Stop').click();
  await ana.write('play_pattern_timed [60, 66, :r], 1');
  await expect(ana.button('fs4, step 2')).toHaveAttribute('aria-pressed', 'true');
});

test('a number is dragged, a note picked and a sound swapped, by mouse and by keyboard @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const { page } = ana;
  const code = (synth, note, amp) =>
    `live_loop :a do\n  use_synth :${synth}\n  play ${note}, release: 0.1, amp: ${amp}\n  sleep 0.5\nend`;
  const word = (text) => ana.editor.getByText(text, { exact: true }).first();
  await ana.run(code('beep', 60, 1));
  await word('1').click();
  await expect(page.getByRole('slider', { name: 'amp:' })).toBeVisible();
  const { x, y, height } = await page.locator('.value-at-cursor').boundingBox();
  await page.mouse.move(x + 4, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x - 100, y + height / 2, { steps: 10 });
  await page.mouse.up();
  await expect.poll(() => ana.notes.at(-1)?.opts.amp).toBe(0.5);
  await audit(page);
  await page.keyboard.press('ControlOrMeta+ArrowUp');
  await page.getByRole('slider', { name: 'amp:' }).press('End');
  expect(await ana.text()).toBe(code('beep', 60, 2));
  for (let undone = 0; undone < 3; undone++) await ana.button('Undo').click();
  expect(await ana.text()).toBe(code('beep', 60, 1));
  await expect.poll(() => ana.notes.at(-1).opts.amp).toBe(1);

  await word('60').click();
  await page.locator('.note-keys [data-note="66"]').click();
  await page.getByRole('slider', { name: 'Note' }).press('ArrowRight');
  await audit(page);
  await word(':beep').click();
  await ana.button('Next sound').click();
  await audit(page);
  expect(await ana.text()).toBe(code('blade', 67, 1));
  await expect.poll(() => ana.notes.at(-1)).toMatchObject({ name: 'blade', opts: { note: 67 } });
  // No change cut a pass short. One may be longer, when the room takes more time in hand.
  const gaps = ana.notes.slice(1).map(({ t }, index) => t - ana.notes[index].t);
  expect(Math.min(...gaps)).toBeCloseTo(0.5, 3);
});

for (const [name, screen] of Object.entries({ tablet: TABLET, phone: PHONE })) {
  test(`on a ${name} the code stays in view with the keyboard up @slow`, async ({ classroom }) => {
    const ana = await classroom.pupil('Ana', undefined, touchScreen(screen));
    const { page } = ana;
    const check = async () => {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screen.width);
      const { violations } = await new AxeBuilder({ page }).withTags(['wcag2a', 'wcag2aa', 'wcag22aa']).analyze();
      expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
    };
    await expect(ana.editor).not.toBeFocused();
    for (const [attribute, value] of Object.entries({ autocorrect: 'off', autocapitalize: 'off', spellcheck: 'false' }))
      await expect(ana.editor).toHaveAttribute(attribute, value);

    await ana.editor.tap();
    await raiseKeyboard(page, screen);
    await expect(ana.button('Hide the keyboard')).toBeVisible();
    await page.keyboard.type('live');
    await ana.button('Underscore').tap();
    await page.keyboard.type('loop ');
    await ana.button('Colon').tap();
    await page.keyboard.type('a do\nsample :bd_h');
    await expect(page.locator('.banner.info', { hasText: 'has no end' })).toBeVisible();
    await expect(page.locator('.banner.error, .cm-lintRange-error')).toHaveCount(0);
    await expect(page.locator('.cm-tooltip-autocomplete')).toBeHidden();
    await check();
    await ana.button(':bd_haus').tap();
    await expect(ana.editor).toBeFocused();
    await ana.button('Run').tap();
    await expect(page.locator('.banner.error')).toContainText('has no end');
    await ana.editor.focus();
    await page.keyboard.type('\nsleep 1\nend');
    expect(await ana.text()).toBe('live_loop :a do\n  sample :bd_haus\n  sleep 1\nend');
    await expect(page.locator('.banner.error')).toHaveCount(0);
    expect((await page.locator('.sheet').boundingBox()).height).toBeGreaterThan(0.55 * page.viewportSize().height);
    for (const shown of [page.locator('.cm-activeLine'), ana.button('Run'), ana.button('Undo'), ana.button('Colon')])
      await expect(shown).toBeInViewport();

    await ana.button('Hide the keyboard').tap();
    await page.setViewportSize(screen);
    await ana.button('Drums').tap();
    await ana.button('Hi-hat, step 8').tap();
    await ana.button('Hi-hat').tap();
    await ana.button('Next sound').tap();
    expect(await ana.text()).toContain('sample :hat_cab if bools(0, 0, 0, 0, 0, 0, 0, 1)[step]');
    await expect(ana.editor).not.toBeFocused();
    await check();
    await page.emulateMedia({ colorScheme: 'dark' });
    await ana.button('Tune').tap();
    await ana.button('g4, step 2').tap();
    await check();
  });
}
