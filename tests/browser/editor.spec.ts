import AxeBuilder from '@axe-core/playwright';
import { BLIPS, expect, test } from './classroom.ts';

test('a mistake is named before Run and mended with one tap; a refused Run leaves the music playing', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  await ana.write('# Zoë 🎵\nslep 1');
  await expect(ana.page.locator('.cm-lintRange-error')).toHaveText('slep');
  await ana.button('Fix it').click();
  expect(await ana.text()).toBe('# Zoë 🎵\nsleep 1');
  await expect(ana.page.locator('.cm-lintRange-error')).toHaveCount(0);

  await ana.run(BLIPS);
  await ana.hears(1);
  await ana.run(BLIPS.replace('end', ''));
  await expect(ana.page.getByText('Not started, so the old music plays on')).toBeVisible();
  await ana.hears(2);
});

test('an error stops only its loop, and its mark follows when the teacher adds lines above', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  await ana.run(`${BLIPS}live_loop :broken do\n  sleep 0.5\n  play 60 / [0].choose\nend`);
  await expect(ana.button('Line 7')).toBeVisible();
  await ana.hears(2);

  const teacher = await classroom.teacher();
  await teacher.button(/^Ana.*has a mistake/).click();
  await expect(teacher.button('Line 7')).toBeVisible();
  await teacher.editor.press('ControlOrMeta+Home');
  await teacher.page.keyboard.type('# Look\n# below\n');
  await expect(ana.button('Line 9')).toBeVisible();
  await expect(ana.page.locator('.cm-line', { has: ana.page.locator('.cm-lintRange-error') })).toContainText(
    '[0].choose',
  );
  await expect
    .poll(() => ana.page.locator('.cm-line.lit').allTextContents(), { intervals: [30] })
    .toEqual(['  play 80, release: 0.05']);

  await teacher.button("End Ana's blips").click();
  await expect(teacher.page.getByRole('img', { name: 'playing' })).toHaveCount(0);
});

test('completion, help and the list of sounds put in code that plays', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  await ana.page.keyboard.type('sample :bd_ha');
  await ana.page.getByRole('option', { name: ':bd_haus' }).click();
  await ana.page.getByRole('searchbox', { name: 'Search sounds' }).fill('prophet');
  await ana.inTime();
  await ana.button('Hear prophet').click();
  await ana.hears(1);
  await ana.button('Insert prophet').click();
  expect(await ana.text()).toBe('sample :bd_haus\nuse_synth :prophet');
  expect(ana.notes).toEqual([]);

  await ana.page.getByRole('tab', { name: 'Help' }).click();
  await ana.button('Insert the example for play').click();
  await ana.page.keyboard.insertText('\nputs "<b>done</b>"');
  await ana.button('Run').click();
  await expect.poll(() => ana.notes.map(({ name }) => name).slice(0, 2)).toEqual(['bd_haus', 'prophet']);
  await ana.page.getByRole('tab', { name: 'Log' }).click();
  await expect(ana.page.getByRole('list', { name: 'Log' })).toContainText('<b>done</b>');
});

test('Open reads a file however it was saved, and names a Word file without touching the text', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const open = async (name, buffer) => {
    await ana.button('More').click();
    const [chooser] = await Promise.all([ana.page.waitForEvent('filechooser'), ana.button('Open a file').click()]);
    await chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
  };
  const savings = [
    (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
    (text) => Buffer.from(`\ufeff${text}`),
  ];
  let program;
  for (const [index, save] of savings.entries()) {
    program = `# Zoë\nplay ${60 + index}\n`;
    await open('piece.rb', save(program));
    await expect.poll(() => ana.text()).toBe(program);
  }
  await open('piece.rtf', Buffer.from('{\\rtf1\\ansi play 60\\par}'));
  await expect(ana.page.getByText(/piece\.rtf: .*RTF/)).toBeVisible();
  expect(await ana.text()).toBe(program);

  await ana.run('play\u00a072');
  await expect.poll(() => ana.notes.map(({ opts }) => opts.note)).toEqual([72]);
});

test('the screens pass axe in every theme, and fit a laptop and a tablet', async ({ classroom }) => {
  const audit = async ({ page }) => {
    const { violations } = await new AxeBuilder({ page })
      .withTags(['wcag2a', 'wcag2aa', 'wcag21aa', 'wcag22aa'])
      .analyze();
    expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
  };
  const teacher = await classroom.teacher();
  await audit(teacher);
  await teacher.page.goto(classroom.url('/teach'));
  await expect(teacher.button('Make class')).toBeVisible();
  await audit(teacher);
  await teacher.page.close();

  const ana = await classroom.visit(classroom.server.path('join'));
  await expect(ana.button('Join')).toBeVisible();
  await audit(ana);
  await ana.enterName('Ana');
  await ana.run(`${BLIPS}# A comment\nsleep 1\nputs "a"\nslep 1`);
  await expect(ana.button('Fix it')).toBeVisible();
  for (const media of [{ colorScheme: 'light' }, { colorScheme: 'dark' }, { contrast: 'more' }]) {
    await ana.page.emulateMedia(media);
    await audit(ana);
  }
  for (const [width, height] of [
    [1366, 768],
    [1024, 768],
    [768, 1024],
  ]) {
    await ana.page.setViewportSize({ width, height });
    expect(
      await ana.page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
    ).toEqual([width, height]);
  }
});
