import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { BLIPS, expect, test } from '../support/classroom.ts';
import { namesIn } from '../support/reader.ts';
import { tabTo } from '../support/keyboard.ts';

test('a mistake is named before Run and mended with one tap; a refused Run leaves the music playing @slow', async ({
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

test('an error stops only its loop, and its mark follows when the teacher adds lines above @slow', async ({
  classroom,
}) => {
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

test('completion, help and the list of sounds put in code that plays @slow', async ({ classroom }) => {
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

test('Open reads a file however it was saved, and names a Word file without touching the text @slow', async ({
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

test('anyone can try Tutti alone: tabs keep their text, and what is heard can be recorded @slow', async ({
  classroom,
}) => {
  const visitor = await classroom.visit('/');
  await visitor.page.getByRole('link', { name: 'Try it on your own' }).click();
  await visitor.write('# Zoë');
  await visitor.button('Tab 2, empty').click();
  await visitor.more('Record what I hear');
  await visitor.run(BLIPS);
  await visitor.hears(3);
  const wav = await visitor.downloaded(() => visitor.button(/Save recording/).click());
  const samples = new Int16Array(Uint8Array.from(wav.subarray(44)).buffer);
  expect([wav.toString('latin1', 8, 12), wav.readUInt32LE(24), wav.readUInt32LE(40)]).toEqual([
    'WAVE',
    48_000,
    samples.byteLength,
  ]);
  expect(samples.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0) / 32768).toBeCloseTo(
    (await visitor.probe()).peak,
    1,
  );

  await visitor.page.reload();
  await expect.poll(() => visitor.text()).toBe('# Zoë');
  await visitor.button('Tab 2').click();
  expect(`${await visitor.downloaded(() => visitor.more('Save as a file'))}`).toBe(BLIPS);
});

test('a pupil joins, writes, finds an error, runs and stops by the keyboard alone @slow', async ({ classroom }) => {
  const ana = await classroom.visit(classroom.server.path('join'));
  const { keyboard } = ana.page;
  await expect(ana.page.getByLabel('Your name')).toBeFocused();
  await keyboard.type('Ana\n');
  await expect(ana.editor).toBeFocused();
  await keyboard.type('live_loop :a do\nplay 70, release: 0.05\nslep 0.5\nend');
  await expect(ana.page.locator('[aria-live]', { hasText: 'Line 3' })).toContainText('sleep');
  await tabTo(ana.button('Fix it'));
  await keyboard.press('Enter');
  expect(await ana.text()).toBe('live_loop :a do\n  play 70, release: 0.05\n  sleep 0.5\nend');
  await keyboard.press('Alt+r');
  await ana.hears(2);
  await tabTo(ana.button('Stop'));
  await keyboard.press('Space');
  await expect.poll(() => ana.events.at(-1).kind).toBe('silence');
});

// Arabic's translations are the largest.
for (const locale of ['en', 'ar']) {
  test(`the first visit in ${locale} downloads at most 1.5 MB before its first sound, all of it from Tutti @slow`, async ({
    classroom,
  }) => {
    const named = namesIn(locale);
    // Counted at a relay, which sees the workers' downloads too.
    let bytes = 0;
    const relay = createServer((browser) => {
      const server = connect(classroom.server.port(), '127.0.0.1').on('data', ({ length }) => (bytes += length));
      pipeline(browser, server, browser, () => {});
    });
    await once(relay.listen(0, '127.0.0.1'), 'listening');
    const origin = `http://classroom.test:${relay.address().port}`;
    const origins = new Set();
    const ana = await classroom.visit('/healthz', undefined, { locale });
    ana.page.context().on('request', (request) => origins.add(new URL(request.url()).origin));
    await ana.page.goto(origin);
    await expect(ana.button(named('Play it'))).toBeVisible();
    await ana.page.goto(origin + classroom.server.path('join'));
    await ana.page.getByRole('textbox', { name: named('Your name') }).fill('Ana');
    await ana.button(named('Join')).click();
    await ana.page.getByRole('textbox', { name: named('Your part') }).focus();
    await ana.page.keyboard.insertText(readFileSync('bench/workloads/pupil.rb', 'utf8'));
    await ana.button(named('Run')).click();
    await ana.hears(1);
    relay.close();
    console.log(`The first visit took ${bytes} bytes.`);
    expect([...origins]).toEqual([origin]);
    expect(bytes).toBeGreaterThan(500_000);
    expect(bytes).toBeLessThan(1_500_000);
  });
}
