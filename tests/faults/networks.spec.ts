import { BLIPS, expect, expectTogether, test } from '../support/classroom.ts';

const filters = {
  refused: (context) => context.routeWebSocket(/./, (socket) => socket.close({ code: 1006 })),
  'open and carry nothing': (context) => context.routeWebSocket(/./, () => {}),
};

for (const [how, filter] of Object.entries(filters)) {
  test(`where WebSockets are ${how}, pupils edit and play together over plain HTTP @slow`, async ({ classroom }) => {
    const [ana, ben] = await Promise.all([classroom.pupil('Ana', filter), classroom.pupil('Ben', filter)]);
    await ana.run(BLIPS);
    await expect(ana.page.getByRole('status')).toHaveText('saved');
    await ben.button(/^Ana/).click();
    await expect.poll(() => ben.text()).toBe(BLIPS);
    await expectTogether(ben, ana, 30);
  });
}

const breakages = {
  Connection: [/socket\.io/, 'Tutti cannot be reached'],
  'Sound engine': [/scsynth.*\.wasm/, 'did not load'],
  Samples: [/\.flac$/, 'do not download'],
};

for (const [step, [url, remedy]] of Object.entries(breakages)) {
  test(`the sound check names ${step} when that is what fails @slow`, async ({ classroom }) => {
    let broken = step !== 'Connection';
    const ana = await classroom.pupil('Ana', async (context) => {
      await context.routeWebSocket(/socket\.io/, (socket) => socket.close());
      await context.route(url, (route) => (broken ? route.abort() : route.continue()));
    });
    broken = true;
    await ana.button('Settings').click();
    await ana.button('Check the sound').click();
    await expect(ana.page.getByRole('dialog')).toContainText(`${step}: failed`);
    await expect(ana.page.getByRole('dialog')).toContainText(remedy);
  });
}

test('the sound check names Output when all else works and nothing comes out @slow', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  await ana.button('Settings').click();
  await ana.page.getByRole('slider', { name: 'Volume' }).fill('0');
  await ana.button('Check the sound').click();
  await expect(ana.page.getByRole('dialog')).toContainText(/Samples: works.*Output: failed.*Check the volume/);
});

test("joining asks for a playback audio session, and no program gets past a listener's volume or the ceiling @slow", async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana', (context) =>
    context.addInitScript(() => (navigator.audioSession = { type: 'auto' })),
  );
  expect(await ana.page.evaluate(() => navigator.audioSession.type)).toBe('playback');
  const ben = await classroom.pupil('Ben');
  await ben.button('Settings').click();
  await ben.page.getByRole('slider', { name: 'Volume' }).fill('0.5');
  await ana.run(`set_volume! 5\n${BLIPS.replace('play 80', 'play 80, amp: 1000')}`);
  await Promise.all([ana.hears(3), ben.hears(3)]);
  const [loud, quiet] = [(await ana.probe()).peak, (await ben.probe()).peak];
  expect(20 * Math.log10(loud)).toBeLessThanOrEqual(-1);
  expect(quiet / loud).toBeCloseTo(0.25, 1);
});
