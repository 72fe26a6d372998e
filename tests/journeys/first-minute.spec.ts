import { SHELF } from '../../packages/lessons/src/shelf/shelf.ts';
import { audit, expect, test } from '../support/classroom.ts';
import { scriptedPupil } from '../support/scripted-pupil.ts';
import { PHONE, touchScreen } from '../support/touch.ts';

const tab = ({ page }, name) => page.getByRole('tab', { name }).click();

async function auditThemes(page) {
  for (const media of [{ colorScheme: 'dark' }, { contrast: 'more' }, { colorScheme: 'light', contrast: null }]) {
    await page.emulateMedia(media);
    await audit(page);
  }
}

test('one tap makes a sound, and leads into a lesson whose goals tick as the code plays @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const { page } = ana;
  const ticks = page.getByRole('region', { name: 'Your task' }).getByRole('img', { name: 'done', exact: true });
  expect(await ana.text()).toBe('');
  await expect(page.getByRole('button', { name: /run|stop/i })).toHaveCount(2);
  await auditThemes(page);
  await ana.button('Run').click();
  await expect(page.getByText('This tab has no code yet.')).toBeVisible();

  await Promise.all([ana.hears(1), ana.button('Twang').click()]);
  expect(await ana.text()).toMatch(/^use_synth :pluck\nplay \d+\n/);
  await expect(ana.button('Practise')).toHaveAttribute('aria-pressed', 'false');
  expect(ana.notes).toEqual([]);

  await ana.button('Start lesson 1').click();
  await expect.poll(() => ana.text()).toBe('play 60\n');
  await expect(ana.button('Check my work')).toBeInViewport({ ratio: 1 });
  await ana.run('play 80');
  await expect(ticks).toHaveCount(1);
  await ana.run('play 80\nplay 50');
  await expect(ticks).toHaveCount(3);
  await expect(page.getByRole('img', { name: '1 of 10 lessons are done.' })).toBeInViewport();
  await auditThemes(page);

  await ana.button('Next lesson').click();
  await expect(page.getByRole('heading', { name: '2. Make a tune' })).toBeVisible();
  await expect.poll(() => ana.text()).toBe('play 62\nsleep 1\nplay 69\n');
  await expect(ticks).toHaveCount(0);
  await page.reload();
  await tab(ana, 'Lessons');
  await expect(ana.button(/Your first note/).getByRole('img', { name: 'done' })).toBeVisible();
  await expect(ana.button('Twang')).toHaveCount(0);
});

test('the home page plays a piece, and the shelf, the piano and the search serve a child alone @slow', async ({
  classroom,
}) => {
  const child = await classroom.visit('/');
  const { page } = child;
  await Promise.all([child.hears(1), child.button('Play it').click()]);
  await page.waitForSelector('.part-code .lit');
  await child.button('Pause').click();
  await audit(page);
  await page.getByRole('link', { name: 'Remix' }).click();
  await expect.poll(() => child.text()).toContain('use_bpm 116');

  await test.step('a piece is heard without touching the code, and remixed in a tab of its own', async () => {
    await tab(child, 'Remix');
    await Promise.all([child.hears(1), child.button(/^Level One/).click()]);
    expect(await child.text()).toContain('use_bpm 116');
    await child.button('Remix Space Walk').click();
    await expect(child.button('Tab 2')).toHaveAttribute('aria-current', 'true');
    await expect(page.getByRole('list', { name: 'Loops', exact: true }).getByRole('listitem')).toHaveText([
      /planets/,
      /stars/,
    ]);
    await child.button('Stop').click();
    await auditThemes(page);
  });

  await test.step('the figures say what they are', async () => {
    await page.locator('.line-note.period').first().click();
    await expect(page.getByText('Once through is called a pass')).toBeVisible();
    await child.write('sleep 2\nplay 69, sustain: 15');
    await page.locator('.beat-gutter span', { hasText: '2' }).click();
    await expect(page.getByText('This line starts on beat 2.')).toBeVisible();
    await expect(page.getByText('It takes 2 beats, and sounds for 18 seconds.')).toBeVisible();
    expect((await page.locator('.moment.tail').boundingBox()).width).toBeGreaterThan(400);
  });

  await test.step('the piano sounds with no code, and writes down what was played', async () => {
    await child.button('Tab 3, empty').click();
    await tab(child, 'Keys');
    await expect(child.button('c4, 60')).toContainText('60');
    await expect(async () => {
      const before = (await child.probe()).onsets.length;
      await child.button('c4, 60').click({ position: { x: 15, y: 80 } });
      await expect.poll(async () => (await child.probe()).onsets.length, { timeout: 2500 }).toBeGreaterThan(before);
    }).toPass();
    await child.button('Clear').click();
    await page.keyboard.type('dg', { delay: 200 });
    await child.button('Write it down').click();
    expect(await child.text()).toMatch(/^play 64\nsleep [\d.]+\nplay 67\nsleep 1$/);
  });

  await test.step('children’s words find sounds and help', async () => {
    await tab(child, 'Sounds');
    await child.button('kick').click();
    await expect(child.button(/^Hear bd_/)).toHaveCount(15);
    await audit(page);
    await tab(child, 'Help');
    await page.getByRole('searchbox').fill('how do I go faster');
    await child.button('Insert the example: Go faster or slower').click();
    expect(await child.text()).toContain('use_bpm 160');
  });
});

