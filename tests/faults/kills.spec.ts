import { execFileSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { create, real53 } from 'lib0/prng';
import { emptyDataFolder, removeFolder } from '../support/data-folder.ts';
import { apiCaller, scriptedPupil } from '../support/scripted-pupil.ts';
import { TextClient } from '../support/text-client.ts';
import { startServer } from '../support/serve.ts';

const KILLS = 50;
const TYPISTS = 30;

test(`kill -9 at ${KILLS} random moments, while ${TYPISTS} clients type, loses nothing that was shown as saved @slow`, async () => {
  test.setTimeout(20 * 60_000);
  const random = create(9);
  const folder = await emptyDataFolder();
  let server = await startServer(['--demo', '--data', folder, '--port', '0']);
  const port = `${server.port()}`;
  const origin = `http://127.0.0.1:${port}`;
  const pupils = [];
  for (let count = 0; count < TYPISTS; count++) {
    const { part, headers, close } = await scriptedPupil(origin, server.path('join'), `Pupil ${count}`);
    close();
    pupils.push({ part, headers, saved: '' });
  }
  let [words, receipts, caughtUnsaved] = [0, 0, 0];

  for (let round = 0; ; round++) {
    // Each round's clients are new, so that only the database can have remembered.
    const editors = pupils.map(({ part, headers }) => new TextClient(origin, part, { headers }));
    await Promise.all(editors.map((editor) => editor.synced()));
    editors.forEach(({ text }, index) => {
      const { saved } = pupils[index];
      expect(text.toJSON().slice(0, saved.length), `after ${round} kills`).toBe(saved);
    });

    if (round === KILLS) {
      for (const editor of editors) editor.close();
      break;
    }

    const type = (editor, index) => {
      const { text } = editor;
      text.insert(text.length, `${++words} x`);
      text.delete(text.length - 1, 1);
      const typed = text.toJSON();
      void editor.saved().then(() => {
        pupils[index].saved = typed;
        receipts++;
      });
    };
    const timers = editors.map((editor, index) => setInterval(() => type(editor, index), 60 + 140 * real53(random)));
    const before = receipts;
    await expect.poll(() => receipts, { intervals: [10] }).toBeGreaterThan(before);
    await delay(1000 * real53(random));
    await server.stop('SIGKILL');
    timers.forEach(clearInterval);
    if (editors.some(({ text }, index) => text.toJSON() !== pupils[index].saved)) caughtUnsaved++;
    for (const editor of editors) editor.close();
    server = await startServer(['--data', folder, '--port', port]);
  }
  await server.stop();
  removeFolder(folder);
  console.log(`${words} words were typed and ${receipts} shown as saved; ${caughtUnsaved} kills came in mid-save.`);
  expect(caughtUnsaved).toBeGreaterThan(KILLS / 2);
  expect(pupils.filter(({ saved }) => saved === '')).toEqual([]);
});

/** The server's room workers, the oldest first. The last is the spare. */
const workersOf = ({ pid }) =>
  execFileSync('ps', ['-ww', '-o', 'pid=,args=', '--sort', 'start_time', '--ppid', `${pid}`], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.includes('room-worker'))
    .map((line) => parseInt(line));

for (const [how, signal] of Object.entries({ killed: 'SIGKILL', hung: 'SIGSTOP' })) {
  test(`a ${how} room worker is replaced, its parts resume on the next bar, and another room notices nothing @slow`, async () => {
    const folder = await emptyDataFolder();
    const server = await startServer(['--demo', '--data', folder, '--port', '0']);
    const origin = `http://127.0.0.1:${server.port()}`;
    const teacher = apiCaller(origin);
    await teacher.call('POST', '/sign-in/link', { token: server.path('sign-in').split('/').at(-1) });
    const ana = await scriptedPupil(origin, server.path('join'), 'Ana');
    const next = await teacher.call('POST', `/classes/${ana.welcomes[0].room.classId}/rooms`, { name: 'Next door' });
    const ben = await scriptedPupil(origin, `/join/${next.joinCode}`, 'Ben');
    expect(workersOf(server)).toHaveLength(1);

    const beats = 'live_loop :beats do\n  play 60 + tick % 4\n  sleep 1\nend';
    await ana.run(beats);
    await ben.run(beats);
    await expect.poll(() => Math.min(ana.notes().length, ben.notes().length)).toBeGreaterThan(1);
    const [stricken] = workersOf(server);
    process.kill(stricken, signal);

    const [first] = ana.notes();
    const resumed = () => ana.notes().filter(({ run }) => run !== first.run);
    await expect.poll(() => resumed().length).toBeGreaterThan(1);
    const bars = (resumed()[0].t - first.t) / 4;
    expect(bars).toBeCloseTo(Math.round(bars), 4);
    const silence = ana.events.find(({ kind }) => kind === 'silence');
    // The new worker may take a moment to start, and so miss a bar line that was close.
    expect(resumed()[0].t - silence.t).toBeLessThan(4 + 2);
    expect(workersOf(server)).not.toContain(stricken);

    const times = ben.notes().map(({ t }) => t);
    times.slice(1).forEach((t, index) => expect(t - times[index]).toBeCloseTo(1, 6));
    expect(new Set(ben.events.map(({ kind }) => kind))).toEqual(new Set(['synth', 'cue']));
    const metrics = await (await fetch(`${origin}/metrics`)).text();
    expect(metrics).toContain(`tutti_worker_failures_total{how="${how === 'hung' ? 'hung' : 'ended'}"} 1`);

    for (const pupil of [ana, ben]) pupil.close();
    await server.stop();
    removeFolder(folder);
  });
}
