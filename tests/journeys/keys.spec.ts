import { audit, expect, test } from '../support/classroom.ts';

const tab = (person, name) => person.page.getByRole('tab', { name }).click();
const lengthOf = ({ opts }) => opts.sustain + opts.release;

test('keys that are held in one browser echo in another @slow', async ({ classroom }) => {
  const [ana, ben] = [await classroom.pupil('Ana'), await classroom.pupil('Ben')];
  const { page } = ana;
  const kills = () => ben.events.filter(({ kind }) => kind === 'kill');
  await tab(ben, 'Log');
  await tab(ana, 'Keys');
  await expect(page.getByText('Play some keys')).toBeVisible();

  await test.step('the example runs from the help', async () => {
    await tab(ana, 'Help');
    await ana.button('Examples with tiles').click();
    await ana.button('Insert the example: An echo of your keys').click();
    await ana.button('Run').click();
    await expect(page.getByText('The room hears your keys')).toBeVisible();
    await Promise.all([ana.inTime(), ben.inTime()]);
  });

  await test.step('a chord sounds while it is held, and each note comes again for twice as long', async () => {
    await ana.button('g4, 67').hover({ position: { x: 20, y: 80 } });
    await page.mouse.down();
    await page.keyboard.down('a');
    await expect.poll(() => ben.notes.map(({ opts }) => opts.note)).toEqual([67, 60]);
    await expect.poll(async () => (await ben.probe()).onsets.length).toBeGreaterThan(0);
    expect(kills()).toEqual([]);
    await page.mouse.up();
    await page.keyboard.up('a');
    await expect.poll(() => ben.notes.map(({ opts }) => opts.note)).toEqual([67, 60, 67, 60]);
    for (const [index, { t, of }] of kills().entries()) {
      expect(ben.notes[index + 2].t).toBeCloseTo(t, 6);
      expect(lengthOf(ben.notes[index + 2])).toBeCloseTo(2 * (t - of), 6);
    }
    // Ben's speaker is given sound from after both keys came up, which can only be the echo.
    const afterKeys = (kills()[1].t + 0.1) * 48_000;
    await expect
      .poll(async () => Math.max(...Object.keys((await ben.probe()).chunks).map(Number)))
      .toBeGreaterThan(afterKeys);
  });

  await test.step('a tile is drawn in the editor, and the screen passes axe', async () => {
    await ana.write('tune = co(tile(:g3, 0.5)) + tile(:c4, 2)');
    await expect(page.getByRole('img', { name: /^A tile of 2 notes, with 2 beats .* 0.5 beats before/ })).toBeVisible();
    await audit(page);
  });

  await test.step('losing the focus or closing the tab lets go', async () => {
    await ana.button('e4, 64').focus();
    await page.keyboard.down('Space');
    await expect(ana.button('e4, 64')).toHaveAttribute('aria-pressed', 'true');
    await page.evaluate(() => dispatchEvent(new Event('blur')));
    await expect.poll(() => kills().length).toBe(3);
    await page.keyboard.down('s');
    await expect.poll(() => ben.notes.at(-1).opts.note).toBe(62);
    await page.close();
    await expect.poll(() => kills().length).toBe(4);
  });

  await ben.page.close();
  await test.step('alone, one button starts a piano, and a MIDI keyboard plays it', async () => {
    const pupil = await classroom.visit('/alone', (context) =>
      context.addInitScript(() => {
        window.port = { id: 'one', name: 'Test keys', state: 'connected' };
        navigator.requestMIDIAccess = async () => ({ inputs: new Map([['one', window.port]]) });
      }),
    );
    const { page } = pupil;
    await tab(pupil, 'Keys');
    await pupil.button('Play live').click();
    await expect(page.getByText('Play the piano')).toBeVisible();
    await pupil.button('Use a MIDI keyboard').click();
    await expect(page.getByText('Test keys')).toBeVisible();
    await page.evaluate(() => window.port.onmidimessage({ data: [0x90, 64, 127], timeStamp: performance.now() }));
    await expect(pupil.button('e4, 64')).toHaveAttribute('aria-pressed', 'true');
    await expect.poll(async () => (await pupil.probe()).peak).toBeGreaterThan(0.05);
  });
});
