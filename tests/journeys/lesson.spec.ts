import { readFileSync } from 'node:fs';
import { BLIPS, expect, test } from '../support/classroom.ts';
import { scriptedPupil } from '../support/scripted-pupil.ts';

const PROGRAM = readFileSync('bench/workloads/pupil.rb', 'utf8');

/** It follows docs/first-lesson.md. */
test('a first lesson, with a teacher, three pupils in browsers and twenty-seven more', async ({ classroom }) => {
  const teacher = await classroom.teacher();
  const card = (name) => teacher.page.getByRole('listitem', { name, exact: true });
  const [ana, ben, chloe] = [
    await classroom.pupil('Ana'),
    await classroom.pupil('Ben'),
    await classroom.pupil('Chloe'),
  ];
  const origin = `http://127.0.0.1:${classroom.server.port()}`;
  const others = await Promise.all(
    Array.from({ length: 27 }, (_, n) => scriptedPupil(origin, classroom.server.path('join'), `Pupil ${n + 1}`)),
  );

  await test.step('everyone joins, and the teacher hands out code', async () => {
    await expect(teacher.page.getByText('30 pupils in the room.')).toBeVisible();
    await teacher.button('Close').click();
    await teacher.button(/^Desk/).click();
    await teacher.page.getByLabel('What pupils hear').selectOption('own');
    await chloe.write('# my own idea');
    await expect(chloe.page.getByRole('status')).toHaveText('saved');
    await teacher.button('Hand out code').click();
    await teacher.page.getByRole('textbox', { name: 'Starter code' }).fill(BLIPS);
    await teacher.button('Hand it out').click();
    for (const pupil of [ana, ben, chloe]) await expect.poll(() => pupil.text()).toBe(BLIPS);
    await expect(chloe.button('Tab 2')).toHaveAttribute('aria-current', 'true');
    await expect(card('Pupil 27')).toContainText('live_loop :blips');
  });

  await test.step("a pupil does a lesson's task, and Tutti checks it", async () => {
    await chloe.page.getByRole('tab', { name: 'Lessons' }).click();
    await chloe.button(/Your first note/).click();
    await chloe.button('Use this code').click();
    await expect.poll(() => chloe.text()).toBe('play 60\n');
    await chloe.button('Check my work').click();
    await expect(chloe.page.getByText('Not yet.')).toBeVisible();
    await chloe.write('play 80\nplay 50');
    await chloe.button('Check my work').click();
    await expect(chloe.page.getByText('Well done!')).toBeVisible();
    await chloe.button('Tab 2').click();
  });

  await test.step('they play, and one who is stuck is seen and helped', async () => {
    await ana.button('Run').click();
    await ana.hears(2);
    await ben.run(BLIPS.replace('sleep', 'slep'));
    await ben.button('Hand up').click();
    await expect(card('Ben')).toContainText('Line 3');
    await expect(card('Ben').getByRole('button', { name: /hand down/ })).toBeVisible();
    await expect(card('Ben').getByText('Line 3')).toBeInViewport({ ratio: 0.9 });
    // Five rows of cards must fit a laptop's screen.
    expect((await card('Ben').boundingBox()).height).toBeLessThan(130);
    await card('Ben')
      .getByRole('button', { name: /hand down/ })
      .click();
    await expect(ben.button('Hand up')).toHaveAttribute('aria-pressed', 'false');
    await card('Ben').getByRole('button', { name: /^Ben/ }).first().click();
    await teacher.button('Fix it').click();
    await expect.poll(() => ben.text()).toBe(BLIPS);
    await teacher.button(/^Desk/).click();
    expect(chloe.notes).toEqual([]);
  });

  await test.step('a pair share their parts, each undoes only their own typing, and the history undoes a wipe', async () => {
    for (const name of ['Ana', 'Ben']) {
      await teacher.button(`More for ${name}`).click();
      await teacher.page.getByLabel('Band', { exact: true }).selectOption('1');
      await teacher.button('Close').click();
    }
    await ben.button(/^Ana/).click();
    await expect(ben.page.getByText('You can change it.')).toBeVisible();
    for (const [pupil, words] of [
      [ana, '# hers'],
      [ben, '# his'],
    ]) {
      await pupil.editor.press('ControlOrMeta+End');
      await pupil.page.keyboard.insertText(`${words}\n`);
      await expect
        .poll(async () => [await ana.text(), await ben.text()])
        .toEqual([expect.stringContaining(words), expect.stringContaining(words)]);
    }
    await ana.editor.press('ControlOrMeta+z');
    await expect.poll(() => ben.text()).toBe(`${BLIPS}# his\n`);

    await ben.write('x');
    await expect.poll(() => ana.text()).toBe('x');
    await expect(ana.page.getByRole('status')).toHaveText('saved');
    await ana.more('History');
    const versions = ana.page.getByRole('dialog').getByRole('listitem');
    await expect(versions.first()).toContainText('Ben');
    await versions.nth(1).click();
    await ana.button('Bring this version back').click();
    await expect.poll(() => ben.text()).toBe(`${BLIPS}# his\n`);
  });

  await test.step('the teacher locks everyone to talk, then lets Runs through one by one', async () => {
    await teacher.button('Lock everyone').click();
    await expect(chloe.page.getByText('Your teacher has locked your part.')).toBeVisible();
    await chloe.editor.press('x');
    expect([await chloe.text(), (await others[0].ask('run', { source: 'play 1' })).ok]).toEqual([BLIPS, false]);
    await teacher.button('Lock everyone').click();
    await teacher.button('Ask me first').click();
    await expect(teacher.button('Ask me first')).toHaveAttribute('aria-pressed', 'true');
    await chloe.button('Run').click();
    await expect(chloe.page.getByText('Waiting for your teacher')).toBeVisible();
    await card('Chloe')
      .getByRole('button', { name: /^Approve/ })
      .click();
    await teacher.button('Let it play').click();
    await chloe.hears(2);
    await teacher.button('Ask me first').click();
    await expect(teacher.button('Ask me first')).toHaveAttribute('aria-pressed', 'false');
  });

  await test.step('all thirty play, one is put on solo, and the room is silenced and closed', async () => {
    await ben.button('Back to mine').click();
    await ben.button('Run').click();
    for (const pupil of others) expect((await pupil.run(PROGRAM)).value.started).toBe(true);
    await expect.poll(() => new Set(teacher.notes.map(({ part }) => part)).size).toBe(30);
    await teacher.button('Solo Ana').click();
    await expect(chloe.page.getByText('Playing · muted by the teacher')).toBeVisible();
    await teacher.button('Silence everyone').click();
    await expect(teacher.page.getByRole('img', { name: /^(playing|muted)$/ })).toHaveCount(0);
    await teacher.button('More for the room').click();
    await teacher.button('Close the room').click();
    await expect(ana.page.getByText('Your teacher has closed this room.')).toBeVisible();
  });
  for (const pupil of others) pupil.close();
});
