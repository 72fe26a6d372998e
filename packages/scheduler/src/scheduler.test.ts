import { Fraction } from '@tutti/time';
import { expect, test } from 'vitest';
import { named, Scheduler, VirtualClock } from './index.ts';

function setUp(bpm = 60) {
  const clock = new VirtualClock();
  const scheduler = new Scheduler({ now: clock.now, bpm });
  const runUntil = (end) => {
    for (let next = scheduler.advance(); next !== undefined && next <= end; next = scheduler.advance())
      clock.waitUntil(next);
    clock.waitUntil(end);
  };
  const every = (group, beats, action) =>
    scheduler.start(group, Fraction.ZERO, {
      resume(thread) {
        action(thread);
        scheduler.sleepUntil(thread, scheduler.tempo.after(thread.time, Fraction.from(beats)), true);
        return 'waiting';
      },
    });
  return { clock, scheduler, runUntil, every };
}

test('triplets at 133 bpm meet every crotchet for 24 hours, and the history stays small', () => {
  const { scheduler, runUntil, every } = setUp(133);
  const group = scheduler.addGroup();
  let [triplets, met, latest] = [0, 0, Fraction.ZERO];
  every(group, 1, (thread) => {
    met += Number(latest.equals(thread.time));
    scheduler.cue(thread, `crotchet ${met}`, null);
    scheduler.cue(thread, 'crotchet', null);
  });
  every(group, 1 / 3, (thread) => (latest = triplets++ % 3 === 0 ? thread.time : Fraction.ZERO));
  runUntil(86_400);
  expect(met).toBe(133 * 60 * 24 + 1);
  expect([...group.history.cues()].length).toBeLessThan(200);
});

test('a change of tempo moves sleepers to the same beat, and they still meet', () => {
  const { scheduler, runUntil, every } = setUp();
  const group = scheduler.addGroup();
  const [bars, thirds] = [[], []];
  every(group, 4, ({ time }) => bars.push(String(time)));
  every(group, 1 / 3, ({ time }) => thirds.push(String(time)));
  runUntil(1.5);
  scheduler.setTempo(133, Fraction.from(1.5));
  runUntil(5);
  expect(bars).toEqual(['0', '699/266', '1179/266']);
  expect(thirds.filter((_, index) => index % 12 === 0)).toEqual(bars);
});

test('a group that never rests makes no other late, and only its listener waits for it', () => {
  const { clock, scheduler, every } = setUp();
  const [slow, other, bystander] = [scheduler.addGroup(), scheduler.addGroup(), scheduler.addGroup()];
  scheduler.start(slow, Fraction.ZERO, {
    resume(thread) {
      clock.waitUntil(clock.now() + 0.001);
      slow.load += 1;
      if (clock.now() < 1) return 'paused';
      scheduler.cue(thread, 'answer', 42);
      return 'done';
    },
  });
  const lateness = [];
  every(other, 0.1, ({ time }) => lateness.push(clock.now() - time.value));
  let read;
  const bystanding = [];
  every(bystander, 0.05, ({ time }) => bystanding.push(clock.now() - time.value));
  scheduler.start(other, Fraction.from(0.25), {
    resume(thread) {
      if (thread.last) {
        read = { value: scheduler.read(thread, named('answer'), slow)?.value, at: clock.now() };
        return 'done';
      }
      scheduler.settle(thread, slow);
      return 'waiting';
    },
  });
  while (!read) scheduler.advance();
  expect(lateness.length).toBeGreaterThanOrEqual(10);
  expect(Math.max(...lateness, ...bystanding)).toBeLessThan(0.0021);
  expect(read).toEqual({ value: 42, at: expect.closeTo(1, 2) });
});

test('times stay small under endless unrelated sleeps, and so do the paths of threads that each start the next', () => {
  const { scheduler, runUntil } = setUp();
  let [count, last] = [0, undefined];
  const relay = {
    resume(thread) {
      last = thread;
      if (count++ % 2) {
        scheduler.fork(thread, relay);
        return 'done';
      }
      scheduler.sleepUntil(thread, thread.time.plus(Fraction.of(1, 5000 + count)));
      return 'waiting';
    },
  };
  scheduler.start(scheduler.addGroup(), Fraction.ZERO, relay);
  runUntil(0.3);
  expect(count).toBeGreaterThan(4000);
  expect(last.time.denominator).toBeLessThan(2n ** 200n);
  expect(last.path.length).toBeLessThan(70);
});
