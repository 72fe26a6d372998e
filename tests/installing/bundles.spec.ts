import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { execute, launch, succeed } from '../support/command.ts';
import { removeFolder, scratchFolder } from '../support/data-folder.ts';
import { makeDesktop, makeFirstAccount } from '../support/desktop.ts';
import { expectJam, joinAt } from '../support/jam.ts';

test.skip(process.platform !== 'linux', 'The bundles are tried on Linux.');

let scratch;
test.beforeEach(() => {
  test.setTimeout(600_000);
  scratch = scratchFolder();
});
test.afterEach(() => removeFolder(scratch));

/** Resolves to the archive. Without `node`, it downloads the official one. */
async function bundle(platform, node?) {
  const out = join(scratch, 'bundles');
  await succeed(['npm', 'run', 'bundle', '--', platform, '--out', out, ...(node ? ['--node', node] : [])]);
  return join(
    out,
    readdirSync(out).find((name) => name.includes(platform)),
  );
}

async function holdFirstLesson(browser, page, setUpLink) {
  await page.goto(setUpLink);
  await makeFirstAccount(page);
  const { origin, port } = new URL(setUpLink);
  const make = async (path, name) => (await page.request.post(`${origin}/api${path}`, { data: { name } })).json();
  const { joinCode } = await make(`/classes/${(await make('/classes', 'Year 8')).id}/rooms`, 'Jam');
  const url = `http://classroom.test:${port}/join/${joinCode}`;
  const pupils = [await joinAt(browser, url, 'Ana'), await joinAt(browser, url, 'Ben')];
  await expectJam(...pupils);
  for (const pupil of pupils) await pupil.page.context().close();
}

const stop = (page) => page.request.post(new URL('/api/administration/stop', page.url()).href);

test('the Linux bundle plays a jam with no Node on the PATH, and a new copy finds the data @slow', async ({
  browser,
  page,
}) => {
  const archive = await bundle(`linux-${process.arch}`, dirname(dirname(process.execPath)));
  const { env, nextOpened } = makeDesktop(join(scratch, 'home'));
  async function unpackAndStart(folder) {
    mkdirSync(folder);
    await succeed(['tar', '-xzf', archive, '-C', folder]);
    return launch([join(folder, 'Tutti', 'Start Tutti.sh'), '--host', '127.0.0.1'], { env, cwd: '/' });
  }

  const old = join(scratch, 'Zoë’s downloads');
  let server = await unpackAndStart(old);
  try {
    await holdFirstLesson(browser, page, await nextOpened());
    await stop(page);
    expect((await server.ended).status).toBe(0);

    const app = join(old, 'Tutti', 'app');
    await succeed([join(app, 'node'), join(app, 'bin', 'tutti.js'), 'site', join(scratch, 'site')], { env, cwd: '/' });
    expect(existsSync(join(scratch, 'site', 'audio', 'samples', 'bd_haus.flac'))).toBe(true);

    removeFolder(old);
    server = await unpackAndStart(join(scratch, 'new'));
    await page.goto(await nextOpened());
    await expect(page.getByRole('link', { name: 'Open Jam' })).toBeVisible();
  } finally {
    await server.stop('SIGKILL');
  }
});

test('the Windows bundle plays a jam under Wine, and a second start finds the first @slow', async ({
  browser,
  page,
}) => {
  test.skip(process.arch !== 'x64', 'Wine runs only programs for its own processor.');
  const env = {
    WINEPREFIX: join(scratch, 'wine'),
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml,winebrowser.exe=',
  };
  const [archive] = await Promise.all([
    bundle('windows-x64', process.env.TEST_WINDOWS_NODE),
    succeed(['wine', 'winecfg', '-v', 'win10'], { env }),
  ]);
  const drive = join(env.WINEPREFIX, 'drive_c');
  await succeed(['unzip', '-q', archive, '-d', join(drive, 'My downloads')]);

  /** Under Wine, Node can use only files as its standard streams. */
  function start(name) {
    writeFileSync(
      join(drive, `${name}.cmd`),
      `call "C:\\My downloads\\Tutti\\Start Tutti.cmd" --host 127.0.0.1 < NUL > C:\\${name}.log 2>&1\r\n`,
    );
    return execute(['wine', 'cmd', '/c', `C:\\${name}.cmd`], { env });
  }
  const logOf = (name) =>
    existsSync(join(drive, `${name}.log`)) ? readFileSync(join(drive, `${name}.log`), 'utf8') : '';

  try {
    const first = start('first');
    await expect.poll(() => logOf('first'), { timeout: 240_000 }).toContain('Opening http');
    expect(logOf('first')).toMatch(/new database in C:\\users\\.*\\Local\\Tutti/);
    await holdFirstLesson(browser, page, /Opening (\S+)/.exec(logOf('first'))[1]);
    await start('second');
    expect(logOf('second')).toMatch(/running already\.\s+Opening http\S+\/teach/);
    const backup = await page.request.get(new URL('/api/administration/backup', page.url()).href, { timeout: 120_000 });
    expect(backup.status()).toBe(200);
    await stop(page);
    expect((await first).status, logOf('first')).toBe(0);
  } finally {
    await execute(['wineserver', '--kill'], { env });
  }
});
