// A class of thirty, rendered in a Chromium worker as each pupil's browser renders it, beside the same code in Node.
import { chromium } from '@playwright/test';
import { SAMPLE_RATE } from '@tutti/time';
import { audioFiles } from '../apps/server/src/base/installation/audio-files.ts';
import { findBrowser, QUIET_BROWSER } from '../scripts/browser.ts';
import { report } from './report.ts';
import { inPlaywright, renderInBrowser } from './sound/in-browser.ts';
import { CHUNK_FRAMES, renderRun, type RenderRun } from './sound/render-run.ts';
import { workloadEvents } from './sound/workload.ts';

const [PARTS, SECONDS, ROUNDS] = [30, 60, 3];

const fastest = (runs: RenderRun[]): RenderRun => runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));

export async function run(): Promise<void> {
  const job = { events: await workloadEvents('pupil.rb', PARTS, SECONDS), seconds: SECONDS };
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: QUIET_BROWSER });
  const [inBrowser, inNode]: [RenderRun[], RenderRun[]] = [[], []];
  try {
    const page = await browser.newPage();
    for (let round = 0; round < ROUNDS; round++) {
      inBrowser.push(await renderInBrowser(inPlaywright(page), job));
      inNode.push(await renderRun(audioFiles, job));
    }
  } finally {
    await browser.close();
  }

  const [ours, node] = [fastest(inBrowser), fastest(inNode)];
  for (const { hash, dropped, problems } of [...inBrowser, ...inNode]) {
    if (hash !== node.hash) throw new Error(`The samples differ: ${hash} and ${node.hash}.`);
    if (dropped > 0 || problems.length > 0) throw new Error(`${dropped} sounds were dropped. ${problems.join(' ')}`);
  }
  console.log(
    `${PARTS} parts of pupil.rb for ${SECONDS} s, ${job.events.length} events. Every run gave the hash ${node.hash}.`,
  );
  const worker = { label: `Chromium ${browser.version()}`, value: SECONDS / ours.seconds };
  report('A worker beside the clock', 'x real time', worker, { label: 'real time', value: 1 }, 'at least 5');
  report('A worker beside Node', 'x real time', worker, {
    label: `Node ${process.versions.node}`,
    value: SECONDS / node.seconds,
  });
  const chunk = { label: 'its sound', value: (1000 * CHUNK_FRAMES) / SAMPLE_RATE };
  report("The worker's slowest chunk", 'ms', { label: 'rendering', value: 1000 * ours.slowestChunkSeconds }, chunk);
}
