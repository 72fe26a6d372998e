import { setTimeout as delay } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { create, real53 } from 'lib0/prng';
import { scriptedPupil } from './scripted-pupil.ts';
import { startServer } from './serve.ts';
import { TextClient } from './text-client.ts';

const TYPISTS = 30;

/** Has a class type while `crash` ends the server at random moments, and expects all that was shown as saved to last. */
export async function typeThroughCrashes(folder, crashes, crash) {
  const random = create(9);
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
    const opened = () => editors.filter(({ provider }) => provider.synced).length;
    await expect.poll(opened, { intervals: [20], message: `parts that open after ${round} crashes` }).toBe(TYPISTS);
    editors.forEach(({ text }, index) => {
      const { saved } = pupils[index];
      expect(text.toJSON().slice(0, saved.length), `after ${round} crashes`).toBe(saved);
    });

    if (round === crashes) {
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
    await crash(server);
    timers.forEach(clearInterval);
    if (editors.some(({ text }, index) => text.toJSON() !== pupils[index].saved)) caughtUnsaved++;
    for (const editor of editors) editor.close();
    server = await startServer(['--data', folder, '--port', port]);
  }
  await server.stop();
  console.log(`${words} words were typed and ${receipts} shown as saved; ${caughtUnsaved} crashes came in mid-save.`);
  expect(caughtUnsaved).toBeGreaterThan(crashes / 2);
  expect(pupils.filter(({ saved }) => saved === '')).toEqual([]);
}
