import { audit, expect, test } from '../support/classroom.ts';

const SONG = `# My first song
4.times do
  sample :bd_haus
  play :e3, release: 0.4
  sleep 0.5
  play chord(:e4, :minor).choose, amp: 0.5
  sleep 0.5
end
`;
// Renders yield to everything else on the machine.
test.beforeEach(() => test.setTimeout(360_000));

const TITLE = '<b>Night</b> "bus"';
const shot = (page, name) => process.env.SHOTS && page.screenshot({ path: `${process.env.SHOTS}/${name}.png` });

/** A line is lit only for a moment, so the piece repeats until that has been seen. */
async function playUntilLit(person, place) {
  const repeat = (loop) => person.page.locator('dialog audio').evaluate((audio, loop) => (audio.loop = loop), loop);
  await repeat(true);
  await person.button('Play').click();
  await person.page.waitForFunction((place) => document.querySelector(`.lit[data-place="${place}"]`), place);
  await repeat(false);
}

test('a pupil saves, hears, downloads and reopens a piece, a classmate remixes it, and the teacher sees both @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const dialog = ana.page.getByRole('dialog');
  await ana.more('Pieces');
  await expect(dialog).toContainText('No pieces yet');
  await ana.button('Close').click();

  await ana.write(`sync :drums\n${SONG}`);
  await ana.more('Save as a piece');
  await expect(dialog.getByRole('textbox', { name: 'Title' })).toBeFocused();
  await ana.page.keyboard.insertText(TITLE);
  await ana.page.keyboard.press('Enter');
  await expect(dialog).toContainText('A saved piece plays on its own');
  await audit(ana.page);
  await shot(ana.page, '1-saved');
  await ana.button('Done').click();

  await ana.write(SONG);
  await ana.more('Save as a piece');
  await expect(dialog.getByRole('textbox', { name: 'Title' })).toHaveValue(TITLE);
  await shot(ana.page, '2-form');
  await ana.button('Save').click();
  await expect(dialog).toContainText('This is version 2');
  await ana.button('Done').click();

  await ana.write('# something else');
  await ana.more('Pieces');
  await ana.button(/Night/).click();
  await expect(dialog.getByRole('progressbar')).toBeVisible();
  await shot(ana.page, '3-making');
  await playUntilLit(ana, '0:6');
  await shot(ana.page, '4-playing');
  await expect(dialog).toContainText('0:04 / 0:04');
  await audit(ana.page);

  const downloaded = async (name) => {
    await ana.button('Download').click();
    return ana.downloaded(() => ana.button(name).click());
  };
  expect(`${await downloaded(/\.rb/)}`).toContain(SONG);
  expect(`${await downloaded(/MIDI/)}`).toMatch(/^MThd/);
  expect((await downloaded(/WAV/)).length).toBe(44 + 4 * 48_000 * 4.7);
  await ana.button('Open in a tab').click();
  await expect.poll(() => ana.text()).toBe(SONG);
  await ana.button('Tab 1').click();
  await expect.poll(() => ana.text()).toBe('# something else');

  const ben = await classroom.pupil('Ben');
  await ben.button(/^Ana/).click();
  await ben.more('Pieces');
  await ben.button(/Night/).click();
  await expect(ben.button('Remix')).toBeEnabled();
  await expect(ben.button('Delete')).toHaveCount(0);
  await ben.button('Remix').click();
  await expect(ben.page.getByText(/\(remix\)” is in tab/)).toBeVisible();
  expect(await ben.text()).toBe(SONG);
  await ben.more('Pieces');
  await expect(ben.page.getByRole('dialog')).toContainText(`A remix of “${TITLE}” by Ana`);
  await audit(ben.page);
  await shot(ben.page, '5-list');

  const teacher = await classroom.visit(classroom.server.path('sign-in'));
  await teacher.page.emulateMedia({ colorScheme: 'dark' });
  await teacher.page.getByRole('link', { name: 'Pieces' }).click();
  await teacher.button(/remix/).click();
  await expect(teacher.button('Play')).toBeVisible();
  await teacher.button('Delete').click();
  await audit(teacher.page);
  await shot(teacher.page, '6-teacher');
  await teacher.button('Delete it').click();
  await expect(teacher.button(/Night/)).toHaveCount(1);
});

test('tabs play together as parts, a sound that fails can be tried again, and full tabs are left alone @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const dialog = ana.page.getByRole('dialog');
  const texts = [SONG, 'sync :bar\nplay 72, release: 2', '# three', '# four', '# five'];
  for (const [index, text] of texts.entries()) {
    await ana.button(new RegExp(`^Tab ${index + 1}`)).click();
    await ana.write(text);
  }
  await ana.button('Tab 1').click();
  await ana.more('Save as a piece');
  await dialog.getByRole('textbox', { name: 'Title' }).fill('Duet');
  await dialog.getByRole('checkbox', { name: 'Your tab 2' }).check();
  await audit(ana.page);
  await shot(ana.page, '7-parts');
  await ana.button('Save').click();
  await ana.button('Done').click();
  await ana.write('# one');

  await ana.page.route('**/sound?*', (route) => route.abort(), { times: 1 });
  await ana.more('Pieces');
  await ana.button(/Duet/).click();
  await expect(dialog.getByRole('alert')).toHaveText(/could not be loaded/);
  await audit(ana.page);
  await shot(ana.page, '8-failing');
  await ana.button('Try again').click();
  await playUntilLit(ana, '0:6');
  await ana.button('Open Ana 2’s part').click();
  await expect.poll(() => ana.text()).toBe(texts[1]);
  await ana.more('Pieces');
  await ana.button(/Duet/).click();
  await ana.button('Open Ana’s part').click();
  await expect(ana.page.getByText('“Duet” is in tab 6.')).toBeVisible();
});
