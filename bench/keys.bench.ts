// From a key going down to its sound leaving the speaker: in practice and in a room, beside a bare Web Audio oscillator.
import { setTimeout as delay } from 'node:timers/promises';
import { chromium, type Browser, type Page } from '@playwright/test';
import { findBrowser, QUIET_BROWSER } from '../scripts/browser.ts';
import { emptyDataFolder, removeFolder } from '../tests/support/data-folder.ts';
import { attachProbe, readProbe } from '../tests/support/probe.ts';
import { startServer } from '../tests/support/serve.ts';
import { quantile, report } from './report.ts';

const PRESSES = 30;
const HELD_MS = 100;
/** Longer than any delay, so that each onset belongs to the press before it. */
const APART_MS = 1300;

const NOTE_PRESSES = `window.presses = [];
addEventListener('keydown', ({ timeStamp }) => presses.push(performance.timeOrigin + timeStamp), true);`;

/** The least that a page can do: it starts an oscillator inside the key's own event. */
const OSCILLATOR = `const context = new AudioContext({ sampleRate: 48000 });
const out = new GainNode(context);
out.connect(context.destination);
addEventListener('keydown', () => {
  const tone = new OscillatorNode(context);
  tone.connect(out);
  tone.start();
  tone.stop(context.currentTime + 0.1);
});`;

async function open(browser: Browser, url: string): Promise<Page> {
  const context = await browser.newContext();
  await attachProbe(context);
  await context.addInitScript(NOTE_PRESSES);
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

async function startPiano(page: Page): Promise<void> {
  await page.getByRole('tab', { name: 'Keys' }).click();
  await page.getByRole('button', { name: 'Play live' }).click();
  await page.getByText(/^Play the piano|^The room hears/).waitFor();
}

/** Milliseconds for each press that was heard. */
async function delays(page: Page): Promise<number[]> {
  await delay(3000);
  for (let press = 0; press < PRESSES; press++) {
    await page.keyboard.press('k', { delay: HELD_MS });
    await delay(APART_MS - HELD_MS + (press % 7) * 3);
  }
  await delay(1000);
  const { onsets } = await readProbe(page);
  const presses = await page.evaluate<number[]>('presses');
  await page.context().close();
  return presses.flatMap((at) =>
    onsets
      .filter((onset) => onset > at && onset < at + APART_MS)
      .slice(0, 1)
      .map((onset) => onset - at),
  );
}

export async function run(): Promise<void> {
  const folder = await emptyDataFolder();
  const server = await startServer(['--demo', '--port', '0', '--data', folder]);
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: QUIET_BROWSER });
  const url = (path: string): string => `http://127.0.0.1:${server.port()}${path}`;
  try {
    const bare = await open(browser, url('/healthz'));
    await bare.mouse.click(1, 1);
    await bare.evaluate(OSCILLATOR);
    const floor = { label: 'a bare oscillator', value: quantile(await delays(bare), 0.5) };

    const alone = await open(browser, url('/alone'));
    await startPiano(alone);
    const practice = await delays(alone);

    const pupil = await open(browser, url(server.path('join')!));
    await pupil.getByLabel('Your name').fill('Pupil');
    await pupil.getByRole('button', { name: 'Join' }).click();
    await startPiano(pupil);

    for (const [label, values] of Object.entries({ 'in practice': practice, 'in a room': await delays(pupil) })) {
      report(`From key to sound ${label}, median`, 'ms', { label: 'Tutti', value: quantile(values, 0.5) }, floor);
      const [low, high] = [0.1, 0.9].map((share) => Math.round(quantile(values, share)));
      console.log(`  ${values.length} of ${PRESSES} heard; 10th to 90th percentile ${low} to ${high} ms`);
    }
  } finally {
    await browser.close();
    await server.stop();
    removeFolder(folder);
  }
}
