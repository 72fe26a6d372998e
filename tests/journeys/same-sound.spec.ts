import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';

// The packages import JSON as a bundler does, which Playwright's own loader refuses.
const load = (path) => tsImport(path, import.meta.url);

test("Node and a browser's worker give the same samples for every instrument @slow", async ({ page }) => {
  const { audioFiles } = await load('../../apps/server/src/base/installation/audio-files.ts');
  const { renderInBrowser } = await load('../../bench/sound/in-browser.ts');
  const { renderRun } = await load('../../bench/sound/render-run.ts');
  const names = Object.keys(JSON.parse(readFileSync('packages/instruments/data/costs.json', 'utf8')));
  const events = names.flatMap((name, index) => {
    const common = { t: index / 37, part: `part ${index % 5}`, node: 2 * index, opts: { release: 0.2 } };
    if (name.endsWith('_player')) {
      return [{ ...common, kind: 'sample', name: name.includes('mono') ? 'elec_beep' : 'bd_haus', player: name }];
    }
    if (!name.startsWith('fx_')) return [{ ...common, kind: 'synth', name }];
    return [
      { ...common, kind: 'fx', name: name.slice('fx_'.length) },
      { ...common, kind: 'synth', name: 'pnoise', node: common.node + 1, into: common.node },
    ];
  });
  const job = { events, seconds: 3.5 };

  const [inBrowser, inNode] = [await renderInBrowser(page, job), await renderRun(audioFiles, job)];
  expect(inBrowser).toMatchObject({ hash: inNode.hash, dropped: 0, problems: [] });
  expect(inBrowser.peak).toBeGreaterThan(0.3);
});
