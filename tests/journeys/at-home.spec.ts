import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { audit, BLIPS, expect, Person, test as inClass } from '../support/classroom.ts';
import { succeed, TUTTI } from '../support/command.ts';
import { attachProbe } from '../support/probe.ts';
import { namesIn } from '../support/reader.ts';
import { staticHost } from '../support/static-host.ts';

const test = inClass.extend({
  /** What `tutti site` writes, on a web host, and a pupil at home who has not opened it yet. */
  home: async ({ context }, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'tutti-site-'));
    await succeed([...TUTTI, 'site', folder]);
    const host = await staticHost(folder);
    await attachProbe(context);
    const pupil = new Person(await context.newPage());
    await use({ host, pupil, folder });
    await host.close();
    rmSync(folder, { recursive: true });
    expect([...host.missing, ...pupil.errors]).toEqual([]);
  },
});

test('after one visit the home site plays, checks and renders with its host gone @slow', async ({ home }) => {
  const { host, pupil } = home;
  const { page } = pupil;
  await page.goto(host.url);
  await pupil.run(BLIPS);
  await pupil.hears(1);
  expect(host.bytes).toBeLessThan(1_500_000);
  await pupil.button('Stop').click();
  await expect(page.getByText('works offline')).toBeVisible({ timeout: 90_000 });
  const devTools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devTools.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  await devTools.send('Network.clearBrowserCache');
  await host.close();

  await page.reload();
  await expect(page.getByText('works offline')).toBeVisible();
  expect(await pupil.text()).toBe(BLIPS);
  await pupil.write('slep 1');
  await expect(pupil.button('Fix it')).toBeVisible();
  await pupil.run('with_fx :echo do\n  sample :tabla_na\nend\nsleep 1\nsynth :prophet, release: 0.5');
  await pupil.hears(1);
  await page.getByRole('tab', { name: 'Lessons' }).click();
  await pupil.button('Drums').click();
  await expect(pupil.button('Kick, step 1')).toBeVisible();
  await audit(page);

  await pupil.write('sleep 1\nplay 69, release: 1');
  await pupil.more('Save as sound');
  await page.getByLabel('Kind of file').selectOption('wav');
  await audit(page);
  const wav = await pupil.downloaded(() => pupil.button('Make the sound file').click());
  const samples = new Int16Array(new Uint8Array(wav.subarray(44)).buffer);
  expect(samples.length / 96_000).toBeCloseTo(2, 0);
  expect(samples.findIndex((value) => Math.abs(value) > 300) / 96_000).toBeCloseTo(1, 2);
  await pupil.write(BLIPS);
  await pupil.more('Save as sound');
  const mp3 = await pupil.downloaded(() => pupil.button('Make the sound file').click());
  expect(mp3.length / 16_000).toBeCloseTo(30, 0);
});

test('a link carries code from class to home and back, and never plays by itself @slow', async ({
  classroom,
  home,
}) => {
  const { host, pupil: atHome } = home;
  const linkOf = async (person) => {
    await person.more('Make a link or QR code');
    await expect(person.page.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
    await audit(person.page);
    const link = await person.page.getByRole('textbox', { name: 'Link' }).inputValue();
    await person.button('Close').click();
    return new URL(link);
  };
  await classroom.server.stop();
  await classroom.restart({ TUTTI_HOME_URL: host.url });
  const ana = await classroom.pupil('Ana');
  await ana.write(BLIPS);

  await atHome.page.goto((await linkOf(ana)).href);
  await expect(atHome.page.getByRole('dialog')).toContainText('do\n  play 80, release: 0.05', { useInnerText: true });
  await atHome.page.keyboard.press('ControlOrMeta+Enter');
  await audit(atHome.page);
  expect(await atHome.page.evaluate(() => Object.values(localStorage).join())).not.toContain('play 80');
  await atHome.button('Put a copy in a new tab').click();
  expect([await atHome.text(), atHome.page.url()]).toEqual([BLIPS, host.url]);
  await atHome.write(`# At home\n${BLIPS}`);
  const fromHome = await linkOf(atHome);
  expect(fromHome.href).toContain(`${host.url}#code=`);
  expect((await atHome.probe()).scheduled).toEqual([]);

  await atHome.page.goto(fromHome.href.slice(0, -9));
  await expect(atHome.page.getByRole('alert')).toContainText('The end of this link is missing');

  await ana.more('Open a link');
  await ana.page.getByRole('textbox', { name: 'Link' }).fill(fromHome.href);
  await ana.button('Show the code').click();
  await expect(ana.page.getByRole('dialog')).toContainText('# At home');
  await ana.button('Close').click();
  await ana.editor.evaluate((editor, link) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', link);
    editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, fromHome.href);
  await ana.button('Put a copy in a new tab').click();
  await expect(ana.button('Tab 2')).toHaveAttribute('aria-current', 'true');
  expect(await ana.text()).toBe(`# At home\n${BLIPS}`);
  await ana.button('Tab 1').click();
  expect([await ana.text(), ana.notes]).toEqual([BLIPS, []]);
});

test('a browser that keeps the home site takes its new version at a later visit @slow', async ({ home, context }) => {
  const { host, pupil, folder } = home;
  const edit = (name, from, to) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(from, to));
  await context.addInitScript(() => Object.defineProperty(navigator, 'connection', { value: { saveData: true } }));
  await pupil.page.goto(host.url);
  await pupil.run('play 60');
  await expect(pupil.button('Keep all sounds offline')).toBeVisible();
  expect(host.bytes).toBeLessThan(5_000_000);

  edit('index.html', '<body>', '<body data-version="new">');
  edit('offline-worker.js', '"version":"', '"version":"new');
  await pupil.page.reload();
  await expect(pupil.page.locator('body')).not.toHaveAttribute('data-version');
  const isWaiting = () => pupil.page.evaluate(async () => (await navigator.serviceWorker.ready).waiting !== null);
  await expect.poll(isWaiting).toBe(true);
  await expect(async () => {
    await pupil.page.goto('about:blank');
    await pupil.page.goto(host.url);
    expect(await pupil.page.locator('body').getAttribute('data-version')).toBe('new');
  }).toPass();
  await expect.poll(() => pupil.text()).toBe('play 60');
  expect(await pupil.page.evaluate(() => caches.keys())).toHaveLength(2);
});

test.describe('in Arabic', () => {
  test.use({ locale: 'ar' });

  test('the home site loads and keeps that language alone @slow', async ({ home }) => {
    const { host, pupil } = home;
    const { page } = pupil;
    const named = namesIn('ar');
    await page.goto(host.url);
    await page.getByRole('textbox', { name: named('Your part') }).fill(BLIPS);
    await pupil.button(named('Run')).click();
    await pupil.hears(1);
    expect(host.bytes).toBeLessThan(1_500_000);
    await pupil.button(named('Stop')).click();
    await expect(page.getByText(named('works offline'))).toBeVisible({ timeout: 90_000 });
    const kept = await page.evaluate(async () => {
      const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
      return (await Promise.all(stores.map((store) => store.keys()))).flat().map(({ url }) => url);
    });
    expect(kept.flatMap((url) => /translation-(\w+)/.exec(url)?.[1] ?? [])).toEqual(['ar']);
    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    await host.close();
    await page.reload();
    await expect(pupil.button(named('Run'))).toBeVisible();
  });
});
