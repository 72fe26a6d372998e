import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { launch, succeed } from '../support/command.ts';
import { removeFolder, scratchFolder } from '../support/data-folder.ts';
import { expectJam, joinAt } from '../support/jam.ts';

const sources = {
  async "npm pack's tarball"(folder) {
    await succeed(['npm', 'pack', '--pack-destination', folder]);
    return `./${readdirSync(folder)[0]}`;
  },
  // What is committed, and not the working tree.
  'a git URL': async () => `git+${pathToFileURL('.')}#${(await succeed(['git', 'rev-parse', 'HEAD'])).trim()}`,
};

for (const [name, makeSource] of Object.entries(sources)) {
  test(`installed from ${name} in an empty folder, Tutti serves a jam, backs up and renders @slow`, async ({
    browser,
  }) => {
    test.setTimeout(900_000);
    const cwd = scratchFolder();
    const source = await makeSource(cwd);
    await succeed(['npm', 'install', '--prefix', cwd, '--prefer-offline', '--no-audit', source], { cwd });
    const command = join(cwd, 'node_modules', '.bin', 'tutti');

    const server = launch([command, 'serve', '--demo', '--host', '127.0.0.1', '--port', '0'], { cwd });
    try {
      const url = (await server.printed(/^Join: (\S+)\n/m))[1].replace('127.0.0.1', 'classroom.test');
      await expectJam(await joinAt(browser, url, 'Ana'), await joinAt(browser, url, 'Ben'));
      for (const context of browser.contexts()) await context.close();
      expect(await succeed([command, 'backup', 'school.tutti-backup'], { cwd })).toContain('Backed up');
      expect((await server.stop()).status).toBe(0);

      writeFileSync(join(cwd, 'piece.rb'), 'sample :bd_haus\nsleep 1\nplay 72');
      await succeed([command, 'render', 'piece.rb', '-o', 'piece.wav', '--seconds', '2'], { cwd });
      const sound = new Int16Array(Uint8Array.from(readFileSync(join(cwd, 'piece.wav')).subarray(44)).buffer);
      const isLoud = (second) =>
        sound.subarray(96_000 * second, 96_000 * (second + 0.25)).some((value) => Math.abs(value) > 1000);
      expect([sound.length, isLoud(0), isLoud(0.75), isLoud(1)]).toEqual([192_000, true, false, true]);

      await succeed([command, 'site', 'home'], { cwd });
      expect(readdirSync(join(cwd, 'home'))).toEqual(expect.arrayContaining(['index.html', 'offline-worker.js']));
    } finally {
      await server.stop('SIGKILL');
      removeFolder(cwd);
    }
  });
}
