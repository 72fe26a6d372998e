import { expect, test } from '@playwright/test';
import { makeCertificate } from '../support/certificate.ts';
import { launch, tutti, TUTTI } from '../support/command.ts';
import { emptyDataFolder, removeFolder } from '../support/data-folder.ts';
import { expectJam, joinAt } from '../support/jam.ts';

test('with a certificate and key Tutti speaks HTTPS itself, and names what is wrong with them @slow', async ({
  browser,
}) => {
  const folder = await emptyDataFolder();
  const { cert, key } = makeCertificate(folder, 'classroom.test');
  const other = makeCertificate(folder, 'other.test');
  const serve = ['serve', '--demo', '--host', '127.0.0.1', '--port', '0', '--data', folder];
  for (const [flags, words] of [
    [['--cert', cert], 'needs both'],
    [['--cert', 'nowhere.pem', '--key', key], 'no such file'],
    [['--cert', key, '--key', cert], 'does not hold a certificate'],
    [['--cert', cert, '--key', other.key], 'is not the key of'],
  ]) {
    expect(await tutti([...serve, ...flags])).toEqual({ status: 1, output: expect.stringContaining(words) });
  }

  const server = launch([...TUTTI, ...serve, '--cert', cert, '--key', key]);
  try {
    const [, url] = await server.printed(/^Join: (https:\/\/classroom\.test:\S+)\n/m);
    const [ana, ben] = [await joinAt(browser, url, 'Ana'), await joinAt(browser, url, 'Ben')];
    await expectJam(ana, ben);
    expect(await ana.page.context().cookies()).toMatchObject([{ secure: true }]);
    for (const { page } of [ana, ben]) await page.context().close();
  } finally {
    await server.stop();
    removeFolder(folder);
  }
});
