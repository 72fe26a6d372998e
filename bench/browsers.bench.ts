// How far apart two real browsers start each note, behind slow Wi-Fi and beside the same two on a clear network.
import { setTimeout as delay } from 'node:timers/promises';
import { chromium, type Browser, type Page } from '@playwright/test';
import { findBrowser, QUIET_BROWSER } from '../scripts/browser.ts';
import { emptyDataFolder, removeFolder } from '../tests/support/data-folder.ts';
import { attachProbe, gaps, readProbe } from '../tests/support/probe.ts';
import { startServer } from '../tests/support/serve.ts';
import { JITTERS, type Jitter } from './clock/network.ts';
import { slowProxy } from './clock/slow-proxy.ts';
import { quantile, report } from './report.ts';

const SECONDS = 60;
const NOTES_A_SECOND = 4;
const PROGRAM = `live_loop :blips do\n  play 80, release: 0.05\n  sleep ${1 / NOTES_A_SECOND}\nend`;
/** Further apart than this, the nearest onset is another note's. */
const SAME_NOTE_MS = 100;

async function join(browser: Browser, url: string): Promise<Page> {
  const context = await browser.newContext();
  await attachProbe(context);
  const page = await context.newPage();
  await page.goto(url);
  await page.getByLabel('Your name').fill('Pupil');
  await page.getByRole('button', { name: 'Join' }).click();
  await page.getByText('in time', { exact: true }).waitFor();
  // Drawing in software would take most of this machine, and is not what is measured.
  await page.getByRole('tab', { name: 'Log' }).click();
  return page;
}

async function measure(browser: Browser, jitter?: Jitter): Promise<Record<string, number>> {
  const folder = await emptyDataFolder();
  const server = await startServer(['--demo', '--port', '0', '--data', folder]);
  const proxies = jitter ? await Promise.all([1, 2].map((seed) => slowProxy(server.port(), jitter, seed))) : [];
  const url = (index: number): string =>
    `http://127.0.0.1:${proxies[index]?.port ?? server.port()}${server.path('join')}`;
  const [one, other] = [await join(browser, url(0)), await join(browser, url(1))];
  await one.getByRole('textbox', { name: 'Your part' }).fill(PROGRAM);
  await one.getByRole('button', { name: 'Run' }).click();
  await delay(SECONDS * 1000);
  const [first, second] = await Promise.all([readProbe(one), readProbe(other)]);
  for (const page of [one, other]) await page.context().close();
  await server.stop();
  for (const proxy of proxies) proxy.close();
  removeFolder(folder);

  const onsets = first.onsets.slice(0, -NOTES_A_SECOND);
  const apart = gaps(onsets, second.onsets).filter((gap) => gap < SAME_NOTE_MS);
  const notes = Math.round((((onsets.at(-1) ?? 0) - (onsets[0] ?? 0)) / 1000) * NOTES_A_SECOND) + 1;
  const ms = (share: number): number => Number(quantile(apart, share).toFixed(2));
  return { notes, 'heard by both': apart.length, 'median ms': ms(0.5), 'p95 ms': ms(0.95), 'worst ms': ms(1) };
}

export async function run(): Promise<void> {
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: QUIET_BROWSER });
  const clear = await measure(browser);
  const rows: Record<string, object> = { 'no proxy': clear };
  for (const [name, jitter] of Object.entries(JITTERS)) {
    const slow = (rows[name] = await measure(browser, jitter));
    report(
      `Two browsers for ${SECONDS} s: 95th percentile of the gap between their onsets`,
      'ms',
      { label: `${name} jitter`, value: slow['p95 ms'] ?? NaN },
      { label: 'no proxy', value: clear['p95 ms'] ?? NaN },
    );
  }
  console.table(rows);
  await browser.close();
}
