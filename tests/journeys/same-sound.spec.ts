import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';
import { DrivenBrowser } from '../support/webdriver.ts';

// The packages import JSON as a bundler does, which Playwright's own loader refuses.
const load = (path) => tsImport(path, import.meta.url);

test('Node, Chromium, Firefox and WebKit give the same samples for every instrument @slow', async ({ page }) => {
  const { audioFiles } = await load('../../apps/server/src/base/installation/audio-files.ts');
  const { inPlaywright, renderInBrowser } = await load('../../bench/sound/in-browser.ts');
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

  const { hash, peak } = await renderRun(audioFiles, job);
  const same = { hash, dropped: 0, problems: [] };
  expect(peak).toBeGreaterThan(0.3);
  expect(await renderInBrowser(inPlaywright(page), job), 'chromium').toMatchObject(same);
  for (const engine of ['firefox', 'webkit']) {
    const browser = await DrivenBrowser.start(engine);
    const driven = { open: (url) => browser.open(url), evaluate: (value) => browser.evaluate(`return ${value}`) };
    expect(await renderInBrowser(driven, job).finally(() => browser.close()), engine).toMatchObject(same);
  }
});
