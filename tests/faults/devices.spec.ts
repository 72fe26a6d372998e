import { audit, BLIPS, expect, Person, test } from '../support/classroom.ts';
import { attachProbe } from '../support/probe.ts';

const TONE = 'play 69, sustain: 600';

const freeze = ({ page }, milliseconds) =>
  page.evaluate((milliseconds) => {
    for (const end = performance.now() + milliseconds; performance.now() < end;);
  }, milliseconds);

test('a device whose sound breaks says so, the desk shows it, and the room takes more time @slow', async ({
  classroom,
}) => {
  const [ana, teacher] = [await classroom.pupil('Ana'), await classroom.teacher()];
  await teacher.button(/^Desk/).click();
  await teacher.page.getByRole('combobox', { name: 'Speaker' }).selectOption('off');
  await ana.inTime();
  await ana.run(TONE);
  await ana.hears(1);
  const before = ana.timeInHand;

  await expect(async () => {
    await freeze(ana, 1400);
    await expect(ana.page.getByText('not keeping up')).toBeVisible({ timeout: 3000 });
    await expect.poll(() => ana.timeInHand, { timeout: 3000 }).toBeGreaterThan(before + 0.15);
  }).toPass();
  const card = teacher.page.getByRole('listitem', { name: 'Ana' });
  await expect(card).toContainText('Sound is struggling');
  if (process.env.SHOTS) await teacher.page.screenshot({ path: `${process.env.SHOTS}/desk.png` });
  await ana.button('Stop').click();
  await ana.inTime();
  await expect(card).not.toContainText('Sound is struggling');
});

test('the desk shows a device whose sound did not load @slow', async ({ classroom }) => {
  await classroom.pupil('Ben', (context) => context.route(/scsynth/, (route) => route.abort()));
  const teacher = await classroom.teacher();
  await teacher.button(/^Desk/).click();
  await expect(teacher.page.getByRole('listitem', { name: 'Ben' })).toContainText('No sound');
});

test('on a secure origin a worklet plays the sound, and no buffer passes through the page @slow', async ({
  classroom,
  browser,
}) => {
  const context = await browser.newContext();
  await attachProbe(context);
  await context.addInitScript(() => delete window.AudioBufferSourceNode);
  const ana = new Person(await context.newPage());
  await ana.page.goto(`http://localhost:${classroom.server.port()}${classroom.server.path('join')}`);
  await ana.enterName('Ana');
  await ana.run(BLIPS);
  await ana.hears(3);
  await ana.button('Practise').click();
  await ana.hears(4);
  expect(ana.errors).toEqual([]);
  await context.close();
});

test("a Run waits for a classmate's slow download, so that both hear its first note @slow", async ({ classroom }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const ben = await classroom.pupil('Ben', (context) =>
    context.route(/elec_blip/, (route) => held.then(() => route.continue())),
  );
  const ana = await classroom.pupil('Ana');
  await Promise.all([ana.inTime(), ben.inTime()]);
  const asked = ben.page.waitForRequest(/elec_blip/);
  await ana.run('sample :elec_blip');
  await asked;
  await expect(ana.page.getByText('Loading sounds…')).toBeVisible();
  expect(ben.notes).toEqual([]);
  release();
  for (const one of [ana, ben]) await expect.poll(async () => (await one.probe()).onsets).toHaveLength(1);
});

test('tapping along with a late speaker sets its delay @slow', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  await ana.inTime();
  await ana.button('Settings').click();
  await ana.button('My speaker is late').click();
  await ana.hears(2);
  await audit(ana.page);

  // She hears each tick 200 ms after it leaves the browser.
  await ana.button(/^Tap here/).evaluate(async (pad) => {
    const tick = window.probe.onsets.at(-1) - performance.timeOrigin;
    for (let tap = 1; tap <= 8; tap++) {
      const event = new PointerEvent('pointerdown', { bubbles: true });
      pad.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: tick + 700 * tap + 200 }));
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  await expect(ana.page.getByText('Your speaker was late')).toBeVisible();
  const delay = Number(await ana.page.getByRole('slider', { name: 'Speaker delay' }).inputValue());
  expect(Math.abs(delay - 200)).toBeLessThan(50);
  if (process.env.SHOTS) await ana.page.screenshot({ path: `${process.env.SHOTS}/delay.png` });
});

test('a page on which nothing moves asks for no frames @slow', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  await ana.inTime();
  const framesInASecond = () =>
    ana.page.evaluate(async () => {
      const request = requestAnimationFrame;
      let count = 0;
      window.requestAnimationFrame = (draw) => request(draw, count++);
      await new Promise((resolve) => setTimeout(resolve, 1000));
      window.requestAnimationFrame = request;
      return count + document.getAnimations().filter(({ playState }) => playState === 'running').length;
    });
  await ana.page.getByRole('tab', { name: 'Scope' }).click();
  await ana.run(BLIPS);
  await expect.poll(framesInASecond).toBeGreaterThan(1);
  await ana.button('Stop').click();
  await ana.editor.click();
  await expect.poll(framesInASecond).toBe(0);
});

test('an old browser is told so, and only one with no network is told to check the Wi-Fi @slow', async ({
  classroom,
}) => {
  const join = classroom.server.path('join');
  const old = await classroom.visit(join, (context) => context.addInitScript(() => delete Intl.Segmenter));
  await expect(old.page.getByRole('heading')).toHaveText('This browser is too old for Tutti');
  await expect(old.page.getByText(/Chrome or Edge \d+, Firefox \d+, Safari \d+/)).toBeVisible();

  const filtered = await classroom.visit('/alone', (context) =>
    context.route(/room-page.*\.js/, (route) => route.abort()),
  );
  await expect(filtered.page.getByText('a web filter may have blocked it')).toBeVisible();

  const ana = await classroom.visit(join);
  await ana.page.getByRole('textbox', { name: 'Your name' }).fill('Ana');
  await classroom.server.stop();
  await ana.button('Join').click();
  await expect(ana.page.getByText('The computer that runs it may be off')).toBeVisible();
  await ana.page.context().setOffline(true);
  await ana.button('Join').click();
  await expect(ana.page.getByText('Check the Wi-Fi')).toBeVisible();
});
