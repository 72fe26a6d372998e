import { expect, test } from 'vitest';
import { RISE_SECONDS, sparksOf } from './sparks.ts';

const note = (t, note, opts = {}) => ({ kind: 'synth', name: 'beep', t, opts: { note, ...opts } });
const light = (sparks) => sparks.reduce((sum, { opacity }) => sum + opacity, 0);

test('low notes go left and high ones right, drums are rings, and what is silent or not yet heard is not drawn', () => {
  const drum = { kind: 'sample', name: 'bd_haus', t: 1, opts: {} };
  const sparks = sparksOf([note(0, 40), note(0, 90), drum, note(1.5, 60, { amp: 0 }), note(3, 60)], 2, 0.1);
  expect(sparks).toMatchObject([{ drift: -1 }, { drift: 1 }, { isDrum: true }]);
  expect(sparksOf([drum], 1.01 + RISE_SECONDS, 0.1)).toEqual([]);
});

test('a storm of notes makes few sparks, whose light changes little from frame to frame', () => {
  const storm = Array.from({ length: 3000 }, (_, index) => note(Math.floor(index / 10) / 30, 40 + (index % 50)));
  const frames = Array.from({ length: 90 }, (_, frame) => sparksOf(storm, 6.5 + frame / 30, 0.25));
  expect(Math.max(...frames.map(({ length }) => length))).toBeLessThanOrEqual(100);
  for (const [index, frame] of frames.slice(1).entries())
    expect(Math.abs(light(frame) / light(frames[index]) - 1)).toBeLessThan(0.04);
});
