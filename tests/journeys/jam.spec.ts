import { readFileSync } from 'node:fs';
import { expect, test } from '../support/classroom.ts';

const PROGRAM = readFileSync('bench/workloads/pupil.rb', 'utf8');

test('a teacher and two pupils jam on plain http, and the text outlives kill -9', async ({ classroom }) => {
  const teacher = await classroom.visit(classroom.server.path('set-up'));
  let code;

  await test.step('the first teacher makes an account, a class and a room', async () => {
    const { page } = teacher;
    await page.getByLabel('Your name').fill('Teacher');
    await page.getByLabel('E-mail address').fill('music@school.example');
    await page.getByLabel('Password').fill('correct horse');
    await teacher.button('Make my account').click();
    await page.getByLabel('New class').fill('Year 8');
    await teacher.button('Make class').click();
    await page.getByLabel('New room').fill('Year 8 jam');
    await teacher.button('Make room').click();
    code = await page.locator('.join-code').textContent();
    await expect(
      page.getByRole('img', { name: `QR code for ${classroom.url(`/join/${code.replace('-', '')}`)}` }),
    ).toBeVisible();
  });

  const [ana, ben] = [await classroom.visit('/'), await classroom.visit('/')];
  await test.step('pupils join with the code and a name', async () => {
    for (const [name, pupil] of Object.entries({ Ana: ana, Ben: ben })) {
      await pupil.page.getByLabel('Room code').fill(code.toLowerCase());
      await pupil.button('Find my room').click();
      await pupil.enterName(name);
      await pupil.inTime();
    }
    await expect(teacher.page.getByText('2 pupils in the room.')).toBeVisible();
    await teacher.button('Close').click();
    expect(await ana.page.evaluate(() => [isSecureContext, 'audioWorklet' in BaseAudioContext.prototype])).toEqual([
      false,
      false,
    ]);
  });

  await test.step('one types, and the other sees the text and her cursor but cannot change it', async () => {
    await ben.button(/^Ana/).click();
    await ana.editor.click();
    await ana.page.keyboard.type(PROGRAM);
    await expect.poll(() => ben.text()).toBe(PROGRAM);
    await expect(ben.page.locator('.their-caret')).toHaveText('Ana');
    await ben.editor.press('x');
    await expect(ben.button('Run')).toBeDisabled();
    await expect(ana.page.getByRole('status')).toHaveText('saved');
    expect([await ana.text(), await ben.text()]).toEqual([PROGRAM, PROGRAM]);
  });

  await test.step('both get the same events and put out the same samples at the same moment', async () => {
    await ana.button('Run').click();
    await expect.poll(() => Math.min(ana.notes.length, ben.notes.length)).toBeGreaterThan(20);
    const count = Math.min(ana.events.length, ben.events.length);
    expect(ben.events.slice(0, count)).toEqual(ana.events.slice(0, count));
    expect(new Set(ana.notes.map(({ name }) => name))).toEqual(new Set(['bd_haus', 'sn_dolf', 'pluck']));

    const [hers, his] = [await ana.probe(), await ben.probe()];
    const firstSeconds = ({ chunks }) => Object.entries(chunks).slice(0, 100);
    expect(firstSeconds(hers)).toHaveLength(100);
    expect(firstSeconds(his)).toEqual(firstSeconds(hers));
    expect(hers.peak).toBeGreaterThan(0.1);
    expect(Math.abs(hers.onsets[0] - his.onsets[0])).toBeLessThan(20);
  });

  const changed = PROGRAM.replace(':e3', ':e5');
  await test.step('she changes a note and runs again, and the loops keep their phase', async () => {
    await ana.run(changed);
    await expect.poll(() => ben.notes.filter(({ opts }) => opts.note >= 76).length).toBeGreaterThan(8);
    for (const [name, period] of Object.entries({ pluck: 0.25, bd_haus: 2, sn_dolf: 2 })) {
      const times = ben.notes.filter((note) => note.name === name).map(({ t }) => t);
      times.slice(1).forEach((t, index) => expect(t - times[index]).toBeCloseTo(period, 6));
    }
  });

  await test.step('after kill -9 and a restart the text is there, and the room plays again', async () => {
    await expect(ana.page.getByRole('status')).toHaveText('saved');
    await classroom.server.stop('SIGKILL');
    await expect(teacher.page.getByText('offline', { exact: true })).toBeVisible();
    // Nobody who holds the text is left to send it again.
    const room = ana.page.url();
    for (const { page } of [ana, ben]) await page.goto('about:blank');
    await classroom.restart();
    expect(classroom.server.path('set-up')).toBeUndefined();

    await ana.page.goto(room);
    await expect.poll(() => ana.text()).toBe(changed);
    await teacher.inTime();
    await ana.button('Run').click();
    await teacher.hears(1);
  });
});
