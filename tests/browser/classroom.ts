import { test as base, expect } from '@playwright/test';
import { emptyDataFolder, removeFolder } from '../support/data-folder.ts';
import { attachProbe, readProbe } from '../support/probe.ts';
import { startServer } from '../support/serve.ts';

export { expect };

/** A note a beat, with silence between, so that each is an onset. */
export const BLIPS = 'live_loop :blips do\n  play 80, release: 0.05\n  sleep 0.5\nend\n';

/** One person's browser, with what reached it over the network. */
export class Person {
  events = [];
  errors = [];

  constructor(public page) {
    const read = (packet) => {
      const [name, batch] = /^42\[/.test(packet) ? JSON.parse(packet.slice(2)) : [];
      if (name === 'events') this.events.push(...batch.events);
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

  /** The editor's text, without classmates' cursors or the placeholder. */
  text() {
    return this.editor.evaluate((content) => {
      const copy = content.cloneNode(true);
      for (const extra of copy.querySelectorAll('.cm-ySelectionCaret, .cm-placeholder')) extra.remove();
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
    const serve = (port) => startServer(['--demo', '--data', folder, '--port', `${port}`]);
    const classroom = {
      server: await serve(0),
      url: (path) => `http://classroom.test:${classroom.server.port()}${path}`,

      async restart() {
        classroom.server = await serve(classroom.server.port());
      },

      /** `prepare` gets the browser context before its first page opens. */
      async visit(path, prepare = async (_context) => {}) {
        const context = await browser.newContext();
        await attachProbe(context);
        await prepare(context);
        const person = new Person(await context.newPage());
        people.push(person);
        await person.page.goto(classroom.url(path));
        return person;
      },

      async pupil(name, prepare?) {
        const pupil = await classroom.visit(classroom.server.path('join'), prepare);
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

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
