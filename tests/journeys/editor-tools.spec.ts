import { BLIPS, expect, test } from '../support/classroom.ts';

test("Sonic Pi's shortcuts, help on hover, code size and colours @slow", async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  const { page } = ana;
  await ana.write('live_loop :a do\nplay 60\n      sleep 1\nend');
  await page.keyboard.press('Alt+m');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Alt+/');
  expect(await ana.text()).toBe('live_loop :a do\n  # play 60\n  sleep 1\nend');
  await page.keyboard.press('Alt+/');
  await page.keyboard.press('Alt+r');
  await expect.poll(() => ana.notes.length).toBeGreaterThan(0);
  await page.keyboard.press('Alt+s');
  await expect.poll(() => ana.events.at(-1).kind).toBe('silence');

  await expect(async () => {
    await page.mouse.move(0, 0);
    await page.locator('.cm-line', { hasText: 'sleep' }).hover({ position: { x: 55, y: 12 } });
    await expect(page.locator('.help-card code')).toContainText('sleep', { timeout: 3000 });
  }).toPass({ timeout: 30_000 });

  for (const key of ['Alt+=', 'Alt+=', 'Alt+-']) await page.keyboard.press(key);
  await expect(ana.editor).toHaveCSS('font-size', '20px');
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await ana.button('Settings').click();
  await page.getByLabel('Code size').fill('30');
  await page.getByLabel('Colours').selectOption('dark');
  await page.reload();
  await expect(ana.editor).toHaveCSS('font-size', '30px');
  expect(await background()).not.toBe(light);
});

test('the cue log and the scope follow the music, and a loop that would miss every other cue is flagged @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const { page } = ana;
  await ana.run(`${BLIPS}live_loop :echo do\n  sync :blips\n  play 50, sustain: 0.5\nend`);
  await page.getByRole('tab', { name: 'Cues' }).click();
  const cues = page.getByRole('list', { name: 'Cues, the newest first' });
  await expect(cues).toContainText('blips sent :blips');
  await expect(cues).toContainText('echo heard :blips');

  await page.getByRole('tab', { name: 'Scope' }).click();
  const inkedRows = () =>
    page.getByRole('img', { name: /The shape of the sound/ }).evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const rows = new Set();
      for (let at = 0; at < data.length; at += 4) if (data[at] !== data[0]) rows.add(Math.floor(at / 4 / canvas.width));
      return rows.size;
    });
  await expect.poll(inkedRows, { intervals: [100] }).toBeGreaterThan(10);
  await ana.button('Stop').click();
  await expect.poll(inkedRows).toBeLessThan(5);

  await ana.write(`use_sync_rule :ordered\n${BLIPS}live_loop :echo do\n  sync :blips\n  sleep 0.5\nend`);
  await expect(page.locator('.cm-lintRange-warning')).toHaveText('sync :blips');
});

test("on a Mac, Option types letters and Control has Sonic Pi's shortcuts @slow", async ({ classroom }) => {
  const ana = await classroom.pupil('Ana', (context) =>
    context.addInitScript(() => Object.defineProperty(navigator, 'platform', { value: 'MacIntel' })),
  );
  const { page } = ana;
  await ana.editor.focus();
  const taken = await ana.editor.evaluate((editor) =>
    ['ś KeyS', '® KeyR', 'µ KeyM', 'Â KeyM', '÷ Slash', '/ Digit7', '≠ Equal', '– Minus', '` Digit9', 'i KeyI'].filter(
      (pair) => {
        const [key, code] = pair.split(' ');
        const press = { key, code, altKey: true, shiftKey: key === 'Â', bubbles: true, cancelable: true };
        return !editor.dispatchEvent(new KeyboardEvent('keydown', press));
      },
    ),
  );
  expect(taken).toEqual([]);

  await page.keyboard.insertText('live_loop :a do\nplay 60\nsleep 1\nend\nputs 1');
  for (const key of ['Control+m', 'Control+/', 'Control+=']) await page.keyboard.press(key);
  expect(await ana.text()).toBe('live_loop :a do\n  play 60\n  sleep 1\nend\n# puts 1');
  await expect(ana.editor).toHaveCSS('font-size', '20px');
  for (const [run, stop] of [
    ['Control+r', 'Control+s'],
    ['Meta+Enter', 'Meta+.'],
  ]) {
    const before = ana.notes.length;
    await page.keyboard.press(run);
    await expect.poll(() => ana.notes.length).toBeGreaterThan(before);
    await page.keyboard.press(stop);
    await expect.poll(() => ana.events.at(-1).kind).toBe('silence');
  }
  await expect(ana.button('Run')).toHaveAttribute('title', 'Cmd+Enter');
});