test('the stage draws the room without flashing, and stands still for reduced motion @slow', async ({ classroom }) => {
  const teacher = await classroom.teacher();
  const { page } = teacher;
  await page.goto(`${page.url()}/projector`);
  const origin = `http://127.0.0.1:${classroom.server.port()}`;
  const band = await Promise.all(
    ['Ana', 'Ben', 'Chloe'].map((name) => scriptedPupil(origin, classroom.server.path('join'), name)),
  );
  const strobe = 'live_loop :strobe do\n  play chord(60, :major7), amp: 5, release: 0.1\n  sleep 0.125\nend';
  for (const [index, pupil] of band.entries()) await pupil.run(index === 0 ? strobe : SHELF[index].code);
  const stage = page.getByRole('region', { name: 'Stage' });
  await expect(stage.locator('.sounding')).toHaveCount(3);

  const address = page.locator('.join-address');
  const { height, x, width } = await address.boundingBox();
  expect(height).toBeLessThan(1.6 * (await address.evaluate((text) => parseFloat(getComputedStyle(text).fontSize))));
  expect(x + width).toBeLessThanOrEqual(1366);
  await audit(page);

  /** The share of the picture that is painted, in each of 40 frames. */
  const coverage = () =>
    stage.locator('canvas').evaluate(async (canvas) => {
      const shares = [];
      while (shares.length < 40) {
        await new Promise((resolve) => setTimeout(resolve, 34));
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        let sum = 0;
        for (let at = 3; at < data.length; at += 28) sum += data[at];
        shares.push(sum / 255 / (data.length / 28));
      }
      return shares;
    });
  await teacher.button('Stage only').click();
  await expect(address).toHaveCount(0);
  const moving = await coverage();
  expect(new Set(moving).size).toBeGreaterThan(2);
  // WCAG counts as a flash a change of a tenth of full brightness.
  expect(Math.max(...moving.slice(1).map((share, frame) => Math.abs(share - moving[frame])))).toBeLessThan(0.02);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(async () => new Set(await coverage()).size).toBeLessThanOrEqual(2);
  for (const pupil of band) pupil.close();
});

test('on a phone, a lesson and a remix open with their code and Run in view @slow', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana', undefined, touchScreen(PHONE));
  const { page } = ana;
  await ana.button('Twang').tap();
  await ana.button('Start lesson 1').tap();
  await expect.poll(() => ana.text()).toBe('play 60\n');
  for (const shown of [ana.button('Run'), page.locator('.cm-line').first(), page.getByText('Press Run to hear it')])
    await expect(shown).toBeInViewport({ ratio: 0.9 });

  await tab(ana, 'Remix');
  await ana
    .button(/^Remix/)
    .last()
    .tap();
  await expect.poll(() => ana.text()).toContain('live_loop');
  await expect(ana.button('Stop')).toBeInViewport();
});

test("a pasted worksheet is offered Sonic Pi's rule, until its teacher gives that to the class @slow", async ({
  classroom,
}) => {
  const [teacher, ana] = [await classroom.teacher(), await classroom.pupil('Ana')];
  const offer = ana.page.getByText('To make it play as in Sonic Pi');
  await ana.editor.evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'live_loop(:a) { sleep 1 }\nlive_loop(:b) { sync :a; play 60; sleep 1 }\n');
    editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(offer).toBeVisible();

  await teacher.button('Close').click();
  await teacher.button(/60 bpm/).click();
  await teacher.page.getByLabel('How sync waits').selectOption('ordered');
  await expect(teacher.page.getByLabel('How sync waits')).toHaveValue('ordered');
  await audit(teacher.page);
  await expect(ana.page.locator('.problems .banner.info')).toContainText('sits out a round');
  await expect(offer).toBeHidden();
});
