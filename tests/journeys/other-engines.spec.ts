import { expect, test } from '../support/classroom.ts';
import { onsets, startSoundCard } from '../support/sound-card.ts';
import { DrivenBrowser, OWN_EDITOR } from '../support/webdriver.ts';

const BLIPS = '6.times { play 90, release: 0.05; sleep 0.5 }';
const saying = (words) => `//*[contains(text(), "${words}")]`;
const status = (words) => `//*[@role="status" and normalize-space()="${words}"]`;
const IN_TIME = '//header//*[normalize-space()="in time"]';

const WATCH_ERRORS = `window.faults = [];
  addEventListener('error', ({ message }) => faults.push(message));
  addEventListener('unhandledrejection', ({ reason }) => faults.push(String(reason)));`;

for (const engine of ['firefox', 'webkit']) {
  test(`in ${engine}, a pupil joins, edits with a classmate, runs, practises and saves a piece @slow`, async ({
    classroom,
  }) => {
    const card = await startSoundCard(1);
    const ana = await DrivenBrowser.start(engine, card.environment(0));
    /** Expects that many notes at the sound card, after an action. */
    async function hears(count, action) {
      const from = card.position();
      await action();
      await expect.poll(() => onsets(card.heard(0, from), 0.5).length, { intervals: [500] }).toBe(count);
    }

    try {
      await test.step('she joins on plain http, and is in time', async () => {
        await ana.join(classroom.url(classroom.server.path('join')), 'Ana');
        await ana.evaluate(WATCH_ERRORS);
        expect(await ana.evaluate('return isSecureContext')).toBe(false);
        await ana.find(IN_TIME);
      });

      const ben = await classroom.pupil('Ben');
      await test.step('she and Ben, in Chromium, write in one part', async () => {
        await ana.type(OWN_EDITOR, BLIPS);
        await ana.find(status('saved'));
        await ana.press('More');
        await ana.press('Let classmates change this part');
        await ben.button(/^Ana/).click();
        await expect.poll(() => ben.text()).toBe(BLIPS);
        await expect(ben.button('Run')).toBeEnabled();
        await ben.editor.press('ControlOrMeta+End');
        await ben.page.keyboard.insertText(' # with Ben');
        await ana.find(`${OWN_EDITOR}[contains(., "# with Ben")]`);
      });

      await test.step('her Run is heard whole, by her and by him', async () => {
        await Promise.all([hears(6, () => ana.press('Run')), ben.hears(6)]);
      });

      await test.step('her practice is heard by her alone', async () => {
        await ana.replace(OWN_EDITOR, '3.times { sample :elec_tick, amp: 2; sleep 0.5 }');
        await hears(3, () => ana.press('Practise'));
        await ana.find(saying('only you hear this'));
        expect(ben.notes).toHaveLength(6);
        await ana.press('Stop');
      });

      await test.step('she saves a piece, and finds it again after a reload', async () => {
        await ana.press('More');
        await ana.press('Save as a piece');
        await ana.replace('//dialog//input[@name="title"]', 'Three ticks');
        await ana.press('Save');
        await ana.press('Done');
        await ana.find(status('saved'));
        expect(await ana.evaluate('return faults')).toEqual([]);
        await ana.open(await ana.evaluate('return location.href'));
        await ana.find(`${OWN_EDITOR}[contains(., "elec_tick")]`);
        await ana.press('More');
        await ana.press('Pieces');
        await ana.find(`//dialog${saying('Three ticks')}`);
      });
    } finally {
      await test.info().attach(engine, { body: await ana.screenshot().catch(() => ''), contentType: 'image/png' });
      ana.close();
      card.close();
    }
  });
}
