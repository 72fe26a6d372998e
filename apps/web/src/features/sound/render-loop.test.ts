import { createRenderer } from '@tutti/audio';
import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { RenderLoop } from './render-loop.ts';

const note = (t, name = 'beep') => ({
  kind: 'synth',
  name,
  t,
  part: 'a',
  node: Math.round(t * 1000),
  opts: { release: 0.05 },
});

async function setUp() {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const renderer = await createRenderer({
    engine: () => readFile('node_modules/supersonic-scsynth-core/wasm/scsynth-nrt.wasm'),
    async synthdef(name) {
      if (name.endsWith('tri')) await held;
      return readFile(`node_modules/supersonic-scsynth-synthdefs/synthdefs/${name}.scsyndef`);
    },
  });
  await renderer.preload({ synths: ['beep'] });
  const reports = [];
  const loop = new RenderLoop(
    renderer,
    () => 0,
    (report) => reports.push(report),
  );
  loop.restart(1, 10, []);
  return {
    loop,
    reports,
    load() {
      release();
      return renderer.loaded();
    },
    /** Gives how far it has rendered. */
    advance(earliest) {
      loop.advance({ earliest, until: earliest + 0.37, cardOffset: 0, prompt: false });
      return renderer.frame / 48_000;
    },
    firstSound: () => reports.flatMap(({ chunks }) => chunks).find(({ silent }) => !silent)?.frame / 48_000,
  };
}

test('silence is made only just ahead, and a coming note fills the reserve', async () => {
  const { loop, advance } = await setUp();
  expect(advance(10)).toBeLessThan(10.13);
  loop.schedule([note(10.6)]);
  expect(advance(10)).toBeGreaterThanOrEqual(10.37);
});

test('a note whose sound is still loading is waited for while the reserve lasts', async () => {
  const { loop, advance, load, reports, firstSound } = await setUp();
  loop.schedule([note(10.3, 'tri')]);
  expect([advance(10), advance(10.15)].every((until) => until <= 10.3)).toBe(true);
  await load();
  advance(10.2);
  expect([reports.at(-1).dropped, firstSound()]).toEqual([0, expect.closeTo(10.3, 1)]);
});

test('a note that just missed its frame is played, one that missed by more is dropped, and both are reported', async () => {
  const { loop, advance, reports, firstSound } = await setUp();
  const next = advance(10);
  loop.schedule([note(next - 0.03), note(next - 0.09)]);
  const before = reports.length;
  advance(10);
  expect(reports[before]).toMatchObject({ dropped: 1, lateBy: expect.closeTo(0.09) });
  expect(firstSound()).toBe(next);
});
