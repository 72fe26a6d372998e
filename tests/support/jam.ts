import { expect, Person } from './classroom.ts';
import { attachProbe } from './probe.ts';

const PROGRAM = 'live_loop :both do\n  sample :elec_tick\n  play 80, release: 0.05\n  sleep 0.5\nend\n';

/** Joins a room on a server that the `classroom` fixture did not start. The caller closes the page. */
export async function joinAt(browser, url, name, prepare = async (_context) => {}) {
  const context = await browser.newContext({ ignoreHTTPSErrors: true });
  await attachProbe(context);
  await prepare(context);
  const pupil = new Person(await context.newPage());
  await pupil.page.goto(url);
  await pupil.enterName(name);
  return pupil;
}

/** Ana writes and runs a synth and a sample. It is stored, and the other pupil sees and hears it. */
export async function expectJam(ana, other) {
  await ana.run(PROGRAM);
  await expect(ana.page.getByRole('status')).toHaveText('saved');
  await other.button(/^Ana/).click();
  await expect.poll(() => other.text()).toBe(PROGRAM);
  await Promise.all([ana.hears(2), other.hears(2)]);
  expect(new Set(other.notes.map(({ name }) => name))).toEqual(new Set(['elec_tick', 'beep']));
  expect([...ana.errors, ...other.errors]).toEqual([]);
}
