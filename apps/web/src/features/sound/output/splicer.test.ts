import { OutputClock } from '@tutti/scheduler';
import { expect, test } from 'vitest';
import { LoadMeter } from '../load-meter.ts';
import { spliced, Splicer } from './splicer.ts';

const RATE = 48_000;
const CHUNK = 1024;

test.each([250, -250])('with a sound card %d ppm off, an hour plays without a gap and within 1 ms', (ppm) => {
  const card = (t) => 7 + t * (1 + ppm / 1e6);
  const clock = new OutputClock(0);
  const splicer = new Splicer();
  const seen = { worst: 0, breaks: 0, slipped: 0 };
  let end;
  for (let frame = 0; frame < 3600 * RATE; frame += CHUNK) {
    const now = frame / RATE;
    clock.observe(card(now), now, now);
    const { start, skip, slip } = splicer.place(CHUNK, clock.audioTimeAt(now + 0.2) * RATE, card(now) * RATE);
    seen.worst = Math.max(seen.worst, Math.abs(start / RATE - card(now + 0.2)));
    if (skip !== 0 || start !== (end ?? start) || !Number.isInteger(start)) seen.breaks++;
    seen.slipped += slip;
    end = start + CHUNK + slip;
  }
  expect(seen.worst).toBeLessThan(0.001);
  expect(seen.breaks).toBe(0);
  expect(seen.slipped / (3600 * RATE)).toBeCloseTo(ppm / 1e6, 6);
});

test('a chunk that is late loses its front and keeps its time, and no frame is played twice', () => {
  const splicer = new Splicer();
  expect(splicer.place(CHUNK, 10_000, 10_400)).toEqual({ start: 10_400, skip: 400, slip: 0 });
  expect(splicer.place(CHUNK, 11_024, 10_500)).toEqual({ start: 11_024, skip: 0, slip: 0 });
  expect(splicer.place(CHUNK, 10_000, 9000).skip).toBe(CHUNK);
  expect(splicer.place(2 * CHUNK, 10_800, 9000)).toEqual({ start: 12_048, skip: 1248, slip: 0 });
});

test.each([1, -1, 4, -4])('slipping %d frames leaves the ends in place and makes no click', (slip) => {
  const tone = Float32Array.from({ length: CHUNK }, (_, index) => Math.sin(index / 10));
  const result = spliced(tone, { start: 0, skip: 0, slip });
  expect([result.length, result[0], result.at(-1)]).toEqual([CHUNK + slip, tone[0], tone.at(-1)]);
  expect(Math.max(...result.slice(1).map((value, index) => Math.abs(value - result[index])))).toBeLessThan(0.101);
});

test('a device is overloaded by steady slowness, not by one freeze', () => {
  const overloads = (busy) => {
    const meter = new LoadMeter();
    return Array.from({ length: 500 }, (_, step) => meter.add(busy(step), 0.02)).filter(Boolean).length;
  };
  expect(overloads((step) => (step === 50 ? 30 : 0.01))).toBe(0);
  expect(overloads(() => 0.019)).toBe(3);
});
