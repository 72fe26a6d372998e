import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { unpackBatch } from '@tutti/protocol';
import { emptyDataFolder, removeFolder } from './data-folder.ts';
import { attachProbe, gaps, readProbe } from './probe.ts';
import { startServer } from './serve.ts';

export { expect };

/** A note a beat, with silence between, so that each is an onset. */
export const BLIPS = 'live_loop :blips do\n  play 80, release: 0.05\n  sleep 0.5\nend\n';

/** One person's browser, with what reached it over the network. */
export class Person {
  events = [];
  errors = [];
  /** The cues that the room last said were being followed. */
  followers = [];
  timeInHand = 0.5;

  constructor(public page) {
    const read = (packet) => {
      const [name, body] = /^42\[/.test(packet) ? JSON.parse(packet.slice(2)) : [];
      if (name === 'events') this.events.push(...unpackBatch(body, atob).events);
      if (name === 'timeInHand') this.timeInHand = body;
      if (name === 'part' && body.followers.length > 0) this.followers = body.followers.map(({ cue }) => cue);
    };
    page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => typeof payload === 'string' && read(payload)),
    );
    page.on('response', async (response) => {
      if (response.url().includes('transport=polling'))
        (await response.text().catch(() => '')).split('\x1e').forEach(read);
    });
    page.on('pageerror', (error) => this.errors.push(error.stack));
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: typeof name === 'string' });
  }

  get editor() {
    return this.page.getByRole('textbox', { name: /part$/ });
  }

  get notes() {
    return this.events.filter(({ kind }) => kind === 'synth' || kind === 'sample');
  }

  /** The editor's text, without its placeholder. */
  text() {
    return this.editor.evaluate((content) => {
      const copy = content.cloneNode(true);
      for (const extra of copy.querySelectorAll('.cm-placeholder')) extra.remove();
      return [...copy.querySelectorAll('.cm-line')].map((line) => line.textContent).join('\n');
    });
  }

  probe() {
    return readProbe(this.page);
  }

  async write(code) {
    await this.editor.focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(code);
  }

  async run(code) {
    await this.write(code);
    await this.button('Run').click();
  }

  /** Chooses from the menu beside the editor's buttons. */
  async more(name) {
    await this.button('More').click();
    await this.button(name).click();
  }

  /** The bytes of the file that an action downloads. */
  async downloaded(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return readFileSync(await download.path());
  }

  async enterName(name) {
    await this.page.getByRole('textbox', { name: 'Your name' }).fill(name);
    await this.button('Join').click();
    await expect(this.page.getByRole('textbox', { name: 'Your part' })).toBeVisible();
  }

  async inTime() {
    await expect(this.page.getByText('in time', { exact: true })).toBeVisible();
  }

  /** Waits until that many more sounds have begun at the speaker. */
  async hears(count) {
    const before = (await this.probe()).onsets.length;
    await expect
      .poll(async () => (await this.probe()).onsets.length, { intervals: [250] })
      .toBeGreaterThanOrEqual(before + count);
  }
}

export const test = base.extend({
  /** A `tutti serve --demo` of the test's own, under a name that makes its origin insecure. */
  classroom: async ({ browser }, use) => {
    const folder = await emptyDataFolder();
    const people = [];
    const serve = (port, settings = {}) =>
      startServer(['--demo', '--data', folder, '--port', `${port}`], { TUTTI_BACKUP_MINUTES: '0', ...settings });
    const classroom = {
      server: await serve(0),
      url: (path) => `http://classroom.test:${classroom.server.port()}${path}`,

      async restart(settings = {}) {
        classroom.server = await serve(classroom.server.port(), settings);
      },

      /** `prepare` gets the browser context before its first page opens. */
      async visit(path, prepare = async (_context) => {}, device = {}) {
        const context = await browser.newContext(device);
        await attachProbe(context);
        await prepare(context);
        const person = new Person(await context.newPage());
        people.push(person);
        await person.page.goto(classroom.url(path));
        return person;
      },

      async pupil(name, prepare?, device?) {
        const pupil = await classroom.visit(classroom.server.path('join'), prepare, device);
        await pupil.enterName(name);
        return pupil;
      },

      async teacher() {
        const teacher = await classroom.visit(classroom.server.path('sign-in'));
        await teacher.page.getByRole('link', { name: 'Open First jam' }).click();
        await expect(teacher.page.locator('.cm-content')).toBeVisible();
        return teacher;
      },
    };
    await use(classroom);
    for (const { page } of people) await page.context().close();
    await classroom.server.stop();
    removeFolder(folder);
    expect(people.flatMap(({ errors }) => errors)).toEqual([]);
  },
});

/** Listens to two browsers that are playing `BLIPS`, and expects them to start its notes together. */
export async function expectTogether(one, other, withinMs = 20) {
  await Promise.all([one.hears(6), other.hears(7)]);
  const apart = gaps((await one.probe()).onsets.slice(-6, -1), (await other.probe()).onsets);
  expect(apart.sort((a, b) => a - b)[2]).toBeLessThan(withinMs);
}

const SCREENS = [
  [1024, 768],
  [768, 1024],
  [1366, 768],
];

/** Expects what a page shows to pass axe at WCAG 2.2 AA, and to need no sideways scrolling on a laptop or a tablet. */
export async function audit(page) {
  for (const [width, height] of SCREENS) {
    await page.setViewportSize({ width, height });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
  const { violations } = await new AxeBuilder({ page })
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'])
    .analyze();
  expect(
    violations.map(({ id, nodes }) => [id, nodes.map(({ html, failureSummary }) => `${html} ${failureSummary}`)]),
  ).toEqual([]);
}
