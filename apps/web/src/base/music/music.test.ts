import { expect, test } from 'vitest';
import { Music } from './music.ts';

test("after Stop and Run, the timeline's bars are the header's", () => {
  const music = new Music();
  music.setGrid({ at: 0.5, bar: 0, bpm: 60, barLength: 4 });
  music.setGrid({ at: 12.2, bar: 0, bpm: 60, barLength: 4 });
  const bars = music.beatsBetween(6, 18).filter(({ bar }) => bar);
  expect(bars).toEqual([
    { t: 8.5, bar: 3 },
    { t: 12.2, bar: 1 },
    { t: 16.2, bar: 2 },
  ]);
  for (const { t, bar } of bars) expect(Math.floor(music.gridAt(t + 0.01).bar) + 1).toBe(bar);
});

test('a change of tempo on a beat neither doubles nor loses it', () => {
  const music = new Music();
  music.setGrid({ at: 0, bar: 0, bpm: 60, barLength: 3 });
  music.setGrid({ at: 2, bar: 2 / 3, bpm: 120, barLength: 3 });
  expect(music.beatsBetween(-1, 3.2).map(({ t }) => t)).toEqual([0, 1, 2, 2.5, 3]);
});
