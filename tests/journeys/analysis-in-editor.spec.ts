import { readFileSync } from 'node:fs';
import { audit, expect, test } from '../support/classroom.ts';

const RING = 'live_loop :cat do\n  sleep 1\n  sync :dog\nend\nlive_loop :dog do\n  sleep 2\n  sync :cat\nend';

test('the editor shows times and finds a deadlock before Run, and a part that is followed warns before it stops @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const { page } = ana;
  const notes = (person, kind) => () =>
    person.page.locator(`.line-note.${kind}`).evaluateAll((all) => all.map(({ dataset }) => dataset.note));

  await ana.write(
    'sleep 1\nlive_loop :drums, delay: 3 do\n  sample :bd_haus\n  sleep 1.5\n  sample :sn_dolf\n  sleep 0.5\nend',
  );
  await expect(page.locator('.beat-gutter span')).toHaveText(['0', '1', '0', '0', '1.5', '1.5']);
  await expect.poll(notes(ana, 'period')).toEqual(['repeats every 2 beats · comes in after 4 beats']);
  await expect(page.getByRole('list', { name: 'Loops, as they will play' })).toContainText('drums');

  await ana.write(RING);
  await expect(page.locator('.cm-lintRange-error')).toHaveText(['sync :dog', 'sync :cat']);
  await audit(page);
  await page.getByRole('tab', { name: 'Cues' }).click();
  await expect(page.getByRole('img', { name: /cat waits for :dog for ever/ })).toBeVisible();
  await ana.button('Show the types').click();
  await expect(page.getByRole('dialog')).toContainText('There is no global type.');
  await ana.button('Close').click();
  expect(ana.events).toEqual([]);
  await ana.button('Run').click();
  await expect.poll(notes(ana, 'waiting')).toEqual(['waiting for :dog', 'waiting for :cat']);

  // Ben's sync is a mistake only until somebody sends its cue.
  const ben = await classroom.pupil('Ben');
  await ben.write('live_loop :bass do\n  sync :drums\n  play 40\nend');
  await expect(ben.page.locator('.cm-lintRange-error')).toHaveCount(1);
  await ana.run('live_loop :drums do\n  sample :bd_haus\n  sleep 1\nend');
  await expect(ben.page.locator('.cm-lintRange-error')).toHaveCount(0);
  await ben.button('Run').click();
  await expect.poll(() => ana.followers).toEqual([':drums']);
  await ana.button('Stop').click();
  await expect(page.getByRole('dialog')).toContainText('Ben waits for :drums.');
  await ana.button('Stop anyway').click();
  await expect(ben.page.getByText('Waiting for :drums')).toBeVisible();

  await ana.button('More').click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), ana.button('Open a file').click()]);
  await chooser.setFiles({ name: 'old.rb', mimeType: 'text/plain', buffer: readFileSync('bench/workloads/pupil.rb') });
  await ana.button('Fix it').click();
  expect(await ana.text()).toContain('use_sync_rule :ordered');
});

const CALL_AND_RESPONSE = `live_loop :call do
  cue :ask
  sync :answer
  sleep 1
end
live_loop :reply do
  sync :ask
  sleep 1
  cue :answer if tick < 1
end`;

test('Show me steps through the run that ends in a deadlock, with its lines lit @slow', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  const { page } = ana;
  const steps = page.getByRole('group', { name: 'How it gets stuck' });
  const lit = (kind) => page.locator(`.cm-line.witness-${kind}`);

  await ana.write(CALL_AND_RESPONSE);
  await ana.button('Show me').click();
  await expect(steps.getByRole('status')).toHaveText('Step 1 of 5. At beat 0, call sends :ask to reply.');
  await expect(lit('sends')).toHaveText(['cue :ask']);
  await expect(lit('waits')).toHaveText(['sync :answer', 'sync :ask']);
  await audit(page);
  await ana.button('Next step').focus();
  for (let step = 1; step < 5; step++) await page.keyboard.press('Enter');
  await expect(steps.getByRole('status')).toContainText('From beat 3, reply waits for :ask for ever.');
  await expect(lit('stuck')).toHaveText(['sync :answer', 'sync :ask']);

  await ana.write(CALL_AND_RESPONSE.replace(' if tick < 1', ''));
  await expect(steps).toBeHidden();
  await expect(lit('stuck')).toHaveCount(0);
  await expect(page.getByRole('button', { name: /tip/ })).toHaveCount(0);
  await page.getByRole('tab', { name: 'Cues' }).click();
  await ana.button('Show the types').click();
  await expect(page.getByRole('dialog')).toContainText('μX.ask:P0->P1.answer:P1->P0.X');
  await expect(page.getByRole('list', { name: 'What the signs mean' })).toContainText('P0 cues P1');
  await ana.button('Close').click();

  await ana.write('in_thread { sync :go }\nrun_code "cue :go"');
  await ana.button('Why? Line 2').click();
  await expect(page.getByText('because it does not follow run_code')).toBeVisible();
});
